//! Answers that lie far outside small-displacement theory.

use frame_core::{Frame, JointId, Vec6};
use gap_solve::{Case, CaseResult};

use crate::number::short;
use crate::{Message, Run, plain};

/// In radians.
const LARGEST_ROTATION: f64 = 1.0;

fn length(vector: &[f64]) -> f64 {
    vector.iter().map(|part| part * part).sum::<f64>().sqrt()
}

/// The diagonal of the box that holds the joints and the members' offset ends.
pub(crate) fn model_size(frame: &Frame) -> f64 {
    let ends = frame.member_ids().filter_map(|id| frame.geometry(id).ok()).flat_map(|at| at.ends);
    let points: Vec<_> = frame.joints.iter().map(|joint| joint.position).chain(ends).collect();
    length(&[0, 1, 2].map(|axis| {
        let along = || points.iter().map(|point| point[axis]);
        along().reduce(f64::max).unwrap_or(0.0) - along().reduce(f64::min).unwrap_or(0.0)
    }))
}

impl Run<'_> {
    /// The warning for a solved case in which a joint moves further than the model is large, or
    /// turns by more than a radian.
    pub(crate) fn large_movement(&self, case: &Case, result: &CaseResult) -> Option<Message> {
        let displacements = &result.solution()?.response.displacements;
        let within = |&[x, y, z, a, b, c]: &Vec6| {
            x * x + y * y + z * z <= self.size * self.size
                && a * a + b * b + c * c <= LARGEST_ROTATION.powi(2)
        };
        if displacements.iter().all(within) {
            return None;
        }
        let beyond = |first: usize, limit: f64, unit: &str| {
            let sizes = displacements.iter().map(|movement| length(&movement[first..first + 3]));
            let (joint, size) = sizes.enumerate().max_by(|a, b| a.1.total_cmp(&b.1))?;
            let joint = JointId::new(joint);
            (size > limit)
                .then(|| format!("{} {unit} at joint {}", short(size), self.joint_name(joint)))
        };
        let unit = self.units.length;
        // Joints on springs alone have no size to be measured by.
        let translation = beyond(0, self.size, unit).filter(|_| self.size > 0.0);
        let translation = translation
            .map(|text| format!("{text}, in a model {} {unit} across", short(self.size)));
        let rotation = beyond(3, LARGEST_ROTATION, "rad");
        (translation.is_some() || rotation.is_some()).then(|| {
            let headline = format!(
                "case {} moves far beyond small-displacement theory: \
                 its results balance, but no real structure would give them",
                plain(&case.name)
            );
            Message::new("warning[large-displacement]", headline)
                .detail("largest translation", translation.unwrap_or_default())
                .detail("largest rotation", rotation.unwrap_or_default())
                .help("the structure is nearly a mechanism, or a load or stiffness is in the wrong units: check what holds this joint")
        })
    }
}
