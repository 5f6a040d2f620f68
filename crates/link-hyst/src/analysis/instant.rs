//! The results at the end of a step.

use frame_core::{Dof, JointId, Response, State, Vec6};

use super::{LinkId, Stage, System};

/// The energy balance since an analysis began. Each term is summed on its own.
///
/// Loads on members, settlements and temperature count as the joint loads that they are equivalent
/// to, and ground acceleration as the inertia forces on the frame relative to the ground.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Energy {
    /// The work of the loads.
    pub input: f64,
    /// The gain in kinetic energy.
    pub kinetic: f64,
    /// The gain in strain energy of the frame and its support springs.
    pub strain: f64,
    /// The work done on links and on members with laws, whether stored or dissipated.
    pub links: f64,
    /// What Rayleigh or modal damping has dissipated.
    pub damping: f64,
    /// The measure of the error: the largest that any of these, or the work of one spring in one
    /// step, has been.
    pub peak: f64,
}

impl Energy {
    /// Input less all the rest. It includes what the HHT method dissipates on purpose.
    pub fn error(&self) -> f64 {
        self.input - self.kinetic - self.strain - self.links - self.damping
    }

    /// The error as a share of the peak.
    pub fn relative_error(&self) -> f64 {
        if self.peak > 0.0 { self.error() / self.peak } else { 0.0 }
    }

    pub(super) fn note_peak(&mut self) {
        let terms = [self.input, self.kinetic, self.strain, self.links, self.damping];
        self.peak = terms.iter().fold(self.peak, |most, term| most.max(term.abs()));
    }
}

/// One spring at one instant. Tension and extension are positive.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct SpringResult {
    /// A length, or an angle in radians.
    pub deformation: f64,
    /// A force or a moment, that of the law's own dashpot included.
    pub force: f64,
}

/// A model in equilibrium at the end of a step. What is not asked for is not worked out.
#[derive(Clone, Copy)]
pub struct Instant<'a> {
    pub(super) system: &'a System<'a>,
    pub(super) stage: &'a Stage,
    /// The time; in a static analysis, the share of the way, from 0 to 1.
    pub time: f64,
    /// In a static analysis, the multiple of its loads that has been added; otherwise 1.
    pub load_factor: f64,
    /// So far.
    pub energy: Energy,
}

impl Instant<'_> {
    /// Of one joint, relative to the ground's own acceleration; rotations in radians.
    pub fn displacement(&self, joint: JointId) -> Vec6 {
        let settled = self
            .system
            .model
            .loads
            .iter()
            .zip(&self.stage.factors)
            .filter(|(_, factor)| **factor != 0.0);
        let mut held = [0.0; 6];
        if Dof::ALL.into_iter().any(|dof| self.system.structure.equation(joint, dof).is_none()) {
            for (load, factor) in
                settled.flat_map(|(case, factor)| case.loads.iter().map(move |load| (load, factor)))
            {
                if let frame_core::Load::Settlement { joint: moved, movement } = load
                    && *moved == joint
                {
                    super::system::add_scaled(&mut held, *factor, movement);
                }
            }
        }
        Dof::ALL.map(|dof| {
            self.system
                .structure
                .equation(joint, dof)
                .map_or(held[dof.index()], |e| self.stage.displacements[e])
        })
    }

    /// Relative to the ground. Only a freedom with mass has one that means anything.
    pub fn velocity(&self, joint: JointId, dof: Dof) -> Option<f64> {
        self.with_mass(joint, dof).map(|equation| self.stage.velocities[equation])
    }

    /// Relative to the ground. Only a freedom with mass has one that means anything.
    pub fn acceleration(&self, joint: JointId, dof: Dof) -> Option<f64> {
        self.with_mass(joint, dof).map(|equation| self.stage.accelerations[equation])
    }

    /// Along X, Y and Z. Add it to a relative acceleration for the absolute one.
    pub(crate) fn ground_acceleration(&self) -> [f64; 3] {
        self.stage.factors.last_chunk().copied().unwrap_or_default()
    }

    fn with_mass(&self, joint: JointId, dof: Dof) -> Option<usize> {
        self.system
            .structure
            .equation(joint, dof)
            .filter(|&equation| self.system.mass[equation] > 0.0)
    }

    /// U1, U2, U3, R1, R2 and R3 of a link, where it has a spring.
    pub fn link(&self, link: LinkId) -> [Option<SpringResult>; 6] {
        let mut rows = self.system.link_starts[link.index()]..;
        self.system.model.links[link.index()]
            .springs
            .each_ref()
            .map(|spring| spring.as_ref().and_then(|_| rows.next()).map(|row| self.spring(row)))
    }

    /// Of each of the model's member laws.
    pub fn member_laws(&self) -> impl Iterator<Item = SpringResult> {
        (0..self.system.model.member_laws.len()).map(|row| self.spring(row))
    }

    fn spring(&self, row: usize) -> SpringResult {
        SpringResult {
            deformation: self.stage.states[row].deformation(),
            force: self.stage.forces[row],
        }
    }

    /// All displacements, reactions and member forces. Forces of Rayleigh or modal damping are no
    /// part of them, and a link to the ground reports its own force and no reaction.
    pub fn response(&self) -> Response {
        let loading = self.system.loading(&self.stage.factors);
        let mut state = State::new(&self.system.structure, &loading);
        state.advance(&self.stage.displacements, &self.stage.forces);
        state.response()
    }
}
