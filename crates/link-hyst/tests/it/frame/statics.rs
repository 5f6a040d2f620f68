//! Static analyses against statics.

use super::*;

fn plastic(stiffness: f64, strength: f64) -> Result<Law, LawError> {
    let reach = strength / stiffness;
    Law::multilinear_kinematic(
        &[-2.0, -1.0, 0.0, 1.0, 2.0].map(|i: f64| [i * reach, i.clamp(-1.0, 1.0) * strength]),
    )
}

#[test]
fn load_control_on_and_off_leaves_a_set() {
    let mut model = chain([(Law::wen(100.0, 50.0, 0.0, 2.0), 0.0), (spring(20.0), 0.0)]);
    let load = force(&mut model, B, Dof::Z, 45.0);
    let on = statics(&model, None, &Statics::new(vec![(load, 1.0)], 1)).balanced();
    let stretch = 0.5 * 0.9_f64.atanh();
    assert_close(on.end().z(B), stretch + 45.0 / 20.0);
    let off = statics(&model, Some(&on), &Statics::new(vec![(load, -1.0)], 5)).balanced();
    assert_close(off.end().z(B), stretch - 0.45);
}

#[test]
fn displacement_control_crosses_a_plateau_and_a_falling_branch() {
    let mut model =
        chain([(plastic(100.0, 50.0), 0.0), (spring(20.0), 0.0), (plastic(10.0, 60.0), 0.0)]);
    let load = force(&mut model, C, Dof::Z, 2.0);
    let out = statics(&model, None, &pushed(load, C, Dof::Z, 30.0, 3)).balanced();
    assert_close(out.end().load_factor, 25.0);
    assert_close(out.end().z(A), 30.0 - 2.5 - 5.0);
    let back = statics(&model, Some(&out), &pushed(load, C, Dof::Z, 0.0, 1)).balanced();
    assert_close(back.end().load_factor, -50.0);

    let falling =
        Law::multilinear_elastic(&[[0.0, 0.0], [1.0, 10.0], [6.0, 0.0]], Beyond::SameForce);
    let mut model = chain([(falling, 0.0), (spring(10.0), 0.0)]);
    let load = force(&mut model, B, Dof::Z, 1.0);
    // f = 12 - 2 d, and d + f / 10 = 4.
    assert_close(statics(&model, None, &pushed(load, B, Dof::Z, 4.0, 3)).end().load_factor, 5.0);
}

#[test]
fn a_loose_body_falls_until_its_gap_closes() {
    let mut model = chain([(Law::gap(1e6, 0.5), 0.0), (Law::gap(1e3, 2.0), 0.0)]);
    let load = force(&mut model, B, Dof::Z, -10.0);
    let trace = statics(&model, None, &Statics::new(vec![(load, 1.0)], 1));
    assert_close(trace.end().z(B), -2.5 - 1e-5 - 1e-2);
    assert_close(trace.end().force(FIRST), -10.0);
}

#[test]
fn one_way_and_curve_members_work_beside_links() {
    let mut model = chain([(Law::wen(100.0, 50.0, 0.1, 1.0), 0.0)]);
    let curve =
        Law::multilinear_elastic(&[[-1.0, -8.0], [0.0, 0.0], [0.5, 6.0]], Beyond::SameForce);
    for (height, law) in
        [(-10.0, Law::hook(30.0, 0.0)), (10.0, Law::hook(40.0, 0.0)), (-20.0, curve)]
    {
        let anchor = joint(&mut model, [0.0, 0.0, height], &[]);
        let bar = member(&mut model, [anchor, A], 300.0, 1.0, 1.0);
        model.member_laws.push(MemberLaw::new(bar, Spring::new(law.unwrap())));
    }
    // At 0.8 up, the lower tie pulls, the upper is slack and the curve is past its end.
    let wen = 8.0 + 45.0 * (1.0 - (-1.6_f64).exp());
    let load = force(&mut model, A, Dof::Z, wen + 24.0 + 6.0);
    let trace = statics(&model, None, &Statics::new(vec![(load, 1.0)], 2)).balanced();
    assert_close(trace.end().z(A), 0.8);
    assert_close(trace.end().members[0].force, 24.0);
    assert_eq!(trace.end().members[1].force, 0.0);
    assert_close(trace.end().members[2].force, 6.0);
}

#[test]
fn a_settlement_drives_a_link() {
    let mut model = Model::default();
    let ends = [joint(&mut model, [0.0; 3], &[]), joint(&mut model, [0.0; 3], &[Dof::Z])];
    axial(&mut model, Ends::Joints(ends), plastic(100.0, 50.0));
    axial(&mut model, Ends::Ground(B), spring(25.0));
    let load = model.add_load(LoadCase::new(
        "S",
        vec![Load::Settlement { joint: A, movement: along(Dof::Z, -4.0) }],
    ));
    let trace = statics(&model, None, &Statics::new(vec![(load, 1.0)], 2)).balanced();
    assert_close(trace.end().z(A), -4.0);
    assert_close(trace.end().z(B), -2.0);
    // The joint is at -1 when the force is 25, and the link then 0.25 longer.
    let steered = statics(&model, None, &pushed(load, B, Dof::Z, -1.0, 2)).balanced();
    assert_close(steered.end().load_factor, 1.25 / 4.0);
}

#[test]
fn a_nearly_rigid_link_still_reports_its_force() {
    let mut model = chain([(Law::wen(10.0, 5.0, 0.1, 2.0), 0.0), (spring(1e12), 0.0)]);
    let load = force(&mut model, B, Dof::Z, 23.7);
    let trace = statics(&model, None, &Statics::new(vec![(load, 1.0)], 7));
    assert_close(trace.end().force(LinkId::new(1)), 23.7);
    assert_close(trace.end().z(B), 23.7 - 4.5);
}

#[test]
fn a_stall_says_when_where_and_by_how_much() {
    let mut model = chain([(plastic(10.0, 90.0), 0.0), (plastic(100.0, 50.0), 0.0)]);
    let load = force(&mut model, B, Dof::Z, 70.0);
    let (system, mut last) = (System::new(&model).unwrap(), (0.0, 0.0));
    let analysis = Statics::new(vec![(load, 1.0)], 2);
    let run = system
        .run_static(&system.at_rest(), &analysis, |now| last = (now.time, now.displacement(B)[2]));
    let stall = run.unwrap().stall.unwrap();
    assert!((stall.reached..stall.reached + stall.step).contains(&(5.0 / 7.0)), "{stall:?}");
    assert_eq!(stall.culprit, Culprit::Link(LinkId::new(1), Dof::X));
    assert_within(stall.unbalance, 70.0 * (stall.reached + stall.step) - 50.0, 1e-4);
    assert_eq!(last.0, stall.reached);
    assert_close(last.1, 70.0 * stall.reached * 0.11);
}

#[test]
fn a_load_that_nothing_holds_stalls_at_its_joint() {
    let mut model = Model::default();
    joint(&mut model, [0.0; 3], &[Dof::X, Dof::Z]);
    axial(&mut model, Ends::Ground(A), Law::gap(10.0, 0.0));
    let loads = [force(&mut model, A, Dof::X, 1.0), force(&mut model, A, Dof::Z, 1.0)];
    let system = System::new(&model).unwrap();
    for (load, culprit) in
        loads.into_iter().zip([Culprit::Joint(A, Dof::X), Culprit::Link(FIRST, Dof::X)])
    {
        let run = system.run_static(&system.at_rest(), &Statics::new(vec![(load, 1.0)], 1), |_| ());
        let stall = run.unwrap().stall.unwrap();
        assert_eq!((stall.reached, stall.culprit), (0.0, culprit));
    }
    assert!(
        system.run_static(&system.at_rest(), &pushed(loads[1], A, Dof::X, 1.0, 1), |_| ()).is_err()
    );
}

#[test]
fn the_ground_is_still_in_a_static_analysis_after_a_history() {
    let mut model = chain([(spring(4.0), 1.0)]);
    let load = force(&mut model, A, Dof::Z, 8.0);
    let shaken = direct(
        &model,
        None,
        &DirectHistory::new(history(Excitation::Ground(Axis::Z), &[[0.0, 3.0]], 0.1, 1.0)),
    );
    assert_close(
        statics(&model, Some(&shaken), &Statics::new(vec![(load, 1.0)], 2)).end().z(A),
        2.0,
    );
}

#[test]
fn a_linear_analysis_uses_the_effective_stiffness_and_starts_no_nonlinear_one() {
    let mut model = chain([(Law::gap(100.0, 1.0), 0.0)]);
    model.links[0].springs[0].as_mut().unwrap().effective_stiffness = 5.0;
    let load = force(&mut model, A, Dof::Z, 10.0);
    let mut analysis = Statics::new(vec![(load, 1.0)], 1);
    analysis.behaviour = Behaviour::Linear;
    let trace = statics(&model, None, &analysis);
    assert_close(trace.end().z(A), 2.0);
    let nonlinear = Statics::new(vec![(load, 1.0)], 1);
    assert!(System::new(&model).unwrap().run_static(&trace.run.end, &nonlinear, |_| ()).is_err());
}
