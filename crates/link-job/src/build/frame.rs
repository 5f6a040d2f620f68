//! Joints and their supports.

use frame_core::{BeamTheory, Dof, Joint, JointId, Restraint};

use super::{Site, forbid};
use crate::findings::Findings;
use crate::format::{Either, Freedom, Support};
use crate::json::Entry;

impl Site<'_> {
    pub(super) fn add_joints(&mut self, findings: &mut Findings) {
        let (file, root) = (self.file, self.root);
        if file.sacs.is_some() {
            let reason = "with a SACS model, whose own lines decide it";
            forbid(file.active.is_some(), root, "active", reason, findings);
            forbid(file.shear_deformation.is_some(), root, "shear_deformation", reason, findings);
        } else if file.shear_deformation != Some(false) {
            self.model.frame.theory = BeamTheory::Timoshenko;
        }
        let inactive: Vec<_> = Dof::ALL.into_iter().filter(|&dof| !self.is_active(dof)).collect();
        findings.require(
            inactive.len() < 6,
            root.key("active"),
            "active",
            "a list of one freedom or more",
        );
        let first_own = self.model.frame.joints.len();
        for (&position, Entry { name, key, .. }) in file.joints.each(root.key("joints")) {
            if self.joints.has(name) {
                let cause = format!("the SACS model already has a joint {name}");
                findings.error("duplicate-name", key, cause, "rename this one");
                continue;
            }
            let joint = self.model.frame.add_joint(Joint::new(name, position).held(&inactive));
            self.joints.insert(name, Some(joint));
        }
        if self.model.frame.joints.is_empty() {
            findings.error(
                "missing-key",
                root,
                "the job has no joints",
                r#"give "joints", or "sacs""#,
            );
        }
        self.add_supports(first_own, findings);
    }

    pub(super) fn is_active(&self, dof: Dof) -> bool {
        self.file.active.as_ref().is_none_or(|active| active.iter().any(|own| own.dof() == dof))
    }

    fn add_supports(&mut self, first_own: usize, findings: &mut Findings) {
        for (support, entry) in self.file.supports.each(self.root.key("supports")) {
            let Some(joint) = self.own_joint(entry, first_own, findings) else { continue };
            let held = match support {
                Either::Short(Support::Fixed) => Dof::ALL.to_vec(),
                Either::Short(Support::Pinned) => Dof::ALL[..3].to_vec(),
                Either::Long(freedoms) => freedoms.iter().map(|freedom| freedom.dof()).collect(),
            };
            for dof in held {
                self.model.frame.joints[joint.index()].restraints[dof.index()] = Restraint::Held;
            }
        }
        for (rates, entry) in self.file.springs.each(self.root.key("springs")) {
            let Some(joint) = self.own_joint(entry, first_own, findings) else { continue };
            let restraints = &mut self.model.frame.joints[joint.index()].restraints;
            for ((rate, key), restraint) in
                rates.vector().into_iter().zip(Freedom::KEYS).zip(restraints)
            {
                let at = &entry.value;
                if rate != 0.0
                    && findings
                        .require(rate > 0.0, at.key(key), "a spring rate", "zero or more")
                        .is_some()
                {
                    forbid(
                        *restraint == Restraint::Held,
                        at,
                        key,
                        "a spring, for it is held",
                        findings,
                    );
                    *restraint = Restraint::Spring(rate);
                }
            }
        }
    }

    fn own_joint(
        &self,
        entry: &Entry,
        first_own: usize,
        findings: &mut Findings,
    ) -> Option<JointId> {
        let joint = self.joint(&entry.name, &entry.key, findings)?;
        if joint.index() < first_own {
            let cause = format!("joint {} takes its supports from the SACS model", entry.name);
            let cure = "change its JOINT line, or give it a link to the ground";
            return findings.fail("conflict", &entry.key, cause, cure);
        }
        Some(joint)
    }
}
