//! The verdict on every member, in one case or over all.

use std::collections::HashMap;

use member_check::{Code, Condition, Verdict};
use serde::Serialize;

use super::packed::Packed;
use crate::Run;
use crate::unchecked::reason_text;

#[derive(Debug, Serialize)]
pub(super) struct Checks {
    /// Of each member: ratio, position in `notes`, distance from end A, and six internal loads.
    rows: Packed,
    notes: Vec<Note>,
}

/// The governing condition, or why there is no check.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
struct Note {
    checked: bool,
    text: String,
}

impl Checks {
    pub(super) fn new<'v>(
        run: &Run,
        code: &Code,
        verdicts: impl Iterator<Item = &'v Verdict> + Clone,
    ) -> Self {
        let floor = run.gauge.actions(verdicts.clone().map(|verdict| verdict.station().forces));
        let (mut notes, mut places) = (Vec::new(), HashMap::new());
        let mut place = |checked, text| {
            *places.entry(Note { checked, text }).or_insert_with_key(|note| {
                notes.push(note.clone());
                notes.len() - 1
            })
        };
        let mut conditions: HashMap<Condition, usize> = HashMap::new();
        let rows = Packed::floats(verdicts.flat_map(|verdict| {
            let note = match verdict {
                Verdict::Checked(checked) => *conditions
                    .entry(checked.unity.condition)
                    .or_insert_with_key(|condition| place(true, condition.label().into())),
                Verdict::NotChecked(unchecked) => place(false, reason_text(unchecked.reason, code)),
            };
            let ratio = known_ratio(verdict).map_or(f64::NAN, still_failing);
            let station = verdict.station();
            let [x, y, z, rx, ry, rz] = run.units.action(floor.clean(station.forces));
            [ratio, note as f64, station.distance, x, y, z, rx, ry, rz]
        }));
        Self { rows, notes }
    }
}

/// The ratio; for a member that is not checked, the least that it can be, if that already fails.
pub(super) fn known_ratio(verdict: &Verdict) -> Option<f64> {
    match verdict {
        Verdict::Checked(checked) => Some(checked.unity.ratio),
        Verdict::NotChecked(unchecked) => unchecked.at_least.filter(|&ratio| ratio > 1.0),
    }
}

/// Keeps single precision from rounding a failure down to 1.
fn still_failing(ratio: f64) -> f64 {
    if ratio > 1.0 { ratio.max(1.0_f32.next_up().into()) } else { ratio }
}

#[cfg(test)]
mod tests {
    use super::still_failing;

    #[test]
    fn single_precision_moves_no_ratio_across_one() {
        for ratio in [0.3, 1.0_f64.next_down(), 1.0, 1.0_f64.next_up(), 1.000_000_01, 7.0] {
            assert_eq!(still_failing(ratio) as f32 > 1.0, ratio > 1.0, "{ratio}");
        }
    }
}
