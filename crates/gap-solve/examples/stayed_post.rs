//! A post with a stay on each side, pushed one way: the leeward stay goes slack. Kip and inch.

#![expect(clippy::print_stdout)]

use frame_core::{Dof, Frame, Joint, Load, LoadCase, Material, Member, Releases, Section};
use gap_solve::{Case, GapMember, Law, Problem, Solver};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let steel = Material::new(29e3, 11.6e3);
    let mut frame = Frame::default();
    let foot = frame.add_joint(Joint::new("FOOT", [0.0; 3]).held(&Dof::ALL));
    let top = frame.add_joint(Joint::new("TOP", [0.0, 0.0, 360.0]));
    frame.add_member(Member::new([foot, top], Section::tube(12.0, 0.5), steel));
    let mut problem = Problem::new(frame);
    for (name, x) in [("WEST", -270.0), ("EAST", 270.0)] {
        let anchor = problem.frame.add_joint(Joint::new(name, [x, 0.0, 0.0]).held(&Dof::ALL));
        let stay =
            Member::new([anchor, top], Section::tube(1.0, 0.5), steel).released(Releases::TRUSS);
        let stay = problem.frame.add_member(stay);
        problem.add_gap(GapMember::new(stay, Law::TENSION_ONLY));
    }
    let push = Load::Joint { joint: top, load: [10.0, 0.0, 0.0, 0.0, 0.0, 0.0] };
    let wind = problem.add_load(LoadCase::new("WIND", vec![push]));

    let result = Solver::new(&problem)?.solve(&Case::new("GALE", vec![(wind, 1.35)]))?;
    let solution = result.solution().ok_or("no equilibrium")?;
    for (gap, found) in problem.gaps.iter().zip(&solution.gaps) {
        println!(
            "{:9} {:?}, {:.3} kip",
            problem.frame.member_name(gap.member),
            found.state,
            found.force
        );
    }
    Ok(())
}
