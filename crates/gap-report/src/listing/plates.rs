//! The forces in the plates of a case.

use frame_core::PlateForces;
use gap_solve::Solution;

use super::table::Labels;
use crate::noise::clean;
use crate::number::fixed;
use crate::{Run, plain};

/// Forces per width are small numbers in these units.
const DECIMALS: u8 = 6;

pub(super) fn labels(run: &Run) -> Labels {
    let plates = run.problem.frame.plates.iter();
    Labels::new(["PLATE", "GROUP"], plates.map(|plate| [plain(&plate.name), plain(&plate.group)]))
}

pub(super) fn forces(out: &mut String, run: &Run, labels: &Labels, solution: &Solution) {
    let (plates, units) = (&solution.response.plates, &run.units);
    let [force, moment] = [units.force, units.moment];
    let (force, moment) = (format!("{force}/{}", units.width), format!("{moment}/{}", units.width));
    let forces = ["NX", "NY", "NXY"].map(|name| (name, force.as_str()));
    labels.head(out, &[forces, ["MX", "MY", "MXY"].map(|name| (name, moment.as_str()))].concat());
    let values = |found: &PlateForces| units.per_width(found).into_iter().flatten();
    let floor = run.gauge.force_floor(plates.iter().flat_map(values));
    for (index, found) in plates.iter().enumerate() {
        out.push_str(labels.row(index));
        values(found).for_each(|value| fixed(out, clean(value, floor), DECIMALS));
        out.push('\n');
    }
}
