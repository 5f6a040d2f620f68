//! What does not change from case to case.

use std::collections::HashMap;

use frame_core::{Restraint, Vec3};
use gap_solve::Law;
use serde::Serialize;

use super::packed::Packed;
use crate::run::LawName;
use crate::{Run, plain};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct ModelData {
    units: UnitNames,
    joints: Vec<String>,
    /// From the first joint, so that survey coordinates lose no digits.
    positions: Packed,
    /// Each support's joint, with `1` for a held freedom, `S` for a sprung one and `0` for a free.
    supports: Vec<(usize, String)>,
    /// Joint A, joint B and group.
    members: Vec<(usize, usize, String)>,
    /// Of each flexible member, measured as `positions` are.
    ends: Packed,
    plates: Vec<Vec<usize>>,
    /// Each gap member's member, and its position in `laws`.
    gaps: Vec<(usize, usize)>,
    laws: Vec<LawData>,
    /// Of each case: gap members that follow another law, with that law.
    overrides: Vec<Vec<(usize, usize)>>,
}

#[derive(Serialize)]
struct UnitNames {
    force: &'static str,
    length: &'static str,
    moment: &'static str,
}

#[derive(Serialize)]
struct LawData {
    code: &'static str,
    /// Deflection and force, if the law is a curve.
    points: Vec<[f64; 2]>,
}

/// Each law once, however many members follow it.
#[derive(Default)]
struct Laws {
    all: Vec<LawData>,
    places: HashMap<(&'static str, Vec<[u64; 2]>), usize>,
}

impl Laws {
    fn place(&mut self, law: &Law) -> usize {
        let code = LawName::of(law).code;
        let points: Vec<_> = match law {
            Law::Curve(curve) => {
                curve.points().iter().map(|at| [at.deflection, at.force]).collect()
            }
            _ => Vec::new(),
        };
        let bits = points.iter().map(|point| point.map(f64::to_bits)).collect();
        *self.places.entry((code, bits)).or_insert_with(|| {
            self.all.push(LawData { code, points });
            self.all.len() - 1
        })
    }
}

impl ModelData {
    pub(super) fn new(run: &Run) -> Self {
        let (problem, frame, units) = (run.problem, &run.problem.frame, run.units);
        let origin = frame.joints.first().map_or([0.0; 3], |joint| joint.position);
        let relative = |point: Vec3| [0, 1, 2].map(|axis| point[axis] - origin[axis]);
        let ends = frame.member_ids().flat_map(|member| {
            frame.geometry(member).expect("the solver has accepted every member").ends
        });
        let supports = frame.joints.iter().enumerate().filter(|(_, joint)| joint.is_support());
        let members = frame.members.iter().map(|member| {
            (member.joints[0].index(), member.joints[1].index(), plain(&member.group))
        });
        let plates = frame.plates.iter().map(|plate| plate.outline.joints().iter());
        let mut laws = Laws::default();
        let gaps = problem.gaps.iter().map(|gap| (gap.member.index(), laws.place(&gap.law)));
        let gaps = gaps.collect();
        let overrides = problem.cases.iter().map(|case| {
            case.overrides.iter().map(|(gap, law)| (gap.index(), laws.place(law))).collect()
        });
        Self {
            units: UnitNames { force: units.force, length: units.length, moment: units.moment },
            joints: frame.joint_ids().map(|joint| run.joint_name(joint)).collect(),
            positions: Packed::floats(frame.joints.iter().flat_map(|it| relative(it.position))),
            supports: supports
                .map(|(index, joint)| (index, joint.restraints.map(mark).iter().collect()))
                .collect(),
            members: members.collect(),
            ends: Packed::floats(ends.flat_map(relative)),
            plates: plates.map(|joints| joints.map(|joint| joint.index()).collect()).collect(),
            gaps,
            overrides: overrides.collect(),
            laws: laws.all,
        }
    }
}

const fn mark(restraint: Restraint) -> char {
    match restraint {
        Restraint::Free => '0',
        Restraint::Held => '1',
        _ => 'S',
    }
}
