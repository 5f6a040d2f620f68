//! Which supports a sweep moves, and in what groups.

use frame_core::{Axis, Frame, Vec3};

use crate::{Case, GapId, Law, Problem, SolveError};

/// Movements are followed up to this share of the frame's size, unless the plan says otherwise.
const RANGE: f64 = 0.1;

/// Supports are in one row when they are within this share of the frame's size along the axis.
const IN_LINE: f64 = 1e-3;

/// Supports that are lost or moved together.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SupportGroup {
    /// Used in results only.
    pub name: String,
    /// One or more of the plan's supports.
    pub supports: Vec<GapId>,
}

impl SupportGroup {
    /// A group from its name and its supports.
    pub fn new(name: impl Into<String>, supports: Vec<GapId>) -> Self {
        Self { name: name.into(), supports }
    }
}

/// What a sweep is to do.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plan {
    /// The loads that stay on throughout.
    pub base: Case,
    /// The gap members whose forces and lift-off are watched. Each is compression-only in `base`.
    pub supports: Vec<GapId>,
    /// Taken one at a time.
    pub groups: Vec<SupportGroup>,
    /// How far each group is moved, at most.
    pub range: f64,
    /// The diagonal of the box that holds the joints.
    pub(super) size: f64,
}

impl Plan {
    /// A sweep of each support alone, through a tenth of the size of the frame. The supports are
    /// the compression-only members within 45 degrees of the base case's total force, which leaves
    /// out side stoppers; with no total force, they are all compression-only members.
    ///
    /// # Errors
    /// The base case, or a load or member that it needs, is unusable.
    pub fn new(problem: &Problem, base: Case) -> Result<Self, SolveError> {
        let (frame, mut total, mut gross) = (&problem.frame, [0.0; 3], 0.0);
        for &(load, factor) in &base.terms {
            let load =
                problem.loads.get(load.index()).ok_or(SolveError::Case(base.name.clone()))?;
            let [x, y, z, ..] = load.resultant(frame)?.map(|part| part * factor);
            total = [total[0] + x, total[1] + y, total[2] + z];
            gross += length([x, y, z]);
        }
        let (mut supports, mut groups) = (Vec::new(), Vec::new());
        for (index, (gap, law)) in problem.gaps.iter().zip(problem.laws(&base)).enumerate() {
            let axis = frame.geometry(gap.member)?.axes[0];
            let along: f64 = axis.iter().zip(total).map(|(a, b)| a * b).sum();
            let carries = along.abs() >= 0.707 * length(total) || length(total) <= 1e-9 * gross;
            if matches!(law, Law::CompressionOnly { .. }) && carries {
                supports.push(GapId::new(index));
                groups.push(SupportGroup::new(
                    frame.member_name(gap.member),
                    vec![GapId::new(index)],
                ));
            }
        }
        let size = size(frame);
        Ok(Self { base, supports, groups, range: RANGE * size, size })
    }

    /// The supports in rows, each at one station along an axis, in rising order. The rows along X
    /// are named `X1`, `X2` and so on.
    ///
    /// # Errors
    /// A support is not a usable gap member of the problem.
    pub fn rows(&self, problem: &Problem, along: Axis) -> Result<Vec<SupportGroup>, SolveError> {
        let mut stations = Vec::new();
        for &support in &self.supports {
            let gap = problem.gaps.get(support.index()).ok_or(SolveError::Support(support))?;
            let [a, b] = problem.frame.geometry(gap.member)?.ends;
            stations.push((a[along.index()].midpoint(b[along.index()]), support));
        }
        stations.sort_by(|a, b| a.0.total_cmp(&b.0));
        let rows = stations.chunk_by(|a, b| b.0 - a.0 <= IN_LINE * self.size).enumerate();
        let row = |(index, row): (usize, &[(f64, GapId)])| {
            let mut supports: Vec<_> = row.iter().map(|station| station.1).collect();
            supports.sort();
            SupportGroup::new(format!("{along:?}{}", index + 1), supports)
        };
        Ok(rows.map(row).collect())
    }

    /// Takes these groups in place of its own. Whatever they name is a support, however it leans.
    pub fn regroup(&mut self, groups: Vec<SupportGroup>) {
        self.supports.extend(groups.iter().flat_map(|group| &group.supports));
        self.supports.sort();
        self.supports.dedup();
        self.groups = groups;
    }

    /// The members that are compression-only in the base case, and are not among the supports.
    pub fn left_out(&self, problem: &Problem) -> Vec<GapId> {
        let laws = problem.laws(&self.base).into_iter().enumerate();
        laws.filter(|(_, law)| matches!(law, Law::CompressionOnly { .. }))
            .map(|(index, _)| GapId::new(index))
            .filter(|gap| !self.supports.contains(gap))
            .collect()
    }

    /// Whether [`run`](Self::run) would accept the plan.
    ///
    /// # Errors
    /// The base case has friction, which is told before any other fault; or a support, a group or
    /// the range is unusable.
    pub fn check(&self, problem: &Problem) -> Result<(), SolveError> {
        let laws = problem.laws(&self.base);
        if laws.iter().any(|law| matches!(law, Law::Friction { .. })) {
            return Err(SolveError::FrictionInSweep(self.base.name.clone()));
        }
        let mut watched = vec![false; laws.len()];
        for &support in &self.supports {
            match laws.get(support.index()) {
                Some(Law::CompressionOnly { .. }) if !watched[support.index()] => {
                    watched[support.index()] = true;
                }
                _ => return Err(SolveError::Support(support)),
            }
        }
        for group in &self.groups {
            for (index, &support) in group.supports.iter().enumerate() {
                let known = watched.get(support.index()) == Some(&true);
                if !known || group.supports[..index].contains(&support) {
                    return Err(SolveError::Support(support));
                }
            }
        }
        let empty = self.groups.is_empty() || self.groups.iter().any(|g| g.supports.is_empty());
        if empty || !(self.range > 0.0 && self.range.is_finite()) {
            return Err(SolveError::NothingToSweep);
        }
        Ok(())
    }
}

fn length([x, y, z]: Vec3) -> f64 {
    x.hypot(y).hypot(z)
}

fn size(frame: &Frame) -> f64 {
    length([0, 1, 2].map(|axis| {
        let along = || frame.joints.iter().map(|joint| joint.position[axis]);
        along().reduce(f64::max).unwrap_or(0.0) - along().reduce(f64::min).unwrap_or(0.0)
    }))
}
