//! `RETAIN`, skewed springs, temperature and `DUMMY` as cards.

use crate::workshop::Workshop;

fn portal(line: &str) -> Workshop {
    Workshop::with("verification/skewed-roller").edited(
        "model.inp",
        "LOADCN",
        &format!("{line}\nLOADCN"),
    )
}

#[test]
fn tied_joints_move_alike_and_their_couple_is_told() {
    for keyword in ["RETAIN", "MASTER"] {
        let shop = portal(&format!("{keyword}    3 1              4"));
        let seen = shop.run(&["--report", "audit", "--cases", "E"]);
        assert!(seen.exit == 0 && seen.stderr.contains("warning[retain-couple]"), "{seen}");
        assert!(seen.stdout.contains("COUPLE OF TIED JOINTS"), "{seen}");
        let moved = &shop.cases()[0]["displacements"];
        assert!(moved["3"][0] == moved["4"][0] && moved["3"][0].as_f64().unwrap() != 0.0);
    }
}

#[test]
fn ties_that_contradict_are_refused() {
    portal("RETAIN    2 1              1").refuses("bad-retain", "model.inp:15:25");
    let first = "RETAIN    2 1              3\n";
    portal(&format!("{first}RETAIN    3 1              4"))
        .refuses("bad-retain", "model.inp:15:25");
    portal(&format!("{first}RETAIN    4 1              3"))
        .refuses("bad-retain", "model.inp:16:25");
}

#[test]
fn skewed_springs_need_axes_and_whole_sets() {
    let edited = |old, new| portal("").edited("model.inp", old, new);
    edited("   R   1", "   R   R").refuses("bad-skew", "model.inp:13:73");
    edited(" 1.0E-6", "       ").refuses("bad-skew", "model.inp:13:12");
}

#[test]
fn a_hot_top_face_bends_a_cantilever_down() {
    let heated = |line: &str| {
        Workshop::with("verification/heated-bar")
            .edited("model.inp", "MEMBER    2   W WAL  N\n", "")
            .with_gap_file("GAPOPT\nEND\n")
            .edited("model.inp", "011111", "")
            .edited("model.inp", "X    1   2 1.25E-5   100.    1.0   100.", line)
    };
    // Mean strain 6e-4 and curvature 4e-4 over a length of 3.
    for (line, expected) in [
        ("Z    1   2 1.00E-5   100.    2.0    20.", [1.8e-3, 0.0, -1.8e-3]),
        ("Y    2   1 1.00E-5   100.    2.0    20.", [1.8e-3, -1.8e-3, 0.0]),
        ("X    1   2 1.00E-5   100.    1.0    20.", [1.8e-3, 0.0, 0.0]),
    ] {
        let cases = heated(line).cases();
        let tip = &cases[0]["displacements"]["2"];
        assert!((0..3).all(|i| (tip[i].as_f64().unwrap() - expected[i]).abs() < 1e-12), "{tip}");
    }
    heated("Z    1   2 1.00E-5   100.           20.").refuses("bad-temperature", ":31");
}

#[test]
fn a_dummy_structure_stays_with_a_warning() {
    let shop = portal("DUMMY  BOAT\nKEEP      2\nDELETE    3");
    assert!(shop.run(&[]).stderr.contains("warning[dummy-structure]"));
    assert_eq!(shop.cases(), portal("").cases());
}

/// The tie takes 10 kN along X from the loaded joint to a support 2 m below it.
#[test]
fn the_json_has_the_couple_of_a_tie() {
    let shop = Workshop::with("statics/metric-cantilever");
    assert!(shop.cases()[0]["audit"].get("tie_couple").is_none());
    shop.write(
        "model.inp",
        "OPTIONS      MN
GRUP G           40.000 2.000
MEMBER    1   2 G
JOINT    1      0.     0.     0.                      FIXED
JOINT    2      0.     0.     2.
RETAIN    1 1              2
LOADCN   P
LOAD      2         10.                                     GLOB JOIN
END",
    );
    let case = &shop.cases()[0];
    let couple = [0, 1, 2].map(|axis| case["audit"]["tie_couple"][axis].as_f64().unwrap());
    assert!(couple[0] == 0.0 && (couple[1] + 20.0).abs() < 1e-9 && couple[2] == 0.0, "{case}");
}
