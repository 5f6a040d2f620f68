//! Which equation each freedom of each joint has.

use crate::{Dof, Frame, JointId, Restraint, Vec6};

/// Marks a held freedom. It lies past every equation, so a bounds check tells the two apart.
const NONE: u32 = u32::MAX;

#[derive(Clone, Debug)]
pub(crate) struct Numbering {
    joints: Vec<[u32; 6]>,
    count: usize,
}

impl Numbering {
    /// Joint by joint. A follower has the equation of its leader, or none if that is held.
    pub(crate) fn new(frame: &Frame) -> Self {
        let mut count = 0;
        let unless_held = |restraint| if restraint == Restraint::Held { NONE } else { 0 };
        let mut joints: Vec<_> =
            frame.joints.iter().map(|joint| joint.restraints.map(unless_held)).collect();
        for tie in &frame.ties {
            joints[tie.follower.index()][tie.dof.index()] = NONE;
        }
        for equation in joints.as_flattened_mut().iter_mut().filter(|e| **e != NONE) {
            *equation = count;
            count += 1;
        }
        for tie in &frame.ties {
            joints[tie.follower.index()][tie.dof.index()] =
                joints[tie.leader.index()][tie.dof.index()];
        }
        Self { joints, count: count as usize }
    }

    /// Moves equation `i` to `place[i]`.
    pub(crate) fn reorder(&mut self, place: &[u32]) {
        for equation in self.joints.as_flattened_mut().iter_mut().filter(|e| **e != NONE) {
            *equation = place[*equation as usize];
        }
    }

    pub(crate) fn count(&self) -> usize {
        self.count
    }

    pub(crate) fn equation(&self, joint: JointId, dof: Dof) -> Option<usize> {
        let equation = self.joints[joint.index()][dof.index()];
        (equation != NONE).then_some(equation as usize)
    }

    /// Every freedom that has an equation.
    pub(crate) fn freedoms(&self) -> impl Iterator<Item = (JointId, Dof, usize)> {
        (0..self.joints.len()).map(JointId::new).flat_map(move |joint| {
            Dof::ALL
                .into_iter()
                .filter_map(move |dof| Some((joint, dof, self.equation(joint, dof)?)))
        })
    }

    /// The non-zero parts of a joint's vector, by equation.
    pub(crate) fn terms(&self, joint: JointId, vector: Vec6) -> impl Iterator<Item = (usize, f64)> {
        let pairs = self.joints[joint.index()].into_iter().zip(vector);
        pairs.filter(|&(e, value)| e != NONE && value != 0.0).map(|(e, value)| (e as usize, value))
    }

    /// Displacements by joint from displacements by equation; held freedoms stay at zero.
    pub(crate) fn spread(&self, by_equation: &[f64]) -> Vec<Vec6> {
        let value = |equation: u32| by_equation.get(equation as usize).copied().unwrap_or(0.0);
        let joint = |&[a, b, c, d, e, f]: &[u32; 6]| {
            [value(a), value(b), value(c), value(d), value(e), value(f)]
        };
        self.joints.iter().map(joint).collect()
    }

    /// Forces by equation from forces by joint; those on held freedoms drop out.
    pub(crate) fn gather(&self, by_joint: &[Vec6]) -> Vec<f64> {
        let mut sums = vec![0.0; self.count];
        for (&equation, value) in self.joints.as_flattened().iter().zip(by_joint.as_flattened()) {
            if let Some(sum) = sums.get_mut(equation as usize) {
                *sum += value;
            }
        }
        sums
    }
}
