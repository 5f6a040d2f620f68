//! Supernodal L D L' of a symmetric matrix that may be singular.

mod alone;
mod dissection;
mod substitution;

use std::sync::Arc;

use faer::Par;
use faer::dyn_stack::{MemBuffer, MemStack, StackReq};
use faer::linalg::cholesky::ldlt::factor::LdltRegularization;
use faer::sparse::linalg::cholesky::simplicial;
use faer::sparse::linalg::cholesky::supernodal::{self, SymbolicSupernodalCholesky};
use faer::sparse::linalg::{SymbolicSupernodalParams, amd};
use faer::sparse::{SparseColMatRef, SymbolicSparseColMatRef};
use sprs::CsMatI;

use crate::{FrameError, Vec3};

/// One triangle of a symmetric matrix, by columns.
pub(crate) type Triangle = CsMatI<f64, u32>;

/// A pivot this large holds its equation at zero.
pub(crate) const HELD: f64 = 1e100;

/// Supernodes of up to so many columns are merged when that adds at most this share of zeros.
/// Substitution outweighs factorisation here, so few zeros are let in.
const RELAX: [(usize, f64); 3] = [(6, 0.3), (24, 0.1), (usize::MAX, 0.02)];

/// Nested dissection is tried when minimum degree leaves this many multiply-adds for each entry.
const WORTH_DISSECTING: f64 = 100.0;

/// A matrix of more equations is dissected meanwhile, in case that is wanted.
const WORTH_A_THREAD: usize = 20_000;

fn pattern_of(matrix: &Triangle) -> SymbolicSparseColMatRef<'_, u32> {
    let size = matrix.cols();
    let starts = matrix.indptr().into_raw_storage();
    SymbolicSparseColMatRef::new_checked(size, size, starts, None, matrix.indices())
}

fn scratch(need: StackReq) -> Result<MemBuffer, FrameError> {
    MemBuffer::try_new(need).map_err(|_| FrameError::Unfactorable)
}

/// The place of each row in an elimination order that keeps the factor sparse: minimum degree, or
/// nested dissection if that takes less work. `owners` gives each row's joint and its position.
pub(crate) fn ordering(
    matrix: &Triangle,
    owners: impl Fn() -> Vec<(usize, Vec3)> + Sync,
) -> Result<Vec<u32>, FrameError> {
    let dissect = || dissection::ordering(matrix, &owners());
    let early = matrix.cols() > WORTH_A_THREAD && rayon::current_num_threads() > 1;
    let (least_degree, dissected) = rayon::join(|| minimum_degree(matrix), || early.then(dissect));
    let (place, work) = least_degree?;
    if work <= WORTH_DISSECTING * matrix.nnz() as f64 {
        return Ok(place);
    }
    let (dissected, less) = dissected.unwrap_or_else(dissect);
    Ok(if less < work { dissected } else { place })
}

/// The place of each row, and the multiply-adds of factoring in that order.
fn minimum_degree(matrix: &Triangle) -> Result<(Vec<u32>, f64), FrameError> {
    let size = matrix.cols();
    let (mut order, mut place) = (vec![0; size], vec![0; size]);
    let mut memory = scratch(amd::order_scratch::<u32>(size, matrix.nnz()))?;
    let stack = MemStack::new(&mut memory);
    let work =
        amd::order(&mut order, &mut place, pattern_of(matrix), amd::Control::default(), stack)
            .map_err(|_| FrameError::Unfactorable)?
            .n_mult_subs_ldl;
    Ok((place, work))
}

/// Where the factor has entries: found once for a frame.
#[derive(Debug)]
pub(crate) struct Symbolic(SymbolicSupernodalCholesky<u32>);

impl Symbolic {
    /// `lower` must already be in elimination order.
    pub(crate) fn new(lower: &Triangle) -> Result<Self, FrameError> {
        let upper = lower.to_other_storage().transpose_into();
        let size = upper.cols();
        let mut memory = scratch(StackReq::or(
            simplicial::prefactorize_symbolic_cholesky_scratch::<u32>(size, upper.nnz()),
            supernodal::factorize_supernodal_symbolic_cholesky_scratch::<u32>(size),
        ))?;
        let stack = MemStack::new(&mut memory);
        let (mut parents, mut counts) = (vec![0; size], vec![0; size]);
        let pattern = pattern_of(&upper);
        let tree =
            simplicial::prefactorize_symbolic_cholesky(&mut parents, &mut counts, pattern, stack);
        let params = SymbolicSupernodalParams { relax: Some(&RELAX) };
        supernodal::factorize_supernodal_symbolic_cholesky(pattern, tree, &counts, stack, params)
            .map(Self)
            .map_err(|_| FrameError::Unfactorable)
    }

    /// Multiply-adds in one factorisation, and in one substitution for one load.
    pub(crate) fn work(&self) -> (f64, f64) {
        let mut work = (0.0, 0.0);
        for node in 0..self.0.n_supernodes() {
            let width = self.0.supernode_end()[node] - self.0.supernode_begin()[node];
            for column in 0..width as usize {
                let below = (column + self.0.supernode(node).pattern().len()) as f64;
                work = (work.0 + below * below / 2.0, work.1 + 2.0 * below);
            }
        }
        work
    }
}

/// The numbers of a factorisation.
#[derive(Debug)]
pub(crate) struct Ldlt {
    symbolic: Arc<Symbolic>,
    values: Vec<f64>,
    /// Zero for an equation that is held.
    inverse_pivots: Vec<f64>,
}

impl Ldlt {
    /// Factors the matrix with `lower`'s pattern and these values. An equation whose pivot is not
    /// above `smallest_pivot` is held at zero, and the rest is factored as if it were a support.
    pub(crate) fn new(
        symbolic: &Arc<Symbolic>,
        lower: &Triangle,
        entries: &[f64],
        smallest_pivot: f64,
    ) -> Result<Self, FrameError> {
        let shape = &symbolic.0;
        let mut values = Vec::new();
        values.try_reserve_exact(shape.len_val()).map_err(|_| FrameError::Unfactorable)?;
        values.resize(shape.len_val(), 0.0);
        let need = supernodal::factorize_supernodal_numeric_ldlt_scratch::<u32, f64>;
        let mut memory = scratch(need(shape, Par::Seq, Default::default()))?;
        let signs = vec![1; lower.cols()];
        let regularization = LdltRegularization {
            dynamic_regularization_signs: Some(&signs),
            dynamic_regularization_delta: HELD,
            dynamic_regularization_epsilon: smallest_pivot,
        };
        // One thread: the order of the sums, and so every digit, is then always the same.
        supernodal::factorize_supernodal_numeric_ldlt(
            &mut values,
            SparseColMatRef::new(pattern_of(lower), entries),
            regularization,
            shape,
            Par::Seq,
            MemStack::new(&mut memory),
            Default::default(),
        )
        .map_err(|_| FrameError::Unfactorable)?;
        let mut factor =
            Self { symbolic: Arc::clone(symbolic), values, inverse_pivots: Vec::new() };
        let pivots =
            factor.panels().flat_map(|panel| (0..panel.width).map(move |j| panel.column(j)[j]));
        factor.inverse_pivots =
            pivots.map(|pivot| if pivot > HELD / 2.0 { 0.0 } else { 1.0 / pivot }).collect();
        Ok(factor)
    }

    /// The equations that are held.
    pub(crate) fn held(&self) -> impl Iterator<Item = usize> {
        self.inverse_pivots
            .iter()
            .enumerate()
            .filter(|(_, inverse)| **inverse == 0.0)
            .map(|(i, _)| i)
    }

    #[inline(always)]
    fn panels(&self) -> impl DoubleEndedIterator<Item = Panel<'_>> {
        (0..self.symbolic.0.n_supernodes()).map(|node| self.panel(node))
    }

    #[inline(always)]
    fn panel(&self, node: usize) -> Panel<'_> {
        let shape = &self.symbolic.0;
        let first = shape.supernode_begin()[node] as usize;
        let entries = &shape.col_ptr_for_val()[node..node + 2];
        Panel {
            first,
            width: shape.supernode_end()[node] as usize - first,
            below: shape.supernode(node).pattern(),
            values: &self.values[entries[0] as usize..entries[1] as usize],
        }
    }

    /// The supernodes that a load on these equations reaches. Their displacements need no others.
    pub(crate) fn reached(&self, equations: impl Iterator<Item = usize>) -> Vec<usize> {
        let mut marked = vec![false; self.inverse_pivots.len()];
        equations.for_each(|equation| marked[equation] = true);
        let mut nodes = Vec::new();
        for (node, panel) in self.panels().enumerate() {
            if marked[panel.first..][..panel.width].contains(&true) {
                panel.below.iter().for_each(|&row| marked[row as usize] = true);
                nodes.push(node);
            }
        }
        nodes
    }
}

/// Neighbouring columns of the factor that have the same rows.
#[derive(Clone, Copy)]
struct Panel<'a> {
    first: usize,
    width: usize,
    /// The rows under the triangle.
    below: &'a [u32],
    values: &'a [f64],
}

impl<'a> Panel<'a> {
    /// A column's `width` entries in the triangle, then those of `below`.
    #[inline(always)]
    fn column(&self, column: usize) -> &'a [f64] {
        let height = self.width + self.below.len();
        &self.values[column * height..][..height]
    }
}
