//! Strains integrated along a member: the one source of stiffness, fixed-end forces and deflections.

use nalgebra::{Matrix6, Vector6};

use super::statics::{SpanLoad, carried, seen_from_start, transfer};
use crate::vector::{add, scale};
use crate::{BeamTheory, Material, Member, Profile, Properties, Side, Vec6};

/// Four-point Gauss rule on 0..1, as position and weight. It is exact to degree seven, and a
/// uniform stretch under a linear load needs degree four.
const GAUSS: [(f64, f64); 4] = [
    (0.069_431_844_202_973_71, 0.173_927_422_568_726_92),
    (0.330_009_478_207_571_87, 0.326_072_577_431_273_05),
    (0.669_990_521_792_428_1, 0.326_072_577_431_273_05),
    (0.930_568_155_797_026_3, 0.173_927_422_568_726_92),
];

/// The flexible part of a member.
#[derive(Clone, Copy)]
pub(crate) struct Bar<'a> {
    pub(crate) member: &'a Member,
    pub(crate) length: f64,
    pub(crate) theory: BeamTheory,
}

/// Strain without stress: axial at ends A and B, then its gradients along local y and z.
pub(crate) type FreeStrain = [f64; 4];

/// Strain per section force at one section.
struct Compliance {
    diagonal: Vec6,
    /// Between the two bending moments.
    coupling: f64,
    /// Between the two shear forces.
    shear_coupling: f64,
}

impl Compliance {
    fn new(section: &Properties, material: &Material, theory: BeamTheory) -> Self {
        let shear = |area: Option<f64>| match (theory, area) {
            (BeamTheory::Timoshenko, Some(area)) => 1.0 / (material.g * area),
            _ => 0.0,
        };
        let bending = 1.0 / (material.e * (section.iy * section.iz - section.iyz * section.iyz));
        Self {
            diagonal: [
                1.0 / (material.e * section.area),
                shear(section.shear_y),
                shear(section.shear_z),
                1.0 / (material.g * section.torsion),
                section.iz * bending,
                section.iy * bending,
            ],
            coupling: section.iyz * bending,
            shear_coupling: section.shear_coupling * shear(Some(1.0)),
        }
    }

    fn strain(&self, force: Vec6) -> Vec6 {
        let mut strain: Vec6 = std::array::from_fn(|i| self.diagonal[i] * force[i]);
        strain[1] += self.shear_coupling * force[2];
        strain[2] += self.shear_coupling * force[1];
        strain[4] += self.coupling * force[5];
        strain[5] += self.coupling * force[4];
        strain
    }
}

impl Bar<'_> {
    /// The deformation, seen from end A, per unit section force at end A.
    pub(crate) fn flexibility(&self) -> Matrix6<f64> {
        let mut columns = [[0.0; 6]; 6];
        self.sample(&[], self.length, |x, weight, compliance| {
            for (index, column) in columns.iter_mut().enumerate() {
                let mut force = [0.0; 6];
                force[index] = weight;
                *column = add(*column, seen_from_start(compliance.strain(transfer(force, x)), x));
            }
        });
        Matrix6::from_columns(&columns.map(Vector6::from))
    }

    /// How the section at `reach` moves relative to end A, seen from end A.
    pub(crate) fn deformation(&self, start: Vec6, loads: &[SpanLoad], reach: f64) -> Vec6 {
        let mut sum = [0.0; 6];
        self.sample(loads, reach, |x, weight, compliance| {
            let force = add(transfer(start, x), carried(loads, x, Side::Before));
            sum = add(sum, seen_from_start(compliance.strain(scale(force, weight)), x));
        });
        sum
    }

    /// What a strain without stress adds to [`deformation`](Self::deformation).
    pub(crate) fn free_deformation(
        &self,
        [a, b, along_y, along_z]: FreeStrain,
        reach: f64,
    ) -> Vec6 {
        // The curvature is uniform and the axial strain linear, so both act at mid-reach.
        let axial = a + (b - a) * reach / (2.0 * self.length);
        seen_from_start(scale([axial, 0.0, 0.0, 0.0, along_z, -along_y], reach), reach / 2.0)
    }

    /// Visits quadrature points up to `reach`, with no rule straddling a segment end or a load's.
    fn sample(&self, loads: &[SpanLoad], reach: f64, mut visit: impl FnMut(f64, f64, &Compliance)) {
        let mut breaks: Vec<f64> = loads
            .iter()
            .flat_map(SpanLoad::extent)
            .filter(|&x| 0.0 < x && x < self.length)
            .collect();
        breaks.sort_by(f64::total_cmp);
        for (segment, [start, end]) in self.member.spans(self.length) {
            let at = |x: f64| {
                let section = segment.profile.at((x - start) / (end - start));
                Compliance::new(&section.properties, &segment.material, self.theory)
            };
            let uniform = matches!(segment.profile, Profile::Uniform(_)).then(|| at(start));
            let longest = (end - start) / slices(&segment.profile);
            let (mut from, last) = (start, end.min(reach));
            for to in breaks.iter().copied().filter(|&x| x < last).chain([last]) {
                if to <= from {
                    continue;
                }
                let count = ((to - from) / longest - 1e-9).ceil().max(1.0);
                let width = (to - from) / count;
                for slice in 0..count as usize {
                    for (position, weight) in GAUSS {
                        let x = from + (slice as f64 + position) * width;
                        match &uniform {
                            Some(compliance) => visit(x, weight * width, compliance),
                            None => visit(x, weight * width, &at(x)),
                        }
                    }
                }
                from = to;
            }
        }
    }
}

/// Slices for a taper, such that no dimension changes by more than about 5% in one: the rule is
/// then right to about thirteen digits.
fn slices(profile: &Profile) -> f64 {
    let Profile::Tapered(ends) = profile else { return 1.0 };
    let (a, b) = (&ends[0].properties, &ends[1].properties);
    let ratio = |a: f64, b: f64| (a / b).max(b / a);
    let growth = [ratio(a.area, b.area), ratio(a.iy, b.iy), ratio(a.iz, b.iz)]
        .into_iter()
        .fold(ratio(a.torsion, b.torsion), f64::max);
    ((growth - 1.0) / 0.05).clamp(4.0, 400.0).ceil()
}
