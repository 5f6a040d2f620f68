//! How many digits of the forces survive round-off.
//!
//! Equilibrium is refined to full precision, but redundant members that are stiff enough can lock in
//! a self-balanced error that no check of equilibrium sees. Where that is possible, the case is
//! solved again under a load that differs in its last digits only: what changes is round-off.

use frame_core::{Frame, Response};

use crate::balance::largest;
use crate::{Case, CaseResult, Solution};

/// The case is solved again when one last digit of a displacement is worth this share of the forces.
pub(crate) const SUSPECT: f64 = 1e-7;

/// Changes of load that alter every rounding and no printed figure.
const NUDGES: [f64; 3] = [1.37e-11, -2.9e-11, 4.3e-11];

/// Replaces the mark on a doubtful solution by a measurement. `solve` also gives the size of the load.
pub(crate) fn measure(
    solution: &mut Solution,
    case: &Case,
    frame: &Frame,
    solve: impl Fn(&Case) -> Option<(f64, CaseResult)>,
) {
    if solution.digits.is_none() {
        return;
    }
    let forces = |response: &Response| -> Vec<f64> {
        let members = frame.member_ids().zip(&response.members);
        members
            .flat_map(|(member, ends)| {
                let length = frame.geometry(member).map_or(1.0, |geometry| geometry.length);
                (0..6).map(move |i| if i < 3 { ends.start[i] } else { ends.start[i] / length })
            })
            .collect()
    };
    let own = forces(&solution.response);
    let (mut size, mut error, mut loaded) = (largest(own.iter().copied()), 0.0_f64, false);
    for nudge in NUDGES {
        let mut nudged = case.clone();
        nudged.terms.iter_mut().for_each(|term| term.1 *= 1.0 + nudge);
        if let Some((load, result)) = solve(&nudged)
            && let Some(other) = result.solution()
        {
            (size, loaded) = (size.max(load), load > 0.0);
            error = error.max(largest(own.iter().zip(forces(&other.response)).map(|(a, b)| a - b)));
        }
    }
    // A settlement that strains nothing leaves forces that are all round-off, and all negligible.
    let negligible = !loaded && size <= 1e3 * error;
    // Three samples may miss the worst, hence the margin.
    let digits = (size / (3.0 * error)).log10().floor();
    solution.digits = (digits < 6.0 && !negligible).then_some(digits as u8);
}
