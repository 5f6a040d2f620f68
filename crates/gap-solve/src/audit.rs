//! The audit of a solved case: the frame's own checks, and each gap member against its law.
//!
//! Invariant: laws are read as the user gave them, and not from the pieces that the solver works on.

use frame_core::{Audit, Auditor, Check, EndForces, Factor, Governed, Part, Row, Structure};

use crate::{
    Case, Failure, FrictionResult, GapMember, GapResult, GapState, Grip, Law, Outcome, Point,
    Problem, Solution,
};

/// Round-off in a reported deflection, as a share of it and of the corners of its law near by.
const ROUND_OFF: f64 = 1e-13;

/// The error allowed in a dummy factor, as a share of the forces that make it up.
const FACTOR_SHARE: f64 = 1e-6;

/// Audits the cases of one problem.
pub(crate) struct Examiner<'a> {
    problem: &'a Problem,
    auditor: Auditor<'a>,
    reciprocity: Row,
}

impl<'a> Examiner<'a> {
    /// Checks the frame for reciprocity, once for all cases.
    pub(crate) fn new(
        problem: &'a Problem,
        auditor: Auditor<'a>,
        structure: &Structure<'_>,
        factor: &Factor,
    ) -> Self {
        let reciprocity = auditor.probe(structure, factor);
        Self { problem, auditor, reciprocity }
    }

    /// Gives a solved case its audit. One that fails it is no longer solved.
    pub(crate) fn certify(&self, case: &Case, outcome: Outcome) -> Outcome {
        let Outcome::Solved(solution) = outcome else { return outcome };
        let audit = self.audit(case, &solution);
        if audit.passed() {
            Outcome::Solved(Solution { audit, ..solution })
        } else {
            Outcome::NotConverged(Failure::Audit(audit))
        }
    }

    pub(crate) fn audit(&self, case: &Case, solution: &Solution) -> Audit {
        let (problem, laws) = (self.problem, self.problem.laws(case));
        assert_eq!(solution.gaps.len(), laws.len(), "a solution of another problem");
        let gaps = || problem.gaps.iter().zip(&laws).zip(&solution.gaps);
        let governed = gaps().map(|((gap, law), found)| {
            let mut governed = Governed::new(gap.member, found.deflection);
            if let (Law::Friction { .. }, Some(friction)) = (law, found.friction) {
                governed.slip = friction.slip;
            }
            governed.anchor = anchor(law, found.deflection);
            governed
        });
        let governed: Vec<_> = governed.collect();
        let terms: Vec<_> =
            case.terms.iter().map(|&(load, by)| (&problem.loads[load.index()], by)).collect();
        let mut audit = self.auditor.audit(&terms, &solution.response, &governed);

        let (mut axial, mut sideways) = (Row::new(Check::Law), None);
        for (((gap, law), found), governed) in gaps().zip(&governed) {
            let reported = Reported {
                gap,
                found,
                ends: &solution.response.members[gap.member.index()],
                stiffness: self.auditor.axial_stiffness(gap.member),
                audit: &audit,
            };
            reported.check_axial(law, governed.anchor, &mut axial);
            if let Law::Friction { coefficients, .. } = law {
                let row = sideways.get_or_insert(Row::new(Check::Friction));
                reported.check_friction(*coefficients, row);
            }
        }
        audit.rows.extend((!laws.is_empty()).then_some(axial).into_iter().chain(sideways));
        audit.rows.push(self.reciprocity);
        audit
    }
}

/// The size of the deflection and force at the corner from which a law is worked out. The force
/// that a curve has at rest counts too: it moves the frame, and may then come to nothing.
fn anchor(law: &Law, deflection: f64) -> [f64; 2] {
    let Law::Curve(curve) = law else { return [0.0; 2] };
    let points = curve.points();
    let after = points.partition_point(|point| point.deflection < deflection);
    let before = points[after.saturating_sub(1)];
    let [least, greatest] = curve_range(points, [0.0; 2]);
    [before.deflection.abs(), before.force.abs().max(-least).max(greatest)]
}

/// The least and greatest force of a curve between two deflections, vertical steps included.
fn curve_range(points: &[Point], [from, to]: [f64; 2]) -> [f64; 2] {
    let force_at = |deflection: f64| {
        let after = points.partition_point(|point| point.deflection < deflection);
        match (after.checked_sub(1).map(|before| points[before]), points.get(after)) {
            (Some(a), Some(b)) => {
                let share = (deflection - a.deflection) / (b.deflection - a.deflection);
                a.force + (b.force - a.force) * share
            }
            (Some(last), None) => last.force,
            (None, _) => points[0].force,
        }
    };
    let corners = points.iter().filter(|point| (from..=to).contains(&point.deflection));
    let forces = corners.map(|point| point.force).chain([force_at(to)]);
    forces.fold([force_at(from); 2], |[low, high], force| [low.min(force), high.max(force)])
}

/// All that is reported of one gap member.
struct Reported<'a> {
    gap: &'a GapMember,
    found: &'a GapResult,
    ends: &'a EndForces,
    stiffness: f64,
    audit: &'a Audit,
}

impl Reported<'_> {
    fn check_axial(&self, law: &Law, anchor: [f64; 2], row: &mut Row) {
        let GapResult { state, force, deflection, factor, .. } = *self.found;
        let (part, stiffness) = (Part::Member(self.gap.member), self.stiffness);
        let allowed = self.audit.force_tolerance + ROUND_OFF * anchor[1];
        let blur = ROUND_OFF * (deflection.abs() + anchor[0]);
        let near = [deflection - blur, deflection + blur];
        let ([least, greatest], open) = match law {
            Law::CompressionOnly { gap } | Law::Friction { gap, .. } => {
                (near.map(|d| stiffness * (d + gap).min(0.0)), near[0] + gap)
            }
            Law::TensionOnly { gap } => {
                (near.map(|d| stiffness * (d - gap).max(0.0)), gap - near[1])
            }
            Law::NoLoad => ([0.0; 2], 0.0),
            Law::Elastic => (near.map(|d| stiffness * d), 0.0),
            Law::Curve(curve) => (curve_range(curve.points(), near), 0.0),
        };
        row.compare(part, [force], [force.max(least).min(greatest)], allowed);
        row.require_zero(part, force - self.ends.start[0], allowed);
        match state {
            GapState::Released => row.require_zero(part, force, 0.0),
            GapState::Engaged => row.require_zero(part, stiffness * open.max(0.0), allowed),
        }
        // Only a wrong factor is entered: its round-off, in a stiff member, dwarfs the forces.
        let pair = factor * self.gap.dummy.as_ref().map_or(1.0, |dummy| dummy.compression);
        let error = pair - (force - stiffness * deflection);
        let right = error.abs() <= allowed + FACTOR_SHARE * stiffness * deflection.abs();
        if !right {
            row.require_zero(part, error, allowed);
        }
    }

    fn check_friction(&self, coefficients: [f64; 2], row: &mut Row) {
        let (part, allowed) = (Part::Member(self.gap.member), self.audit.force_tolerance);
        let Some(FrictionResult { grip, shear, slip }) = self.found.friction else {
            return row.require_zero(part, f64::NAN, allowed);
        };
        let length = |[y, z]: [f64; 2]| y.hypot(z);
        let pressure = (-self.found.force).max(0.0);
        // The point of the ellipse that lies in a direction.
        let limit = |along: [f64; 2]| {
            let reach = length([along[0] / coefficients[0], along[1] / coefficients[1]]);
            along.map(|part| if reach == 0.0 { 0.0 } else { part / reach * pressure })
        };
        let (carried, most) = (length(shear), length(limit(shear)));
        let expected = match grip {
            Grip::Stuck => carried.min(most),
            Grip::Sliding if carried == 0.0 => length(limit(slip)),
            Grip::Sliding => most,
            Grip::Lifted => 0.0,
        };
        row.compare(part, [carried], [expected], allowed);
        let in_member = [self.ends.start[1] - shear[0], self.ends.start[2] - shear[1]];
        row.require_zero(part, length(in_member), allowed);
        let slid = length(slip);
        match grip {
            Grip::Stuck => row.require_zero(part, slid * self.stiffness, 0.0),
            Grip::Lifted => row.require_zero(part, pressure, allowed),
            Grip::Sliding if slid > 0.0 => {
                let astray = length([0, 1].map(|i| shear[i] + carried * slip[i] / slid));
                // A slip that is hardly more than its own tolerance has no sure direction.
                row.require_zero(
                    part,
                    astray,
                    allowed + carried * self.audit.length_tolerance / slid,
                );
            }
            Grip::Sliding => {}
        }
    }
}
