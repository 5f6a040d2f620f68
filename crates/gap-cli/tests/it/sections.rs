//! Section shapes and libraries, through the binary.

use std::fs;

use serde_json::Value;

use crate::workshop::{Workshop, fixtures};

const BEAM: &str = "SECT BEAM      PRI                                4.000      2.000\n";

/// The figures are printed in pounds, as magnitudes, to four or five digits.
fn assert_printed_portal(shop: &Workshop, arguments: &[&str]) {
    let printed = fs::read(fixtures().join("published/portal/printed.json")).unwrap();
    let printed: Value = serde_json::from_slice(&printed).unwrap();
    let seen = shop.run(&[arguments, &["--json", "out.json"]].concat());
    assert_eq!(seen.exit, 0, "{seen}");
    let case = &shop.json("out.json")["cases"][0];
    for (found, name, last_digit) in [
        (&case["reactions"]["1"][0], "horizontal_reaction", 0.01),
        (&case["reactions"]["4"][2], "vertical_reaction", 0.01),
        (&case["members"][1]["start"][4], "knee_moment", 0.1),
    ] {
        let miss = found.as_f64().unwrap().abs() * 1000.0 - printed[name].as_f64().unwrap();
        assert!(miss.abs() <= last_digit / 2.0, "{name} is {found}");
    }
}

fn portal_with_library(library: &str) -> Workshop {
    let shop = Workshop::with("published/portal");
    shop.write("model.inp", &shop.read("model.inp").replace('\r', "").replace(BEAM, ""));
    shop.write("own.sec", library);
    shop
}

#[test]
fn the_portal_agrees_with_sacs() {
    assert_printed_portal(&Workshop::with("published/portal"), &[]);
}

#[test]
fn a_metric_library_serves_an_english_model() {
    let beam = BEAM.replace("4.000", "10.16").replace("2.000", "5.080");
    let shop = portal_with_library(&format!("* Bars\r\nOPTIONS      MN\r\n{beam}"));
    assert_eq!(shop.run(&[]).exit, 2);
    assert_printed_portal(&shop, &["--sections", "own.sec"]);
}

#[test]
fn faults_of_a_library_name_its_file() {
    let refused = |library: &str, arguments: &[&str], words: &str| {
        let shop = portal_with_library(library);
        let seen = shop.run(&[&["--sections"], arguments].concat());
        assert!(seen.exit == 2 && seen.stderr.contains(words), "{seen}");
        assert_eq!(shop.read("own.sec"), library);
    };
    refused(&BEAM.replace("4.000", "-4.00"), &["own.sec"], "own.sec:1:50");
    refused(&format!("{BEAM}GRUP BM  BEAM\n"), &["own.sec"], "not a card of the section file");
    refused(BEAM, &["model.inp"], "given as the section file");
    refused(BEAM, &["lost.sec"], "cannot read lost.sec");
    refused(BEAM, &["own.sec", "--json", "./own.sec"], "would spoil the input file own.sec");
}

/// An equal angle, 4 x 4 x 1/2 in, has its principal axes at 45 degrees. Its legs point up and
/// towards -Y, so it is weak towards (-1, 1) in Y and Z, and a load down also moves it towards +Y.
#[test]
fn an_angle_cantilever_bends_about_its_principal_axes() {
    // About the backs of the legs: first moment 4.4375, second 10.8125, product 1.984375.
    let shift = 4.4375 * 4.4375 / 3.75;
    let (inertia, product) = (10.8125 - shift, shift - 1.984_375);
    let [weak, strong] =
        [inertia - product, inertia + product].map(|i| 120.0_f64.powi(3) / (3.0 * 29_000.0 * i));
    let shear = 120.0 / (11_200.0 * 3.75 * 5.0 / 12.0);

    let shop = Workshop::with("published/portal");
    shop.write(
        "model.inp",
        "\
OPTIONS      EN       SD
SECT L         ANG                                4.0004.000 0.500
GRUP L   L                    29.0011.20
MEMBER    1   2 L
JOINT    1      0.     0.     0.                      FIXED
JOINT    2     10.     0.     0.
LOADCN   1
LOAD      2                    -1.000                       GLOB JOIN
END
",
    );
    let seen = shop.run(&["--json", "out.json"]);
    assert_eq!(seen.exit, 0, "{seen}");
    let case = &shop.json("out.json")["cases"][0];
    let (tip, root) = (&case["displacements"]["2"], &case["members"][0]["start"]);
    for (found, expected) in [
        (&tip[1], (weak - strong) / 2.0),
        (&tip[2], -(weak + strong) / 2.0 - shear),
        (&root[4], -120.0),
        (&root[5], 0.0),
    ] {
        assert!((found.as_f64().unwrap() - expected).abs() < 1e-9, "{found} is not {expected}");
    }
}
