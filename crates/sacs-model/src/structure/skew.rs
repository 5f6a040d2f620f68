//! The axes of skewed springs.

use frame_core::{Frame, JointId, Material, Member, Properties, Restraint, Section};
use sacs_parse::JointSprings;

use crate::findings::Findings;
use crate::names::Names;

/// Turns the springs of a joint, if its card names orientation joints.
pub(super) fn orient(
    frame: &mut Frame,
    joint: usize,
    card: &JointSprings,
    names: &Names,
    findings: &mut Findings,
) -> Option<()> {
    card.orientation.iter().flatten().next()?;
    let (name, span) = (card.joint.value, card.span.columns(73, 80));
    let Some(towards) = card.orientation[0] else {
        let cause = format!("the springs of joint {name} have an x-z plane but no x axis");
        return findings.fail("bad-skew", span, cause, "name a joint on it in columns 73-76");
    };
    let sprung = frame.joints[joint].restraints.map(|r| matches!(r, Restraint::Spring(_)));
    if sprung.chunks(3).any(|set| set != [set[0]; 3]) {
        let cause = format!(
            "skewed joint {name} must be sprung in all three translations or none, and likewise \
             in rotations"
        );
        let cure = "hold all three, with a large rate where it is rigid and a small one where free";
        return findings.fail("bad-skew", card.span.columns(12, 53), cause, cure);
    }
    let mut points = vec![joint, names.find(towards, findings)?];
    if let Some(plane) = card.orientation[1] {
        points.push(names.find(plane, findings)?);
    }
    // They are the axes of a member to the first joint, with the second as its reference.
    let mut sketch = Frame::default();
    sketch.joints.extend(points.iter().map(|&point| frame.joints[point].clone()));
    let any = Section::general(Properties::new(1.0, 1.0, 1.0, 1.0));
    let mut member = Member::new([0, 1].map(JointId::new), any, Material::new(1.0, 1.0));
    member.reference = card.orientation[1].map(|_| JointId::new(2));
    let member = sketch.add_member(member);
    let Ok(geometry) = sketch.geometry(member) else {
        let cause = format!("the orientation joints of joint {name} fix no axes");
        let cure = "name one joint away from it, and then one off the line to that joint";
        return findings.fail("bad-skew", span, cause, cure);
    };
    frame.joints[joint].spring_axes = Some(Box::new(geometry.axes));
    Some(())
}
