//! A frame made ready for solving: elements formed, equations numbered, the matrix assembled.

mod assembly;
mod combination;
mod cut;
mod factor;
mod ground;
mod held;
mod loading;
mod loose;
mod modes;
mod numbering;
mod plates;
mod span;
mod state;
mod vectors;

use std::sync::Arc;

use rayon::prelude::*;

use assembly::Heft;
pub use combination::Loading;
use cut::CutRow;
pub use cut::{Connector, Cut};
pub use factor::Factor;
use ground::{Purpose, Spring};
pub use loading::{BasicLoad, Unresisted};
pub use modes::Mode;
use numbering::Numbering;
pub use span::{Side, Span};
pub use state::State;

use crate::beam::{Bar, Batch, Beam};
use crate::plate::Sheet;
use crate::sparse::{self, Symbolic, Triangle};
use crate::vector::{add, dot, halves, scale, sub};
use crate::{Dof, End, Frame, FrameError, JointId, MemberFault, MemberId, Restraint, Vec3};

/// The fewest members that are worth handing to another thread.
const SHARED: usize = 256;

/// A frame whose elements are formed and whose sparse pattern is analysed.
///
/// Vectors *by equation* have [`equations`](Self::equations) entries, in an order of the
/// structure's choosing. Vectors *by cut* follow the cuts given to [`new`](Self::new).
#[derive(Debug)]
pub struct Structure<'a> {
    frame: &'a Frame,
    beams: Vec<Beam>,
    batches: Vec<Batch>,
    sheets: Vec<Sheet>,
    springs: Vec<Spring>,
    cuts: Vec<CutRow>,
    numbering: Numbering,
    /// Without the cut forces.
    lower: Triangle,
    symbolic: Arc<Symbolic>,
    heft: Heft,
    lever: f64,
    /// By equation: 1 for a translation and the lever for a rotation.
    reach: Arc<[f64]>,
}

/// Estimated multiply-adds, for choosing between ways to solve.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
#[doc(hidden)]
pub struct Work {
    /// In one factorisation.
    pub factor: f64,
    /// In one solution for one load.
    pub solve: f64,
}

impl<'a> Structure<'a> {
    /// Forms the frame with some member forces cut; a linear analysis has no cuts.
    ///
    /// # Errors
    /// A joint, member, plate or cut is unusable, or the matrix is too large.
    pub fn new(frame: &'a Frame, cuts: &[Cut]) -> Result<Self, FrameError> {
        Self::with_connectors(frame, cuts, &[])
    }

    /// As [`new`](Self::new), with connectors after the cuts.
    ///
    /// # Errors
    /// A joint, member, cut or connector is unusable, or the matrix is too large.
    pub fn with_connectors(
        frame: &'a Frame,
        cuts: &[Cut],
        connectors: &[Connector],
    ) -> Result<Self, FrameError> {
        check_joints(frame)?;
        frame.check_ties()?;
        let form = |member: MemberId, releases| {
            let geometry = frame.geometry(member)?;
            let bar = Bar { member: &frame[member], length: geometry.length, theory: frame.theory };
            Beam::new(&bar, geometry, releases)
                .map_err(|fault| FrameError::Member { member, fault })
        };
        let members =
            (0..frame.members.len()).into_par_iter().with_min_len(SHARED).map(MemberId::new);
        let formed: Vec<_> = members.map(|member| form(member, frame[member].releases)).collect();
        // In order, so that the same fault is told on any number of threads.
        let mut beams = formed.into_iter().collect::<Result<Vec<_>, _>>()?;
        let mut rows = Vec::with_capacity(cuts.len());
        for &cut in cuts {
            let unknown = FrameError::Member { member: cut.member, fault: MemberFault::Unknown };
            let beam = beams.get_mut(cut.member.index()).ok_or(unknown)?;
            let bar = Bar {
                member: &frame[cut.member],
                length: beam.geometry.length,
                theory: frame.theory,
            };
            rows.push(CutRow::new(cut, &bar, beam.releases)?);
            *beam = form(cut.member, beam.releases.with(End::A, cut.dof))?;
        }
        let sheets = Sheet::all(frame)?;
        rows.iter_mut().zip(cuts).for_each(|(row, cut)| row.attach(&beams[cut.member.index()]));
        for connector in connectors {
            rows.push(CutRow::connector(connector, frame)?);
        }
        let mut springs = ground::supports(frame);
        springs.extend(ground::holds(frame, &beams, &sheets, &rows, &springs));

        let mut numbering = Numbering::new(frame);
        let number = |rows: &mut [CutRow], numbering: &Numbering| {
            rows.iter_mut().for_each(|row| row.number(numbering));
        };
        number(&mut rows, &numbering);
        let lower = assembly::assemble(&numbering, &beams, &sheets, &springs, &rows);
        let place = sparse::ordering(&lower, || {
            let mut owners = vec![(0, [0.0; 3]); numbering.count()];
            numbering.freedoms().for_each(|(joint, _, equation)| {
                owners[equation] = (joint.index(), frame[joint].position)
            });
            owners
        })?;
        numbering.reorder(&place);
        number(&mut rows, &numbering);
        let pattern = || {
            let lower = assembly::reorder(&lower, &place);
            Symbolic::new(&lower).map(|symbolic| (lower, Arc::new(symbolic)))
        };
        let members = || {
            (
                Heft::new(frame.joints.len(), &beams, &sheets, &springs),
                Batch::all(&beams),
                lever(frame, &beams, &sheets),
            )
        };
        let (pattern, (heft, batches, lever)) = rayon::join(pattern, members);
        let (lower, symbolic) = pattern?;

        let mut reach = vec![1.0; numbering.count()];
        for (_, _, equation) in numbering.freedoms().filter(|(_, dof, _)| dof.is_rotation()) {
            reach[equation] = lever;
        }

        Ok(Self {
            frame,
            batches,
            beams,
            sheets,
            springs,
            cuts: rows,
            numbering,
            lower,
            symbolic,
            heft,
            lever,
            reach: reach.into(),
        })
    }

    /// The frame that this was formed from.
    pub fn frame(&self) -> &'a Frame {
        self.frame
    }

    /// The number of freedoms that are not held and follow no other.
    pub fn equations(&self) -> usize {
        self.numbering.count()
    }

    /// The equation of a freedom, unless it is held or follows a held one. Tied freedoms share one.
    pub fn equation(&self, joint: JointId, dof: Dof) -> Option<usize> {
        self.numbering.equation(joint, dof)
    }

    /// What factoring and solving cost.
    #[doc(hidden)]
    pub fn work(&self) -> Work {
        let (factor, solve) = self.symbolic.work();
        Work { factor, solve }
    }

    /// Joint rotations that no member grips, each as a unit axis. They are held at zero.
    pub fn ungripped(&self) -> Vec<(JointId, Vec3)> {
        let holds = self.springs.iter().filter(|spring| spring.purpose == Purpose::Ungripped);
        holds.map(|spring| (spring.joint, halves(spring.direction).1)).collect()
    }

    /// By cut: the stiffness that the intact member has there.
    pub fn cut_stiffnesses(&self) -> Vec<f64> {
        self.cuts.iter().map(|row| row.stiffness).collect()
    }

    /// By cut: a stiffness that the frame does not exceed, seen from that cut, when the cuts are
    /// springs of these rates.
    #[doc(hidden)]
    pub fn cut_stiffness_bounds(&self, rates: &[f64]) -> Vec<f64> {
        let heft = self.heft_with(rates);
        let bound = |row: &CutRow| row.contacts.iter().map(|at| heft.0[at.joint.index()][0]).sum();
        self.cuts.iter().map(bound).collect()
    }

    fn bar(&self, member: MemberId) -> Bar<'a> {
        let length = self.beams[member.index()].geometry.length;
        Bar { member: &self.frame[member], length, theory: self.frame.theory }
    }

    fn heft_with(&self, rates: &[f64]) -> Heft {
        let mut heft = self.heft.clone();
        for (row, &rate) in self.cuts.iter().zip(rates) {
            row.contacts.iter().for_each(|at| heft.add(at.joint, at.forces, at.arm_squared, rate));
        }
        heft
    }
}

fn check_joints(frame: &Frame) -> Result<(), FrameError> {
    let sound = |restraint: &Restraint| match restraint {
        Restraint::Spring(rate) => *rate >= 0.0 && rate.is_finite(),
        _ => true,
    };
    let unusable = frame.joint_ids().find(|&id| {
        !(frame[id].position.iter().all(|x| x.is_finite())
            && frame[id].has_sound_spring_axes()
            && frame[id].restraints.iter().all(sound))
    });
    unusable.map_or(Ok(()), |joint| Err(FrameError::Joint { joint }))
}

/// The size of the frame, however it is turned or numbered: how far the furthest member end or
/// plate corner is from the middle of them all.
fn lever(frame: &Frame, beams: &[Beam], sheets: &[Sheet]) -> f64 {
    let ends = || {
        let joints = beams.iter().flat_map(|beam| beam.joints).map(|joint| frame[joint].position);
        let corners = sheets.iter().map(|sheet| &sheet.seat.geometry);
        let corners = corners.flat_map(|plate| plate.corners[..plate.count].iter().copied());
        joints.chain(beams.iter().flat_map(|beam| beam.geometry.ends)).chain(corners)
    };
    let middle = scale(ends().fold([0.0; 3], add), 1.0 / ends().count() as f64);
    let furthest = ends().map(|end| dot(sub(end, middle), sub(end, middle))).fold(0.0, f64::max);
    if furthest > 0.0 { furthest.sqrt() } else { 1.0 }
}
