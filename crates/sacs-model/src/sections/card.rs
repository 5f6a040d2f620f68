//! From one `SECT` line to a section: its outline, its overrides and its shear areas.

use frame_core::{Properties, Section, Shape};
use sacs_parse::{Diagnostic, SectionKind};

use super::outline::{self, Dimensions};
use super::{Form, tube};
use crate::findings::{Findings, shown};
use crate::units::nonzero;

/// `size` is one of the card's units of size, in the model's.
pub(super) fn form(card: &sacs_parse::Section, size: f64, findings: &mut Findings) -> Option<Form> {
    let (owner, kind) = (format!("section {}", card.name.value), card.kind.value);
    let dimensions = Dimensions::of(card, &owner);
    let overrides = Overrides::of(card, findings)?;
    if kind == SectionKind::Cone {
        return cone(&dimensions, overrides, size).map_err(|error| findings.push(*error)).ok();
    }
    let Some(shape) = outline::shape(kind, dimensions.values()) else {
        return findings.fail(
            "unsupported",
            card.kind.span,
            format!("{owner} is of type {}, which is not supported", kind.code()),
            "give it as type PRI with its area, J, Iy and Iz in columns 19-48",
        );
    };
    let mut section = match (dimensions.checked(shape), overrides.all()) {
        (Ok(section), _) => overrides.apply(section),
        // Cables and the like are given by their properties, with token dimensions or none.
        (Err(fault), Some([area, torsion, iy, iz])) => {
            let sizes = if kind == SectionKind::Prismatic { 3 } else { 6 };
            if dimensions.values()[..sizes].iter().any(|&size| size != 0.0) {
                let cause = format!("{}; only its properties are used", fault.cause);
                findings.warn(fault.code, fault.span, cause, fault.cure);
            }
            Section::general(Properties::new(area, torsion, iy, iz))
        }
        (Err(error), None) => {
            findings.push(*error);
            return None;
        }
    };
    match kind {
        SectionKind::Tube => section = with_half_shear_area(section),
        SectionKind::Prismatic => {
            let areas = [card.dimensions[3], card.dimensions[4]].map(nonzero);
            if let Some(field) = areas.iter().flatten().find(|field| field.value < 0.0) {
                let cure = "give a positive area, or leave it blank for no shear deformation";
                return findings.fail(
                    "bad-section",
                    field.span,
                    format!("{owner} has a negative shear area"),
                    cure,
                );
            }
            [section.properties.shear_y, section.properties.shear_z] =
                areas.map(|area| area.map(|field| field.value));
        }
        _ => {}
    }
    let section = section.scaled(size);
    tell_assumptions(card, section.shape, overrides, findings);
    Some(Form::Prism(section))
}

/// A cone whose properties are given has them throughout, so it is a tube of its mean diameter.
fn cone(dimensions: &Dimensions, overrides: Overrides, size: f64) -> Result<Form, Box<Diagnostic>> {
    let [first, wall, second, ..] = dimensions.fields;
    let ends = [
        tube::checked(dimensions.owner, first, wall)?,
        tube::checked(dimensions.owner, second, wall)?,
    ];
    Ok(if overrides.any() {
        let mean = Section::tube(first.value.midpoint(second.value), wall.value);
        Form::Prism(with_half_shear_area(overrides.apply(mean)).scaled(size))
    } else {
        Form::Cone(ends.map(|end| end.scaled(size)))
    })
}

fn with_half_shear_area(mut section: Section) -> Section {
    section.properties.shear_y = Some(section.properties.area / 2.0);
    section.properties.shear_z = section.properties.shear_y;
    section
}

/// Says where the answer rests on one reading of the card, and SACS may have another.
fn tell_assumptions(
    card: &sacs_parse::Section,
    shape: Shape,
    overrides: Overrides,
    findings: &mut Findings,
) {
    let name = card.name.value;
    match shape {
        Shape::Box { web, flange, .. } if web != flange => findings.warn(
            "box-walls",
            card.span.columns(56, 71),
            format!(
                "section {name} has unequal walls, and the format does not say which is which: \
                 the two that run along local z are taken as {} thick, and the two along y as {}",
                shown(web),
                shown(flange)
            ),
            "if it is the other way round, exchange columns 56-60 and 67-71",
        ),
        Shape::UnequalGirder { depth, .. } if shape.centroid()[1].abs() > 1e-6 * depth => {
            let rise = shown(shape.centroid()[1]);
            findings.warn(
                "girder-axis",
                card.kind.span,
                format!(
                    "the centroid of section {name} is put on the line between its joints, \
                     which the SACS manual places halfway between the flanges"
                ),
                format!("for joints at mid-depth, offset both ends of its members by {rise} along local z"),
            );
        }
        Shape::WideFlange { fillet, .. }
        | Shape::Channel { fillet, .. }
        | Shape::Tee { fillet, .. }
        | Shape::Angle { fillet, .. }
            if fillet > 0.0 && overrides.all().is_none() && findings.is_news("fillets", "") =>
        {
            let cause = format!(
                "fillets are left out of the properties computed for section {name} and any other"
            );
            findings.push(Diagnostic::note("fillets", card.name.span, cause));
        }
        _ => {}
    }
}

/// Area, J, Iy and Iz, where the card gives them.
#[derive(Clone, Copy)]
struct Overrides([Option<f64>; 4]);

impl Overrides {
    fn of(card: &sacs_parse::Section, findings: &mut Findings) -> Option<Self> {
        let name = card.name.value;
        let fields = [card.area, card.torsion, card.iy, card.iz].map(nonzero);
        if let Some(field) = fields.iter().flatten().find(|field| field.value < 0.0) {
            let cause = format!("section {name} has a negative property, {}", shown(field.value));
            let cure = "give a positive value, or leave it blank to have it computed";
            return findings.fail("bad-section", field.span, cause, cure);
        }
        let overrides = Self(fields.map(|field| field.map(|field| field.value)));
        if overrides.any() && card.kind.value == SectionKind::Angle {
            findings.warn(
                "angle-overrides",
                card.span.columns(19, 48),
                format!("the properties of angle {name} cannot be overridden; they come from its dimensions"),
                "leave columns 19-48 blank",
            );
            return Some(Self([None; 4]));
        }
        if overrides.any() && overrides.all().is_none() {
            findings.warn(
                "partial-overrides",
                card.span.columns(19, 48),
                format!(
                    "section {name} gives only some of area, J, Iy and Iz; \
                     the rest come from its dimensions"
                ),
                "give all four, or none",
            );
        }
        Some(overrides)
    }

    fn any(self) -> bool {
        self.0.iter().any(Option::is_some)
    }

    fn all(self) -> Option<[f64; 4]> {
        Some([self.0[0]?, self.0[1]?, self.0[2]?, self.0[3]?])
    }

    /// Leaves the shear areas as they are.
    fn apply(self, mut section: Section) -> Section {
        let own = &mut section.properties;
        let slots = [&mut own.area, &mut own.torsion, &mut own.iy, &mut own.iz];
        for (slot, value) in slots.into_iter().zip(self.0) {
            *slot = value.unwrap_or(*slot);
        }
        section
    }
}
