//! Cross-sections: their shapes, and the properties that follow from them.

mod formulas;
mod shape;

pub use shape::{Make, Shape};

/// What the stiffness of a beam needs to know of its section.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Properties {
    /// Area.
    pub area: f64,
    /// St Venant torsion constant.
    pub torsion: f64,
    /// Second moment about local y: the integral of z squared.
    pub iy: f64,
    /// Second moment about local z: the integral of y squared.
    pub iz: f64,
    /// Product of area, the integral of y z. Zero when y and z are principal axes.
    pub iyz: f64,
    /// Area that resists shear along y; none means no shear deformation.
    pub shear_y: Option<f64>,
    /// Area that resists shear along z; none means no shear deformation.
    pub shear_z: Option<f64>,
    /// G times the shear strain along y per unit shear force along z: an inverse area. Zero when y
    /// and z are principal axes.
    pub shear_coupling: f64,
}

impl Properties {
    /// Properties about principal axes, with no shear deformation.
    pub const fn new(area: f64, torsion: f64, iy: f64, iz: f64) -> Self {
        Self { area, torsion, iy, iz, iyz: 0.0, shear_y: None, shear_z: None, shear_coupling: 0.0 }
    }

    /// Whether a beam could have these properties.
    pub fn is_physical(&self) -> bool {
        let positive = |value: f64| value > 0.0 && value.is_finite();
        [self.area, self.torsion, self.iy, self.iz].into_iter().all(positive)
            && [self.shear_y, self.shear_z].into_iter().flatten().all(positive)
            && self.iyz * self.iyz < self.iy * self.iz
            && match (self.shear_y, self.shear_z) {
                (Some(y), Some(z)) => (self.shear_coupling * y) * (self.shear_coupling * z) < 1.0,
                _ => self.shear_coupling == 0.0,
            }
    }
}

/// A shape with its properties, which may be overridden.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Section {
    /// The outline, for stresses and tapers.
    pub shape: Shape,
    /// These alone set the stiffness.
    pub properties: Properties,
}

impl Section {
    /// A section known by its properties only.
    pub const fn general(properties: Properties) -> Self {
        Self { shape: Shape::General, properties }
    }

    /// A shape with the properties of its dimensions, which must be possible ones.
    ///
    /// Fillets are left out. A rectangle has no shear deformation, and a general shape has unit
    /// properties.
    pub fn of(shape: Shape) -> Self {
        Self { shape, properties: shape.properties() }
    }

    /// A circular tube. Half of its area resists shear.
    pub fn tube(diameter: f64, wall: f64) -> Self {
        Self::of(Shape::Tube { diameter, wall })
    }

    /// The section with every length multiplied by `factor`, as for a change of units.
    #[must_use]
    pub fn scaled(mut self, factor: f64) -> Self {
        self.shape.dimensions().into_iter().for_each(|size| *size *= factor);
        let (own, square) = (&mut self.properties, factor * factor);
        for area in
            [Some(&mut own.area), own.shear_y.as_mut(), own.shear_z.as_mut()].into_iter().flatten()
        {
            *area *= square;
        }
        for moment in [&mut own.torsion, &mut own.iy, &mut own.iz, &mut own.iyz] {
            *moment *= square * square;
        }
        own.shear_coupling /= square;
        self
    }

    /// The section a fraction of the way along a taper to `other`.
    ///
    /// Dimensions vary linearly. Where properties are overridden, so does their ratio to those of
    /// the bare shape.
    pub(crate) fn towards(&self, other: &Self, fraction: f64) -> Self {
        let mix = |a: f64, b: f64| a + (b - a) * fraction;
        let shape = self.shape.towards(other.shape, fraction);
        let bare = shape.properties();
        let [bare_a, bare_b] = match shape {
            Shape::General => [bare; 2],
            _ => [self.shape.properties(), other.shape.properties()],
        };
        let (a, b) = (&self.properties, &other.properties);
        let vary =
            |of: fn(&Properties) -> f64| of(&bare) * mix(of(a) / of(&bare_a), of(b) / of(&bare_b));
        // These may be zero, so it is their excess over the bare shape's that varies.
        let shift =
            |of: fn(&Properties) -> f64| of(&bare) + mix(of(a) - of(&bare_a), of(b) - of(&bare_b));
        let area = vary(|p| p.area);
        let shear = |of: fn(&Properties) -> Option<f64>| {
            Some(match (of(&bare), of(&bare_a), of(&bare_b)) {
                (Some(here), Some(at_a), Some(at_b)) => here * mix(of(a)? / at_a, of(b)? / at_b),
                _ => area * mix(of(a)? / a.area, of(b)? / b.area),
            })
        };
        let properties = Properties {
            area,
            torsion: vary(|p| p.torsion),
            iy: vary(|p| p.iy),
            iz: vary(|p| p.iz),
            iyz: shift(|p| p.iyz),
            shear_y: shear(|p| p.shear_y),
            shear_z: shear(|p| p.shear_z),
            shear_coupling: shift(|p| p.shear_coupling),
        };
        Self { shape, properties }
    }
}
