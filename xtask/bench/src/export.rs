//! A resolved model as plain JSON for the peer, so that the peer reads no cards.
//!
//! It covers what the workloads use. Anything else is refused, never left out.

use frame_core::{
    Action, Axes, BeamTheory, Dof, Frame, Load, LoadCase, MemberId, Offsets, Profile, Releases,
    Restraint, Spread, Vec3, Vec6,
};
use gap_solve::{Law, Problem};
use serde_json::{Value, json};

use crate::Outcome;

/// The problem as `peer/statics.py` reads it.
pub(crate) fn problem(problem: &Problem) -> Outcome<Value> {
    let frame = &problem.frame;
    if !(frame.plates.is_empty() && frame.ties.is_empty()) {
        return refuse("plates or tied freedoms");
    }
    let mut joints = Vec::new();
    for joint in &frame.joints {
        if joint.restraints.iter().any(|restraint| matches!(restraint, Restraint::Spring(_))) {
            return refuse("spring supports");
        }
        let held = joint.restraints.map(|restraint| u8::from(restraint == Restraint::Held));
        joints.push(json!({"position": joint.position, "held": held}));
    }
    let mut gaps = Vec::new();
    for gap in &problem.gaps {
        let (sign, initial) = match gap.law {
            Law::CompressionOnly { gap } => (-1, gap),
            Law::TensionOnly { gap } => (1, gap),
            _ => return refuse("gap members that are not one-way"),
        };
        gaps.push(json!({"member": gap.member.index(), "sign": sign, "initial": initial}));
    }
    let mut cases = Vec::new();
    for case in &problem.cases {
        if !case.overrides.is_empty() {
            return refuse("laws that change from case to case");
        }
        let terms: Vec<_> = case.terms.iter().map(|(load, by)| (load.index(), by)).collect();
        cases.push(json!({"name": case.name, "terms": terms}));
    }
    let members: Outcome<Vec<_>> = frame.member_ids().map(|id| member(frame, id)).collect();
    let loads: Outcome<Vec<_>> = problem.loads.iter().map(|load| basic(problem, load)).collect();
    Ok(
        json!({"joints": joints, "members": members?, "gaps": gaps, "loads": loads?, "cases": cases}),
    )
}

fn refuse<T>(what: &str) -> Outcome<T> {
    Err(format!("the peer's model cannot have {what}").into())
}

fn member(frame: &Frame, id: MemberId) -> Outcome<Value> {
    let member = &frame[id];
    let ([segment], Offsets::None) = (&member.segments[..], member.offsets) else {
        return refuse("segments or offsets");
    };
    let Profile::Uniform(section) = &segment.profile else { return refuse("tapers") };
    let is_bar = member.releases == Releases::TRUSS;
    let section = section.properties;
    if !(is_bar || member.releases == Releases::NONE && section.iyz == 0.0) {
        return refuse("skewed sections, or releases other than those of a truss bar");
    }
    let shear = match (frame.theory, section.shear_y, section.shear_z) {
        (BeamTheory::EulerBernoulli, ..) | (_, None, None) => None,
        (_, Some(y), Some(z)) => Some([y, z]),
        _ => return refuse("shear deformation in one direction only"),
    };
    let geometry = frame.geometry(id)?;
    Ok(json!({
        "joints": member.joints.map(|joint| joint.index()), "bar": is_bar,
        "length": geometry.length, "z": geometry.axes[2],
        "e": segment.material.e, "g": segment.material.g, "area": section.area,
        "torsion": section.torsion, "iy": section.iy, "iz": section.iz, "shear": shear,
    }))
}

/// Member loads go to the joints here, which spares the peer that work in every iteration.
fn basic(problem: &Problem, case: &LoadCase) -> Outcome<Value> {
    let frame = &problem.frame;
    let mut is_gap = vec![false; frame.members.len()];
    problem.gaps.iter().for_each(|gap| is_gap[gap.member.index()] = true);
    let mut on_joints = vec![[0.0; 6]; frame.joints.len()];
    let mut add = |joint: usize, load: Vec6| (0..6).for_each(|i| on_joints[joint][i] += load[i]);
    let mut settlements = Vec::new();
    for load in &case.loads {
        match *load {
            Load::Joint { joint, load } => add(joint.index(), load),
            Load::Settlement { joint, movement } => {
                let moved = Dof::ALL.map(Dof::index).into_iter().filter(|&i| movement[i] != 0.0);
                settlements.extend(moved.map(|i| (joint.index(), i, movement[i])));
            }
            Load::Member {
                member,
                action: Action::Force,
                axes,
                axis,
                spread: Spread::Line { between: [from, to], values: [w, at_end] },
            } if frame[member].releases == Releases::NONE && !is_gap[member.index()] => {
                let geometry = frame.geometry(member)?;
                if w != at_end || to - from < geometry.length * (1.0 - 1e-12) {
                    return refuse("member loads that are not uniform from end to end");
                }
                let mut line = [0.0; 3];
                line[axis.index()] = w;
                let line = if axes == Axes::Local { geometry.to_global(line) } else { line };
                for (joint, sign) in frame[member].joints.into_iter().zip([1.0, -1.0]) {
                    add(joint.index(), end_load(line, geometry.axes[0], geometry.length, sign));
                }
            }
            _ => return refuse("loads other than joint loads, settlements and uniform beam loads"),
        }
    }
    let loaded: Vec<_> = on_joints.iter().enumerate().filter(|row| *row.1 != [0.0; 6]).collect();
    Ok(json!({"joints": loaded, "settlements": settlements}))
}

/// wL/2 and wL²/12, which hold with shear deformation too. `sign` is +1 at end A.
fn end_load(w: Vec3, along: Vec3, length: f64, sign: f64) -> Vec6 {
    let lever = sign * length * length / 12.0;
    let moment = |j: usize, k: usize| lever * (along[j] * w[k] - along[k] * w[j]);
    let [x, y, z] = w.map(|w| w * length / 2.0);
    [x, y, z, moment(1, 2), moment(2, 0), moment(0, 1)]
}
