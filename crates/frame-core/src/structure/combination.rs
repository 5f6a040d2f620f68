//! Factored load cases acting together.

use std::sync::{Arc, OnceLock};

use super::Structure;
use super::loading::{BasicLoad, Parts, merged};
use crate::beam::FreeStrain;
use crate::beam::statics::SpanLoad;
use crate::plate::Stress;
use crate::vector::{add, scale};
use crate::{JointId, MemberId, Spread, Vec6};

/// Factored load cases acting together.
#[derive(Clone, Debug)]
pub struct Loading {
    terms: Vec<(Arc<Parts>, f64)>,
    members: usize,
    pub(super) settlements: Vec<(JointId, Vec6)>,
    /// In member order, one for each member.
    strains: Vec<(MemberId, FreeStrain)>,
    swelling: f64,
    /// Only forces between a member's ends need these.
    spans: OnceLock<SpanLoads>,
    pub(super) unresisted: Vec<(MemberId, Vec6)>,
    pub(super) deflections: Vec<f64>,
    applied: Vec<f64>,
    /// By equation: forces on the joints from settlements and imposed strains.
    imposed: Vec<(usize, f64)>,
    size: f64,
}

#[derive(Clone, Debug)]
struct SpanLoads {
    loads: Vec<SpanLoad>,
    /// Where each member's loads start, and where the last end.
    starts: Vec<u32>,
}

impl Structure<'_> {
    /// Adds up load cases that this structure prepared, each with its factor.
    pub fn combine(&self, terms: &[(&BasicLoad, f64)]) -> Loading {
        let mut deflections = vec![0.0; self.cuts.len()];
        let mut applied = vec![0.0; self.equations()];
        let (mut settlements, mut unresisted, mut size) = (Vec::new(), Vec::new(), 0.0_f64);
        let (mut strains, mut imposed, mut swelling) = (Vec::new(), Vec::new(), 0.0_f64);
        for &(basic, factor) in terms {
            strains.extend(basic.strains.iter().map(|&(member, by)| (member, scale(by, factor))));
            swelling = swelling.max(basic.swelling * factor.abs());
            basic.deflections.iter().for_each(|&(cut, value)| deflections[cut] += factor * value);
            basic.applied.iter().for_each(|&(equation, value)| applied[equation] += factor * value);
            imposed.extend(basic.imposed.iter().map(|&(equation, by)| (equation, factor * by)));
            settlements
                .extend(basic.settlements.iter().map(|&(joint, by)| (joint, scale(by, factor))));
            unresisted
                .extend(basic.unresisted.iter().map(|&(member, by)| (member, scale(by, factor))));
            size = size.max(basic.size * factor.abs());
        }
        Loading {
            terms: terms.iter().map(|&(basic, by)| (Arc::clone(&basic.parts), by)).collect(),
            members: self.beams.len(),
            settlements: merged(settlements, add),
            strains: merged(strains, add),
            swelling,
            spans: OnceLock::new(),
            unresisted: merged(unresisted, add),
            deflections,
            applied,
            imposed,
            size,
        }
    }
}

impl Loading {
    /// By equation: what the loads put on the joints when every cut carries nothing. Settlements
    /// and imposed strains are left out, since they do no work on a motion that strains nothing.
    pub fn applied(&self) -> &[f64] {
        &self.applied
    }

    /// The largest single force, or moment over the size of the frame, before any cancel.
    pub fn size(&self) -> f64 {
        self.size
    }

    /// The largest translation imposed on a support, or on a member by a strain without stress.
    pub fn settlement(&self) -> f64 {
        self.settlements
            .iter()
            .flat_map(|(_, by)| &by[..3])
            .fold(self.swelling, |most, by| most.max(by.abs()))
    }

    /// By equation: all forces on the joints while every equation is at zero.
    pub(super) fn unbalance(&self) -> Vec<f64> {
        let mut unbalance = self.applied.clone();
        self.imposed.iter().for_each(|&(equation, force)| unbalance[equation] += force);
        unbalance
    }

    /// Adds the loads on joints to forces by joint.
    pub(super) fn add_joint_loads(&self, forces: &mut [Vec6]) {
        for (parts, factor) in &self.terms {
            for &(joint, load) in &parts.joints {
                forces[joint.index()] = add(forces[joint.index()], scale(load, *factor));
            }
        }
    }

    /// By member, with every equation at zero: the section force at end A, and what the loads carry
    /// to end B.
    pub(super) fn held_members(&self) -> Vec<[Vec6; 2]> {
        let mut members = vec![[[0.0; 6]; 2]; self.members];
        for (parts, factor) in &self.terms {
            for (member, forces) in &parts.members {
                let sums = members[member.index()].as_flattened_mut();
                for (sum, force) in sums.iter_mut().zip(forces.as_flattened()) {
                    *sum += factor * force;
                }
            }
        }
        members
    }

    /// Of so many plates, with every equation at zero.
    pub(super) fn held_plates(&self, count: usize) -> Vec<Stress> {
        let mut plates = vec![Stress::default(); count];
        self.terms.iter().for_each(|(parts, factor)| parts.plates.add_to(&mut plates, *factor));
        plates
    }

    pub(crate) fn strain_of(&self, member: MemberId) -> FreeStrain {
        let found = self.strains.binary_search_by_key(&member, |pair| pair.0);
        found.map_or([0.0; 4], |index| self.strains[index].1)
    }

    pub(crate) fn on_member(&self, member: MemberId) -> &[SpanLoad] {
        let SpanLoads { loads, starts } = self.spans.get_or_init(|| self.sort_span_loads());
        &loads[starts[member.index()] as usize..starts[member.index() + 1] as usize]
    }

    fn sort_span_loads(&self) -> SpanLoads {
        let mut starts = vec![0_u32; self.members + 2];
        for (member, _) in self.terms.iter().flat_map(|(parts, _)| &parts.span_loads) {
            starts[member.index() + 2] += 1;
        }
        (1..starts.len()).for_each(|index| starts[index] += starts[index - 1]);
        let nothing =
            SpanLoad { direction: [0.0; 6], spread: Spread::Point { at: 0.0, value: 0.0 } };
        let mut loads = vec![nothing; starts[starts.len() - 1] as usize];
        for (parts, factor) in &self.terms {
            for (member, load) in &parts.span_loads {
                let next = &mut starts[member.index() + 1];
                loads[*next as usize] = load.scaled(*factor);
                *next += 1;
            }
        }
        starts.pop();
        SpanLoads { loads, starts }
    }
}
