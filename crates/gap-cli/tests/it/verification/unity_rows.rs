//! Unity checks that SACS has printed without their decks. Each becomes a cantilever along X, whose
//! tip carries the printed forces, or those that give the printed stresses.

use std::array;
use std::f64::consts::PI;

use serde_json::Value;

use crate::compare::{items, text};
use crate::row::Row;
use crate::workshop::Workshop;

fn numbers<const N: usize>(list: &Value) -> Option<[f64; N]> {
    list.is_array().then(|| array::from_fn(|index| list[index].as_f64().unwrap()))
}

/// A number with as many decimals as fit in its columns.
fn field(value: f64, width: usize) -> String {
    let texts = (1..width).rev().map(|decimals| format!("{value:.decimals$}"));
    texts.chain([format!("{value:.0}.")]).find(|text| text.len() == width).unwrap()
}

/// The `SECT` line, then the area and the section moduli about y and z.
fn section(given: &Value) -> (String, [f64; 3]) {
    let properties = numbers::<4>(&given["properties"]);
    let overrides = properties.map_or_else(String::new, |[area, j, iy, iz]| {
        field(area, 6) + &field(j, 8) + &field(iy, 8) + &field(iz, 8)
    });
    if let Some([diameter, wall]) = numbers(&given["tube"]) {
        let bore = diameter - 2.0 * wall;
        let area = PI * wall * (diameter - wall);
        let modulus = area * (diameter * diameter + bore * bore) / (8.0 * diameter);
        let sizes = field(diameter, 6) + &field(wall, 5);
        (format!("SECT S         TUB{overrides:31}{sizes}"), [area, modulus, modulus])
    } else {
        let [depth, width, web, flange] = numbers(&given["wide_flange"]).unwrap();
        let [area, _, iy, iz] = properties.unwrap();
        let sizes = field(width, 6) + &field(flange, 5) + &field(depth, 6) + &field(web, 5);
        let line = format!("SECT S         WF {overrides:31}{sizes}");
        (line, [area, 2.0 * iy / depth, 2.0 * iz / width])
    }
}

fn deck(row: &Value) -> String {
    let number = |key: &str, default: f64| row[key].as_f64().unwrap_or(default);
    let (section, [area, sy, sz]) = section(&row["section"]);
    let [p, vy, vz, t, my, mz] = numbers(&row["forces"]).unwrap_or_else(|| {
        let [fa, fby, fbz] = numbers(&row["stresses"]).unwrap();
        [fa * area, 0.0, 0.0, 0.0, fby * sy, fbz * sz]
    });
    // Whole parts and fractions go on lines of their own, since a field has seven columns.
    let loads = [f64::trunc, f64::fract].map(|part| {
        let [fx, fy, fz, mx, my, mz] = [p, -vy, -vz, t, -my, mz].map(|all| field(part(all), 7));
        format!("LOAD      2     {fx}{fy}{fz}{mx} {my}{mz} GLOB JOIN\n")
    });
    let steel = field(number("e", 0.0) / 1e3, 5) + "11.60" + &field(number("fy", 0.0), 5);
    let shear_area = if row["section"]["tube"].is_array() { "0.50" } else { "" };
    format!(
        "OPTIONS      EN         UC\n\
         AMOD      1 {factor}\n\
         {section}\n\
         GRUP G   S                    {steel} 1    1.001.00      {shear_area}\n\
         MEMBER    1   2 G\n\
         JOINT    1      0.     0.     0.                      FIXED\n\
         JOINT    2 {length}     0.     0.\n\
         LOADCN   1\n\
         {loads}END\n",
        factor = field(number("stress_factor", 1.0), 5),
        length = field(number("length_ft", 20.0), 7),
        loads = loads.concat(),
    )
}

fn compared(row: &Value) -> Vec<Row> {
    let shop = Workshop::with("published/portal");
    shop.write("model.inp", &deck(row));
    let seen = shop.run(&["--json", "out.json"]);
    assert_eq!(seen.exit, 0, "{}", seen.stderr);
    let check = shop.json("out.json")["unity"][0].take();
    let (name, printed, allowables) = (text(&row["member"]), &row["printed"], &check["allowables"]);

    let tolerance = row["tolerance"].as_f64();
    let (theirs, ours) = (printed["ratio"].as_f64().unwrap(), check["ratio"].as_f64());
    let quantity = format!("member {name}, unity check");
    let ratio = Row::number("", quantity, "", theirs, ours, tolerance.unwrap_or(0.002));
    let mut rows = vec![ratio.differing_if(tolerance.is_none(), 0.03).always_shown()];
    rows.extend(printed["condition"].as_str().map(|label| {
        Row::word("", format!("member {name}, condition"), label, text(&check["condition"]))
    }));
    let euler = items(&allowables["euler"]).filter_map(Value::as_f64).reduce(f64::min);
    for (key, ours, tolerance) in [
        ("shear", check["stresses"]["shear"][0].as_f64(), 0.0051),
        ("Fa", allowables["axial"].as_f64(), 0.1),
        ("Fe", euler, 0.1),
        ("Fby", allowables["bending"][0].as_f64(), 0.1),
        ("Fbz", allowables["bending"][1].as_f64(), 0.1),
    ] {
        rows.extend(printed[key].as_f64().map(|theirs| {
            Row::number("", format!("member {name}, {key}"), "ksi", theirs, ours, tolerance)
                .among(key)
        }));
    }
    rows.into_iter().map(|own| own.noted(text(&row["source"]))).collect()
}

pub(super) fn rows(printed: &Value) -> Vec<Row> {
    items(&printed["rows"]).flat_map(compared).collect()
}
