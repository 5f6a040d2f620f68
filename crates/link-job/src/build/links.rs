//! Links and their springs.

use link_hyst::{Beyond, Ends, Law, LawError, LawState, Link, Spring, Stroke};

use super::{Site, forbid, one_of};
use crate::findings::Findings;
use crate::format::{self, LinkProperty};
use crate::json::{Entry, Node};
use crate::names::Names;

/// U1 to R3, each with its shear position.
type Springs = [Option<(Spring, f64)>; 6];

/// In metres. Joints closer than this were probably meant to be at one point.
const SHORT: f64 = 1e-3;

impl Site<'_> {
    pub(super) fn add_links(&mut self, findings: &mut Findings) {
        let (file, root) = (self.file, self.root);
        let mut properties = Names::new("link property", "link_properties");
        for (written, entry) in file.link_properties.each(root.key("link_properties")) {
            properties.insert(&entry.name, springs(written.springs(), &entry.value, findings));
        }
        for (written, entry) in file.links.each(root.key("links")) {
            let link = self.link(written, entry, &properties, findings);
            self.links.insert(&entry.name, link.map(|link| self.model.add_link(link)));
        }
    }

    fn link(
        &self,
        written: &format::Link,
        entry: &Entry,
        properties: &Names<Springs>,
        findings: &mut Findings,
    ) -> Option<Link> {
        let (name, at) = (&entry.name, &entry.value);
        let own = springs(written.springs(), at, findings);
        let shared = match &written.property {
            Some(property) => properties.find(property, at.key("property"), findings).cloned(),
            None => Some(Springs::default()),
        };
        let joints = at.key("joints");
        let ends = match &written.joints[..] {
            [joint] => Ends::Ground(self.joint(joint, joints.item(0), findings)?),
            [i, j] => Ends::Joints(self.joint_pair(&[i.clone(), j.clone()], joints, findings)?),
            _ => {
                let cure = "give two joints, or one for a link to the ground";
                let cause = format!("link {name} has {} joints", written.joints.len());
                return findings.fail("bad-value", joints, cause, cure);
            }
        };
        let mut link = Link::new(name, ends);
        for (index, (own, shared)) in own?.into_iter().zip(shared?).enumerate() {
            let Some((spring, position)) = own.or(shared) else { continue };
            link.springs[index] = Some(spring);
            if let 1 | 2 = index {
                link.shear_positions[index - 1] = position;
            }
        }
        if link.springs.iter().all(Option::is_none) {
            let cure = r#"give it a "property", or a law on one of u1, u2, u3, r1, r2, r3"#;
            return findings.fail(
                "bad-link",
                &entry.key,
                format!("link {name} has no spring"),
                cure,
            );
        }
        (link.orientation.axis, link.orientation.reference) = (written.axis, written.reference);
        link.orientation.angle = written.angle.to_radians();
        match link.axes(&self.model.frame) {
            Ok((_, length)) => self.doubt_length(&link, length, &entry.key, findings),
            Err(fault) => {
                let cure = r#"check its "joints", "axis" and "reference"; only a link of no length takes an "axis""#;
                return findings.fail("bad-link", &entry.key, format!("link {name} {fault}"), cure);
            }
        }
        Some(link)
    }

    fn doubt_length(&self, link: &Link, length: f64, at: &Node, findings: &mut Findings) {
        if length == 0.0 {
            return;
        }
        let (name, unit) = (&link.name, self.file.units.length);
        // Joints drawn apart by the opening of their gap are meant to be so.
        let is_opening = link.springs[0].as_ref().is_some_and(|spring| {
            let force = |share: f64| {
                spring.law.trial(&LawState::default(), Stroke::slow(-share * length)).force
            };
            force(0.99) == 0.0 && force(1.01) < 0.0
        });
        if length * unit.metres() < SHORT && !is_opening {
            let cause = format!(
                "link {name} is only {length:.1e} {} long, yet that sets its axis 1",
                unit.symbol()
            );
            findings.warn(
                "short-link",
                at,
                cause,
                "if it is to have no length, put its joints at exactly one point",
            );
        }
        let within = 0.0..=length * (1.0 + 1e-3);
        if !link.shear_positions.iter().all(|position| within.contains(position)) {
            let cause = format!(
                "a shear spring of link {name} lies outside its length of {length:.4} {}",
                unit.symbol()
            );
            findings.warn(
                "shear-outside",
                at,
                cause,
                r#"give "shear_position" as a distance from end j towards end i"#,
            );
        }
    }
}

fn springs(
    written: [&Option<format::Spring>; 6],
    at: &Node,
    findings: &mut Findings,
) -> Option<Springs> {
    let (mut all, mut sound) = (Springs::default(), true);
    for ((written, key), slot) in written.into_iter().zip(LinkProperty::KEYS).zip(&mut all) {
        let Some(written) = written else { continue };
        let (at, position) = (at.key(key), written.shear_position);
        let idle = position.is_some() && !matches!(key, "u2" | "u3");
        forbid(idle, at, "shear_position", "but for u2 and u3", findings);
        *slot = link_spring(written, at, findings).map(|spring| (spring, position.unwrap_or(0.0)));
        sound &= slot.is_some();
    }
    sound.then_some(all)
}

fn link_spring(written: &format::Spring, at: &Node, findings: &mut Findings) -> Option<Spring> {
    let format::Spring { linear, wen, gap, hook, elastic, kinematic, maxwell, .. } = written;
    let laws = [
        ("linear", linear.as_ref().map(|own| Law::linear(own.stiffness, own.damping))),
        (
            "wen",
            wen.as_ref()
                .map(|own| Law::wen(own.stiffness, own.yield_force, own.ratio, own.exponent)),
        ),
        ("gap", gap.as_ref().map(|own| Law::gap(own.stiffness, own.opening))),
        ("hook", hook.as_ref().map(|own| Law::hook(own.stiffness, own.opening))),
        (
            "elastic",
            elastic.as_ref().map(|own| Law::multilinear_elastic(&own.points, Beyond::SameSlope)),
        ),
        ("kinematic", kinematic.as_ref().map(|own| Law::multilinear_kinematic(&own.points))),
        (
            "maxwell",
            maxwell.as_ref().map(|own| Law::maxwell(own.stiffness, own.damping, own.exponent)),
        ),
    ];
    one_of(&laws.each_ref().map(|(key, law)| (*key, law.is_some())), at, findings)?;
    let (key, law) = laws.into_iter().find_map(|(key, law)| Some((key, law?)))?;
    let law = law.map_err(|error| refuse_law(&error, at.key(key), findings)).ok()?;
    let (stiffness, damping) = (written.effective_stiffness, written.effective_damping);
    if let Some((own_stiffness, own_damping)) = law.as_linear() {
        let reason = "for a linear spring, which is the same in every analysis";
        forbid(stiffness.is_some(), at, "effective_stiffness", reason, findings);
        forbid(damping.is_some(), at, "effective_damping", reason, findings);
        return Some(spring(law, own_stiffness, own_damping));
    }
    let usual = Spring::new(law.clone()).effective_stiffness;
    let stiffness = findings.not_negative(stiffness.unwrap_or(usual), at, "effective_stiffness");
    let damping = findings.not_negative(damping.unwrap_or(0.0), at, "effective_damping");
    Some(spring(law, stiffness?, damping?))
}

fn spring(law: Law, effective_stiffness: f64, effective_damping: f64) -> Spring {
    let mut spring = Spring::new(law);
    (spring.effective_stiffness, spring.effective_damping) =
        (effective_stiffness, effective_damping);
    spring
}

/// `at` holds the law's parameters.
pub(super) fn refuse_law(error: &LawError, at: &Node, findings: &mut Findings) {
    let cure = format!("correct {:?}", error.parameter);
    findings.error("bad-law", at.key(error.parameter), error.to_string(), cure);
}
