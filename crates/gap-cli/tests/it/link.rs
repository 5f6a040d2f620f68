//! `gap-cli link`.

use std::process::Command;

use crate::workshop::Seen;

fn link(arguments: &str) -> Seen {
    let mut command = Command::new(env!("CARGO_BIN_EXE_gap-cli"));
    command.env("NO_COLOR", "1").arg("link").args(arguments.split(' ')).output().unwrap().into()
}

#[track_caller]
fn gives(arguments: &str, expected: &[f64]) {
    let seen = link(arguments);
    assert_eq!((seen.exit, &*seen.stderr), (0, ""), "{seen}");
    let force = |row: &str| row.split_once(',').unwrap().1.parse().unwrap();
    let forces: Vec<f64> = seen.stdout.lines().skip(1).map(force).collect();
    let close =
        forces.iter().zip(expected).all(|(found, expected)| (found - expected).abs() <= 1e-3);
    assert!(close && forces.len() == expected.len(), "{seen}");
}

#[test]
fn the_layout_is_a_header_and_a_row_a_point() {
    let seen = link("gap --stiffness 50 --opening 0.25 --path -1,-0.25,2e-9");
    assert_eq!(seen.stdout, "deformation,force\n-1.0,-37.5\n-0.25,0.0\n2e-9,0.0\n");
}

#[test]
fn wen_gives_the_forces_of_csi_6_008() {
    gives(
        "wen --stiffness 100 --yield 50 --ratio 0.1 --exponent 1 --path 0.2,0.8,9.6,10,9.6,8.6,-9.6",
        &[16.836, 43.915, 141.0, 145.0, 105.0, 48.438, -141.0],
    );
}

#[test]
fn every_other_law() {
    gives("linear --path -2,3 --stiffness 4", &[-8.0, 12.0]);
    gives("linear --stiffness 4 --damping 3 --path 0,2,1 --times 0,0.5,2.5", &[0.0, 20.0, 2.5]);
    gives("hook --stiffness 50 --opening 0.2 --path -1,1", &[0.0, 40.0]);
    gives("elastic --points -1:-8,0:0,2:6 --path -2,1,4", &[-16.0, 3.0, 12.0]);
    gives("elastic --points -1:-8,0:0,2:6 --flat-ends --path -2,1,4", &[-8.0, 3.0, 6.0]);
    let backbone = "-16:-80,-6:-70,-2:-50,0:0,2:50,6:70,16:80";
    gives(
        &format!("kinematic --points {backbone} --path 12,8,0,-12"),
        &[76.0, -24.0, -64.0, -76.0],
    );
    // Pulled at a velocity of 2 for one relaxation time, then held for another.
    let decay = (-1.0_f64).exp();
    let pulled = 100.0 * (1.0 - decay);
    gives("maxwell --stiffness 100 --damping 50 --path 1,1 --step 0.5", &[pulled, pulled * decay]);
    gives(
        "maxwell --stiffness 100 --damping 50 --exponent 0.5 --path 2 --step 0.5",
        &[100.0 * 2.0_f64.tanh()],
    );
}

#[test]
fn a_bad_value_is_named_and_nothing_is_written() {
    let refused = [
        (
            "wen --stiffness 1 --yield -5 --ratio 0 --exponent 1 --path 1",
            "--yield must be above zero",
        ),
        (
            "wen --stiffness 1 --yield 5 --ratio 0 --exponent 0.5 --path 1",
            "--exponent must be 1 or more",
        ),
        ("gap --stiffness nan --path 1", "--stiffness must be above zero"),
        ("gap --stiffness 1", "--path"),
        ("gap --stiffness 1 --path 1,inf", "write a finite number"),
        ("gap --stiffness 1 --path 1,,2", "write a finite number"),
        ("gap --stiffness 1e300 --path 1,-1e300", "point 2 of --path is too large"),
        ("elastic --points 0,0,1,5 --path 1", "write deformation:force"),
        ("kinematic --points 0:0,1:5 --path 1", "equally many points on each side"),
        ("maxwell --stiffness 1 --damping 1 --path 1", "add --step"),
        ("linear --stiffness 1 --damping 1 --path 1", "add --step"),
        ("maxwell --stiffness 1 --damping 1 --path 1 --step 0", "--step must be above zero"),
        ("maxwell --stiffness 1 --damping 1 --path 1,2 --times 1", "one time for each point"),
        ("maxwell --stiffness 1 --damping 1 --path 1,2 --times 1,1", "time 2 of --times"),
        ("maxwell --stiffness 1 --damping 1 --path 1 --times 0", "time 1 of --times"),
        ("maxwell --stiffness 1 --damping 1 --path 1 --times 1 --step 1", "cannot be used with"),
    ];
    for (arguments, words) in refused {
        let seen = link(arguments);
        assert!(
            seen.exit == 2 && seen.stdout.is_empty() && seen.stderr.contains(words),
            "{arguments}\n{seen}"
        );
    }
}
