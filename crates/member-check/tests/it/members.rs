//! Stations, segments, braces and the worst of many cases.

use frame_core::{
    Axis, Dof, Joint, Load, LoadCase, Member, Profile, Properties, Section, Shape, Spread,
    Structure,
};
use member_check::{
    Brace, Checker, Code, DesignError, Reason, SectionAxis, Unchecked, Verdict, Worst,
};

use crate::bar::{Bar, MEMBER, STEEL, axial, close};

fn plank(width: f64) -> Profile {
    Profile::Uniform(Section::of(Shape::Rectangle { depth: 2.0, width, shift: 0.0 }))
}

fn unchecked(verdict: Verdict) -> Unchecked {
    let Verdict::NotChecked(unchecked) = verdict else { panic!("{verdict:#?}") };
    unchecked
}

#[test]
fn both_sides_of_a_step_or_a_point_load_are_stations() {
    let bar = Bar::of(vec![(40.0, plank(5.0)), (60.0, plank(1.0))])
        .loaded(Axis::X, Spread::Point { at: 40.0, value: 10.0 })
        .loaded(Axis::X, Spread::Point { at: 70.0, value: -4.0 });
    let stations = bar.stations(axial(8.0));
    let all: [_; 7] = std::array::from_fn(|index| *stations[index].station());
    assert_eq!(stations.len(), 7);
    close(all.map(|it| it.distance), [0.0, 20.0, 40.0, 40.0, 70.0, 70.0, 100.0]);
    close(all.map(|it| it.stresses.axial), [1.4, 1.4, 1.4, 2.0, 2.0, 4.0, 4.0]);
    assert_eq!(all.map(|it| it.segment), [0, 0, 0, 1, 1, 1, 1]);
    assert_eq!(bar.verdict(axial(8.0)), stations[5]);
}

/// The exact load of a symmetric stepped column has tan(k1 l1) tan(k2 l2) = k1 / k2.
#[test]
fn a_stepped_column_buckles_as_a_whole() {
    let bar = Bar::of(vec![(30.0, plank(1.0)), (40.0, plank(5.0)), (30.0, plank(1.0))]);
    let stations = bar.stations(axial(-1.0));
    let [end, middle] = [(0, 2.0), (4, 10.0)]
        .map(|(at, area)| stations[at].unity().unwrap().allowables.euler[0] * 23.0 / 12.0 * area);
    close([end], [middle]);
    let misfit = |load: f64| {
        let [k1, k2] = [1.0, 5.0].map(|width| (load / (29e3 * width * 8.0 / 12.0)).sqrt());
        (k1 * 30.0).tan() * (k2 * 20.0).tan() - k1 / k2
    };
    assert!(misfit(0.999 * end) < 0.0 && misfit(1.001 * end) > 0.0, "{end}");
}

#[test]
fn one_segment_outside_the_rules_leaves_the_member_unchecked() {
    let tube = |diameter| Profile::Uniform(Section::tube(diameter, 1.0));
    let bar = Bar::of(vec![(50.0, tube(24.0)), (50.0, tube(400.0)), (50.0, tube(30.0))]);
    let found = unchecked(bar.verdict(axial(2000.0)));
    assert_eq!(found.station.segment, 1);
    close([found.at_least.unwrap()], [2000.0 / 72.2566 / 21.6]);
}

#[test]
fn without_our_code_there_are_stresses_only() {
    let mut bar = Bar::of(vec![(50.0, plank(1.0))]);
    for (code, reason) in
        [(Code::StressesOnly, Reason::NoCode), (Code::Other("LR".into()), Reason::OtherCode)]
    {
        bar.design.code = code;
        let found = unchecked(bar.verdict([2.0, 0.0, -1.0, 0.0, 0.0, 0.0]));
        assert_eq!((found.reason, found.at_least), (reason, None));
        let stresses = found.station.stresses;
        close([stresses.axial, stresses.bending.unwrap()[0]], [1.0, 75.0]);
    }
    bar.design.members[0].skipped = true;
    assert_eq!(bar.reason(axial(1.0)), Reason::Skipped);
}

#[test]
fn a_brace_is_shorter_while_its_companion_is_in_tension() {
    let Bar { mut frame, mut design, .. } = Bar::new(Section::tube(24.0, 1.0), 813.94);
    let a = frame.add_joint(Joint::new("C", [0.0, 99.0, 0.0]).held(&Dof::ALL));
    let b = frame.add_joint(Joint::new("D", [99.0, 99.0, 0.0]));
    let companion = frame.add_member(Member::new([a, b], Section::tube(24.0, 1.0), STEEL));
    design.members.push(design.members[0].clone());
    let mut brace = Brace::new(SectionAxis::Y, vec![companion]);
    (brace.k, brace.length) = (Some(0.9), Some(406.97));
    design.members[0].brace = Some(Box::new(brace));

    let (structure, checker) = (Structure::new(&frame, &[]), Checker::new(&frame, &design));
    let (structure, checker) = (structure.unwrap(), checker.unwrap());
    let pull = LoadCase::new("P", vec![Load::Joint { joint: b, load: axial(1.0) }]);
    let pull = structure.prepare(&pull).unwrap();
    for (sense, expected) in [(1.0, [45.0, 100.0]), (-1.0, [100.0; 2])] {
        let loading = structure.combine(&[(&pull, sense)]);
        let response = structure.respond(&structure.factor(&[]).unwrap(), &loading).unwrap();
        let verdict = checker.case(&structure, &loading, &response).member(MEMBER);
        close(verdict.unity().unwrap().slenderness, expected);
    }
}

#[test]
fn the_worst_three_cases_are_kept_and_the_first_of_equals_leads() {
    let cable = Bar::new(Section::general(Properties::new(1.0, 1.0, 1.0, 1.0)), 100.0);
    let mut worst = Worst::default();
    assert!(worst.member(MEMBER).is_none());
    for (case, ratio) in [(0, 0.2), (1, 0.7), (3, 0.1), (4, 0.7 + 1e-12), (5, 0.5), (6, 0.3)] {
        worst.push(case, &[cable.verdict(axial(21.6 * ratio))]);
    }
    let found = worst.member(MEMBER).unwrap();
    let next: Vec<_> = found.next().collect();
    assert_eq!([found.case, next[0].case, next[1].case], [1, 4, 5]);
    close([found.verdict.unity().unwrap().ratio, next[0].ratio, next[1].ratio], [0.7, 0.7, 0.5]);

    // One case outside the rules is enough, whatever comes after it.
    worst.push(7, &[cable.verdict(axial(-1.0))]);
    worst.push(8, &[cable.verdict(axial(21.6 * 0.9))]);
    let found = worst.member(MEMBER).unwrap();
    assert_eq!((found.case, found.next().count()), (7, 0));
    close([unchecked(found.verdict).at_least.unwrap()], [0.9]);
}

#[test]
fn a_ratio_that_overflows_is_finite_and_fails() {
    let unity = Bar::of(vec![(50.0, plank(1.0))]).with(|data| data.k[0] = 1e300).unity(axial(-1.0));
    assert_eq!((unity.ratio, unity.condition.label()), (f64::MAX, "EULER"));
}

#[test]
fn a_design_that_does_not_fit_is_an_error() {
    let mut bar = Bar::of(vec![(50.0, plank(1.0))]).with(|data| data.yield_stress = f64::NAN);
    assert_eq!(Checker::new(&bar.frame, &bar.design).err(), Some(DesignError::Member(MEMBER)));
    bar.design.members.clear();
    assert_eq!(Checker::new(&bar.frame, &bar.design).err(), Some(DesignError::MemberCount));
}
