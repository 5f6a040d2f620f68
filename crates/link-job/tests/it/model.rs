//! What the keys of a model mean, against closed forms.

use frame_core::{Dof, JointId, MemberId};
use link_hyst::Channel;

use crate::bench::{Bench, assert_close, last};

const HEAD: JointId = JointId::new(1);
const SWAY: Channel = Channel::Displacement(HEAD, Dof::X);
const RISE: Channel = Channel::Displacement(HEAD, Dof::Z);
const WIND: &str = r#""joints": {"HEAD": {"x": 10}}"#;
const SECTION: &str = r#""section": "pipe""#;

/// EI and EA of the column, which is 4 long.
const EI: f64 = 2e4;
const EA: f64 = 2e6;

fn pushed(bench: &Bench, channel: Channel) -> f64 {
    last(&bench.run()[0], channel)
}

fn loaded(load: &str) -> Bench {
    Bench::column().edit(WIND, load)
}

#[test]
fn loads_move_a_cantilever_as_beam_theory_says() {
    let on = |load: &str| format!(r#""members": [{{"joints": ["FOOT", "HEAD"], {load}}}]"#);
    for (load, sway) in [
        (WIND.to_owned(), 10.0 * 64.0 / 3.0 / EI),
        (on(r#""direction": "x", "line": 3"#), 3.0 * 256.0 / 8.0 / EI),
        (on(r#""direction": "x", "line": [3, 0]"#), 3.0 * 256.0 / 30.0 / EI),
        (on(r#""direction": "x", "line": 3, "between": [0, 2]"#), 3.0 * 8.0 * 14.0 / 24.0 / EI),
        // A vertical member has its local z along Y, and so its y along X.
        (on(r#""direction": "local_y", "point": 6, "at": 1"#), 6.0 * 11.0 / 6.0 / EI),
        (r#""settlements": {"FOOT": {"ry": 0.01}}"#.to_owned(), 0.04),
    ] {
        assert_close(pushed(&loaded(&load), SWAY), sway, 1e-9);
    }
    let heavy = loaded(r#""self_weight": 2"#).edit("2e8", r#"2e8, "weight_density": 77"#);
    assert_close(pushed(&heavy, RISE), -2.0 * 0.77 * 16.0 / 2.0 / EA, 1e-9);
}

#[test]
fn shear_areas_count_unless_turned_off() {
    let bench = Bench::column().edit(r#""iz": 1e-4"#, r#""iz": 1e-4, "shear_y": 0.001"#);
    let bending = 640.0 / 3.0 / EI;
    assert_close(pushed(&bench, SWAY), bending + 40.0 * 2.6 / 2e5, 1e-9);
    let bench = bench.edit(r#""supports""#, r#""shear_deformation": false, "supports""#);
    assert_close(pushed(&bench, SWAY), bending, 1e-9);
}

#[test]
fn shapes_and_angles_set_the_inertia() {
    let general = r#""general": {"area": 0.01, "torsion": 2e-4, "iy": 1e-4, "iz": 1e-4}"#;
    let hollow = |width: f64, depth: f64| (0.2 * 0.027 - width * depth.powi(3)) / 12.0;
    let sizes = r#"{"depth": 0.3, "width": 0.2, "web": 0.01, "flange": 0.02}"#;
    for (section, inertia) in [
        (r#""rectangle": {"depth": 0.3, "width": 0.2}"#.to_owned(), hollow(0.0, 0.0)),
        (format!(r#""wide_flange": {sizes}"#), hollow(0.19, 0.26)),
        (format!(r#""box": {sizes}"#), hollow(0.18, 0.26)),
        (
            r#""tube": {"diameter": 0.3, "wall": 0.05}"#.to_owned(),
            std::f64::consts::PI * 65e-4 / 64.0,
        ),
    ] {
        let bench = Bench::column()
            .edit(general, &section)
            .edit(SECTION, r#""section": "pipe", "angle": 90"#)
            .edit(r#""supports""#, r#""shear_deformation": false, "supports""#);
        assert_close(pushed(&bench, SWAY), 640.0 / 3.0 / 2e8 / inertia, 1e-9);
    }
}

#[test]
fn members_follow_their_laws_beside_a_spring() {
    let force = Channel::MemberForce(MemberId::new(0));
    let k = EA / 4.0;
    for (law, load, expected) in [
        (r#""tension_only""#, 100.0, 100.0 * k / (k + 1000.0)),
        (r#""tension_only""#, -100.0, 0.0),
        (r#"{"compression_only": {"opening": 0.04}}"#, -100.0, -60.0 * k / (k + 1000.0)),
        (r#"{"curve": {"points": [[-0.01, -5], [0.01, 5]]}}"#, 100.0, 5.0),
    ] {
        let bench = loaded(&format!(r#""joints": {{"HEAD": {{"z": {load}}}}}"#))
            .edit(SECTION, &format!(r#"{SECTION}, "law": {law}"#))
            .edit(r#""supports""#, r#""springs": {"HEAD": {"z": 1000}}, "supports""#);
        assert_close(pushed(&bench, force), expected, 1e-9);
    }
}

/// With its shear spring at mid-length, a link can be exactly a beam.
#[test]
fn a_link_of_a_property_stands_in_for_the_column() {
    let beam = r#""link_properties": {"beam": {
        "u1": {"linear": {"stiffness": 1}},
        "u3": {"linear": {"stiffness": 3750}, "shear_position": 2},
        "r2": {"linear": {"stiffness": 5000}}}},
        "active": ["x", "z", "ry"],
        "links": {"BEAM": {"joints": ["FOOT", "HEAD"], "property": "beam", "angle": 90,
        "u1": {"linear": {"stiffness": 50}}},"#;
    let bench = loaded(r#""joints": {"HEAD": {"x": 10, "z": 5}}"#)
        .edit(r#"{"joints": ["FOOT", "HEAD"], "section": "pipe"}"#, "")
        .edit(r#""links": {"#, beam);
    assert_close(pushed(&bench, SWAY), 640.0 / 3.0 / EI, 1e-9);
    assert_close(pushed(&bench, RISE), 0.1, 1e-9);
}

#[test]
fn effective_stiffness_is_that_at_rest_unless_given() {
    for (law, stiffness) in [
        (r#""gap": {"stiffness": 500}"#, 500.0),
        (r#""hook": {"stiffness": 500, "opening": 1}"#, 0.0),
        (r#""hook": {"stiffness": 500, "opening": 1}, "effective_stiffness": 7"#, 7.0),
        (r#""wen": {"stiffness": 9, "yield": 1, "ratio": 0.1, "exponent": 2}"#, 9.0),
        (r#""elastic": {"points": [[-1, -2], [0, 0], [1, 3]]}"#, 3.0),
        (r#""kinematic": {"points": [[-2, -5], [-1, -4], [0, 0], [1, 4], [2, 5]]}"#, 4.0),
        (r#""maxwell": {"stiffness": 1e4, "damping": 3}"#, 0.0),
    ] {
        let job = Bench::column().edit(r#""gap": {"stiffness": 500, "opening": 0.1}"#, law).job();
        let spring = job.model.links[0].springs[1].as_ref().unwrap();
        assert_close(spring.effective_stiffness, stiffness, 1e-12);
    }
}

#[test]
fn masses_add_up_from_every_source() {
    let job = r#"{"format": 1, "units": {"force": "kip", "length": "ft"}, "gravity": 32,
        "joints": {"1": [0, 0, 0], "2": [10, 0, 0]}, "supports": {"1": "fixed"},
        "materials": {"steel": {"e": 4e6, "weight_density": 0.5}},
        "sections": {"bar": {"rectangle": {"depth": 2, "width": 1}}},
        "members": [{"joints": [1, 2], "section": "bar"}],
        "loads": {"DECK": {"joints": {"2": {"x": 99, "z": -16}}, "members": [
            {"joints": [1, 2], "direction": "z", "point": -40, "at": 2},
            {"joints": [1, 2], "direction": "local_z", "line": [0, -6]}]}},
        "masses": {"joints": {"2": {"z": 3}}, "weights": {"1": 64}, "loads": {"DECK": 0.5}, "density": true},
        "analyses": {"M": {"modes": {}}}}"#;
    let masses = Bench::of(job).job().model.masses;
    let on = |joint: usize, dof: Dof| -> f64 {
        let own = masses.iter().filter(|mass| mass.joint.index() == joint);
        own.map(|mass| mass.inertia[dof.index()]).sum()
    };
    assert_close(on(0, Dof::Y), (64.0 + 5.0 + 0.5 * (32.0 + 10.0)) / 32.0, 1e-12);
    assert_close(on(1, Dof::X), (5.0 + 0.5 * (16.0 + 8.0 + 20.0)) / 32.0, 1e-12);
    assert_close(on(1, Dof::Z) - on(1, Dof::X), 3.0, 1e-12);
    Bench::of(job).edit(r#", "density": true"#, "").refuses("missing-key", "own weight");
    Bench::of(job).edit("-16", "160").refuses("negative-mass", "joint 2");
}

#[test]
fn a_link_of_doubtful_geometry_is_warned_of() {
    let says = |offset: f64, position: f64| {
        Bench::column()
            .edit(
                r#""HEAD": [0, 0, 4]"#,
                &format!(r#""HEAD": [0, 0, 4], "WALL": [{offset}, 0, 4]"#),
            )
            .edit(r#""FOOT": "fixed""#, r#""FOOT": "fixed", "WALL": "fixed""#)
            .edit(
                r#"["HEAD"], "u2": {"#,
                &format!(r#"["WALL", "HEAD"], "u2": {{"shear_position": {position}, "#),
            )
            .says()
    };
    assert!(says(1e-5, 0.0).starts_with("warning[short-link]"));
    assert!(says(0.3, 0.5).starts_with("warning[shear-outside]"));
    assert_eq!([says(0.0, 0.5), says(0.3, 0.3)], ["", ""]);
}
