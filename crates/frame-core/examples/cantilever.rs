//! A tubular cantilever under a line load, in kip and inch.

#![expect(clippy::print_stdout)]

use frame_core::{
    Action, Axes, Axis, Dof, Frame, Joint, Load, LoadCase, Material, Member, Section, Side, Spread,
    Structure,
};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut frame = Frame::default();
    let root = frame.add_joint(Joint::new("ROOT", [0.0; 3]).held(&Dof::ALL));
    let tip = frame.add_joint(Joint::new("TIP", [240.0, 0.0, 0.0]));
    let member = frame.add_member(Member::new(
        [root, tip],
        Section::tube(24.0, 0.625),
        Material::new(29e3, 11.6e3),
    ));
    let spread = Spread::Line { between: [0.0, 240.0], values: [-0.1; 2] };
    let weight =
        Load::Member { member, action: Action::Force, axes: Axes::Global, axis: Axis::Z, spread };

    let structure = Structure::new(&frame, &[])?;
    let weight = structure.prepare(&LoadCase::new("DEAD", vec![weight]))?;
    let loading = structure.combine(&[(&weight, 1.0)]);
    let response = structure.respond(&structure.factor(&[])?, &loading)?;

    let midspan = structure.span(member, &loading, &response).forces(120.0, Side::Before);
    println!("tip deflection {:.4} in", response.displacements[tip.index()][2]);
    println!("moment at midspan {:.1} kip-in", midspan[4]);
    Ok(())
}
