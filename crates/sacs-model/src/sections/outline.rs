//! What dimensions A to F mean for each type of section, and which of them are possible.

use frame_core::{Make, Section, Shape};
use sacs_parse::{Diagnostic, Field, SectionKind};

use super::tube::{self, located};
use crate::findings::shown;

const COLUMNS: [(u8, u8); 6] = [(50, 55), (56, 60), (61, 66), (67, 71), (72, 76), (77, 80)];

/// Lets parts that just fit do so in spite of round-off.
const SNUG: f64 = 1.0 + 1e-12;

type Checked<T = ()> = Result<T, Box<Diagnostic>>;

/// `None` for a cone, which has two shapes, and for the types that are not supported.
pub(super) fn shape(kind: SectionKind, [a, b, c, d, e, f]: [f64; 6]) -> Option<Shape> {
    let wide_flange =
        |make| Shape::WideFlange { width: a, flange: b, depth: c, web: d, fillet: e, make };
    Some(match kind {
        SectionKind::Tube if c == 0.0 && d == 0.0 => Shape::Tube { diameter: a, wall: b },
        SectionKind::Tube => {
            Shape::ConcentricTubes { diameter: a, wall: b, inner_diameter: c, inner_wall: d }
        }
        SectionKind::Prismatic => Shape::Rectangle { depth: a, shift: b, width: c },
        SectionKind::WideFlange => wide_flange(Make::Rolled),
        SectionKind::CompactWideFlange => wide_flange(Make::Compact),
        SectionKind::PlateGirder => wide_flange(Make::Welded),
        SectionKind::UnsymmetricGirder => Shape::UnequalGirder {
            top_width: a,
            top_flange: b,
            depth: c,
            web: d,
            bottom_width: e,
            bottom_flange: f,
        },
        SectionKind::Box => Shape::Box { depth: a, web: b, width: c, flange: d },
        SectionKind::RectangularTube => {
            Shape::RectangularTube { depth: a, wall: b, width: c, radius: d }
        }
        SectionKind::Channel => Shape::Channel { depth: a, width: b, web: c, flange: d, fillet: f },
        SectionKind::Tee => Shape::Tee { depth: a, width: b, web: c, flange: d, fillet: f },
        SectionKind::Angle => Shape::Angle { leg_z: a, leg_y: -b, thickness: c, fillet: f },
        _ => return None,
    })
}

/// Dimensions A to F of a card, a blank one as zero.
pub(super) struct Dimensions<'a> {
    pub(super) owner: &'a str,
    pub(super) fields: [Field<f64>; 6],
}

/// A dimension, and what a message calls it.
#[derive(Clone, Copy)]
struct Size(Field<f64>, &'static str);

impl<'a> Dimensions<'a> {
    pub(super) fn of(card: &sacs_parse::Section, owner: &'a str) -> Self {
        let fields = std::array::from_fn(|index| {
            let (first, last) = COLUMNS[index];
            located(card.dimensions[index], card.span.columns(first, last))
        });
        Self { owner, fields }
    }

    pub(super) fn values(&self) -> [f64; 6] {
        self.fields.map(|field| field.value)
    }

    /// The section of `shape`, which these dimensions describe, if it could be made.
    pub(super) fn checked(&self, shape: Shape) -> Checked<Section> {
        self.check(shape)?;
        let section = Section::of(shape);
        if section.properties.is_physical() {
            return Ok(section);
        }
        let cause = format!("{} is too large or too small to compute with", self.owner);
        let span = self.fields[0].span.to(self.fields[5].span);
        Err(Box::new(Diagnostic::error("bad-section", span, cause, "check the exponents")))
    }

    fn check(&self, shape: Shape) -> Checked {
        let [a, b, c, d, e, f] = self.fields;
        match shape {
            Shape::ConcentricTubes { .. } => {
                tube::checked(self.owner, a, b)?;
                tube::checked(&format!("the inner tube of {}", self.owner), c, d)?;
                let bore = Field { value: a.value - 2.0 * b.value, span: a.span.to(b.span) };
                self.fits(Size(c, "inner tube"), c.value, Size(bore, "bore"))
            }
            Shape::Rectangle { .. } => {
                let [depth, _] =
                    self.positive([Size(a, "size along z"), Size(c, "size along y")])?;
                self.fits(Size(b, "shift of the neutral axis"), 2.0 * b.value.abs(), depth)
            }
            Shape::WideFlange { .. } => {
                self.flanged([c, a, d, b], 2.0 * b.value)?;
                self.radius(e)
            }
            Shape::UnequalGirder { .. } => {
                self.flanged([c, a, d, b], b.value)?;
                self.flanged([c, e, d, f], b.value + f.value)
            }
            Shape::Channel { .. } => self.flanged([a, b, c, d], 2.0 * d.value).and(self.radius(f)),
            Shape::Tee { .. } => self.flanged([a, b, c, d], d.value).and(self.radius(f)),
            Shape::Box { .. } => self.hollow([a, c, b, d]).map(drop),
            Shape::RectangularTube { .. } => {
                let sides = self.hollow([a, c, b, b])?;
                self.radius(d)?;
                sides
                    .into_iter()
                    .try_for_each(|side| self.fits(Size(d, "corner radius"), 2.0 * d.value, side))
            }
            Shape::Angle { .. } => {
                let [a, b] = [a, b].map(|leg| Field { value: leg.value.abs(), ..leg });
                let [high, wide, thickness] =
                    self.positive([Size(a, "height"), Size(b, "width"), Size(c, "thickness")])?;
                self.fits(thickness, c.value, high).and(self.fits(thickness, c.value, wide))?;
                self.radius(f)
            }
            _ => tube::checked(self.owner, a, b).map(drop),
        }
    }

    /// `flanges` is the part of the depth that the flanges take.
    fn flanged(&self, [depth, width, web, flange]: [Field<f64>; 4], flanges: f64) -> Checked {
        let [depth, width, web, flange] = self.positive([
            Size(depth, "depth"),
            Size(width, "flange width"),
            Size(web, "web thickness"),
            Size(flange, "flange thickness"),
        ])?;
        self.fits(flange, flanges, depth).and(self.fits(web, web.0.value, width))
    }

    /// Returns the depth and the width.
    fn hollow(&self, [depth, width, web, flange]: [Field<f64>; 4]) -> Checked<[Size; 2]> {
        let [depth, width, web, flange] = self.positive([
            Size(depth, "size along z"),
            Size(width, "size along y"),
            Size(web, "wall thickness"),
            Size(flange, "wall thickness"),
        ])?;
        self.fits(web, 2.0 * web.0.value, width)?;
        self.fits(flange, 2.0 * flange.0.value, depth)?;
        Ok([depth, width])
    }

    fn positive<const N: usize>(&self, sizes: [Size; N]) -> Checked<[Size; N]> {
        let Some(Size(field, what)) = sizes.iter().find(|size| size.0.value <= 0.0) else {
            return Ok(sizes);
        };
        let cause = format!("{} needs a {what} above zero", self.owner);
        let cure = "give it in these columns, in inches or cm";
        Err(Box::new(Diagnostic::error("bad-section", field.span, cause, cure)))
    }

    fn radius(&self, radius: Field<f64>) -> Checked {
        if radius.value >= 0.0 {
            return Ok(());
        }
        let cause = format!("{} has a negative radius", self.owner);
        let cure = "give a positive radius, or leave it blank for square corners";
        Err(Box::new(Diagnostic::error("bad-section", radius.span, cause, cure)))
    }

    /// Whether `part`, which takes up `needed`, has room in `whole`.
    fn fits(&self, Size(part, what): Size, needed: f64, Size(whole, within): Size) -> Checked {
        if needed <= whole.value * SNUG {
            return Ok(());
        }
        let (size, room) = (shown(part.value), shown(whole.value));
        let cause = format!(
            "in {}, the {what} of {size} is too large for the {within} of {room}",
            self.owner
        );
        let cure = "check the order of the dimensions, which differs from one type to another";
        let error = Diagnostic::error("bad-section", part.span, cause, cure);
        Err(Box::new(error.with_label(whole.span, format!("the {within}"))))
    }
}
