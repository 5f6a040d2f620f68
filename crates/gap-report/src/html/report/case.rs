//! One case, as the page holds it.

use frame_core::{Loading, Response, Structure};
use gap_solve::{Case, CaseResult, GapResult, GapState, Grip, Outcome, Solution};
use serde::Serialize;

use super::Html;
use super::checks::{Checks, known_ratio};
use super::packed::Packed;
use crate::{DigestCase, Run, plain};

/// Where a member's deflection is taken. The quartic through five points is exact for a uniform
/// member under uniform load.
const STATIONS: [f64; 5] = [0.0, 0.25, 0.5, 0.75, 1.0];

#[derive(Debug, Serialize)]
pub(super) struct CaseData {
    name: String,
    status: &'static str,
    /// Why there is no answer, or the warnings that go with it.
    remarks: Vec<String>,
    /// Whether it passed, if the case got as far as an audit.
    audited: Option<bool>,
    pub(super) solved: Option<Solved>,
}

#[derive(Debug, Serialize)]
pub(super) struct Solved {
    released: usize,
    /// At a member.
    pub(super) unity: Option<Peak>,
    /// At a joint.
    pub(super) movement: Peak,
    /// The size of the largest.
    #[serde(skip)]
    pub(super) gap_force: f64,
    /// Of each gap member: force, deflection and [`state`].
    pub(super) gaps: Option<Packed>,
    /// Six for each support.
    pub(super) reactions: Option<Packed>,
    pub(super) detail: Option<Detail>,
}

/// The largest of some value, and the position of the member or joint that has it.
#[derive(Clone, Copy, Debug, Default, Serialize)]
pub(super) struct Peak {
    pub(super) size: f64,
    at: usize,
}

#[derive(Debug, Serialize)]
pub(super) struct Detail {
    /// Three translations for each joint.
    movements: Packed,
    /// Three translations at each station of each member, and the step that they count.
    curves: (Packed, f64),
    checks: Checks,
    audit: Vec<AuditRow>,
}

#[derive(Clone, Debug, Serialize)]
pub(super) struct AuditRow {
    pub(super) check: &'static str,
    unit: &'static str,
    /// Result, check value and difference.
    values: [f64; 3],
    /// The largest difference over its tolerance.
    pub(super) used: f64,
    passed: bool,
    worst: Option<String>,
}

impl AuditRow {
    pub(super) fn all(run: &Run, result: &CaseResult) -> Vec<Self> {
        let rows = result.audit().into_iter().flat_map(|audit| &audit.rows);
        rows.map(|row| {
            let entry = run.entry(row);
            Self {
                check: entry.description,
                unit: entry.unit,
                values: [entry.result, entry.expected, entry.difference],
                used: row.ratio,
                passed: row.passed(),
                worst: run.worst_name(row),
            }
        })
        .collect()
    }
}

impl CaseData {
    pub(super) fn new(
        html: &Html,
        case: &Case,
        result: &CaseResult,
        digested: &DigestCase,
        loaded: Option<(&Structure, &Loading)>,
        audit: &[AuditRow],
    ) -> Self {
        let solved = |solution| {
            let loaded = loaded.expect("a solved case has a loading");
            Solved::new(html, solution, digested, loaded, audit)
        };
        Self {
            name: plain(&case.name),
            status: match result.outcome {
                Outcome::Solved(_) => "solved",
                Outcome::NoEquilibrium(_) => "no equilibrium",
                Outcome::NotConverged(_) => "not converged",
            },
            remarks: html.run.remarks(case, result).map(|remark| remark.in_one_line()).collect(),
            audited: result.audit().map(|audit| audit.passed()),
            solved: result.solution().map(solved),
        }
    }
}

impl Solved {
    fn new(
        Html { run, design, .. }: &Html,
        solution: &Solution,
        digested: &DigestCase,
        (structure, loading): (&Structure, &Loading),
        audit: &[AuditRow],
    ) -> Self {
        let found = digested.found.as_ref().expect("a solved case has results");
        let verdicts = digested.verdicts.as_ref().expect("a solved case is checked");
        let response = &solution.response;
        let floor = run.gauge.motions(response.displacements.iter().copied());
        let movements = response.displacements.iter().map(|movement| {
            let [x, y, z, ..] = floor.clean(*movement);
            [x, y, z]
        });
        let sizes = movements.clone().map(|[x, y, z]| Some((x * x + y * y + z * z).sqrt()));
        let gaps = (found.gaps.iter().zip(&solution.gaps))
            .flat_map(|(([force, deflection], _), gap)| [*force, *deflection, state(gap)]);
        Self {
            released: found.gaps.iter().filter(|(_, release)| release.is_some()).count(),
            unity: peak(verdicts.iter().map(known_ratio)),
            movement: peak(sizes).unwrap_or_default(),
            gap_force: solution.gaps.iter().map(|gap| gap.force.abs()).fold(0.0, f64::max),
            gaps: Some(Packed::floats(gaps)),
            reactions: Some(Packed::floats(found.reactions.iter().flat_map(|(_, six)| *six))),
            detail: Some(Detail {
                movements: Packed::floats(movements.flatten()),
                curves: curves(structure, loading, response),
                checks: Checks::new(run, &design.code, verdicts.iter()),
                audit: audit.to_vec(),
            }),
        }
    }
}

/// As `GAP_STATES` in `data.js` numbers them.
fn state(gap: &GapResult) -> f64 {
    match (gap.state, gap.friction.map(|friction| friction.grip)) {
        (GapState::Released, _) => 1.0,
        (_, Some(Grip::Sliding)) => 2.0,
        _ => 0.0,
    }
}

/// The first of equals.
fn peak(sizes: impl Iterator<Item = Option<f64>>) -> Option<Peak> {
    let known = sizes.enumerate().filter_map(|(at, size)| Some(Peak { size: size?, at }));
    known.reduce(|most, next| if next.size > most.size { next } else { most })
}

fn curves(structure: &Structure, loading: &Loading, response: &Response) -> (Packed, f64) {
    let mut shifts = Vec::with_capacity(3 * STATIONS.len() * response.members.len());
    for member in structure.frame().member_ids() {
        let span = structure.span(member, loading, response);
        let distances = STATIONS.map(|share| share * span.geometry().length);
        span.displacements(&distances).iter().for_each(|at| shifts.extend(&at[..3]));
    }
    Packed::steps(&shifts)
}
