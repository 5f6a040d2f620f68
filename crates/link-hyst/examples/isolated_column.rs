//! A column on a Wen isolator: its period, then a pulse of ground acceleration. In kip and inch.

#![expect(clippy::print_stdout)]

use frame_core::{Axis, Dof, Joint, Material, Member, Properties, Section};
use link_hyst::{
    DirectHistory, Ends, Excitation, History, Law, Link, Mass, Model, System, TimeFunction,
};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut model = Model::default();
    let all_but_sliding = [Dof::Y, Dof::Z, Dof::Rx, Dof::Ry, Dof::Rz];
    let foot = model.frame.add_joint(Joint::new("FOOT", [0.0; 3]).held(&all_but_sliding));
    let top = model.frame.add_joint(Joint::new("TOP", [0.0, 0.0, 144.0]));
    let section = Section::general(Properties::new(30.0, 6000.0, 3000.0, 3000.0));
    model.frame.add_member(Member::new([foot, top], section, Material::new(29e3, 11.2e3)));
    model.masses.push(Mass::new(top, [0.5, 0.0, 0.0, 0.0, 0.0, 0.0]));
    // A link to the ground has axis 2 along X.
    let wen = Law::wen(100.0, 10.0, 0.1, 2.0)?;
    let isolator = model.add_link(Link::new("ISOLATOR", Ends::Ground(foot)).with(Dof::Y, wen));

    let system = System::new(&model)?;
    println!("period {:.4} s", system.modes(1)?.summaries()[0].period);

    let pulse = TimeFunction::new(vec![[0.0, 0.0], [0.2, 0.3], [0.6, -0.3], [0.8, 0.0]])?;
    let mut history = History::new(0.005, 3.0);
    history.loads.push((Excitation::Ground(Axis::X), pulse, 386.1));
    let (mut sway, mut shear) = (0.0_f64, 0.0_f64);
    let run = system.run_direct(&system.at_rest(), &DirectHistory::new(history), |now| {
        sway = sway.max(now.displacement(top)[0].abs());
        shear = now.link(isolator)[1].map_or(shear, |spring| shear.max(spring.force.abs()));
    })?;
    if let Some(stall) = run.stall {
        return Err(format!("no equilibrium after {} s", stall.reached).into());
    }
    println!("peak sway {sway:.3} in, peak shear {shear:.3} kip");
    println!("work done on the isolator {:.2} of {:.2} kip-in", run.energy.links, run.energy.input);
    Ok(())
}
