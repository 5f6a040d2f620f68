//! The frame against closed forms, statics and published results.

mod audit;
mod batches;
mod free_motions;
mod imposed;
mod loads;
mod plates;
mod published;
mod releases;
mod sections;
mod supports;

use frame_core::*;

const E: f64 = 200.0;
const G: f64 = 80.0;
const AREA: f64 = 30.0;
const TORSION: f64 = 50.0;
const IY: f64 = 70.0;
const IZ: f64 = 40.0;
const SHEAR_Y: f64 = 11.0;
const SHEAR_Z: f64 = 17.0;
const STEEL: Material = Material::new(E, G);
const L: f64 = 6.0;

fn section() -> Section {
    let mut properties = Properties::new(AREA, TORSION, IY, IZ);
    (properties.shear_y, properties.shear_z) = (Some(SHEAR_Y), Some(SHEAR_Z));
    Section::general(properties)
}

const A: JointId = JointId::new(0);
const B: JointId = JointId::new(1);
const BEAM: MemberId = MemberId::new(0);

/// One member along X, fixed at A, with these freedoms of B held.
fn beam(held: &[Dof]) -> Frame {
    let mut frame = Frame::default();
    frame.add_joint(Joint::new("A", [0.0; 3]).held(&Dof::ALL));
    frame.add_joint(Joint::new("B", [L, 0.0, 0.0]).held(held));
    frame.add_member(Member::new([A, B], section(), STEEL));
    frame
}

fn on_beam(action: Action, axis: Axis, spread: Spread) -> Load {
    Load::Member { member: BEAM, action, axes: Axes::Local, axis, spread }
}

fn uniform(value: f64) -> Spread {
    Spread::Line { between: [0.0, L], values: [value; 2] }
}

fn at_joint(joint: JointId, dof: Dof, value: f64) -> Load {
    Load::Joint { joint, load: Dof::ALL.map(|other| if other == dof { value } else { 0.0 }) }
}

fn with_span<T>(
    frame: &Frame,
    loads: &[Load],
    read: impl Fn(&Response, Span<'_>) -> T,
) -> Result<T, Unresisted> {
    let structure = Structure::new(frame, &[]).unwrap();
    let basic = structure.prepare(&LoadCase::new("1", loads.to_vec())).unwrap();
    let loading = structure.combine(&[(&basic, 1.0)]);
    let response = structure.respond(&structure.factor(&[]).unwrap(), &loading)?;
    Ok(read(&response, structure.span(BEAM, &loading, &response)))
}

fn try_solve(frame: &Frame, loads: &[Load]) -> Result<Response, Unresisted> {
    with_span(frame, loads, |response, _| response.clone())
}

fn solve(frame: &Frame, loads: &[Load]) -> Response {
    try_solve(frame, loads).unwrap()
}

#[track_caller]
fn assert_within(found: f64, expected: f64, margin: f64) {
    assert!((found - expected).abs() <= margin, "found {found}, expected {expected}");
}

#[track_caller]
fn assert_close(found: f64, expected: f64) {
    assert_within(found, expected, 1e-11 * expected.abs() + 1e-13);
}

#[track_caller]
fn assert_all_close(found: Vec6, expected: Vec6) {
    let size = expected.iter().fold(1e-2, |most: f64, value| most.max(value.abs()));
    let close = found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= 1e-11 * size);
    assert!(close, "found {found:?}, expected {expected:?}");
}
