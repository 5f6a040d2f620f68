//! The job's own load cases.

use frame_core::{Action, Axes, Axis, Dof, FrameError, Load, LoadCase, Spread};

use super::{Site, forbid, one_of};
use crate::findings::Findings;
use crate::format::{self, Either, Freedom, MemberLoad};
use crate::json::{Entry, Node};

impl Site<'_> {
    pub(super) fn add_loads(&mut self, findings: &mut Findings) {
        for (written, Entry { name, key, value }) in self.file.loads.each(self.root.key("loads")) {
            let case = LoadCase::new(name, self.loads_of(written, value, findings));
            if self.loads.has(name) {
                let cause = format!("the SACS model already has a case {name}");
                findings.error("duplicate-name", key, cause, "rename this one");
            }
            self.loads.insert(name, Some(vec![(self.model.add_load(case), 1.0)]));
        }
    }

    fn loads_of(&self, case: &format::LoadCase, at: &Node, findings: &mut Findings) -> Vec<Load> {
        let mut loads = Vec::new();
        for (values, Entry { name, key, value }) in case.joints.each(at.key("joints")) {
            let (joint, load) = (self.joint(name, key, findings), values.vector());
            for (dof, key) in Dof::ALL.into_iter().zip(Freedom::KEYS) {
                let idle = load[dof.index()] != 0.0 && !self.is_active(dof);
                forbid(idle, value, key, "a load, for it is not active", findings);
            }
            loads.extend(joint.map(|joint| Load::Joint { joint, load }));
        }
        for (values, Entry { name, key, value }) in case.settlements.each(at.key("settlements")) {
            let Some(joint) = self.joint(name, key, findings) else { continue };
            let load = Load::Settlement { joint, movement: values.vector() };
            loads.extend(self.sound(load, value, "support the joint in that direction", findings));
        }
        for (written, at) in case.members.iter().zip(at.key("members").items()) {
            loads.extend(self.member_load(written, at, findings));
        }
        for (written, at) in case.temperatures.iter().zip(at.key("temperatures").items()) {
            let axial = [written.change * written.expansion; 2];
            let member = self.member(&written.joints, at.key("joints"), findings);
            loads.extend(member.map(|member| Load::Strain { member, axial, gradient: [0.0; 2] }));
        }
        if let Some(factor) = case.self_weight {
            let reason = "with a SACS model, whose DEAD line gives the weight";
            forbid(self.file.sacs.is_some(), at, "self_weight", reason, findings);
            let weightless = self.file.sacs.is_none() && !self.has_density();
            forbid(
                weightless,
                at,
                "self_weight",
                r#"when no member has a "weight_density""#,
                findings,
            );
            loads.extend(self.self_weight(factor));
        }
        loads
    }

    /// The job's own members are uniform.
    fn self_weight(&self, factor: f64) -> impl Iterator<Item = Load> {
        let frame = &self.model.frame;
        frame.member_ids().filter_map(move |member| {
            let segment = frame[member].segments.first()?;
            let weight = segment.material.weight_density * segment.profile.at(0.5).properties.area;
            let between = [0.0, frame.geometry(member).ok()?.length];
            let spread = Spread::Line { between, values: [-factor * weight; 2] };
            Some(Load::Member {
                member,
                action: Action::Force,
                axes: Axes::Global,
                axis: Axis::Z,
                spread,
            })
        })
    }

    fn member_load(
        &self,
        written: &MemberLoad,
        at: &Node,
        findings: &mut Findings,
    ) -> Option<Load> {
        let member = self.member(&written.joints, at.key("joints"), findings)?;
        let length = self.model.frame.geometry(member).ok()?.length;
        one_of(
            &[("point", written.point.is_some()), ("line", written.line.is_some())],
            at,
            findings,
        )?;
        let spread = if let Some(line) = &written.line {
            forbid(
                written.at.is_some(),
                at,
                "at",
                r#"with "line", which takes "between""#,
                findings,
            );
            let values = pair(line, at, "line", findings)?;
            Spread::Line { between: written.between.unwrap_or([0.0, length]), values }
        } else {
            forbid(
                written.between.is_some(),
                at,
                "between",
                r#"with "point", which takes "at""#,
                findings,
            );
            let cure = "give the distance of the force from end A";
            let distance =
                written.at.or_else(|| findings.fail("missing-key", at, r#""at" is missing"#, cure));
            Spread::Point { at: distance?, value: written.point? }
        };
        let direction = written.direction as usize;
        let axes = if direction < 3 { Axes::Global } else { Axes::Local };
        let axis = [Axis::X, Axis::Y, Axis::Z][direction % 3];
        let load = Load::Member { member, action: Action::Force, axes, axis, spread };
        let cure = format!("give distances from 0 to {length}, the smaller first");
        self.sound(load, at.get("at").unwrap_or(at.key("between")), &cure, findings)
    }

    fn sound(&self, load: Load, at: &Node, cure: &str, findings: &mut Findings) -> Option<Load> {
        match LoadCase::new("", vec![load]).resultant(&self.model.frame) {
            Err(FrameError::Load { fault, .. }) => {
                findings.fail("bad-load", at, format!("this load {fault}"), cure)
            }
            _ => Some(load),
        }
    }
}

/// One number for both, or one for each.
pub(super) fn pair(
    written: &Either<f64, Vec<f64>>,
    object: &Node,
    key: &str,
    findings: &mut Findings,
) -> Option<[f64; 2]> {
    match written {
        Either::Short(both) => Some([*both; 2]),
        Either::Long(each) => {
            let pair = each.as_slice().try_into().ok();
            findings
                .require(pair.is_some(), object.key(key), key, "one number, or a list of two")
                .and(pair)
        }
    }
}
