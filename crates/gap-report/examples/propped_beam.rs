//! Prints the listing of a cantilever whose tip rests on a prop that cannot pull.

use std::error::Error;
use std::io;

use frame_core::{Dof, Frame, Joint, Load, LoadCase, Material, Member, Releases, Units};
use gap_report::{Digest, DigestCase, Listing, Run, Section};
use gap_solve::{Case, GapMember, Law, Problem, Solver};

fn main() -> Result<(), Box<dyn Error>> {
    let (tube, steel) = (frame_core::Section::tube(12.0, 0.5), Material::new(29_000.0, 11_600.0));
    let mut frame = Frame::default();
    let root = frame.add_joint(Joint::new("ROOT", [0.0; 3]).held(&Dof::ALL));
    let tip = frame.add_joint(Joint::new("TIP", [120.0, 0.0, 0.0]));
    let foot = frame.add_joint(Joint::new("FOOT", [120.0, 0.0, -48.0]).held(&Dof::ALL));
    frame.add_member(Member::new([root, tip], tube, steel));
    let prop = frame.add_member(Member::new([foot, tip], tube, steel).released(Releases::TRUSS));

    let mut problem = Problem::new(frame);
    problem.add_gap(GapMember::new(prop, Law::COMPRESSION_ONLY));
    let lift = Load::Joint { joint: tip, load: [0.0, 0.0, 5.0, 0.0, 0.0, 0.0] };
    let lift = problem.add_load(LoadCase::new("LIFT", vec![lift]));
    problem.cases = vec![Case::new("UP", vec![(lift, 1.0)]), Case::new("DOWN", vec![(lift, -1.0)])];

    let solver = Solver::new(&problem)?;
    let run = Run::new(&problem, "PROPPED BEAM", Units::KipInch)?;
    let listing = Listing::new(&run, Section::STANDARD);
    let mut writer = listing.writer(io::stdout());
    let mut digest = Digest::new(None);
    solver.run(
        |case, result| (listing.case(case, &result), DigestCase::new(&run, case, &result, None)),
        |(text, kept)| {
            digest.push(&kept);
            writer.push(&text)
        },
    )?;
    writer.finish(&digest)?;
    Ok(())
}
