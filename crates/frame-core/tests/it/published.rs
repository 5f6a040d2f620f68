//! Examples from CSI's Software Verification of SAP2000, each to its last printed digit.

use super::*;

/// Joints 1 to 4 of a portal in the XZ plane, with the first base fixed and the other free.
fn portal(width: f64, properties: Properties, material: Material) -> (Frame, [JointId; 4]) {
    let mut frame = Frame::default();
    let corners = [[0.0, 0.0], [0.0, 144.0], [width, 144.0], [width, 0.0]];
    let joints = corners.map(|[x, z]| {
        frame.add_joint(Joint::new("", [x, 0.0, z]).held(&[Dof::Y, Dof::Rx, Dof::Rz]))
    });
    frame.joints[0].restraints = [Restraint::Held; 6];
    for pair in [[1, 2], [0, 1], [2, 3]] {
        frame.add_member(Member::new(
            pair.map(|i| joints[i]),
            Section::general(properties),
            material,
        ));
    }
    (frame, joints)
}

#[test]
fn example_1_005_support_displacements() {
    let run = |dof: Dof, restraint, moved: usize, by: (Dof, f64)| {
        let properties = Properties::new(144e5, 1.0, 1728.0, 1728.0);
        let (mut frame, joints) = portal(144.0, properties, Material::new(29e3, 11e3));
        frame.joints[3].restraints[dof.index()] = restraint;
        let movement = Dof::ALL.map(|dof| if dof == by.0 { by.1 } else { 0.0 });
        solve(&frame, &[Load::Settlement { joint: joints[moved], movement }]).reactions[0].1
    };
    let models = [
        (run(Dof::Z, Restraint::Held, 3, (Dof::Z, -0.5)), 6.293, -906.250),
        (run(Dof::Z, Restraint::Spring(10.0), 3, (Dof::Z, -0.2)), 1.115, -160.492),
        (run(Dof::Z, Restraint::Held, 0, (Dof::Ry, 0.01)), -18.125, 2610.000),
        (run(Dof::Ry, Restraint::Spring(8e4), 3, (Dof::Ry, 0.01)), 0.0, -473.469),
    ];
    for (reaction, force, moment) in models {
        assert_within(reaction[2], force, 1e-3);
        assert_within(reaction[4], moment, 1e-3);
    }
}

#[test]
fn example_1_018_bending_shear_and_axial_flexibility() {
    let mut properties = Properties::new(9.12, 1.0, 110.0, 110.0);
    (properties.shear_y, properties.shear_z) = (Some(2.28), Some(2.28));
    let (mut frame, _) = portal(288.0, properties, Material::new(29.9e3, 11.5e3));
    frame.theory = BeamTheory::Timoshenko;
    frame.joints[0].restraints[4] = Restraint::Free;
    frame.joints[3].restraints[2] = Restraint::Held;
    let load =
        on_beam(Action::Force, Axis::Z, Spread::Line { between: [0.0, 288.0], values: [-0.1; 2] });
    let midspan = with_span(&frame, &[load], |_, span| span.displacements(&[144.0])[0]).unwrap();
    assert_within(midspan[2], -2.77076, 1e-5);
}

#[test]
fn example_1_010_cantilever_with_shear_deformation() {
    let mut properties = Properties::new(216.0, 1.0, 5832.0, 5832.0);
    properties.shear_z = Some(180.0);
    let mut frame = beam(&[]);
    frame.theory = BeamTheory::Timoshenko;
    frame.joints[1].position[0] = 144.0;
    frame.members[0] =
        Member::new([A, B], Section::general(properties), Material::new(4320.0, 1800.0));
    assert_within(solve(&frame, &[at_joint(B, Dof::Z, -10.0)]).displacements[1][2], -0.39951, 1e-5);
}
