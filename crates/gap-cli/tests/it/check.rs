//! `gap-cli check`.

use crate::workshop::Workshop;

fn tower() -> Workshop {
    let cases = "LOADCNSELF\nDEAD      -Z\nLOADCNSEA\nWAVE    STRE  8.00\nEND";
    Workshop::with("published/tower").edited("model.inp", "\nEND", &format!("\n{cases}"))
}

#[test]
fn summary() {
    insta::assert_snapshot!(tower().check(&[]));
}

#[test]
fn a_selected_case_that_cannot_run_is_bad_input() {
    let seen = tower().check(&["--cases", "SEA"]);
    assert_eq!((seen.exit, &*seen.stdout), (2, ""));
    assert!(seen.stderr.contains("CAN RUN") && seen.stderr.contains("has WAVE"), "{seen}");
}
