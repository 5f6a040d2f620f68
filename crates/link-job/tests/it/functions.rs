//! Functions of time, seen as the acceleration of the ground.

use frame_core::Axis;
use link_hyst::Channel;

use crate::bench::{Bench, history};

const AT2: &str = "PEER NGA STRONG MOTION DATABASE RECORD\nA PLACE, 1/2/2003, 090\n\
    ACCELERATION TIME SERIES IN UNITS OF G\nNPTS=      4, DT=   .1000 SEC,\n\
    \x20 .1000000E+00-.2000000E+00\n  .3000000D+00  .4000000E-00  .0000000E+00\n";

fn shaken(function: &str, file: &str) -> Bench {
    Bench::column()
        .edit(r#""points": [[0, 0], [1, 1]]"#, function)
        .edit(r#""load": "WIND""#, r#""ground": "x""#)
        .with("record", file)
}

/// At 0, 0.1, 0.2 s and so on. At a jump it is the value just after.
#[track_caller]
fn assert_ground(bench: &Bench, scale: f64, expected: &[f64]) {
    let outcomes = bench.run();
    let found = history(&outcomes[1], Channel::GroundAcceleration(Axis::X));
    let agree = found.iter().zip(expected).all(|(a, b)| (a - scale * b).abs() < 1e-9);
    assert!(agree && found.len() == 21, "{found:?}");
}

#[test]
fn points_hold_their_last_value_unless_told_not_to() {
    let points = r#""points": [[0.1, 0], [0.3, 4]], "scale": 2"#;
    assert_ground(&shaken(points, ""), 2.0, &[0.0, 0.0, 2.0, 4.0, 4.0]);
    let bench = shaken(&format!(r#"{points}, "after": "zero""#), "");
    let bench = bench.edit(r#""ground": "x""#, r#""ground": "x", "scale": -3"#);
    assert_ground(&bench, -6.0, &[0.0, 0.0, 2.0, 0.0, 0.0]);
}

#[test]
fn a_sine_has_a_phase_and_may_end() {
    let sine = r#""sine": {"period": 0.4, "phase": 90, "cycles": 1.25}, "in_g": true"#;
    assert_ground(&shaken(sine, ""), 9.80665, &[1.0, 0.0, -1.0, 0.0, 1.0, 0.0, 0.0]);
}

#[test]
fn both_headers_of_at2_give_accelerations_in_g() {
    let old = AT2.replace("NPTS=      4, DT=   .1000 SEC,", "   4    0.1000    NPTS, DT");
    for file in [AT2, &old.replace('\n', "\r\n")] {
        let bench = shaken(r#""at2": ".\\record", "scale": 2"#, file);
        assert_ground(&bench, 2.0 * 9.80665, &[0.1, -0.2, 0.3, 0.0, 0.0]);
    }
}

#[test]
fn a_damaged_at2_is_refused_at_its_line() {
    for (old, new, words) in [
        ("NPTS=      4", "NPTS=      9", "record:4:1"),
        ("NPTS=      4", "NPTS=      3", "5 values follow"),
        ("DT=   .1000", "DT=   .0000", "cannot be read"),
        ("UNITS OF G", "UNITS OF CM/S", "not a record of acceleration"),
        (".3000000D+00", ".30000*0D+00", "record:6:3"),
        ("NPTS", "N", "no line gives NPTS"),
    ] {
        shaken(r#""at2": "record""#, &AT2.replace(old, new)).refuses("bad-record", words);
    }
}

#[test]
fn rows_come_in_the_usual_layouts() {
    for (settings, file) in [
        ("", "time,acceleration\n0,1\n0.2,3\n0.3,0\n"),
        ("", "\u{feff}\"t\";\"a\";\r\n\"0\";\"1\";\r\n\r\n0.2;3;\r\n0.3;0;\r\n;;\r\n"),
        ("", "Made up in 2003\n# 0 9\n  0   1\n  .2  3E0\n  .3  0"),
        (r#", "column": 3"#, "0\t9\t1\n0.2\t9\t3\n0.3\t9\t0\n"),
        (r#", "step": 0.1"#, "1\n2\n3\n0\n"),
    ] {
        let bench = shaken(&format!(r#""csv": {{"file": "record"{settings}}}"#), file);
        assert_ground(&bench, 1.0, &[1.0, 2.0, 3.0, 0.0, 0.0]);
        assert_eq!(bench.says(), "");
    }
}

#[test]
fn no_row_is_lost_or_guessed_at() {
    for (file, words) in [
        ("O.0,1\n0.1,2\n", "record:1:1"),
        ("0,1\n0.1,nan\n", "record:2:5"),
        ("0,1\n#N/A,2\n0.2,0\n", "record:2:1"),
        ("#REF!,#REF!\n0.2,0\n", "record:1:1"),
        ("0;0,5\n", "a point for its decimals"),
        ("0,1\nend\n0.2,0\n", "record:2:1"),
        ("0,1\n0.2,1\n0.1,0\n", "record:3:1"),
        ("0,1,2\n", "3 columns to choose from"),
        ("1\n2\n", r#"give "step""#),
        ("time,value\n", "no row of numbers"),
    ] {
        shaken(r#""csv": {"file": "record"}"#, file).refuses("bad-record", words);
    }
}

#[test]
fn rows_that_end_high_are_warned_of() {
    let bench = shaken(r#""csv": {"file": "record"}"#, "0,0\n0.1,5\n");
    assert!(bench.says().starts_with("warning[function-drops]"));
    let bench = bench.edit(r#""csv""#, r#""after": "hold", "csv""#);
    assert_eq!(bench.says(), "");
    assert_ground(&bench, 1.0, &[0.0, 5.0, 5.0]);
}
