//! Checks a tubular column in calm weather and in a storm, in kip and inch.

#![expect(clippy::print_stdout)]

use frame_core::{Dof, Frame, Joint, Load, LoadCase, Material, Member, Section, Structure, Units};
use member_check::{Checker, Design, SegmentDesign, Verdict, Worst};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut frame = Frame::default();
    let foot = frame.add_joint(Joint::new("FOOT", [0.0; 3]).held(&Dof::ALL));
    let top = frame.add_joint(Joint::new("TOP", [0.0, 0.0, 240.0]));
    let (tube, steel) = (Section::tube(24.0, 0.625), Material::new(29e3, 11.6e3));
    frame.add_member(Member::new([foot, top], tube, steel));
    let structure = Structure::new(&frame, &[])?;
    let factor = structure.factor(&[])?;

    let mut cantilever = SegmentDesign::new(36.0);
    cantilever.k = [2.1; 2];
    let design = Design::uniform(&frame, Units::KipInch, cantilever);
    let checker = Checker::new(&frame, &design)?;

    let cases = [("CALM", 5.0, 1.0), ("STORM", 25.0, 1.333)];
    let mut worst = Worst::default();
    for (number, (name, wind, increase)) in cases.into_iter().enumerate() {
        let load = Load::Joint { joint: top, load: [wind, 0.0, -200.0, 0.0, 0.0, 0.0] };
        let load = structure.prepare(&LoadCase::new(name, vec![load]))?;
        let loading = structure.combine(&[(&load, 1.0)]);
        let response = structure.respond(&factor, &loading)?;
        let case = checker.case(&structure, &loading, &response).with_stress_factor(increase);
        worst.push(number, &case.members());
    }

    for (member, governing) in worst.members() {
        let (name, case) = (frame.member_name(member), cases[governing.case].0);
        match governing.verdict {
            Verdict::Checked(found) => {
                let (ratio, label) = (found.unity.ratio, found.unity.condition.label());
                println!("{name}: {ratio:.3} {label} in {case}, at {} in", found.station.distance);
            }
            Verdict::NotChecked(found) => println!("{name} is not checked: {:?}", found.reason),
        }
    }
    Ok(())
}
