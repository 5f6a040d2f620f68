//! Wen plasticity: f = r k d + (1 - r) Fy z, where z follows the deformation elastically towards
//! zero, and as dz = (1 - |z|^n) k dd / Fy away from it.

/// The error allowed in z for one step of integration.
const TOLERANCE: f64 = 1e-13;

/// Beyond this, 1 - z is below round-off.
const SATURATED: f64 = 40.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Wen {
    pub(super) stiffness: f64,
    pub(super) yield_force: f64,
    pub(super) ratio: f64,
    pub(super) exponent: f64,
}

impl Wen {
    /// z after a movement, and its slope there as a share of the elastic one.
    pub(super) fn evolve(&self, z: f64, movement: f64) -> (f64, f64) {
        if movement == 0.0 {
            return (z, 1.0);
        }
        // Measured in the direction of movement, and in yield deformations.
        let sense = movement.signum();
        let (start, travel) = (sense * z, movement.abs() * self.stiffness / self.yield_force);
        if start + travel <= 0.0 {
            return (sense * (start + travel), 1.0);
        }
        let (start, travel) = (start.max(0.0), travel + start.min(0.0));
        let (end, slope) = match self.exponent {
            1.0 => {
                let end = start - (1.0 - start) * (-travel).exp_m1();
                (end, 1.0 - end)
            }
            2.0 => {
                let end = (start + travel.tanh()) / (1.0 + start * travel.tanh());
                (end, 1.0 - end * end)
            }
            exponent => {
                let end = self.integrate(start, travel);
                (end, 1.0 - end.powf(exponent))
            }
        };
        (sense * end, slope)
    }

    /// The force and tangent.
    pub(super) fn respond(&self, deformation: f64, z: f64, slope: f64) -> (f64, f64) {
        let force =
            self.ratio * self.stiffness * deformation + (1.0 - self.ratio) * self.yield_force * z;
        (force, self.stiffness * (self.ratio + (1.0 - self.ratio) * slope))
    }

    /// In y = -ln(1 - z) the equation is not stiff: its rate lies between 1 and the exponent. It is
    /// integrated by the classical Runge-Kutta rule, with the error judged by halving.
    fn integrate(&self, start: f64, travel: f64) -> f64 {
        let rate = |y: f64| {
            let short = (-y.clamp(0.0, 2.0 * SATURATED)).exp();
            -(self.exponent * (-short).ln_1p()).exp_m1() / short
        };
        let step = |y: f64, first: f64, h: f64| {
            let second = rate(y + h / 2.0 * first);
            let third = rate(y + h / 2.0 * second);
            y + h / 6.0 * (first + 2.0 * (second + third) + rate(y + h * third))
        };
        let (mut y, mut left) = (-(-start).ln_1p(), travel);
        let mut h = left.min(0.25);
        while left > 0.0 && y < SATURATED {
            let first = rate(y);
            let middle = step(y, first, h / 2.0);
            let (coarse, fine) = (step(y, first, h), step(middle, rate(middle), h / 2.0));
            // An error in y counts for less in z as z nears one.
            let error = (fine - coarse).abs() / 15.0 * (-y).exp();
            if error <= TOLERANCE || h < 1e-12 {
                (y, left) = (fine + (fine - coarse) / 15.0, left - h);
            }
            h = left.min(h * (0.9 * (TOLERANCE / error).powf(0.2)).clamp(0.2, 4.0));
        }
        -(-y).exp_m1()
    }
}
