//! The frame with each gap member on one straight piece of its law: the linear problem of a step.
//!
//! A few members off their reference stiffness are solved together on the small flexibility matrix,
//! which is equation 4 of the Gap manual. When they are many, or that system is too near singular
//! to trust, the sparse matrix is factored again: only that can tell a free motion from a soft one.

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::cholesky::ldlt;
use faer::{Mat, MatMut, Par};
use frame_core::{Factor, FrameError, Structure};
use rayon::prelude::*;

use crate::GapId;

/// The smallest eigenvalue, out of one, at which the small system is trusted.
const WELL_POSED: f64 = 1e-9;

/// The relative error allowed in a solution that later passes will mend, and in one that friction
/// may build on, where an error would act as a false spring on a sliding body.
pub(crate) const ROUGH: f64 = 1e-8;
pub(crate) const CLOSE: f64 = 1e-13;

/// Unit loads given to a thread at a time.
const BLOCK: usize = 32;

/// The frame factored once, with every gap member at a reference stiffness.
pub(crate) struct Reference {
    /// By cut. The gap members' axial cuts come first, then the shears of friction members.
    pub(crate) rates: Vec<f64>,
    /// By cut.
    pub(crate) owners: Vec<GapId>,
    pub(crate) factor: Factor,
    /// True if the frame is known to have no free motion even with every gap member released.
    pub(crate) stands_alone: bool,
    /// Column j: how far each member shortens under a unit tension added to member j.
    pub(crate) flexibility: Option<Vec<Vec<f64>>>,
}

/// How far each member shortens when these forces are added to the members.
pub(crate) fn shortenings(
    structure: &Structure<'_>,
    factor: &Factor,
    forces: &[impl AsRef<[f64]>],
    error: f64,
) -> Vec<Vec<f64>> {
    let load = |forces: &[f64]| {
        let mut load = vec![0.0; structure.equations()];
        structure.apply_cut_forces(forces, &mut load);
        load
    };
    let mut loads: Vec<_> = forces.iter().map(|forces| load(forces.as_ref())).collect();
    structure.solve_closely(factor, &mut loads, error);
    loads
        .iter()
        .map(|moved| structure.cut_deflections(moved).iter().map(|d| -d).collect())
        .collect()
}

fn unit(count: usize, member: usize) -> Vec<f64> {
    (0..count).map(|other| f64::from(other == member)).collect()
}

/// The columns of the flexibility matrix for some members.
pub(crate) fn flexibility(
    structure: &Structure<'_>,
    factor: &Factor,
    members: &[usize],
    error: f64,
) -> Vec<Vec<f64>> {
    let block = |members| structure.cut_flexibility(factor, members, error);
    members.par_chunks(BLOCK).flat_map_iter(block).collect()
}

/// The members whose slope is not the one that was factored, with their factored system.
struct Departures {
    members: Vec<usize>,
    /// Scales the system so that its eigenvalues lie within one.
    scales: Vec<f64>,
    /// For each of the stiffer members, its shortening per unit of force added to it.
    gives: Vec<f64>,
    factors: Mat<f64>,
    softest: f64,
}

impl Departures {
    /// `column` gives the flexibility for the nth of `members`, which has the stiffer ones first.
    /// None when the frame is not clearly stable with these slopes.
    fn new<'c>(
        members: Vec<usize>,
        slopes: &[f64],
        rates: &[f64],
        column: impl Fn(usize) -> &'c [f64],
        smallest: f64,
    ) -> Option<Self> {
        let size = members.len();
        let softening = |i: usize| if slopes[i] > rates[i] { rates[i] / slopes[i] } else { 1.0 };
        let sign = |i: usize| (rates[i] - slopes[i]).signum();
        let scales: Vec<_> =
            members.iter().map(|&i| ((rates[i] - slopes[i]).abs() * softening(i)).sqrt()).collect();
        let mut factors = Mat::zeros(size, size);
        for (j, &own) in members.iter().enumerate() {
            let (column, target) = (column(j), factors.col_as_slice_mut(j));
            (j..size).for_each(|i| target[i] = -scales[i] * scales[j] * column[members[i]]);
            target[j] += sign(own) * softening(own);
        }
        let need =
            ldlt::factor::cholesky_in_place_scratch::<f64>(size, Par::Seq, Default::default());
        let mut memory = MemBuffer::try_new(need).ok()?;
        let stack = MemStack::new(&mut memory);
        ldlt::factor::cholesky_in_place(
            factors.as_mut(),
            Default::default(),
            Par::Seq,
            stack,
            Default::default(),
        )
        .ok()?;
        let sound =
            members.iter().enumerate().all(|(j, &own)| sign(own) * factors[(j, j)] > smallest);
        let gives = members
            .iter()
            .take_while(|&&i| slopes[i] > rates[i])
            .map(|&i| 1.0 / (rates[i] - slopes[i]))
            .collect();
        let mut found = Self { members, scales, gives, factors, softest: 0.0 };
        found.softest = found.smallest_eigenvalue();
        (sound && found.softest > smallest).then_some(found)
    }

    fn solve(&self, values: &mut [f64]) {
        let (size, factors) = (values.len(), self.factors.as_ref());
        let values = MatMut::from_column_major_slice_mut(values, size, 1);
        ldlt::solve::solve_in_place(
            factors,
            factors.diagonal(),
            values,
            Par::Seq,
            MemStack::new(&mut []),
        );
    }

    /// Roughly, by inverse iteration: pivots alone can hide a near-singular matrix.
    fn smallest_eigenvalue(&self) -> f64 {
        let mut mode: Vec<_> =
            (0..self.members.len()).map(|i| ((i * i + 1) as f64).sin()).collect();
        let norm = |mode: &[f64]| mode.iter().map(|x| x * x).sum::<f64>().sqrt();
        self.solve(&mut mode);
        let before = norm(&mode);
        self.solve(&mut mode);
        if mode.is_empty() { 1.0 } else { before / norm(&mode) }
    }

    /// Turns the shortenings of the factored frame into those with the true slopes.
    fn correct<'c>(&self, shortenings: &mut [f64], column: impl Fn(usize) -> &'c [f64]) {
        let mut extra: Vec<_> =
            self.members.iter().zip(&self.scales).map(|(&i, s)| s * shortenings[i]).collect();
        self.solve(&mut extra);
        for (j, (force, scale)) in extra.iter().zip(&self.scales).enumerate() {
            add_column(shortenings, force * scale, column(j));
        }
        // The sum leaves a very stiff member nothing but round-off; its force is known better.
        for (j, give) in self.gives.iter().enumerate() {
            shortenings[self.members[j]] = extra[j] * self.scales[j] * give;
        }
    }
}

fn add_column(sum: &mut [f64], force: f64, column: &[f64]) {
    sum.iter_mut().zip(column).for_each(|(sum, term)| *sum += force * term);
}

enum Basis<'a> {
    /// The reference factor and its flexibility matrix.
    Condensed(&'a [Vec<f64>]),
    /// The reference factor as it is.
    Unchanged(&'a Factor),
    /// A factor of its own with falling members left flat, and their flexibility columns.
    Refactored(Box<Factor>, Vec<Vec<f64>>),
}

pub(crate) struct Tangent<'a> {
    structure: &'a Structure<'a>,
    pub(crate) slopes: Vec<f64>,
    basis: Basis<'a>,
    departures: Departures,
}

/// Why there is no tangent.
pub(crate) enum NoTangent {
    /// These members are on falling pieces, and the rest of the frame cannot hold them.
    Unstable(Vec<usize>),
    Frame(FrameError),
}

impl<'a> Tangent<'a> {
    pub(crate) fn new(
        structure: &'a Structure<'a>,
        reference: &'a Reference,
        slopes: Vec<f64>,
    ) -> Result<Self, NoTangent> {
        let rates = &reference.rates;
        let all = || 0..slopes.len();
        let smallest = |factor: &Factor| WELL_POSED.max(30.0 * factor.round_off());
        if let Some(columns) = &reference.flexibility {
            let stiffer = all().filter(|&i| slopes[i] > rates[i]);
            let members: Vec<_> = stiffer.chain(all().filter(|&i| slopes[i] < rates[i])).collect();
            let column = |j: usize| &columns[members[j]][..];
            if let Some(departures) = Departures::new(
                members.clone(),
                &slopes,
                rates,
                column,
                smallest(&reference.factor),
            ) {
                return Ok(Self {
                    structure,
                    slopes,
                    basis: Basis::Condensed(columns),
                    departures,
                });
            }
        }
        if slopes == *rates {
            let departures = Departures {
                members: Vec::new(),
                scales: Vec::new(),
                gives: Vec::new(),
                factors: Mat::new(),
                softest: 1.0,
            };
            return Ok(Self {
                structure,
                slopes,
                basis: Basis::Unchanged(&reference.factor),
                departures,
            });
        }
        let rising: Vec<_> = slopes.iter().map(|slope| slope.max(0.0)).collect();
        let factor = structure.factor(&rising).map_err(NoTangent::Frame)?;
        let falling: Vec<_> = all().filter(|&i| slopes[i] < 0.0).collect();
        let unheld = |&member: &usize| {
            let mut load = vec![0.0; structure.equations()];
            structure.apply_cut_forces(&unit(slopes.len(), member), &mut load);
            factor.driven_motion(&load, 1.0).is_some()
        };
        let columns = flexibility(structure, &factor, &falling, CLOSE);
        let departures =
            Departures::new(falling.clone(), &slopes, &rising, |j| &columns[j], WELL_POSED)
                .filter(|_| !falling.iter().any(unheld))
                .ok_or(NoTangent::Unstable(falling))?;
        Ok(Self {
            structure,
            slopes,
            basis: Basis::Refactored(Box::new(factor), columns),
            departures,
        })
    }

    /// The tangent's own factor, which knows its free motions. Without one, it has none but those
    /// of the reference.
    pub(crate) fn factor(&self) -> Option<&Factor> {
        match &self.basis {
            Basis::Condensed(_) | Basis::Unchanged(_) => None,
            Basis::Refactored(factor, _) => Some(factor),
        }
    }

    /// Roughly the stiffness of the softest motion, as a share of that of its members.
    pub(crate) fn softest(&self) -> f64 {
        self.factor()
            .map_or(1.0, |factor| f64::EPSILON / factor.round_off())
            .min(self.departures.softest)
    }

    fn shortenings(&self, factor: &Factor, forces: &[f64]) -> Vec<f64> {
        let mut load = vec![0.0; self.structure.equations()];
        self.structure.apply_cut_forces(forces, &mut load);
        let moved = self.structure.solve_alone_closely(factor, load, CLOSE);
        self.structure.cut_deflections(&moved).iter().map(|d| -d).collect()
    }

    /// The elongations that restore equilibrium when the members' forces are higher, by `excess`,
    /// than the frame asks of them.
    pub(crate) fn relax(&self, excess: &[f64]) -> Vec<f64> {
        let mut shorter = vec![0.0; excess.len()];
        match &self.basis {
            Basis::Condensed(columns) => {
                for (&force, column) in
                    excess.iter().zip(*columns).filter(|(force, _)| **force != 0.0)
                {
                    add_column(&mut shorter, force, column);
                }
                self.departures.correct(&mut shorter, |j| &columns[self.departures.members[j]]);
            }
            Basis::Unchanged(factor) => {
                shorter = self.shortenings(factor, excess);
            }
            Basis::Refactored(factor, columns) => {
                shorter = self.shortenings(factor, excess);
                self.departures.correct(&mut shorter, |j| &columns[j]);
            }
        }
        shorter.iter().map(|by| -by).collect()
    }
}
