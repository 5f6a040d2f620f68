//! How the corners of a flat plate follow its joints. This is geometry alone: every rigid motion of
//! the joints is one of the plate, and so every transfer of force keeps equilibrium.
//!
//! A plate has no stiffness against a turn about its normal. Where plates meet at a slight angle,
//! that turn would let each hinge against the next. So they share one *pivot* at the joint, and
//! about it each corner turns with its own plate and not with the joint.

use nalgebra::{Matrix3, Vector3};

use crate::vector::{add, cross, dot, halves, join, scale, sub};
use crate::{
    Frame, FrameError, JointId, PlateFault, PlateGeometry, PlateKind, Restraint, Vec3, Vec6,
};

/// Plates are one smooth surface when each normal is within this sine (10 degrees) of their mean.
const SMOOTH: f64 = 0.173_648;

/// An offset counts as normal to its plate within this sine (3 degrees).
const UPRIGHT: f64 = 0.052_336;

/// Movements of the corners or forces on them. A triangle's fourth is zero.
pub(crate) type Corners = [Vec6; 4];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Corner {
    pub(crate) joint: JointId,
    /// The part of the offset that turns with the joint.
    pub(crate) link: Vec3,
    /// The rest of the way to the flat plate, which turns with the corner.
    post: Vec3,
    /// From the middle of the links' ends to this one's.
    spoke: Vec3,
    /// None in a plate that does not bend, whose corners turn with it about every axis.
    pub(crate) pivot: Option<Vec3>,
}

#[derive(Clone, Debug)]
pub(crate) struct Seat {
    pub(crate) geometry: PlateGeometry,
    pub(crate) corners: Vec<Corner>,
    /// Gives the rotation that best fits the links' ends from the sum of `spoke x movement`.
    fit: [Vec3; 3],
}

fn unit(vector: Vec3) -> Vec3 {
    vector.map(|part| part / dot(vector, vector).sqrt())
}

fn within(sine: f64, vector: Vec3, unit: Vec3) -> bool {
    let across = cross(vector, unit);
    dot(across, across) <= sine * sine * dot(vector, vector)
}

/// By joint: the normal that its bending plates share, unless they meet at a fold.
fn pivots(frame: &Frame, geometries: &[PlateGeometry]) -> Vec<Option<Vec3>> {
    let mut normals = vec![Vec::new(); frame.joints.len()];
    for (plate, geometry) in frame.plates.iter().zip(geometries) {
        for joint in plate.outline.joints().iter().filter(|_| plate.kind == PlateKind::Bending) {
            normals[joint.index()].push(geometry.axes[2]);
        }
    }
    let held = |joint: &crate::Joint| {
        [3, 4, 5].map(|i| match joint.restraints[i] {
            Restraint::Spring(_) => joint.spring_axes.is_none(),
            restraint => restraint == Restraint::Held,
        })
    };
    let mut held: Vec<_> = frame.joints.iter().map(held).collect();
    for tie in frame.ties.iter().filter(|tie| tie.dof.is_rotation()) {
        for joint in [tie.leader, tie.follower] {
            held[joint.index()][tie.dof.index() - 3] = true;
        }
    }
    let shared = |(normals, held): (Vec<Vec3>, [bool; 3])| {
        let first = *normals.first()?;
        let alike = normals.iter().map(|&normal| scale(normal, dot(normal, first).signum()));
        let mut mean = unit(alike.fold([0.0; 3], add));
        if !normals.iter().all(|&normal| within(SMOOTH, normal, mean)) {
            return None;
        }
        // Or a slight tilt would let the plate turn past a support that holds it about that axis.
        for (part, held) in mean.iter_mut().zip(held) {
            if held && part.abs() < SMOOTH {
                *part = 0.0;
            }
        }
        Some(unit(mean))
    };
    normals.into_iter().zip(held).map(shared).collect()
}

impl Seat {
    /// One for each plate of the frame.
    pub(crate) fn all(frame: &Frame) -> Result<Vec<Self>, FrameError> {
        if frame.plates.is_empty() {
            return Ok(Vec::new());
        }
        let geometries: Vec<_> =
            frame.plate_ids().map(|id| frame.plate_geometry(id)).collect::<Result<_, _>>()?;
        let pivots = pivots(frame, &geometries);
        let seat = |(id, geometry)| {
            Self::new(&frame[id], geometry, &pivots)
                .ok_or(FrameError::Plate { plate: id, fault: PlateFault::Degenerate })
        };
        frame.plate_ids().zip(geometries).map(seat).collect()
    }

    fn new(plate: &crate::Plate, geometry: PlateGeometry, pivots: &[Option<Vec3>]) -> Option<Self> {
        let (normal, bends) = (geometry.axes[2], plate.kind == PlateKind::Bending);
        // The corners of a quadrilateral stand alternately above and below its plane.
        let side = sub(geometry.corners[1], geometry.corners[0]);
        let rise = if geometry.count == 4 { dot(side, normal) / 2.0 } else { 0.0 };
        let corner = |(i, &joint): (usize, &JointId)| {
            let offset = plate.offsets[i];
            let link = if bends && within(UPRIGHT, offset, normal) { [0.0; 3] } else { offset };
            let post = add(sub(offset, link), scale(normal, if i % 2 == 0 { rise } else { -rise }));
            let [x, y] = geometry.flat[i];
            let spoke = sub(geometry.to_global([x, y, 0.0]), post);
            let pivot = bends.then(|| pivots[joint.index()].unwrap_or(normal));
            Corner { joint, link, post, spoke, pivot }
        };
        let mut corners: Vec<_> = plate.outline.joints().iter().enumerate().map(corner).collect();
        let sum = corners.iter().map(|corner| corner.spoke).fold([0.0; 3], add);
        let mut inertia = Matrix3::zeros();
        for corner in &mut corners {
            corner.spoke = sub(corner.spoke, scale(sum, 1.0 / geometry.count as f64));
            let spoke = Vector3::from(corner.spoke);
            inertia += Matrix3::identity() * spoke.norm_squared() - spoke * spoke.transpose();
        }
        Some(Self { geometry, corners, fit: inertia.cholesky()?.inverse().into() })
    }

    pub(crate) fn joints(&self) -> impl Iterator<Item = JointId> + Clone {
        self.corners.iter().map(|corner| corner.joint)
    }

    /// How the corners of the flat plate move, in its axes, when the joints do. The turn about
    /// local z is left out.
    pub(crate) fn movement(&self, joints: &[Vec6]) -> Corners {
        let (mut moved, mut swing) = ([[0.0; 6]; 4], [0.0; 3]);
        for (corner, moved) in self.corners.iter().zip(&mut moved) {
            let (shift, turn) = halves(joints[corner.joint.index()]);
            let shift = add(shift, cross(turn, corner.link));
            swing = add(swing, cross(corner.spoke, shift));
            *moved = join(shift, turn);
        }
        let (whole, normal) = (self.fit.map(|row| dot(row, swing)), self.geometry.axes[2]);
        for (corner, moved) in self.corners.iter().zip(&mut moved) {
            let (shift, turn) = halves(*moved);
            let turn = corner.pivot.map_or(whole, |pivot| {
                add(turn, scale(pivot, dot(normal, sub(whole, turn)) / dot(normal, pivot)))
            });
            let shift = self.geometry.to_local(add(shift, cross(turn, corner.post)));
            let [about_x, about_y, _] = self.geometry.to_local(turn);
            *moved = join(shift, [about_x, about_y, 0.0]);
        }
        moved
    }

    /// Forces on the corners of the flat plate, in its axes, as global forces at the joints.
    pub(crate) fn at_joints(&self, local: &Corners) -> impl Iterator<Item = (JointId, Vec6)> {
        let (mut forces, mut couple) = ([([0.0; 3], [0.0; 3]); 4], [0.0; 3]);
        let normal = self.geometry.axes[2];
        for ((corner, &local), global) in self.corners.iter().zip(local).zip(&mut forces) {
            let (force, moment) = halves(local);
            let force = self.geometry.to_global(force);
            let moment = add(self.geometry.to_global(moment), cross(corner.post, force));
            let kept = corner
                .pivot
                .map_or(moment, |pivot| scale(normal, dot(moment, pivot) / dot(normal, pivot)));
            couple = add(couple, kept);
            *global = (force, sub(moment, kept));
        }
        let spread = self.fit.map(|row| dot(row, couple));
        self.corners.iter().zip(forces).map(move |(corner, (force, moment))| {
            let force = add(force, cross(spread, corner.spoke));
            (corner.joint, join(force, add(moment, cross(corner.link, force))))
        })
    }
}
