//! The plate element.
//!
//! Its energy is that of its mean strains and curvatures, plus that of their variation over the
//! plate. Eccentric stiffeners couple the means only: the variation of curvature meets the
//! stiffness about the neutral surface, so a coarse stiffened plate is no stiffer than its beam.

mod bending;
mod membrane;
mod rigidity;
mod seat;

pub(crate) use seat::{Corners, Seat};

use crate::vector::{add, dot, scale, sub};
use crate::{Frame, FrameError, Plate, PlateFault, PlateForces, PlateKind, PlateLoad, Vec6};

/// Six terms for each corner of the flat plate, in its axes.
type Row = [f64; 24];

/// Six of mean strain, two of bending in the plane and six of varying curvature.
const MODES: usize = 14;

fn mix<const K: usize, const N: usize>(weights: [f64; K], rows: &[[f64; N]; K]) -> [f64; N] {
    rows.iter().zip(weights).fold([0.0; N], |sum, (&row, weight)| add(sum, scale(row, weight)))
}

fn by_corner(row: Row) -> Corners {
    std::array::from_fn(|corner| std::array::from_fn(|i| row[6 * corner + i]))
}

/// All that sets the forces in one plate.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Stress {
    /// Of each mode. Their squares add up to twice the strain energy.
    pub(crate) amounts: [f64; MODES],
    /// The pressure, as corner loads.
    loads: Row,
}

impl Stress {
    pub(crate) fn add(&mut self, other: &Self, factor: f64) {
        self.amounts = add(self.amounts, scale(other.amounts, factor));
        self.loads = add(self.loads, scale(other.loads, factor));
    }
}

/// A plate ready for assembly and recovery. Its stiffness is the sum of `mode x mode'`, as a beam's is.
#[derive(Clone, Debug)]
pub(crate) struct Sheet {
    pub(crate) seat: Seat,
    /// Those that the plate lacks are zero.
    modes: [Row; MODES],
    /// The forces per width for one of each of the first six modes.
    resultants: [Vec6; 6],
    /// How much of each in-plane bending mode an expansion of one at each corner makes.
    warmth: [[f64; 4]; 2],
}

impl Sheet {
    /// One for each plate of the frame.
    pub(crate) fn all(frame: &Frame) -> Result<Vec<Self>, FrameError> {
        let form = |(plate, seat)| {
            Self::new(&frame[plate], seat)
                .ok_or(FrameError::Plate { plate, fault: PlateFault::BadProperties })
        };
        frame.plate_ids().zip(Seat::all(frame)?).map(form).collect()
    }

    fn new(plate: &Plate, seat: Seat) -> Option<Self> {
        let (geometry, roots) = (&seat.geometry, rigidity::roots(rigidity::stiffness(plate)));
        let block =
            |first: usize| [0, 1, 2].map(|i| [0, 1, 2].map(|j| roots[first + i][first + j]));
        let (mut modes, mut warmth) = ([[0.0; 24]; MODES], [[0.0; 4]; 2]);
        let mut means = [[0.0; 24]; 6];
        means[..3].copy_from_slice(&membrane::mean_strains(geometry));
        if geometry.count == 4 && plate.kind != PlateKind::Shear {
            ([modes[6], modes[7]], warmth) = membrane::modes(geometry, block(0));
        }
        if plate.kind == PlateKind::Bending {
            let (curvatures, varying) = bending::modes(geometry, block(3));
            means[3..].copy_from_slice(&curvatures);
            modes[8..8 + varying.len()].copy_from_slice(&varying);
        }
        let side = geometry.area.sqrt();
        modes[..6].copy_from_slice(&roots.map(|root| mix(scale(root, side), &means)));
        let sound = plate.is_physical() && modes.iter().all(|&mode| dot(mode, mode).is_finite());
        let resultants = roots.map(|root| scale(root, 1.0 / side));
        sound.then_some(Self { seat, modes, resultants, warmth })
    }

    /// The corner forces of each mode that the plate has.
    pub(crate) fn modes(&self) -> impl Iterator<Item = Corners> {
        self.modes.iter().filter(|mode| **mode != [0.0; 24]).map(|&mode| by_corner(mode))
    }

    /// What a movement of the joints puts in the plate.
    pub(crate) fn strained(&self, joints: &[Vec6]) -> Stress {
        let moved = self.seat.movement(joints);
        let slide = [moved[0][0], moved[0][1], moved[0][2], 0.0, 0.0, 0.0];
        let moved = moved.map(|corner| sub(corner, slide));
        let moved: Row = std::array::from_fn(|i| moved[i / 6][i % 6]);
        Stress { amounts: self.modes.each_ref().map(|&mode| dot(mode, moved)), loads: [0.0; 24] }
    }

    /// What a load puts in the plate while its joints are held.
    pub(crate) fn loaded(&self, plate: &Plate, load: PlateLoad) -> Stress {
        let (geometry, mut stress) = (&self.seat.geometry, Stress::default());
        match load {
            PlateLoad::Pressure(pressures) if plate.kind == PlateKind::Bending => {
                stress.loads = bending::pressure(geometry, pressures);
            }
            PlateLoad::Pressure(pressures) => {
                stress.loads = membrane::pressure(geometry, pressures)
            }
            PlateLoad::Expansion { middle, across } => {
                let free = [-dot(middle, geometry.shares), -across];
                let held = mix(free, &rigidity::expansion(plate));
                stress.amounts[..6].copy_from_slice(&rigidity::amounts(&self.resultants, held));
                stress.amounts[6..8].copy_from_slice(&self.warmth.map(|row| -dot(row, middle)));
            }
        }
        stress
    }

    /// What the joints apply to the corners of the flat plate.
    pub(crate) fn corner_forces(&self, stress: &Stress) -> Corners {
        by_corner(sub(mix(stress.amounts, &self.modes), stress.loads))
    }

    pub(crate) fn forces(&self, stress: &Stress) -> PlateForces {
        let amounts = std::array::from_fn(|i| stress.amounts[i]);
        let (membrane, moments) = crate::vector::halves(mix(amounts, &self.resultants));
        PlateForces { membrane, moments, corners: self.corner_forces(stress) }
    }
}
