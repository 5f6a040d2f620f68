//! Section shapes and libraries, through the binary.

use serde_json::json;

use crate::compare::faults;
use crate::workshop::Workshop;

const BEAM: &str = "SECT BEAM      PRI                                4.000      2.000\n";

fn portal_with_library(library: &str) -> Workshop {
    let shop = Workshop::with("published/portal");
    shop.write("model.inp", &shop.read("model.inp").replace('\r', "").replace(BEAM, ""));
    shop.write("own.sec", library);
    shop
}

#[test]
fn a_metric_library_serves_an_english_model() {
    let beam = BEAM.replace("4.000", "10.16").replace("2.000", "5.080");
    let shop = portal_with_library(&format!("* Bars\r\nOPTIONS      MN\r\n{beam}"));
    assert_eq!(shop.run(&[]).exit, 2);
    assert_eq!(shop.run(&["--sections", "own.sec", "--json", "out.json"]).exit, 0);
    let expected = json!({"cases": Workshop::with("published/portal").cases()});
    assert_eq!(faults(&expected, &shop.json("out.json")), [""; 0]);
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
