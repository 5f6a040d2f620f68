//! Awkward models that have an answer, and so must not stall.

use super::*;

/// A fixed, irregular sequence between 0 and 1.
fn dice(seed: u32) -> impl FnMut() -> f64 {
    let mut count = f64::from(seed) * 1e3;
    move || {
        count += 1.0;
        (count.sin() * 43_758.545).fract().abs()
    }
}

fn any_law(roll: &mut impl FnMut() -> f64) -> Result<Law, LawError> {
    let (k, f) = (10.0_f64.powf(1.0 + 6.0 * roll()), 1.0 + 20.0 * roll());
    match (roll() * 7.0) as u32 {
        0 => Law::gap(k, (roll() - 0.5).max(0.0)),
        1 => Law::hook(k, (roll() - 0.5).max(0.0)),
        2 => Law::wen(k, f, 0.0, 1.0 + 9.0 * roll()),
        3 => Law::maxwell(k, f, 0.2 + 1.8 * roll()),
        4 => Law::linear(k, f),
        5 => Law::multilinear_elastic(&[[-f / k, -f], [f / k, f]], Beyond::SameForce),
        _ => Law::multilinear_kinematic(&[
            [-1.0 - f / k, -f],
            [-f / k, -f],
            [0.0; 2],
            [f / k, f],
            [1.0 + f / k, 2.0 * f],
        ]),
    }
}

#[test]
fn a_cantilever_braced_by_any_links_is_loaded_pushed_and_shaken() {
    for seed in 0..20 {
        let (mut roll, mut model) = (dice(seed), Model::default());
        let mut top = joint(&mut model, [0.0; 3], &[]);
        for level in 1..=4 {
            let next = joint(&mut model, [roll(), roll(), 3.0 * f64::from(level)], &Dof::ALL);
            member(&mut model, [top, next], 2e4, 10.0_f64.powf(4.0 * roll()), 1.0);
            for ends in [Ends::Ground(next), Ends::Joints([top, next])] {
                let dofs = [roll(), roll()].map(|pick| Dof::ALL[(pick * 6.0) as usize]);
                model.add_link(dofs.into_iter().fold(Link::new("L", ends), |link, dof| {
                    link.with(dof, any_law(&mut roll).unwrap())
                }));
            }
            if level % 2 == 0 {
                model.masses.push(Mass::new(next, [1.0, 1.0, 1.0, 0.0, 0.0, 0.0]));
            }
            top = next;
        }
        let load = force(&mut model, top, Dof::X, 30.0);
        let record: Vec<_> =
            (0..20).map(|i| [0.05 * f64::from(i), 100.0 * (roll() - 0.5)]).collect();
        let mut shaking =
            DirectHistory::new(history(Excitation::Ground(Axis::Y), &record, 0.02, 1.0));
        shaking.damping.stiffness = f64::from(seed % 2) * 1e-3;
        let system = System::new(&model).unwrap();
        let end_of = |run: Result<Run, AnalysisError>| {
            let Run { end, energy, stall, .. } = run.unwrap();
            assert!(
                stall.is_none() && energy.relative_error().abs() < 1e-6,
                "{seed}: {stall:?}, {energy:?}"
            );
            end
        };
        let loaded = end_of(system.run_static(
            &system.at_rest(),
            &Statics::new(vec![(load, 1.0)], 2),
            |_| (),
        ));
        let back = end_of(system.run_static(&loaded, &pushed(load, top, Dof::X, -1.0, 3), |_| ()));
        end_of(system.run_direct(&back, &shaking, |_| ()));
    }
}

#[test]
fn a_stiff_member_rides_on_a_soft_link_until_round_off_would_spoil_its_force() {
    let model = |stiffness| {
        let mut model = chain([(Law::wen(10.0, 5.0, 0.1, 2.0), 0.0)]);
        joint(&mut model, [0.0, 0.0, 1.0], &[Dof::Z]);
        member(&mut model, [A, B], stiffness, 1.0, 1.0);
        force(&mut model, B, Dof::Z, 23.7);
        model
    };
    let analysis = Statics::new(vec![(LoadId::new(0), 1.0)], 7);
    assert_within(statics(&model(1e9), None, &analysis).end().z(B), 23.7 - 4.5, 1e-5);
    let rigid = model(1e13);
    let system = System::new(&rigid).unwrap();
    assert!(system.run_static(&system.at_rest(), &analysis, |_| ()).unwrap().stall.is_some());
}
