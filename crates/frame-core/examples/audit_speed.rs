//! Times the audit on a lattice of uniform members, each under a full-length load.

use std::hint::black_box;
use std::time::Instant;

use frame_core::*;

const SIDE: usize = 12;
const LEVELS: usize = 48;

#[expect(clippy::print_stdout, reason = "the timing is this example's result")]
fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (mut frame, mut loads) = (Frame::default(), Vec::new());
    for index in 0..SIDE * SIDE * LEVELS {
        let place = [index % SIDE, index / SIDE % SIDE, index / (SIDE * SIDE)];
        let held: &[Dof] = if place[2] == 0 { &Dof::ALL } else { &[] };
        let joint = frame.add_joint(Joint::new("", place.map(|at| 100.0 * at as f64)).held(held));
        for (_, stride) in place.into_iter().zip([1, SIDE, SIDE * SIDE]).filter(|pair| pair.0 > 0) {
            let joints = [JointId::new(index - stride), joint];
            let steel = Material::new(29_000.0, 11_600.0);
            let member = frame.add_member(Member::new(joints, Section::tube(12.0, 0.5), steel));
            let spread = Spread::Line { between: [0.0, 100.0], values: [-0.01, -0.02] };
            let (action, axes, axis) = (Action::Force, Axes::Global, Axis::Z);
            loads.push(Load::Member { member, action, axes, axis, spread });
        }
    }
    let (case, structure) = (LoadCase::new("", loads), Structure::new(&frame, &[])?);
    let loading = structure.combine(&[(&structure.prepare(&case)?, 1.0)]);
    let response = structure.respond(&structure.factor(&[])?, &loading)?;
    let auditor = Auditor::new(&frame)?;
    let time = |_| {
        let start = Instant::now();
        assert!(black_box(auditor.audit(&[(&case, 1.0)], &response, &[])).passed());
        start.elapsed().as_nanos()
    };
    let (best, members) = ((0..100).map(time).min().unwrap_or(0), frame.members.len() as u128);
    println!("{members} members: {} ns a member, best of 100", best / members);
    Ok(())
}
