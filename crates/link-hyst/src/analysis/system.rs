//! A model made ready: every spring and mass a row of the frame's structure.

use frame_core::{Axis, BasicLoad, Connector, Cut, Dof, Loading, State, Structure};

use super::{AnalysisError, Behaviour, Culprit, Excitation, LinkId, LoadId, Model, Spring, Stage};
use crate::{Law, LawState};

/// A [`Model`] with its frame assembled, ready for any number of analyses.
pub struct System<'a> {
    pub(super) model: &'a Model,
    /// Its cuts are the springs, then the masses.
    pub(super) structure: Structure<'a>,
    /// The members' laws, then the links' springs.
    pub(super) springs: Vec<(Culprit, &'a Spring)>,
    /// Where each link's springs start.
    pub(super) link_starts: Vec<usize>,
    /// The inertia of each cut that is a mass.
    pub(super) mass_cuts: Vec<f64>,
    /// By equation.
    pub(super) mass: Vec<f64>,
    basics: Vec<BasicLoad>,
    /// The load cases, then ground acceleration along X, Y and Z.
    pub(super) patterns: Vec<Pattern>,
}

/// What one unit of a load does while every joint is held.
pub(super) struct Pattern {
    /// By equation.
    pub(super) forces: Vec<f64>,
    /// The part of those that comes from settlement or temperature; empty if none does.
    pub(super) imposed: Vec<f64>,
    /// By spring.
    pub(super) deformations: Vec<f64>,
}

impl Pattern {
    /// Whether it deforms anything while the joints are held, as settlement and temperature do.
    pub(super) fn deforms(&self) -> bool {
        !self.imposed.is_empty() || self.deformations.iter().any(|&amount| amount != 0.0)
    }
}

impl<'a> System<'a> {
    /// Checks a model and assembles it.
    ///
    /// # Errors
    /// The frame, a link, a mass or a load is unusable.
    pub fn new(model: &'a Model) -> Result<Self, AnalysisError> {
        let cuts: Vec<_> =
            model.member_laws.iter().map(|law| Cut::new(law.member, Dof::X)).collect();
        let mut springs: Vec<_> = model
            .member_laws
            .iter()
            .map(|law| (Culprit::Member(law.member), &law.spring))
            .collect();
        let (mut connectors, mut link_starts) = (Vec::new(), Vec::new());
        for (id, link) in (0..).map(LinkId::new).zip(&model.links) {
            let axes = link.axes(&model.frame).map_err(|fault| AnalysisError::Link(id, fault))?;
            link_starts.push(springs.len());
            for (dof, spring) in Dof::ALL.into_iter().zip(&link.springs) {
                if let Some(spring) = spring {
                    springs.push((Culprit::Link(id, dof), spring));
                    connectors.push(link.connector(dof, axes));
                }
            }
        }
        if springs.iter().any(|(_, spring)| {
            Law::linear(spring.effective_stiffness, spring.effective_damping).is_err()
        }) {
            return Err(AnalysisError::Setting(
                "effective stiffness and damping must be zero or more",
            ));
        }
        let masses = lumped(model)?;
        let along = |dof: Dof| Dof::ALL.map(|other| f64::from(other == dof));
        connectors.extend(
            masses.iter().map(|&(joint, dof, _)| Connector::new(vec![(joint, along(dof))])),
        );
        let structure = Structure::with_connectors(&model.frame, &cuts, &connectors)?;

        let none = vec![0.0; structure.equations()];
        let (mut mass, mut ground) = (none.clone(), [none.clone(), none.clone(), none]);
        for &(joint, dof, inertia) in &masses {
            if let Some(equation) = structure.equation(joint, dof) {
                mass[equation] += inertia;
                ground
                    .get_mut(dof.index())
                    .into_iter()
                    .for_each(|forces| forces[equation] -= inertia);
            }
        }
        let basics: Vec<_> =
            model.loads.iter().map(|load| structure.prepare(load)).collect::<Result<_, _>>()?;
        let mut patterns = Vec::new();
        for (id, basic) in (0..).map(LoadId::new).zip(&basics) {
            let loading = structure.combine(&[(basic, 1.0)]);
            if let Some(load) = structure.unresisted(&loading) {
                return Err(AnalysisError::Unresisted(id, load));
            }
            let held = State::new(&structure, &loading);
            let mut imposed: Vec<_> = held
                .unbalance()
                .iter()
                .zip(loading.applied())
                .map(|(all, applied)| all - applied)
                .collect();
            if imposed.iter().all(|&force| force == 0.0) {
                imposed = Vec::new();
            }
            patterns.push(Pattern {
                forces: held.unbalance().to_vec(),
                imposed,
                deformations: held.cut_deflections()[..springs.len()].to_vec(),
            });
        }
        patterns.extend(ground.map(|forces| Pattern {
            forces,
            imposed: Vec::new(),
            deformations: vec![0.0; springs.len()],
        }));
        let mass_cuts = masses.iter().map(|mass| mass.2).collect();
        Ok(Self { model, structure, springs, link_starts, mass_cuts, mass, basics, patterns })
    }

    /// The model unloaded, undeformed and still.
    pub fn at_rest(&self) -> Stage {
        let none = vec![0.0; self.structure.equations()];
        Stage {
            behaviour: None,
            factors: vec![0.0; self.patterns.len()],
            displacements: none.clone(),
            velocities: none.clone(),
            accelerations: none,
            states: vec![LawState::default(); self.springs.len()],
            forces: vec![0.0; self.springs.len()],
        }
    }

    /// The frame as it was formed.
    pub fn structure(&self) -> &Structure<'a> {
        &self.structure
    }

    /// The law of each spring, if an analysis with this behaviour can go on from `from`.
    pub(super) fn laws(
        &self,
        behaviour: Behaviour,
        from: &Stage,
    ) -> Result<Vec<Law>, AnalysisError> {
        let sizes =
            |stage: &Stage| (stage.factors.len(), stage.displacements.len(), stage.states.len());
        if sizes(from) != (self.patterns.len(), self.mass.len(), self.springs.len()) {
            return Err(AnalysisError::Setting("the stage to start from belongs to another model"));
        }
        let laws = |behaviour| -> Vec<Law> {
            let law = |spring: &Spring| {
                let effective =
                    Law::linear(spring.effective_stiffness, spring.effective_damping).ok();
                effective
                    .filter(|_| behaviour == Behaviour::Linear)
                    .unwrap_or_else(|| spring.law.clone())
            };
            self.springs.iter().map(|(_, spring)| law(spring)).collect()
        };
        if from.behaviour.is_some_and(|before| laws(before) != laws(behaviour)) {
            return Err(AnalysisError::Setting(
                "a linear analysis and a nonlinear one cannot continue each other, since their springs differ",
            ));
        }
        Ok(laws(behaviour))
    }

    pub(super) fn pattern(&self, excitation: Excitation) -> Result<usize, AnalysisError> {
        match excitation {
            Excitation::Load(load) if load.index() < self.basics.len() => Ok(load.index()),
            Excitation::Load(_) => Err(AnalysisError::Setting("a load case is not in the model")),
            Excitation::Ground(axis) => Ok(self.basics.len() + Axis::index(axis)),
        }
    }

    /// By pattern: the factors of a stage that stay on in the next analysis. The ground's do not.
    pub(super) fn standing(&self, stage: &Stage) -> Vec<f64> {
        let mut factors = stage.factors.clone();
        factors[self.basics.len()..].fill(0.0);
        factors
    }

    /// The sum of one part of the patterns, each times its factor.
    pub(super) fn total(
        &self,
        factors: &[f64],
        size: usize,
        part: impl Fn(&Pattern) -> &[f64],
    ) -> Vec<f64> {
        let mut sum = vec![0.0; size];
        for (pattern, &factor) in
            self.patterns.iter().zip(factors).filter(|(_, factor)| **factor != 0.0)
        {
            add_scaled(&mut sum, factor, part(pattern));
        }
        sum
    }

    pub(super) fn loading(&self, factors: &[f64]) -> Loading {
        let terms = self.basics.iter().zip(factors.iter().copied()).filter(|term| term.1 != 0.0);
        self.structure.combine(&terms.collect::<Vec<_>>())
    }

    /// By spring.
    pub(super) fn deformations_in(&self, stage: &Stage) -> Vec<f64> {
        let mut deformations =
            self.total(&stage.factors, self.springs.len(), |pattern| &pattern.deformations);
        add_scaled(&mut deformations, 1.0, &self.deformations(&stage.displacements));
        deformations
    }

    /// By spring: the deformations that go with displacements by equation.
    pub(super) fn deformations(&self, displacements: &[f64]) -> Vec<f64> {
        self.structure.first_cut_deflections(self.springs.len(), displacements)
    }
}

/// Every freedom that has mass, in joint order.
fn lumped(model: &Model) -> Result<Vec<(frame_core::JointId, Dof, f64)>, AnalysisError> {
    let mut sums = vec![[0.0; 6]; model.frame.joints.len()];
    for mass in &model.masses {
        let usable = mass.inertia.iter().all(|inertia| *inertia >= 0.0 && inertia.is_finite());
        let sum = sums.get_mut(mass.joint.index()).filter(|_| usable);
        add_scaled(
            sum.ok_or(AnalysisError::Setting(
                "a mass must be zero or more, on a joint of the frame",
            ))?,
            1.0,
            &mass.inertia,
        );
    }
    let all = model
        .frame
        .joint_ids()
        .zip(sums)
        .flat_map(|(joint, sum)| Dof::ALL.map(|dof| (joint, dof, sum[dof.index()])));
    Ok(all.filter(|mass| mass.2 > 0.0).collect())
}

pub(super) fn add_scaled(sum: &mut [f64], factor: f64, vector: &[f64]) {
    sum.iter_mut().zip(vector).for_each(|(sum, value)| *sum += factor * value);
}

/// Adds several vectors, each times its factor, a few to each pass over the sum.
pub(super) fn add_all(sum: &mut [f64], terms: &[(f64, &[f64])]) {
    let (groups, rest) = terms.as_chunks::<4>();
    for &[(a, p), (b, q), (c, r), (d, s)] in groups {
        for (sum, (((p, q), r), s)) in sum.iter_mut().zip(p.iter().zip(q).zip(r).zip(s)) {
            *sum += (a * p + b * q) + (c * r + d * s);
        }
    }
    rest.iter().for_each(|&(factor, vector)| add_scaled(sum, factor, vector));
}

pub(super) fn inner(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
