//! The three systems of units that offshore models come in.

/// A consistent pair of force and length units. The analysis itself works in any such pair; this
/// names the pair for those who read input and write results.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Units {
    /// Kip and inch (`EN`).
    #[default]
    KipInch,
    /// Kilonewton and centimetre (`MN`).
    KilonewtonCentimetre,
    /// Kilogram-force and centimetre (`ME`).
    KilogramCentimetre,
}

impl Units {
    /// The unit of force, in newtons.
    pub const fn newtons(self) -> f64 {
        match self {
            Self::KipInch => 4_448.221_615_260_5,
            Self::KilonewtonCentimetre => 1000.0,
            Self::KilogramCentimetre => 9.80665,
        }
    }

    /// The unit of length, in metres.
    pub const fn metres(self) -> f64 {
        match self {
            Self::KipInch => 0.0254,
            Self::KilonewtonCentimetre | Self::KilogramCentimetre => 0.01,
        }
    }
}
