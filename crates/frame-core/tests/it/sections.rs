//! Segments, tapers and unsymmetrical sections.

use std::f64::consts::PI;

use super::*;

#[test]
fn stepped_cantilever() {
    let mut frame = beam(&[]);
    let stiff = Segment::new(2.0, Profile::Uniform(section()), Material::new(3.0 * E, G));
    frame.members[0].segments = vec![stiff, Segment::new(4.0, Profile::Uniform(section()), STEEL)];
    // By virtual work, with distances from the tip.
    let moved = solve(&frame, &[on_beam(Action::Force, Axis::Z, uniform(1.0))]).displacements[1];
    assert_close(moved[2], (4_f64.powi(4) + (L.powi(4) - 4_f64.powi(4)) / 3.0) / (8.0 * E * IY));
    let moved = solve(&frame, &[at_joint(B, Dof::X, 1.0)]).displacements[1];
    assert_close(moved[0], (4.0 + 2.0 / 3.0) / (E * AREA));
}

#[test]
fn solid_cone() {
    let (root, tip) = (3.0, 1.0);
    let mut frame = beam(&[]);
    frame.members[0].segments[0].profile =
        Profile::Tapered(Box::new([root, tip].map(|d| Section::tube(d, d / 2.0))));
    let moved = solve(&frame, &[Load::Joint { joint: B, load: [1.0, 1.0, 0.0, 1.0, 0.0, 0.0] }])
        .displacements[1];
    assert_close(moved[0], 4.0 * L / (PI * E * root * tip));
    assert_close(moved[1], 64.0 * L.powi(3) / (3.0 * PI * E * root.powi(3) * tip));
    assert_close(
        moved[3],
        32.0 * L * (root * root + root * tip + tip * tip) / (3.0 * PI * G * (root * tip).powi(3)),
    );
}

#[test]
fn product_of_area_is_a_turned_section() {
    // The section of `beam`, turned by 30 degrees, described both ways.
    let (sin, cos) = 30_f64.to_radians().sin_cos();
    let (mut turned, mut described) = (beam(&[]), beam(&[]));
    turned.members[0].chord_angle = 30_f64.to_radians();
    let mut properties = Properties::new(
        AREA,
        TORSION,
        IY * cos * cos + IZ * sin * sin,
        IZ * cos * cos + IY * sin * sin,
    );
    properties.iyz = (IZ - IY) * sin * cos;
    described.members[0].segments[0].profile = Profile::Uniform(Section::general(properties));
    let load = [at_joint(B, Dof::Z, 1.0)];
    let moved = solve(&described, &load).displacements[1];
    assert_close(moved[1], L.powi(3) / (3.0 * E) * sin * cos * (1.0 / IZ - 1.0 / IY));
    assert_all_close(moved, solve(&turned, &load).displacements[1]);
}

#[test]
fn unusable_members_are_errors() {
    let fault = |change: &dyn Fn(&mut Frame)| {
        let mut frame = beam(&[]);
        change(&mut frame);
        match Structure::new(&frame, &[Cut::new(BEAM, Dof::X)]) {
            Err(FrameError::Member { fault, .. }) => fault,
            other => panic!("{other:?}"),
        }
    };
    assert_eq!(fault(&|frame| frame.joints[1].position = [0.0; 3]), MemberFault::ZeroLength);
    assert_eq!(
        fault(&|frame| frame.members[0].segments[0].material.e = 0.0),
        MemberFault::BadSegment
    );
    assert_eq!(fault(&|frame| frame.members[0].reference = Some(B)), MemberFault::ReferenceOnAxis);
    assert_eq!(
        fault(&|frame| frame.members[0].releases = Releases::NONE.with(End::B, Dof::X)),
        MemberFault::CutIsReleased
    );
}
