//! The Seastate cards that generate load from weight.

use super::card::Card;
use super::options::{UNITS, only_once};
use crate::Flooding::{Flooded, Sealed};
use crate::{
    Acceleration, BuoyancyMethod, CaseSeastate, Centre, Dead, Diagnostic, Direction, GrowthZone,
    Heading, LoadOptions, Overridden, Override, Real, Seastate, Spread, Term, Water, Weight,
    WeightItem,
};

pub(super) const HEADINGS: [(&str, Heading); 9] = [
    ("+X", Heading::Plus(Direction::X)),
    ("+Y", Heading::Plus(Direction::Y)),
    ("+Z", Heading::Plus(Direction::Z)),
    ("-X", Heading::Minus(Direction::X)),
    ("-Y", Heading::Minus(Direction::Y)),
    ("-Z", Heading::Minus(Direction::Z)),
    ("X", Heading::Plus(Direction::X)),
    ("Y", Heading::Plus(Direction::Y)),
    ("Z", Heading::Plus(Direction::Z)),
];

const FACTORS: [&str; 3] = ["X factor", "Y factor", "Z factor"];

/// Reads the card if it is one of these, and says whether it was. `case` is the one it stands in.
pub(super) fn read(card: &mut Card, all: &mut Seastate, case: Option<&mut CaseSeastate>) -> bool {
    match (card.keyword, case) {
        ("LDOPT", _) => {
            only_once(card, all.options.as_ref().map(|first| first.span));
            all.options.get_or_insert(options(card));
        }
        ("MGROV", _) => all.growth.push(growth(card)),
        ("CENTER", _) => all.centres.push(centre(card)),
        ("GRPOV" | "MEMOV" | "PGROV", case) => {
            case.map_or(&mut all.overrides, |case| &mut case.overrides).push(an_override(card));
        }
        ("WGTJT" | "WGTMEM" | "WTSTR" | "WTCMB", _) => all.weights.push(weight(card)),
        // A line with no group continues the one above.
        ("WGTFP" | "WGTNS" | "SURFWT", _) if !card.is_blank(7..=10) => {
            all.weights.push(weight(card));
            return false;
        }
        ("DEAD", Some(case)) => {
            only_once(card, case.dead.as_ref().map(|first| first.span));
            case.dead.get_or_insert(dead(card));
        }
        ("ACCEL", Some(case)) => {
            only_once(card, case.acceleration.as_ref().map(|first| first.span));
            case.acceleration.get_or_insert(acceleration(card));
        }
        ("INCWGT", Some(case)) => case.included.extend(
            (9..=77).step_by(4).filter_map(|at| card.optional_name(at..=at + 3, "weight group")),
        ),
        _ => return false,
    }
    true
}

fn options(card: &mut Card) -> LoadOptions {
    card.skip(7..=12);
    let flooding = card.code(13..=14, "flooding", &[("FL", Flooded), ("NF", Sealed)]);
    let up = card.code(15..=16, "upward axis", &HEADINGS);
    let [water_density, density, mudline, depth] =
        card.reals(17, 8, ["water density", "structure density", "mudline", "water depth"]);
    card.one_of(49..=52, "load axes", &["GLOB", "MEMB"]);
    card.skip_rest(56);
    LoadOptions {
        span: card.span(),
        water: Water { flooding, density: water_density, mudline, depth },
        up,
        density,
        units: card.code(53..=54, "units", &UNITS),
        old_factors: card.switch(78..=78, "release option", "2"),
    }
}

fn dead(card: &mut Card) -> Dead {
    use BuoyancyMethod::{Marine, Rational};
    let down = card.code(11..=12, "direction of gravity", &HEADINGS);
    let flooding = card.code(15..=17, "flooding", &[("FLD", Flooded), ("NFL", Sealed)]);
    let [depth, mudline, density] = card.reals(21, 8, ["water depth", "mudline", "water density"]);
    let methods = [("M", Marine), ("R", Rational), ("A", Rational), ("P", Rational)];
    Dead {
        span: card.span(),
        down,
        water: Water { flooding, density, mudline, depth },
        method: card.code(45..=45, "buoyancy method", &methods),
        below_mudline: card.switch(47..=49, "mudline option", "BML"),
        growth_only: card.switch(51..=52, "marine growth option", "MG"),
    }
}

fn growth(card: &mut Card) -> GrowthZone {
    let names = ["bottom", "top", "thickness", "mudline", "roughness", "density"];
    let [bottom, top, thickness, mudline, _, density] = card.reals(9, 8, names);
    // Drag and mass coefficients.
    card.skip_rest(57);
    GrowthZone { span: card.span(), bottom, top, thickness, mudline, density }
}

fn centre(card: &mut Card) -> Centre {
    let name = card.optional_name(9..=12, "name");
    Centre { span: card.span(), name, position: card.reals(13, 7, ["X", "Y", "Z"]) }
}

fn an_override(card: &mut Card) -> Override {
    let span = card.span();
    let target = match card.keyword {
        "PGROV" => {
            let target = Overridden::Plates(card.name(9..=11, "plate group"));
            let [material, density] = card.reals(12, 8, ["thickness", "density"]);
            card.skip_rest(28);
            let (growth, flooding, displaced, dimensions) = (None, None, None, [None; 2]);
            return Override {
                span,
                target,
                growth,
                flooding,
                density,
                material,
                displaced,
                dimensions,
            };
        }
        "MEMOV" => {
            Overridden::Member([card.name(8..=11, "joint A"), card.name(12..=15, "joint B")])
        }
        _ => match card.switch(6..=7, "segment option", "AL") {
            Some(_) => Overridden::Group(card.name(16..=18, "group name")),
            None => Overridden::Segment(card.name(16..=18, "group name")),
        },
    };
    // Drag, mass and corrosion.
    card.skip_rest(53);
    if card.line.at(19) == b'A' {
        let cause = "`A` is taken to remove marine growth, as the Seastate manual's card says; \
                     its text says that the growth stays";
        let cure = "write N for no growth, or G to keep it";
        card.report(Diagnostic::warning("growth-letter", span.columns(19, 19), cause, cure));
    }
    let growths = [("N", false), ("B", false), ("A", false), ("R", true), ("G", true)];
    Override {
        span,
        target,
        growth: card.code(19..=19, "marine growth option", &growths),
        flooding: card.code(20..=20, "flooding", &[("F", Flooded), ("N", Sealed)]),
        density: card.real(21..=26, "density"),
        material: card.real(27..=33, "area"),
        displaced: card.real(34..=40, "displaced area"),
        dimensions: card.reals(41, 6, ["y dimension", "z dimension"]),
    }
}

fn acceleration(card: &mut Card) -> Acceleration {
    Acceleration {
        span: card.span(),
        linear: card.reals(10, 7, ["acceleration"; 3]),
        angular: card.reals(31, 7, ["angular acceleration"; 3]),
        spin: card.reals(52, 7, ["angular velocity"; 3]),
        without_structure: card.switch(75..=75, "structure option", "N"),
        added_mass: card.switch(76..=76, "added mass option", "A"),
        centre: card.optional_name(77..=80, "centre"),
    }
}

fn weight(card: &mut Card) -> Weight {
    let group = card.name(7..=10, "weight group");
    let (item, density, factors) = match card.keyword {
        "WGTJT" => joint_weight(card),
        "WGTMEM" => member_weight(card),
        "WTSTR" => (WeightItem::Structure, None, [None; 3]),
        "WTCMB" => {
            let terms = (12..=62).step_by(10).filter_map(|at| {
                let case = card.optional_name(at..=at + 3, "weight group")?;
                Some(Term { case, factor: card.real(at + 4..=at + 9, "factor") })
            });
            (WeightItem::Combination(terms.collect()), None, [None; 3])
        }
        keyword => (WeightItem::Unread(keyword), None, [None; 3]),
    };
    Weight { span: card.span(), group, item, density, factors }
}

fn joint_weight(card: &mut Card) -> (WeightItem, Real, [Real; 3]) {
    let weight = card.real(11..=17, "weight");
    card.remark(18..=25);
    let joint = card.name(26..=29, "joint");
    let density = card.real(30..=36, "density");
    let radii = card.reals(37, 6, ["radius of gyration"; 3]);
    card.skip_rest(70);
    (WeightItem::Joint { joint, weight, radii }, density, card.reals(55, 5, FACTORS))
}

fn member_weight(card: &mut Card) -> (WeightItem, Real, [Real; 3]) {
    let joints = [card.name(11..=14, "joint A"), card.name(15..=18, "joint B")];
    card.require(63..=66, "kind, CONC or UNIF,");
    let kind = card.one_of(63..=66, "kind", &["CONC", "UNIF"]);
    let [start, first] = card.reals(19, 7, ["distance", "weight"]);
    let spread = if kind.is_some_and(|kind| kind.value == "CONC") {
        card.unused(33..=39);
        card.unused(40..=46);
        Spread::Concentrated { distance: start, value: first }
    } else {
        let [length, last] = card.reals(33, 7, ["loaded length", "last weight"]);
        Spread::Distributed { start, first, length, last }
    };
    let factors = card.reals(47, 4, FACTORS);
    let axes = card.code(59..=62, "axes", &super::load::AXES);
    card.skip_rest(73);
    (WeightItem::Member { joints, spread, axes }, card.real(67..=72, "density"), factors)
}
