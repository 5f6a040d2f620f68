//! The search between stations, where a member that is loaded along its span is often at its worst.
//!
//! From one load point to the next, each internal load is a cubic at most. Written as a Bézier curve
//! it stays within the hull of four control points, and a ratio is all but convex in the loads. So a
//! stretch whose control points are no worse than the worst so far holds no peak. Others are halved.

use frame_core::{Side, Span, Vec6};

use crate::{Condition, Verdict};

/// A peak is found to within this much of ratio, or this share of a larger ratio or of a stress.
const CLOSE: f64 = 1e-6;

/// The most times that a stretch is halved.
const HALVINGS: u32 = 14;

/// A length of uniform section with no load point inside it.
pub(crate) struct Stretch {
    between: [f64; 2],
    controls: [Vec6; 4],
}

impl Stretch {
    pub(crate) fn new(span: &Span, between @ [from, to]: [f64; 2]) -> Self {
        let [first, last] = [span.forces(from, Side::After), span.forces(to, Side::Before)];
        let [near, far] =
            [1.0, 2.0].map(|n| span.forces(from + (to - from) * n / 3.0, Side::After));
        let control = |[a, b, c, d]: [&Vec6; 4]| {
            std::array::from_fn(|i| (-5.0 * a[i] + 18.0 * b[i] - 9.0 * c[i] + 2.0 * d[i]) / 6.0)
        };
        let inner = [[&first, &near, &far, &last], [&last, &far, &near, &first]].map(control);
        Self { between, controls: [first, inner[0], inner[1], last] }
    }

    /// Lets `worst` absorb the worst section. `judge` checks the section at a distance.
    pub(crate) fn search(&self, worst: &mut Verdict, judge: &impl Fn(f64, Vec6) -> Verdict) {
        let ends =
            [judge(self.between[0], self.controls[0]), judge(self.between[1], self.controls[3])];
        for end in &ends {
            worst.absorb(end);
        }
        self.halve(ends.each_ref().map(regime), HALVINGS, worst, judge);
    }

    fn halve(
        &self,
        regimes: [Regime; 2],
        halvings: u32,
        worst: &mut Verdict,
        judge: &impl Fn(f64, Vec6) -> Verdict,
    ) {
        let ([from, to], [a, b, c, d]) = (self.between, self.controls);
        let third = (to - from) / 3.0;
        let promising = |at, forces| outranks(&judge(at, forces), worst);
        // The hull does not show a jump.
        let jumps = regimes[0] != regimes[1];
        if halvings == 0 || !(jumps || promising(from + third, b) || promising(to - third, c)) {
            return;
        }
        let (ab, bc, cd) = (mean(a, b), mean(b, c), mean(c, d));
        let (abc, bcd) = (mean(ab, bc), mean(bc, cd));
        let (middle, forces) = (from.midpoint(to), mean(abc, bcd));
        let found = judge(middle, forces);
        worst.absorb(&found);
        let there = regime(&found);
        let first = Self { between: [from, middle], controls: [a, ab, abc, forces] };
        let second = Self { between: [middle, to], controls: [forces, bcd, cd, d] };
        first.halve([regimes[0], there], halvings - 1, worst, judge);
        second.halve([there, regimes[1]], halvings - 1, worst, judge);
    }
}

fn mean(a: Vec6, b: Vec6) -> Vec6 {
    std::array::from_fn(|index| (a[index] + b[index]) / 2.0)
}

/// Whether fa/Fa is above 0.15, and Fb. The ratio jumps where either changes.
type Regime = Option<(bool, [f64; 2])>;

fn regime(verdict: &Verdict) -> Regime {
    let unity = verdict.unity()?;
    let heavy = matches!(unity.condition, Condition::Stability | Condition::Strength);
    Some((heavy, unity.allowables.bending))
}

fn outranks(new: &Verdict, old: &Verdict) -> bool {
    match (new, old) {
        (Verdict::Checked(new), _) => {
            old.known().is_none_or(|old| new.unity.ratio > old + CLOSE * old.max(1.0))
        }
        (Verdict::NotChecked(new), Verdict::NotChecked(old)) => {
            new.direct() > old.direct() + CLOSE * old.direct().max(1.0)
        }
        (Verdict::NotChecked(_), Verdict::Checked(_)) => false,
    }
}
