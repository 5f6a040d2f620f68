//! Corners against ordinary solutions between them.

use std::cell::Cell;
use std::ops::ControlFlow;

use gap_solve::{Case, Solver};

use crate::random::{self, Kind};

#[test]
fn forces_are_linear_between_corners_and_end_where_equilibrium_does() {
    let (corners, collapses) = (Cell::new(0), Cell::new(0));
    random::for_seeds(1500, |seed| {
        let problem = random::problem(seed, Kind::OneWay);
        let solver = Solver::new(&problem).unwrap();
        let [base, growing] = problem.cases[0].terms[..] else { unreachable!() };
        let forces = |multiple: f64| {
            let result = solver
                .solve(&Case::new("", vec![base, (growing.0, growing.1 * multiple)]))
                .unwrap();
            result
                .solution()
                .map(|solution| solution.gaps.iter().map(|gap| gap.force).collect::<Vec<_>>())
        };
        let mut stops = vec![0.0];
        let visit = |corner: gap_solve::Corner| {
            stops.push(corner.multiple);
            ControlFlow::Continue(())
        };
        let lost = solver.corners(&Case::new("", vec![base]), &[growing], 5.0, visit).unwrap();
        corners.set(corners.get() + stops.len() - 1);
        stops.push(lost.as_ref().map_or(5.0, |lost| lost.0));
        if let Some((multiple, _)) = lost {
            assert!(forces(multiple + 1e-3).is_none() || forces(0.0).is_none());
            collapses.set(collapses.get() + usize::from(multiple > 0.0));
        }
        for leg in stops.windows(2).filter(|leg| leg[1] - leg[0] > 1e-6) {
            let [a, middle, b] = [0.001, 0.5, 0.999]
                .map(|share| forces(leg[0] + share * (leg[1] - leg[0])).unwrap());
            let size = a.iter().chain(&b).fold(1.0, |most: f64, force| most.max(force.abs()));
            assert!(
                (0..a.len()).all(|i| (a[i] + b[i] - 2.0 * middle[i]).abs() < 1e-7 * size),
                "{leg:?}"
            );
        }
    });
    assert!(corners.get() > 200 && collapses.get() > 3, "{corners:?} {collapses:?}");
}
