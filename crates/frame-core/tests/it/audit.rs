//! The audit passes what is right, and the right row fails what is spoiled.

use frame_core::*;

use crate::{A, B, L, STEEL, section};

const ONLY: MemberId = MemberId::new(0);
const FIT: [Check; 4] = [Check::Slope, Check::Transverse, Check::Twist, Check::Length];

fn respond(frame: &Frame, case: &LoadCase) -> Response {
    let structure = Structure::new(frame, &[]).unwrap();
    let loading = structure.combine(&[(&structure.prepare(case).unwrap(), 1.0)]);
    structure.respond(&structure.factor(&[]).unwrap(), &loading).unwrap()
}

fn audit(frame: &Frame, case: &LoadCase, response: &Response) -> Audit {
    Auditor::new(frame).unwrap().audit(&[(case, 1.0)], response, &[])
}

fn row(audit: &Audit, check: Check) -> Row {
    *audit.rows.iter().find(|row| row.check == check).unwrap()
}

fn failed(audit: &Audit) -> Vec<Check> {
    audit.failures().map(|row| row.check).collect()
}

fn on(member: MemberId, action: Action, axis: Axis, spread: Spread) -> Load {
    Load::Member { member, action, axes: Axes::Local, axis, spread }
}

fn line(between: [f64; 2], values: [f64; 2]) -> Spread {
    Spread::Line { between, values }
}

fn all_releases() -> impl Iterator<Item = Releases> {
    (0..4096_usize).map(|bits| {
        let set = (0..12).filter(|bit| bits >> bit & 1 == 1);
        set.fold(Releases::NONE, |all, bit| all.with([End::A, End::B][bit / 6], Dof::ALL[bit % 6]))
    })
}

/// One member between two joints that have this restraint in every freedom.
fn between(far: Vec3, restraint: Restraint, member: Member) -> Frame {
    let mut frame = Frame::default();
    frame.theory = BeamTheory::Timoshenko;
    for position in [[0.0; 3], far] {
        let mut joint = Joint::new("", position);
        joint.restraints = [restraint; 6];
        frame.add_joint(joint);
    }
    frame.add_member(member);
    frame
}

fn skew_section() -> Section {
    let mut skew = section();
    skew.properties.iyz = 21.0;
    skew
}

#[test]
fn every_release_pattern_passes_with_offsets_segments_tapers_and_any_load() {
    let cone = Profile::Tapered(Box::new([Section::tube(9.0, 0.4), Section::tube(6.0, 0.7)]));
    let mut built = Member::new([A, B], skew_section(), STEEL);
    built.segments.push(Segment::new(0.7, cone, Material::new(90.0, 30.0)));
    built.offsets = Offsets::Global([[0.3, -0.2, 0.5], [-0.4, 0.1, 0.2]]);
    built.chord_angle = 0.6;
    for (member, patches) in [(built, true), (Member::new([A, B], skew_section(), STEEL), false)] {
        let mut frame = between([3.0, -4.0, 2.0], Restraint::Spring(900.0), member);
        let l = frame.geometry(ONLY).unwrap().length;
        let mut groups = vec![vec![
            Load::Joint { joint: A, load: [3.0, -1.0, 2.0, 5.0, -7.0, 4.0] },
            Load::Settlement { joint: B, movement: [0.01, 0.02, -0.01, 0.003, 0.001, -0.002] },
        ]];
        for axis in [Axis::X, Axis::Y, Axis::Z] {
            for values in [[1.0, 2.5], [2.0, -2.0], [2.0, -1.0]] {
                groups.push(vec![on(ONLY, Action::Force, axis, line([0.0, l], values))]);
            }
            for action in [Action::Force, Action::Moment].into_iter().filter(|_| patches) {
                let point = |at, value| on(ONLY, action, axis, Spread::Point { at, value });
                let patch = on(ONLY, action, axis, line([0.2 * l, 0.9 * l], [1.0, -3.0]));
                groups.push(vec![point(0.0, 2.0), point(l, -5.0), patch]);
                // In balance by itself, so that even a member that is a mechanism carries it.
                groups.push(vec![point(0.1 * l, 2.0), point(0.4 * l, -4.0), point(0.7 * l, 2.0)]);
            }
        }
        let cases: Vec<_> = groups.into_iter().map(|loads| LoadCase::new("", loads)).collect();
        for releases in all_releases() {
            frame.members[0].releases = releases;
            let structure = Structure::new(&frame, &[]).unwrap();
            let mut carried: Vec<_> =
                cases.iter().map(|case| (case, structure.prepare(case).unwrap())).collect();
            carried.retain(|(_, load)| {
                structure.unresisted(&structure.combine(&[(load, 1.0)])).is_none()
            });
            let terms: Vec<_> = carried.iter().map(|(_, load)| (load, -1.5)).collect();
            let factor = structure.factor(&[]).unwrap();
            let response = structure.respond(&factor, &structure.combine(&terms)).unwrap();
            let terms: Vec<_> = carried.iter().map(|(case, _)| (*case, -1.5)).collect();
            let auditor = Auditor::new(&frame).unwrap();
            let mut rows = auditor.audit(&terms, &response, &[]).rows;
            rows.push(auditor.probe(&structure, &factor));
            assert!(rows.iter().all(|row| row.ratio < 0.01), "{releases:?}: {rows:#?}");
        }
    }
}

#[test]
fn a_spoiled_movement_fails_exactly_when_the_releases_would_let_it_strain_the_member() {
    let mut frame = between([L, 0.0, 0.0], Restraint::Held, Member::new([A, B], section(), STEEL));
    for releases in all_releases() {
        frame.members[0].releases = releases;
        let (structure, auditor) = (Structure::new(&frame, &[]).unwrap(), Auditor::new(&frame));
        let (factor, auditor) = (structure.factor(&[]).unwrap(), auditor.unwrap());
        for (joint, dof) in [A, B].into_iter().flat_map(|joint| Dof::ALL.map(|dof| (joint, dof))) {
            let movement = Dof::ALL.map(|other| f64::from(other == dof));
            let case = LoadCase::new("", vec![Load::Settlement { joint, movement }]);
            let loading = structure.combine(&[(&structure.prepare(&case).unwrap(), 1.0)]);
            let mut response = structure.respond(&factor, &loading).unwrap();
            assert!(auditor.audit(&[(&case, 1.0)], &response, &[]).passed(), "{releases:?} {dof}");
            let forces = std::mem::take(&mut response.members[0]);
            let strains = forces.start.iter().any(|force| force.abs() > 1e-6);
            let misfits = failed(&auditor.audit(&[(&case, 1.0)], &response, &[]));
            assert_eq!(misfits.iter().any(|check| FIT.contains(check)), strains, "{releases:?}");
        }
    }
}

#[test]
fn the_energy_of_a_cantilever_is_that_of_the_textbook() {
    let mut frame = between([L, 0.0, 0.0], Restraint::Held, Member::new([A, B], section(), STEEL));
    frame.joints[1].restraints = [Restraint::Free; 6];
    // A load that falls from w at the root to nothing: M = w s^3 / 6L and V = w s^2 / 2L.
    let bending = 9.0 * L.powi(5) / (504.0 * crate::E * crate::IY);
    let shear = 9.0 * L.powi(3) / (40.0 * crate::G * crate::SHEAR_Z);
    let halves = vec![line([0.0, L / 2.0], [3.0, 1.5]), line([L / 2.0, L], [1.5, 0.0])];
    for spreads in [vec![line([0.0, L], [3.0, 0.0])], halves] {
        let loads = spreads.into_iter().map(|spread| on(ONLY, Action::Force, Axis::Z, spread));
        let case = LoadCase::new("", loads.collect());
        let energy = row(&audit(&frame, &case, &respond(&frame, &case)), Check::Energy);
        for found in [energy.result, energy.expected] {
            assert!((found / (bending + shear) - 1.0).abs() < 1e-12, "{energy:?}");
        }
    }
}

/// A beam along X over many supports, sprung at every other joint and loaded every way.
fn viaduct(spans: usize, origin: Vec3) -> (Frame, LoadCase) {
    let (mut frame, mut loads) = (Frame::default(), Vec::new());
    for index in 0..=spans {
        let mut joint = Joint::new("", [origin[0] + L * index as f64, origin[1], origin[2]]);
        joint.restraints =
            [[Restraint::Held, Restraint::Free, Restraint::Spring(800.0), Restraint::Free]
                [index % 4]; 6];
        let joint = frame.add_joint(joint);
        loads.push(Load::Joint { joint, load: [1.0, 2.0, -3.0, 4.0, -2.0, 1.0] });
    }
    for index in 0..spans {
        let joints = [index, index + 1].map(JointId::new);
        let member = frame.add_member(Member::new(joints, section(), STEEL));
        loads.push(on(member, Action::Force, Axis::Z, line([0.0, 0.999 * L], [-1.0, -2.0])));
    }
    (frame, LoadCase::new("", loads))
}

#[test]
fn one_spoiled_number_in_twenty_thousand_members_fails_its_row_and_is_named() {
    let (frame, case) = viaduct(20_000, [0.0; 3]);
    let (right, auditor) = (respond(&frame, &case), Auditor::new(&frame).unwrap());
    let spoiled = |spoil: &dyn Fn(&mut Response)| {
        let mut response = right.clone();
        spoil(&mut response);
        auditor.audit(&[(&case, 1.0)], &response, &[])
    };
    assert!(spoiled(&|_| ()).passed());
    let member = |index| Some(Part::Member(MemberId::new(index)));
    let joint = |index| Some(Part::Joint(JointId::new(index)));

    let found = spoiled(&|response| response.members[7000].end[4] += 1e-3);
    assert_eq!(failed(&found), [Check::MemberMoment, Check::JointMoment]);
    assert_eq!(row(&found, Check::MemberMoment).worst, member(7000));
    assert_eq!(row(&found, Check::JointMoment).worst, joint(7001));

    let found = spoiled(&|response| response.members[7000].end[0] += 1e-4);
    assert_eq!(failed(&found), [Check::MemberForce, Check::JointForce]);

    for (dof, check) in [(0, Check::Length), (1, Check::Transverse), (3, Check::Twist)] {
        let found = spoiled(&|response| response.displacements[9001][dof] += 1e-6);
        assert_eq!(failed(&found), [check]);
        assert!([member(9000), member(9001)].contains(&row(&found, check).worst));
    }
    let found = spoiled(&|response| response.displacements[9001][5] += 1e-6);
    assert_eq!(failed(&found), [Check::Slope, Check::Transverse]);

    let found = spoiled(&|response| response.reactions[50].1[2] += 1e-4);
    assert_eq!(failed(&found), [Check::JointForce]);
    assert_eq!(row(&found, Check::JointForce).worst, joint(100));
}

#[test]
fn spoiled_reactions_springs_and_releases_fail_even_far_from_the_origin() {
    for origin in [[0.0; 3], [2e8, -7e8, 1e6]] {
        let (mut frame, case) = viaduct(4, origin);
        let right = respond(&frame, &case);
        assert_eq!(failed(&audit(&frame, &case, &right)), []);
        for dof in Dof::ALL {
            let mut response = right.clone();
            response.reactions[0].1[dof.index()] += 0.01;
            assert!(failed(&audit(&frame, &case, &response)).contains(&Check::Reaction(dof)));
        }
        let mut shifted = right.clone();
        shifted.displacements.iter_mut().for_each(|movement| movement[2] += 1e-3);
        assert_eq!(failed(&audit(&frame, &case, &shifted)), [Check::Energy, Check::Support]);

        frame.joints[2].restraints[2] = Restraint::Spring(801.0);
        frame.members[3].releases = Releases::NONE.with(End::B, Dof::Ry);
        let found = failed(&audit(&frame, &case, &right));
        assert!(found.contains(&Check::Support) && found.contains(&Check::Release), "{found:?}");
    }
}

#[test]
fn no_result_may_be_infinite_or_not_a_number() {
    let (frame, case) = viaduct(4, [0.0; 3]);
    let right = respond(&frame, &case);
    for (bad, place) in
        [f64::NAN, f64::INFINITY].into_iter().flat_map(|bad| (0..96).map(move |i| (bad, i)))
    {
        let mut response = right.clone();
        let ends = response.members.iter_mut().flat_map(|ends| [&mut ends.start, &mut ends.end]);
        let reactions = response.reactions.iter_mut().map(|pair| &mut pair.1);
        *ends.chain(reactions).chain(&mut response.displacements).flatten().nth(place).unwrap() =
            bad;
        assert!(!audit(&frame, &case, &response).passed(), "{bad} at {place}");
    }
}

#[test]
fn rigid_movement_raises_no_alarm_and_hides_no_error() {
    let (frame, loaded) = viaduct(8, [0.0; 3]);
    let tilt = |joint: JointId| {
        let movement = [3.0, 0.0, -50.0 - 0.01 * frame[joint].position[0], 0.0, 0.01, 0.0];
        Load::Settlement { joint, movement }
    };
    let tilted: Vec<_> = frame.joint_ids().step_by(2).map(tilt).collect();
    for loads in [Vec::new(), tilted.clone(), [tilted, loaded.loads].concat()] {
        let case = LoadCase::new("", loads);
        let mut response = respond(&frame, &case);
        assert_eq!(failed(&audit(&frame, &case, &response)), []);
        response.displacements[3][2] += 1e-6;
        assert!(failed(&audit(&frame, &case, &response)).contains(&Check::Transverse));
    }
}

#[test]
fn reciprocity_holds_with_free_motions_and_fails_for_a_spoiled_force() {
    let (mut frame, first) = viaduct(4, [0.0; 3]);
    let push = |load| LoadCase::new("", vec![Load::Joint { joint: B, load }]);
    let first = respond(&frame, &LoadCase::new("", first.loads[..5].to_vec()));
    let mut second = respond(&frame, &push([0.0, 1.0, 4.0, 0.0, 3.0, 0.0]));
    let auditor = Auditor::new(&frame).unwrap();
    assert!(auditor.reciprocity(&first, &second).passed());
    second.members[1].start[2] *= 1.001;
    assert!(!auditor.reciprocity(&first, &second).passed());

    frame.joints.iter_mut().for_each(|joint| joint.restraints = [Restraint::Free; 6]);
    let structure = Structure::new(&frame, &[]).unwrap();
    let row = Auditor::new(&frame).unwrap().probe(&structure, &structure.factor(&[]).unwrap());
    assert!(row.passed() && row.result.abs() > 1e3 * row.allowed, "{row:?}");
}
