//! Materials, sections, and the members made of them.

use frame_core::{
    End, FrameError, Make, Material, Member, MemberId, Properties, Releases, Section, Shape,
};

use super::member_laws::Wish;
use super::{Site, forbid};
use crate::findings::Findings;
use crate::format::{self, Either};
use crate::json::{Node, Value};
use crate::names::Names;

/// E over G, for a Poisson's ratio of 0.3.
const MODULUS_RATIO: f64 = 2.6;

struct Stock {
    materials: Names<Material>,
    sections: Names<Section>,
}

impl Site<'_> {
    pub(super) fn add_members(&mut self, findings: &mut Findings) {
        let (file, root) = (self.file, self.root);
        let mut stock = Stock {
            materials: Names::new("material", "materials"),
            sections: Names::new("section", "sections"),
        };
        for (written, entry) in file.materials.each(root.key("materials")) {
            stock.materials.insert(&entry.name, material(written, &entry.value, findings));
        }
        for (&written, entry) in file.sections.each(root.key("sections")) {
            stock.sections.insert(&entry.name, section(written, entry.value.inside(), findings));
        }
        let mut wishes = Vec::new();
        for (written, at) in file.members.iter().zip(root.key("members").items()) {
            let member = self.add_member(written, at, &stock, findings);
            let idle = written.law.is_none() && written.effective_stiffness.is_some();
            forbid(idle, at, "effective_stiffness", "for a member without a law", findings);
            wishes.extend(member.and_then(|member| Wish::of_job(member, written, at, findings)));
        }
        if let Err(error) = self.add_member_laws(wishes, findings) {
            self.refuse_frame(&error, None, findings);
        }
    }

    fn add_member(
        &mut self,
        written: &format::Member,
        at: &Node,
        stock: &Stock,
        findings: &mut Findings,
    ) -> Option<MemberId> {
        let section = stock.sections.find(&written.section, at.key("section"), findings);
        let material = match (&written.material, &self.file.materials.0[..]) {
            (Some(name), _) | (None, [(name, _)]) => {
                stock.materials.find(name, at.key("material"), findings)
            }
            (None, _) => {
                let cure = r#"name one of "materials"; only a sole material goes without saying"#;
                findings.fail("missing-key", at, r#""material" is missing"#, cure)
            }
        };
        let ends = at.key("joints");
        let [a, b] = self.joint_pair(&written.joints, ends, findings)?;
        let name = format!("{}-{}", &*written.joints[0], &*written.joints[1]);
        if self.members.contains_key(&[a, b]) || self.members.contains_key(&[b, a]) {
            let cause = format!("member {name} joins the same joints as another");
            return findings.fail("duplicate-name", ends, cause, "remove one, or make it a link");
        }
        self.members.insert([a, b], None);
        let mut member = Member::new([a, b], *section?, *material?).released(releases(written));
        (member.chord_angle, member.group) =
            (written.angle.to_radians(), written.section.to_string());
        let id = self.model.frame.add_member(member);
        if let Err(FrameError::Member { fault, .. }) = self.model.frame.geometry(id) {
            self.model.frame.members.pop();
            let cure = "move a joint, or use a link, which may have no length";
            return findings.fail("bad-member", ends, format!("member {name} {fault}"), cure);
        }
        self.members.insert([a, b], Some(id));
        Some(id)
    }
}

fn releases(member: &format::Member) -> Releases {
    match &member.releases {
        None => Releases::NONE,
        Some(Either::Short(format::Truss::Truss)) => Releases::TRUSS,
        Some(Either::Long(format::Releases { a, b })) => {
            let freed = a.iter().map(|own| (End::A, own)).chain(b.iter().map(|own| (End::B, own)));
            freed.fold(Releases::NONE, |all, (end, freedom)| all.with(end, freedom.dof()))
        }
    }
}

fn material(written: &format::Material, at: &Node, findings: &mut Findings) -> Option<Material> {
    let density = findings.not_negative(written.weight_density, at, "weight_density");
    let e = findings.positive(written.e, at, "e")?;
    let mut material =
        Material::new(e, findings.positive(written.g.unwrap_or(e / MODULUS_RATIO), at, "g")?);
    material.weight_density = density?;
    Some(material)
}

fn section(written: format::Section, at: &Node, findings: &mut Findings) -> Option<Section> {
    for entry in at.entries() {
        if let Value::Number(size) = entry.value.value {
            findings.positive(size, at, &entry.name)?;
        }
    }
    let mut fits = |holds, key, rule| findings.require(holds, at.key(key), key, rule);
    let section = match written {
        format::Section::General { area, torsion, iy, iz, shear_y, shear_z } => {
            let mut properties = Properties::new(area, torsion, iy, iz);
            (properties.shear_y, properties.shear_z) = (shear_y, shear_z);
            Section::general(properties)
        }
        format::Section::Tube { diameter, wall } => {
            fits(2.0 * wall <= diameter, "wall", "at most half the diameter")?;
            Section::tube(diameter, wall)
        }
        format::Section::Rectangle { depth, width } => {
            Section::of(Shape::Rectangle { depth, width, shift: 0.0 })
        }
        format::Section::WideFlange { depth, width, web, flange } => {
            fits(2.0 * flange < depth, "flange", "less than half the depth")?;
            fits(web <= width, "web", "at most the width")?;
            Section::of(Shape::WideFlange {
                depth,
                width,
                web,
                flange,
                fillet: 0.0,
                make: Make::Welded,
            })
        }
        format::Section::Box { depth, width, web, flange } => {
            fits(2.0 * flange < depth, "flange", "less than half the depth")?;
            fits(2.0 * web < width, "web", "less than half the width")?;
            Section::of(Shape::Box { depth, width, web, flange })
        }
    };
    findings.require(section.properties.is_physical(), at, "a section", "of a real size")?;
    Some(section)
}
