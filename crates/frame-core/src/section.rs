//! Cross-sections: their shapes, and the properties that follow from them.

use std::f64::consts::PI;

/// The outline of a section, in the member's local y and z.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Shape {
    /// Known by its properties only.
    General,
    /// A circular tube.
    Tube {
        /// Outside diameter.
        diameter: f64,
        /// Wall thickness, at most the radius.
        wall: f64,
    },
}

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
}

impl Properties {
    /// Properties about principal axes, with no shear deformation.
    pub const fn new(area: f64, torsion: f64, iy: f64, iz: f64) -> Self {
        Self { area, torsion, iy, iz, iyz: 0.0, shear_y: None, shear_z: None }
    }

    /// Whether a beam could have these properties.
    pub fn is_physical(&self) -> bool {
        let positive = |value: f64| value > 0.0 && value.is_finite();
        [self.area, self.torsion, self.iy, self.iz].into_iter().all(positive)
            && [self.shear_y, self.shear_z].into_iter().flatten().all(positive)
            && self.iyz * self.iyz < self.iy * self.iz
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

    /// A circular tube. Half of its area resists shear.
    pub fn tube(diameter: f64, wall: f64) -> Self {
        let bore = diameter - 2.0 * wall;
        let area = PI * wall * (diameter - wall);
        let inertia = area * (diameter * diameter + bore * bore) / 16.0;
        let mut properties = Properties::new(area, 2.0 * inertia, inertia, inertia);
        properties.shear_y = Some(area / 2.0);
        properties.shear_z = properties.shear_y;
        Self { shape: Shape::Tube { diameter, wall }, properties }
    }

    /// The section a fraction of the way along a taper to `other`.
    ///
    /// Dimensions vary linearly. Where properties are overridden, so does their ratio to those of
    /// the bare shape.
    pub(crate) fn towards(&self, other: &Self, fraction: f64) -> Self {
        let mix = |a: f64, b: f64| a + (b - a) * fraction;
        let (bare, ends) = match (self.shape, other.shape) {
            (Shape::Tube { diameter: d0, wall: t0 }, Shape::Tube { diameter: d1, wall: t1 }) => (
                Self::tube(mix(d0, d1), mix(t0, t1)),
                [Self::tube(d0, t0).properties, Self::tube(d1, t1).properties],
            ),
            _ => {
                let unit = Properties::new(1.0, 1.0, 1.0, 1.0);
                (Self::general(unit), [unit; 2])
            }
        };
        let (a, b) = (&self.properties, &other.properties);
        let vary = |of: fn(&Properties) -> f64| {
            of(&bare.properties) * mix(of(a) / of(&ends[0]), of(b) / of(&ends[1]))
        };
        let area = vary(|p| p.area);
        let shear = |ya: Option<f64>, yb: Option<f64>| Some(area * mix(ya? / a.area, yb? / b.area));
        let properties = Properties {
            area,
            torsion: vary(|p| p.torsion),
            iy: vary(|p| p.iy),
            iz: vary(|p| p.iz),
            iyz: mix(a.iyz, b.iyz),
            shear_y: shear(a.shear_y, b.shear_y),
            shear_z: shear(a.shear_z, b.shear_z),
        };
        Self { shape: bare.shape, properties }
    }
}
