//! The rows that SACS has printed, from `fixtures/published/unity-rows`.

use frame_core::{Make, Section, Shape};
use serde_json::Value;

use crate::bar::Bar;

const ROWS: &str =
    concat!(env!("CARGO_MANIFEST_DIR"), "/../../fixtures/published/unity-rows/printed.json");

fn numbers<const N: usize>(list: &Value) -> Option<[f64; N]> {
    list.is_array().then(|| std::array::from_fn(|index| list[index].as_f64().unwrap()))
}

fn section(given: &Value) -> Section {
    let mut section = match (numbers(&given["tube"]), numbers(&given["wide_flange"])) {
        (Some([diameter, wall]), _) => Section::tube(diameter, wall),
        (_, Some([depth, width, web, flange])) => {
            let make = Make::Rolled;
            Section::of(Shape::WideFlange { depth, width, web, flange, fillet: 0.0, make })
        }
        _ => panic!("unknown section {given}"),
    };
    if let Some(properties) = numbers(&given["properties"]) {
        let own = &mut section.properties;
        [own.area, own.torsion, own.iy, own.iz] = properties;
    }
    section
}

#[test]
fn printed_rows_are_reproduced() {
    let file: Value = serde_json::from_slice(&std::fs::read(ROWS).unwrap()).unwrap();
    let (rows, mut faults, mut ratios) = (file["rows"].as_array().unwrap(), Vec::new(), 0);
    for row in rows {
        let (number, printed) = (|key: &str| row[key].as_f64(), &row["printed"]);
        let length = 12.0 * number("length_ft").unwrap_or(20.0);
        let mut bar = Bar::new(section(&row["section"]), length)
            .made_of(number("fy").unwrap(), number("e").unwrap());
        bar.factor = number("stress_factor").unwrap_or(1.0);
        let stressing = || bar.stressing(numbers(&row["stresses"]).unwrap());
        let verdict = bar.verdict(numbers(&row["forces"]).unwrap_or_else(stressing));
        let unity = verdict.unity().unwrap();
        let allowables = unity.allowables;

        let mut compared = vec![
            ("shear", verdict.station().stresses.shear.unwrap()[0], 0.0051),
            ("Fa", allowables.axial, 0.1),
            ("Fe", allowables.euler[0].min(allowables.euler[1]), 0.1),
            ("Fby", allowables.bending[0], 0.1),
            ("Fbz", allowables.bending[1], 0.1),
        ];
        compared.extend(number("tolerance").map(|allowed| ("ratio", unity.ratio, allowed)));
        ratios += usize::from(number("tolerance").is_some());
        for (key, found, allowed) in compared {
            if printed[key].as_f64().is_some_and(|printed| (found - printed).abs() > allowed) {
                faults
                    .push(format!("{}: {key} is {found}, printed {}", row["member"], printed[key]));
            }
        }
        if printed["condition"].as_str().is_some_and(|label| label != unity.condition.label()) {
            faults.push(format!("{}: condition is {:?}", row["member"], unity.condition));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert_eq!((rows.len(), ratios), (27, 26));
}
