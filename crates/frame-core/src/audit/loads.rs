//! The raw loads of a case, sorted onto joints and members, and their statics.

use super::Auditor;
use super::plates::Covering;
use super::table::size;
use crate::vector::{add, cross, halves, join, scale};
use crate::{Action, Axes, Load, LoadCase, Spread, Vec3, Vec6};

/// A member load that is not a force over the full length, in local axes.
#[derive(Clone, Copy)]
pub(super) struct Patch {
    pub(super) member: usize,
    /// Forces and moments for a value of one.
    direction: Vec6,
    spread: Spread,
}

impl Patch {
    pub(super) fn edges(&self) -> [f64; 2] {
        match self.spread {
            Spread::Point { at, .. } => [at; 2],
            Spread::Line { between, .. } => between,
        }
    }

    /// The force of the part of the load from `x` to end B, and its moment about `x`.
    pub(super) fn beyond(&self, x: f64) -> Vec6 {
        let (total, lever) = match self.spread {
            Spread::Point { at, value } if at >= x => (value, value * (at - x)),
            Spread::Line { between: [a, b], values: [first, last] } if b > x && b > a => {
                let from = a.max(x);
                let near = last + (first - last) * (b - from) / (b - a);
                let total = (near + last) * (b - from) / 2.0;
                (total, total * (from - x) + (b - from).powi(2) * (near + 2.0 * last) / 6.0)
            }
            _ => return [0.0; 6],
        };
        let (force, moment) = halves(self.direction);
        join(scale(force, total), add(scale(moment, total), cross([lever, 0.0, 0.0], force)))
    }
}

/// What acts on one member, apart from its patches.
#[derive(Clone, Copy, Default)]
pub(super) struct Running {
    /// Force per length at end A and at end B, in local axes.
    pub(super) ends: [Vec3; 2],
    /// Of all the member's loads, patches included, before any cancel; moments over its length.
    pub(super) size: f64,
}

pub(super) struct Applied {
    pub(super) joints: Vec<Vec6>,
    /// By joint; empty when nothing settles.
    ground: Vec<Vec6>,
    pub(super) members: Vec<Running>,
    pub(super) plates: Vec<Covering>,
    /// By member: how end B moves, about end A, under strain without stress. Empty if there is none.
    pub(super) swelling: Vec<Vec6>,
    /// In member order.
    pub(super) patches: Vec<Patch>,
    /// The largest joint load before any cancel, as a force.
    pub(super) joint_size: f64,
    /// The largest settlement or imposed deformation before any cancel, as a length.
    pub(super) settlement: f64,
}

impl Applied {
    #[inline(never)]
    pub(super) fn new(auditor: &Auditor<'_>, terms: &[(&LoadCase, f64)]) -> Self {
        let mut applied = Self {
            joints: vec![[0.0; 6]; auditor.frame.joints.len()],
            ground: Vec::new(),
            members: vec![Running::default(); auditor.rods.len()],
            swelling: Vec::new(),
            plates: vec![Covering::default(); auditor.seats.len()],
            patches: Vec::new(),
            joint_size: 0.0,
            settlement: 0.0,
        };
        for &(case, factor) in terms {
            case.loads.iter().for_each(|load| applied.add(auditor, load, factor));
        }
        applied.patches.sort_by_key(|patch| patch.member);
        applied
    }

    pub(super) fn ground(&self, joint: usize) -> Vec6 {
        self.ground.get(joint).copied().unwrap_or_default()
    }

    #[inline]
    fn add(&mut self, auditor: &Auditor<'_>, load: &Load, factor: f64) {
        match *load {
            Load::Joint { joint, load } => {
                let (sum, load) = (&mut self.joints[joint.index()], scale(load, factor));
                *sum = add(*sum, load);
                self.joint_size = self.joint_size.max(auditor.as_force(load));
            }
            Load::Settlement { joint, movement } => {
                self.ground.resize(self.joints.len(), [0.0; 6]);
                let (sum, movement) = (&mut self.ground[joint.index()], scale(movement, factor));
                *sum = add(*sum, movement);
                self.settlement = self.settlement.max(auditor.as_length(movement));
            }
            Load::Plate { plate, load } => {
                let geometry = &auditor.seats[plate.index()].geometry;
                self.plates[plate.index()].add(geometry, load, factor);
                let reach = load.swelling(geometry.size, auditor.frame[plate].thickness);
                self.settlement = self.settlement.max(reach * factor.abs());
            }
            Load::Strain { member, axial, gradient: [y, z] } => {
                self.swelling.resize(self.members.len(), [0.0; 6]);
                let length = auditor.rods[member.index()].length;
                // The member curls away from its longer side.
                let (bow, stretch) = (length / 2.0, axial[0].midpoint(axial[1]));
                let moved = scale([stretch, y * bow, z * bow, 0.0, z, -y], length * factor);
                let sum = &mut self.swelling[member.index()];
                *sum = add(*sum, moved);
                let gross = size(axial) * length * factor.abs() / 2.0;
                self.settlement = self.settlement.max(auditor.as_length(moved).max(gross));
            }
            Load::Member { member, action, axes, axis, spread } => {
                let (member, axis) = (member.index(), axis.index());
                let (rod, running) = (&auditor.rods[member], &mut self.members[member]);
                let along: Vec3 = std::array::from_fn(|i| match axes {
                    Axes::Global => factor * rod.axes[i][axis],
                    Axes::Local => factor * f64::from(i == axis),
                });
                let gross = match spread {
                    Spread::Point { value, .. } => value.abs(),
                    Spread::Line { between: [a, b], values } => size(values) * (b - a) / 2.0,
                } * factor.abs();
                running.size += if action == Action::Force { gross } else { gross / rod.length };
                // A load may overshoot end B by round-off.
                let spread = match spread {
                    Spread::Line { between: [0.0, to], values }
                        if action == Action::Force && to >= rod.length * (1.0 - 1e-14) =>
                    {
                        running.ends[0] = add(running.ends[0], scale(along, values[0]));
                        running.ends[1] = add(running.ends[1], scale(along, values[1]));
                        return;
                    }
                    Spread::Line { between, values } => {
                        Spread::Line { between: between.map(|x| x.min(rod.length)), values }
                    }
                    Spread::Point { at, value } => Spread::Point { at: at.min(rod.length), value },
                };
                let direction = match action {
                    Action::Force => join(along, [0.0; 3]),
                    Action::Moment => join([0.0; 3], along),
                };
                self.patches.push(Patch { member, direction, spread });
            }
        }
    }
}

impl Running {
    /// The force of the part of the load from `x` to end B, and its moment about `x`.
    #[inline(always)]
    pub(super) fn beyond(&self, x: f64, length: f64) -> Vec6 {
        let ([first, last], rest) = (self.ends, length - x);
        let near = add(scale(first, rest / length), scale(last, x / length));
        let lever = scale(add(near, scale(last, 2.0)), rest * rest / 6.0);
        join(scale(add(near, last), rest / 2.0), [0.0, -lever[2], lever[1]])
    }
}
