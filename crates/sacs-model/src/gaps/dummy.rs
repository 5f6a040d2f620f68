//! Hand-written dummy load cases.

use frame_core::{Action, Axes, Load, MemberId, Spread};
use gap_solve::Dummy;
use sacs_parse::{Diagnostic, Span};

use crate::findings::{Findings, listed, shown};
use crate::loads::Basic;
use crate::structure::Structure;

/// A force within this share of the length from an end is at that end, as far as a typed distance tells.
const NEAR_END: f64 = 0.01;

/// The imbalance, as a share of the pair, that components typed in global axes may have.
const IMBALANCE: f64 = 1e-3;

/// Checks that a case is a self-balanced axial pair at the ends of the member, and measures it.
pub(super) fn axial_pair(
    basic: &Basic,
    named_at: Span,
    member: MemberId,
    structure: &Structure,
    findings: &mut Findings,
) -> Option<Dummy> {
    let geometry = structure.frame.geometry(member).ok().filter(|_| basic.is_whole)?;
    let mut reject = |why: String, line: Option<Span>| {
        let name = structure.frame.member_name(member);
        let cause =
            format!("dummy case {} is not an axial pair on member {name}: {why}", basic.case.name);
        let cure = "give it two equal and opposite MEMB CONC loads along X, one at each end; \
                    or leave columns 17-21 blank, since no dummy case is needed";
        let error = Diagnostic::error("bad-dummy", named_at, cause, cure);
        findings.push(line.into_iter().fold(error, |error, at| error.with_label(at, "this load")));
        None
    };
    if let Some(first) = basic.blocking.0.first() {
        return reject(format!("it has {}", listed(basic.blocking.keywords())), Some(first.first));
    }

    // The force at each end, in local axes.
    let mut ends = [[0.0; 3]; 2];
    for (load, &line) in basic.case.loads.iter().zip(&basic.spans) {
        if matches!(load, Load::Strain { .. }) {
            return reject("it has a change of temperature".into(), Some(line));
        }
        let Load::Member { member: loaded, action, axes, axis, spread } = *load else {
            return reject("it loads a joint".into(), Some(line));
        };
        if loaded != member {
            let other = structure.frame.member_name(loaded);
            return reject(format!("it loads member {other}"), Some(line));
        }
        let (Action::Force, Spread::Point { at, value }) = (action, spread) else {
            return reject("it has a load that is not a concentrated force".into(), Some(line));
        };
        if at.min(geometry.length - at) > NEAR_END * geometry.length {
            return reject("it has a force away from the ends".into(), Some(line));
        }
        let mut force = [0.0; 3];
        force[axis.index()] = value;
        let force = if axes == Axes::Global { geometry.to_local(force) } else { force };
        let end = &mut ends[usize::from(at > geometry.length / 2.0)];
        end.iter_mut().zip(force).for_each(|(sum, part)| *sum += part);
    }

    let [[a, a_y, a_z], [b, b_y, b_z]] = ends;
    let is_small = |force: f64| force.abs() <= IMBALANCE * a.abs().max(b.abs());
    if ![a_y, a_z, b_y, b_z].into_iter().all(is_small) {
        reject("it has a force across the member".into(), None)
    } else if !(a.is_normal() && is_small(a + b)) {
        let (a, b) = (shown(a), shown(b));
        reject(format!("its forces along local x are {a} at end A and {b} at end B"), None)
    } else {
        Some(Dummy::new(&basic.case.name, a))
    }
}
