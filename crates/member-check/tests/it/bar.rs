//! A cantilever along X, held at end A, whose internal loads at end B are chosen.

use frame_core::{
    Action, Axes, Axis, Dof, Frame, Joint, JointId, Load, LoadCase, Material, Member, MemberId,
    Profile, Section, Segment, Shape, Spread, Structure, Units, Vec6,
};
use member_check::{CaseCheck, Checker, Design, Proportion, Reason, SegmentDesign, Unity, Verdict};

pub(crate) const STEEL: Material = Material::new(29e3, 11.6e3);
pub(crate) const MEMBER: MemberId = MemberId::new(0);

pub(crate) struct Bar {
    pub(crate) frame: Frame,
    pub(crate) design: Design,
    pub(crate) factor: f64,
    pub(crate) slack: bool,
    span_loads: Vec<Load>,
}

impl Bar {
    /// Of 36 ksi steel.
    pub(crate) fn new(section: Section, length: f64) -> Self {
        Self::of(vec![(length, Profile::Uniform(section))])
    }

    pub(crate) fn of(parts: Vec<(f64, Profile)>) -> Self {
        let length = parts.iter().map(|part| part.0).sum();
        let mut frame = Frame::default();
        let a = frame.add_joint(Joint::new("A", [0.0; 3]).held(&Dof::ALL));
        let b = frame.add_joint(Joint::new("B", [length, 0.0, 0.0]));
        let segments = parts.into_iter().map(|(share, it)| Segment::new(share, it, STEEL));
        frame.add_member(Member::segmented([a, b], segments.collect()));
        let design = Design::uniform(&frame, Units::KipInch, SegmentDesign::new(36.0));
        Self { frame, design, factor: 1.0, slack: false, span_loads: Vec::new() }
    }

    pub(crate) fn with(mut self, change: impl Fn(&mut SegmentDesign)) -> Self {
        self.design.members[0].segments.iter_mut().for_each(change);
        self
    }

    pub(crate) fn made_of(mut self, fy: f64, e: f64) -> Self {
        self.frame.members[0].segments.iter_mut().for_each(|segment| segment.material.e = e);
        self.with(|data| data.yield_stress = fy)
    }

    pub(crate) fn loaded(mut self, axis: Axis, spread: Spread) -> Self {
        let (action, axes) = (Action::Force, Axes::Local);
        self.span_loads.push(Load::Member { member: MEMBER, action, axes, axis, spread });
        self
    }

    /// The forces that give these axial and bending stresses in a symmetric first segment.
    pub(crate) fn stressing(&self, [fa, fby, fbz]: [f64; 3]) -> Vec6 {
        let Section { shape, properties: own, .. } = self.frame[MEMBER].segments[0].profile.at(0.0);
        let (depth, width) = match shape {
            Shape::Tube { diameter, .. } => (diameter, diameter),
            Shape::WideFlange { depth, width, .. } => (depth, width),
            _ => unreachable!("other shapes are given forces"),
        };
        [fa * own.area, 0.0, 0.0, 0.0, 2.0 * fby * own.iy / depth, 2.0 * fbz * own.iz / width]
    }

    pub(crate) fn read<T>(&self, at_b: Vec6, read: impl FnOnce(&CaseCheck) -> T) -> T {
        let [p, vy, vz, t, my, mz] = at_b;
        let mut loads = self.span_loads.clone();
        loads.push(Load::Joint { joint: JointId::new(1), load: [p, -vy, -vz, t, -my, mz] });
        let structure = Structure::new(&self.frame, &[]).unwrap();
        let basic = structure.prepare(&LoadCase::new("P", loads)).unwrap();
        let loading = structure.combine(&[(&basic, 1.0)]);
        let response = structure.respond(&structure.factor(&[]).unwrap(), &loading).unwrap();
        let checker = Checker::new(&self.frame, &self.design).unwrap();
        let case = checker.case(&structure, &loading, &response).with_stress_factor(self.factor);
        read(&case.with_slack(self.slack.then_some(MEMBER)))
    }

    pub(crate) fn verdict(&self, at_b: Vec6) -> Verdict {
        self.read(at_b, |case| case.member(MEMBER))
    }

    pub(crate) fn stations(&self, at_b: Vec6) -> Vec<Verdict> {
        self.read(at_b, |case| case.stations(MEMBER))
    }

    #[track_caller]
    pub(crate) fn unity(&self, at_b: Vec6) -> Unity {
        *self.verdict(at_b).unity().expect("the member is checked")
    }

    #[track_caller]
    pub(crate) fn stressed(&self, stresses: [f64; 3]) -> Unity {
        self.unity(self.stressing(stresses))
    }

    #[track_caller]
    pub(crate) fn reason(&self, at_b: Vec6) -> Reason {
        match self.verdict(at_b) {
            Verdict::NotChecked(unchecked) => unchecked.reason,
            checked => panic!("{checked:#?}"),
        }
    }

    #[track_caller]
    pub(crate) fn is_beyond(&self, what: Proportion, value_and_limit: [f64; 2]) {
        let Reason::Beyond { proportion, value, limit, .. } = self.reason(axial(-1.0)) else {
            panic!("another reason");
        };
        assert_eq!(proportion, what);
        close([value, limit], value_and_limit);
    }
}

pub(crate) const fn axial(force: f64) -> Vec6 {
    [force, 0.0, 0.0, 0.0, 0.0, 0.0]
}

/// To the five digits of a hand calculation.
#[track_caller]
pub(crate) fn close<const N: usize>(found: [f64; N], expected: [f64; N]) {
    let near = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-4 * b.abs() + 1e-9;
    assert!(found.iter().zip(&expected).all(near), "found {found:?}, expected {expected:?}");
}

#[track_caller]
pub(crate) fn gives(unity: Unity, ratio: f64, label: &str) {
    assert_eq!(unity.condition.label(), label, "{unity:#?}");
    close([unity.ratio], [ratio]);
}
