//! The material of each `GRUP` line.

use frame_core::Material;
use sacs_parse::{Group, Real, Segment};

use crate::findings::{Findings, shown};
use crate::units::{STEEL_DENSITY, STEEL_MODULUS, Scale, nonzero};

struct Modulus {
    name: &'static str,
    columns: (u8, u8),
    default_ksi: f64,
    of: fn(&Segment) -> Real,
}

const MODULI: [Modulus; 2] = [
    Modulus {
        name: "E",
        columns: (31, 35),
        default_ksi: STEEL_MODULUS,
        of: |card| card.elastic_modulus,
    },
    Modulus { name: "G", columns: (36, 40), default_ksi: 11.2e3, of: |card| card.shear_modulus },
];

/// The last E and G written above some line, as written.
pub(super) type Above = [Option<f64>; 2];

/// What stands above each group.
pub(super) fn above_each(groups: &[Group]) -> Vec<Above> {
    let mut last = [None; 2];
    let step = |group: &Group| {
        let above = last;
        for (slot, modulus) in last.iter_mut().zip(&MODULI) {
            let given = group.segments.iter().rev().find_map(modulus.of);
            *slot = given.map(|field| field.value).or(*slot);
        }
        above
    };
    groups.iter().map(step).collect()
}

/// One material for each line of the group. `density` serves the lines that give none.
pub(super) fn materials(
    group: &Group,
    above: Above,
    density: Real,
    scale: Scale,
    findings: &mut Findings,
) -> Option<Vec<Material>> {
    let [e, g] = [0, 1].map(|which| moduli(group, &MODULI[which], above[which], scale, findings));
    let material = |((e, g), card): ((f64, f64), &Segment)| {
        let mut material = Material::new(e, g);
        material.weight_density = match nonzero(card.density).or(density) {
            Some(density) => density.value * scale.density,
            None => scale.pounds_per_cubic_foot(STEEL_DENSITY),
        };
        material
    };
    Some(e?.into_iter().zip(g?).zip(&group.segments).map(material).collect())
}

/// A blank takes the value of the line before in the same group, or else the default.
fn moduli(
    group: &Group,
    modulus: &Modulus,
    mut last_written: Option<f64>,
    scale: Scale,
    findings: &mut Findings,
) -> Option<Vec<f64>> {
    let (name, symbol) = (group.name.value, modulus.name);
    let default = scale.ksi(modulus.default_ksi);
    let mut value = default;
    let mut values = Vec::with_capacity(group.segments.len());
    for card in &group.segments {
        if let Some(field) = (modulus.of)(card) {
            (value, last_written) = (field.value * Scale::MODULUS, Some(field.value));
            if !(value > 0.0 && value.is_finite()) {
                let cause = format!("group {name} has {symbol} = {}", shown(field.value));
                let cure = "give a positive modulus, in thousands of ksi, kN/cm2 or kg/cm2";
                return findings.fail("bad-modulus", field.span, cause, cure);
            }
        } else if let Some(last) = last_written
            && (last * Scale::MODULUS / default - 1.0).abs() > 1e-3
        {
            let [taken, default] = [value, default].map(|value| shown(value / Scale::MODULUS));
            findings.warn(
                "blank-modulus",
                card.span.columns(modulus.columns.0, modulus.columns.1),
                format!(
                    "{symbol} of group {name} is blank, which could mean the default, {default}, \
                     or the last value given, {}; {taken} is used",
                    shown(last)
                ),
                format!("give {symbol} on this line"),
            );
        }
        values.push(value);
    }
    Some(values)
}
