//! The summary that opens the listing.

use frame_core::{Dof, Joint, JointId, Material, Member, Releases};
use gap_report::Section;
use gap_solve::{GapMember, Law};

use crate::{cantilever, listing};

/// A stay under each joint of a cantilever that is pushed down goes slack in every case.
#[test]
fn it_stays_one_screen_however_much_lets_go() {
    let mut problem = cantilever((0..=60).map(|n| n.to_string()), 50);
    let (tube, steel) = (frame_core::Section::tube(4.0, 0.2), Material::new(20_000.0, 8_000.0));
    for n in 1..=60 {
        let place = [10.0 * n as f64, 0.0, -500.0];
        let foot = problem.frame.add_joint(Joint::new(format!("F{n}"), place).held(&Dof::ALL));
        let stay = Member::new([foot, JointId::new(n)], tube, steel).released(Releases::TRUSS);
        let stay = problem.frame.add_member(stay);
        problem.add_gap(GapMember::new(stay, Law::TENSION_ONLY));
    }
    let text = listing(&problem, "STAYS", &[Section::Summary]);
    assert!(text.lines().count() <= 24 && text.lines().all(|line| line.len() <= 100), "{text}");
    assert!(text.contains("60 of 60 gap elements, in 50 of 50 solved cases"), "{text}");
    assert!(text.contains("goes slack  C1, C2, C3, C4, C5, C6, C7, C8 and 42 more"), "{text}");
    assert!(text.contains("and 52 more"), "{text}");
}
