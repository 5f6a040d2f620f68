//! A member as the audit sees it: where it lies, and its strains integrated along it.
//!
//! A section force is what the part towards B applies to the part towards A, in local axes and
//! right-handed.

use super::loads::{Patch, Running};
use crate::vector::{add, dot, scale, sub};
use crate::{
    BeamTheory, Frame, FrameError, MemberFault, MemberId, Profile, Releases, Segment, Vec3, Vec6,
};

/// Five-point Gauss rule on -1..1, as position and weight: exact to degree nine.
const GAUSS: [(f64, f64); 5] = [
    (-0.906_179_845_938_664, 0.236_926_885_056_189_08),
    (-0.538_469_310_105_683_1, 0.478_628_670_499_366_47),
    (0.0, 0.568_888_888_888_888_9),
    (0.538_469_310_105_683_1, 0.478_628_670_499_366_47),
    (0.906_179_845_938_664, 0.236_926_885_056_189_08),
];

/// A taper is halved until no property changes by more than this factor in one stretch. The rule
/// is then right to about twelve digits.
const MOST_GROWTH: f64 = 1.25;

/// Strain per section force.
#[derive(Clone, Copy, Debug)]
pub(super) struct Give {
    pub(super) direct: Vec6,
    /// Curvature about one axis per moment about the other.
    pub(super) skew: f64,
}

impl Give {
    fn at(segment: &Segment, fraction: f64, theory: BeamTheory) -> Self {
        let (p, e, g) =
            (segment.profile.at(fraction).properties, segment.material.e, segment.material.g);
        let [y, z] = [p.shear_y, p.shear_z].map(|area| {
            area.filter(|_| theory == BeamTheory::Timoshenko).map_or(0.0, |area| (g * area).recip())
        });
        let (about_y, about_z) = (p.iy - p.iyz * p.iyz / p.iz, p.iz - p.iyz * p.iyz / p.iy);
        let rigid = [e * p.area, g * p.torsion, e * about_y, e * about_z].map(f64::recip);
        Self {
            direct: [rigid[0], y, z, rigid[1], rigid[2], rigid[3]],
            skew: rigid[2] * p.iyz / p.iz,
        }
    }

    #[inline(always)]
    fn energy(&self, force: Vec6) -> f64 {
        dot(force, self.strain(force))
    }

    #[inline(always)]
    fn strain(&self, f: Vec6) -> Vec6 {
        let d = &self.direct;
        let (y, z) = (d[4] * f[4] + self.skew * f[5], d[5] * f[5] + self.skew * f[4]);
        [d[0] * f[0], d[1] * f[1], d[2] * f[2], d[3] * f[3], y, z]
    }
}

/// A length of member over which one Gauss rule will do, unless a load starts or ends in it.
#[derive(Clone, Debug)]
pub(super) struct Stretch<'a> {
    between: [f64; 2],
    segment: &'a Segment,
    /// Where the segment starts and ends.
    span: [f64; 2],
    /// At the Gauss points.
    gives: [Give; 5],
}

#[derive(Clone, Debug)]
pub(super) enum Build<'a> {
    Uniform(Give),
    Varying(Box<[Stretch<'a>]>, BeamTheory),
}

/// How far a member gives as a cantilever. These size its tolerances.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Flexibility {
    /// Elongation per axial force: exact.
    pub(super) axial: f64,
    /// Sideways movement per shear, at most.
    pub(super) sway: f64,
    /// Twist per torque, times the length squared.
    pub(super) twist: f64,
    pub(super) per_length: f64,
}

#[derive(Clone, Debug)]
pub(super) struct Rod<'a> {
    pub(super) joints: [usize; 2],
    pub(super) axes: [Vec3; 3],
    pub(super) length: f64,
    pub(super) releases: Releases,
    pub(super) offsets: Option<[Vec3; 2]>,
    pub(super) build: Build<'a>,
}

/// What the strains of a member add up to.
#[derive(Default)]
pub(super) struct Strained {
    /// How end B moves relative to end A, as the rigid movement about end A that does the same.
    pub(super) deformation: Vec6,
    /// The integral of section force times strain.
    pub(super) energy: f64,
    /// Each load times its movement relative to end A.
    pub(super) load_work: f64,
}

/// Takes a strain at `x` to the movement about end A that it causes.
#[inline(always)]
fn about_start(s: Vec6, x: f64) -> Vec6 {
    [s[0], s[1] - x * s[5], s[2] + x * s[4], s[3], s[4], s[5]]
}

/// A force and its moment about end A, with the moment taken about `x` instead.
#[inline(always)]
fn about(f: Vec6, x: f64) -> Vec6 {
    [f[0], f[1], f[2], f[3], f[4] + x * f[2], f[5] - x * f[1]]
}

fn gauss([from, to]: [f64; 2]) -> [(f64, f64); 5] {
    let half = (to - from) / 2.0;
    GAUSS.map(|(at, weight)| (from + half * (1.0 + at), half * weight))
}

impl<'a> Stretch<'a> {
    fn new(segment: &'a Segment, span: [f64; 2], between: [f64; 2], theory: BeamTheory) -> Self {
        let give = |(x, _)| Give::at(segment, (x - span[0]) / (span[1] - span[0]), theory);
        Self { between, segment, span, gives: gauss(between).map(give) }
    }

    /// Adds this stretch to `all`, in halves as often as its taper needs.
    fn divide(self, depth: u32, theory: BeamTheory, all: &mut Vec<Self>) {
        let ([from, to], [first, .., last]) = (self.between, self.gives);
        let grows = (first.direct.into_iter().zip(last.direct))
            .any(|(a, b)| a.max(b) > MOST_GROWTH * a.min(b));
        let tapers = !matches!(self.segment.profile, Profile::Uniform(_));
        if tapers && (depth == 0 || grows && depth < 30) {
            for half in [[from, from.midpoint(to)], [from.midpoint(to), to]] {
                Self::new(self.segment, self.span, half, theory).divide(depth + 1, theory, all);
            }
        } else {
            all.push(self);
        }
    }
}

impl<'a> Rod<'a> {
    pub(super) fn new(frame: &'a Frame, id: MemberId) -> Result<Self, FrameError> {
        let (geometry, member, theory) = (frame.geometry(id)?, &frame[id], frame.theory);
        let build = match &member.segments[..] {
            [] => return Err(FrameError::Member { member: id, fault: MemberFault::BadSegment }),
            [only] if matches!(only.profile, Profile::Uniform(_)) => {
                Build::Uniform(Give::at(only, 0.0, theory))
            }
            _ => {
                let mut all = Vec::new();
                for (segment, span) in member.spans(geometry.length).filter(|s| s.1[0] < s.1[1]) {
                    Stretch::new(segment, span, span, theory).divide(0, theory, &mut all);
                }
                Build::Varying(all.into(), theory)
            }
        };
        Ok(Self {
            joints: member.joints.map(|joint| joint.index()),
            axes: geometry.axes,
            length: geometry.length,
            releases: member.releases,
            offsets: (geometry.offsets != [[0.0; 3]; 2]).then_some(geometry.offsets),
            build,
        })
    }

    pub(super) fn flexibility(&self) -> Flexibility {
        let mut sum = [0.0; 6];
        self.sample(&[], |_, weight, give| sum = add(sum, scale(give.direct, weight)));
        let square = self.length * self.length;
        Flexibility {
            axial: sum[0],
            sway: (sum[1] + square * sum[5]).max(sum[2] + square * sum[4]),
            twist: square * sum[3],
            per_length: self.length.recip(),
        }
    }

    #[inline(always)]
    pub(super) fn to_local(&self, v: Vec3) -> Vec3 {
        [dot(self.axes[0], v), dot(self.axes[1], v), dot(self.axes[2], v)]
    }

    #[inline(always)]
    pub(super) fn to_global(&self, v: Vec3) -> Vec3 {
        add(add(scale(self.axes[0], v[0]), scale(self.axes[1], v[1])), scale(self.axes[2], v[2]))
    }

    /// Integrates the strains. `tip` is the section force at end B by statics, with its moment
    /// about end A.
    #[inline(always)]
    pub(super) fn strained(&self, tip: Vec6, running: &Running, patches: &[Patch]) -> Strained {
        match &self.build {
            Build::Uniform(give) if patches.is_empty() => self.in_closed_form(give, tip, running),
            _ => self.by_quadrature(tip, running, patches),
        }
    }

    /// Section forces are cubics. As series of Legendre polynomials, the integral of a product is
    /// a sum of four terms.
    #[inline(always)]
    fn in_closed_form(&self, give: &Give, tip: Vec6, running: &Running) -> Strained {
        let (l, [first, last]) = (self.length, running.ends);
        let (mean, rise) = (scale(add(first, last), l / 4.0), scale(sub(last, first), l / 12.0));
        // The loads beyond a section: their force, and the integral of that force to end B.
        let force = [add(mean, rise), scale(mean, -1.0), scale(rise, -1.0), [0.0; 3]];
        let lever = [
            add(scale(force[0], l / 2.0), scale(force[1], l * (1.0 / 6.0))),
            sub(scale(force[2], l * 0.1), scale(force[0], l / 2.0)),
            scale(force[1], l * (-1.0 / 6.0)),
            scale(force[2], l * -0.1),
        ];
        let loads =
            |n: usize| [force[n][0], force[n][1], force[n][2], 0.0, -lever[n][2], lever[n][1]];
        let slope = [0.0, 0.0, 0.0, 0.0, tip[2] * l / 2.0, -tip[1] * l / 2.0];
        let (level, tilt) = (add(about(tip, l / 2.0), loads(0)), add(slope, loads(1)));
        let (even, odd) = (scale(give.strain(level), l), scale(give.strain(tilt), l * (1.0 / 3.0)));
        let curved = [give.energy(loads(2)), give.energy(loads(3))];
        let higher = l * (curved[0] * 0.2 + curved[1] * (1.0 / 7.0));
        let mut deformation = about_start(even, l / 2.0);
        deformation[1] -= odd[5] * l / 2.0;
        deformation[2] += odd[4] * l / 2.0;
        Strained {
            deformation,
            energy: dot(level, even) + dot(tilt, odd) + higher,
            load_work: dot(loads(0), even) + dot(loads(1), odd) + higher,
        }
    }

    #[inline(never)]
    fn by_quadrature(&self, tip: Vec6, running: &Running, patches: &[Patch]) -> Strained {
        let mut sum = Strained::default();
        self.sample(patches, |x, weight, give| {
            let loads = patches.iter().map(|patch| patch.beyond(x));
            let loads = loads.fold(running.beyond(x, self.length), add);
            let force = add(about(tip, x), loads);
            let strain = scale(give.strain(force), weight);
            sum.deformation = add(sum.deformation, about_start(strain, x));
            sum.energy += dot(force, strain);
            sum.load_work += dot(loads, strain);
        });
        sum
    }

    /// Visits Gauss points, with no rule straddling the edge of a stretch or a patch.
    fn sample(&self, patches: &[Patch], mut visit: impl FnMut(f64, f64, &Give)) {
        let pieces = |[start, end]: [f64; 2]| {
            let edge_after = move |x: f64| {
                let edges = patches.iter().flat_map(Patch::edges);
                edges.filter(|&edge| edge > x).fold(end, f64::min)
            };
            std::iter::successors(Some([start, edge_after(start)]), move |&[_, from]| {
                (from < end).then(|| [from, edge_after(from)])
            })
        };
        match &self.build {
            Build::Uniform(give) => {
                for piece in pieces([0.0, self.length]) {
                    gauss(piece).into_iter().for_each(|(x, weight)| visit(x, weight, give));
                }
            }
            Build::Varying(stretches, theory) => {
                for whole in stretches {
                    let uniform = matches!(whole.segment.profile, Profile::Uniform(_));
                    for piece in pieces(whole.between) {
                        let gives = if uniform || piece == whole.between {
                            whole.gives
                        } else {
                            Stretch::new(whole.segment, whole.span, piece, *theory).gives
                        };
                        for ((x, weight), give) in gauss(piece).into_iter().zip(&gives) {
                            visit(x, weight, give);
                        }
                    }
                }
            }
        }
    }
}
