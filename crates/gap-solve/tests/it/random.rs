//! Small random frames, each made from one seed.

use std::panic::{AssertUnwindSafe, catch_unwind};

use frame_core::*;
use gap_solve::{Case, Curve, GapMember, Law, Point, Problem};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// Checks a property on the frames of so many seeds, the same ones in every run, and lists all that
/// fail. `GAP_TEST_EFFORT` multiplies their number, and `GAP_TEST_SEED` picks one.
#[expect(clippy::print_stderr)]
pub(crate) fn for_seeds(cases: u32, check: impl Fn(u64)) {
    let setting = |name| std::env::var(name).ok().map(|value| value.parse::<u64>().unwrap());
    if let Some(seed) = setting("GAP_TEST_SEED") {
        return check(seed);
    }
    let mut runner =
        TestRunner::new(Config { rng_seed: RngSeed::Fixed(1998), ..Config::default() });
    let count = u64::from(cases) * setting("GAP_TEST_EFFORT").unwrap_or(1);
    let seeds = (0..count).map(|_| any::<u64>().new_tree(&mut runner).unwrap().current());
    let fails = |&seed: &u64| {
        catch_unwind(AssertUnwindSafe(|| check(seed)))
            .inspect_err(|_| eprintln!("seed {seed}"))
            .is_err()
    };
    let failed: Vec<_> = seeds.filter(fails).collect();
    assert!(failed.is_empty(), "{} of {count} seeds fail: {failed:?}", failed.len());
}

/// SplitMix64, so that a seed in a failure message rebuilds its frame for ever.
pub(crate) struct Dice(pub(crate) u64);

impl Dice {
    pub(crate) fn between(&mut self, low: f64, high: f64) -> f64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        low + (high - low) * ((mixed ^ (mixed >> 31)) >> 11) as f64 / (1_u64 << 53) as f64
    }

    pub(crate) fn below(&mut self, count: usize) -> usize {
        self.between(0.0, count as f64) as usize
    }

    pub(crate) fn chance(&mut self, odds: f64) -> bool {
        self.between(0.0, 1.0) < odds
    }

    pub(crate) fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    pub(crate) fn vector<const N: usize>(&mut self, size: f64) -> [f64; N] {
        std::array::from_fn(|_| self.between(-size, size))
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    /// In general position, with one-way and no-load members only.
    OneWay,
    /// On a coarse grid, so that members line up, loads cancel and members just touch; with few
    /// supports, any releases, and curves.
    Degenerate,
    /// The same, with friction members.
    Friction,
}

pub(crate) fn problem(seed: u64, kind: Kind) -> Problem {
    let dice = &mut Dice(seed);
    let (free, anchors) = (1 + dice.below(4), 2 + dice.below(4));
    let plane = kind != Kind::OneWay && dice.chance(0.5);
    let mut problem = Problem::default();
    problem.frame.theory = dice.pick(&[BeamTheory::EulerBernoulli, BeamTheory::Timoshenko]);
    while problem.frame.joints.len() < free + anchors {
        let index = problem.frame.joints.len();
        let mut position: Vec3 = dice.vector(4.0);
        if kind != Kind::OneWay {
            position = position.map(|x| 2.0 * (x / 3.0).round());
            position[1] *= f64::from(!plane);
            position[0] += if index > 5 { 6.0 } else { 0.0 };
        }
        if problem.frame.joints.iter().all(|joint| joint.position != position) {
            let mut joint = Joint::new(format!("J{index}"), position);
            for dof in Dof::ALL {
                let held = if index < free {
                    plane && dof == Dof::Y || dice.chance(0.1)
                } else {
                    dice.chance(0.97)
                };
                let spring = Restraint::Spring(dice.between(1.0, 500.0));
                let support = if dice.chance(0.1) { spring } else { Restraint::Held };
                joint.restraints[dof.index()] = if held { support } else { Restraint::Free };
            }
            problem.frame.add_joint(joint);
        }
    }
    for _ in 0..2 + dice.below(4 * free + 2) {
        let a = dice.below(free);
        let b = (a + 1 + dice.below(free + anchors - 1)) % (free + anchors);
        let joints = dice.pick(&[[a, b], [b, a]]).map(JointId::new);
        let member = member(dice, joints, kind);
        let carries = ![End::A, End::B].iter().any(|&end| member.releases.frees(end, Dof::X));
        let rubs = kind == Kind::Friction && member.releases == Releases::NONE && dice.chance(0.6);
        let member = problem.frame.add_member(member);
        if rubs {
            let along_y = dice.pick(&[0.1, 0.3, 0.5, 0.8]);
            let coefficients = [along_y, dice.pick(&[along_y, along_y, 0.4])];
            problem.add_gap(GapMember::new(
                member,
                Law::Friction { gap: dice.pick(&[0.0, 0.0, 0.004]), coefficients },
            ));
        } else if carries && dice.chance(0.7) && (kind != Kind::OneWay || problem.gaps.len() < 6) {
            problem.add_gap(GapMember::new(member, law(dice, kind)));
        }
    }
    let terms = (0..2).map(|_| {
        let loads =
            (0..1 + dice.below(2)).map(|_| load(dice, &problem.frame, free, kind)).collect();
        (problem.add_load(LoadCase::new("", loads)), dice.pick(&[1.0, -1.0, 2.5]))
    });
    let case = Case::new("1", terms.collect());
    problem.cases.push(case);
    problem
}

fn member(dice: &mut Dice, joints: [JointId; 2], kind: Kind) -> Member {
    let section = |dice: &mut Dice| Section::tube(dice.between(0.3, 0.9), dice.between(0.02, 0.1));
    let material = Material::new(dice.pick(&[2e4, 2e4, 2e5]), 8e3);
    let mut member = Member::new(joints, section(dice), material);
    if dice.chance(0.15) {
        member.segments.push(Segment::new(
            dice.between(0.2, 2.0),
            Profile::Uniform(section(dice)),
            material,
        ));
    }
    if dice.chance(0.05) {
        member.segments[0].profile = Profile::Tapered(Box::new([section(dice), section(dice)]));
    }
    if dice.chance(0.15) {
        member.offsets = Offsets::Global([dice.vector(0.02), dice.vector(0.02)]);
        member.chord_angle = dice.between(-3.0, 3.0);
    }
    member.releases = dice.pick(&[Releases::NONE, Releases::TRUSS]);
    for _ in 0..dice.below(3) * usize::from(kind != Kind::OneWay && dice.chance(0.3)) {
        member.releases = member.releases.with(dice.pick(&[End::A, End::B]), dice.pick(&Dof::ALL));
    }
    member
}

fn law(dice: &mut Dice, kind: Kind) -> Law {
    let gap = dice.pick(&[0.0, 0.0, 0.0, 0.004, 0.03]);
    match dice.below(if kind == Kind::OneWay { 9 } else { 12 }) {
        0..4 => Law::TensionOnly { gap },
        4..8 => Law::CompressionOnly { gap },
        8 => Law::NoLoad,
        _ => {
            let mut point = Point {
                deflection: dice.pick(&[-0.02, -0.01, 0.0]),
                force: dice.pick(&[-8.0, -2.0, 0.0]),
            };
            let points = (0..2 + dice.below(4)).map(|_| {
                let this = point;
                point.deflection += dice.pick(&[0.0, 1e-4, 0.01, 0.02]);
                point.force += dice.pick(&[0.0, 2.0, 4.0, 30.0]);
                this
            });
            Law::Curve(Curve::new(points.collect()).unwrap())
        }
    }
}

fn load(dice: &mut Dice, frame: &Frame, free: usize, kind: Kind) -> Load {
    let size =
        if kind == Kind::OneWay { dice.between(-5.0, 5.0) } else { dice.pick(&[-4.0, -2.0, 2.0]) };
    match dice.below(10) {
        0..6 => {
            let mut load = [0.0; 6];
            let turns = dice.chance(0.1);
            load[dice.below(3) + 3 * usize::from(turns)] = size;
            Load::Joint { joint: JointId::new(dice.below(free)), load }
        }
        6..8 => {
            let member = MemberId::new(dice.below(frame.members.len()));
            let length = frame.geometry(member).unwrap().length;
            let (from, to) = (dice.pick(&[0.0, 0.3]) * length, dice.pick(&[0.5, 1.0]) * length);
            let line =
                Spread::Line { between: [from, to], values: [size, dice.pick(&[size, 0.0])] };
            let point = Spread::Point { at: dice.pick(&[from, to]), value: size };
            Load::Member {
                member,
                action: dice.pick(&[Action::Force, Action::Force, Action::Moment]),
                axes: dice.pick(&[Axes::Global, Axes::Local]),
                axis: dice.pick(&[Axis::X, Axis::Y, Axis::Z]),
                spread: dice.pick(&[line, point]),
            }
        }
        _ => {
            let joint = JointId::new(free + dice.below(frame.joints.len() - free));
            let dof = dice.pick(&Dof::ALL);
            let moves = |other: Dof| {
                other == dof && frame[joint].restraints[dof.index()] != Restraint::Free
            };
            Load::Settlement {
                joint,
                movement: Dof::ALL.map(|other| if moves(other) { size / 100.0 } else { 0.0 }),
            }
        }
    }
}
