//! The worst section of a member whose only stations are its ends.

use frame_core::{Axis, Profile, Section, Spread};
use member_check::Code;

use crate::bar::{Bar, axial, close, gives};

/// Of a 24 x 1 tube.
const MODULUS: f64 = 398.917;

fn ends_only(mut bar: Bar) -> Bar {
    bar.design.members[0].intervals = 1;
    bar
}

fn beam() -> Bar {
    ends_only(Bar::new(Section::tube(24.0, 1.0), 600.0))
}

/// The force at end B that props it.
const fn prop(upwards: f64) -> [f64; 6] {
    [0.0, 0.0, -upwards, 0.0, 0.0, 0.0]
}

#[test]
fn a_simply_supported_beam_is_checked_at_its_largest_moment() {
    let line = |values| Spread::Line { between: [0.0, 600.0], values };
    let root = 3.0_f64.sqrt();
    for (spread, reaction, at, moment) in [
        (line([-0.3; 2]), 90.0, 300.0, 0.3 * 600.0 * 600.0 / 8.0),
        (line([0.0, -0.3]), 60.0, 600.0 / root, 0.3 * 600.0 * 600.0 / (9.0 * root)),
        (Spread::Point { at: 130.0, value: -60.0 }, 13.0, 130.0, 13.0 * 470.0),
    ] {
        let mut bar = beam().loaded(Axis::Z, spread);
        gives(bar.unity(prop(reaction)), moment / MODULUS / 27.0, "BEND");
        assert!((bar.verdict(prop(reaction)).station().distance - at).abs() < 1.0);
        assert_eq!(bar.stations(prop(reaction)).len(), 2);

        bar.design.code = Code::StressesOnly;
        close([bar.verdict(prop(reaction)).station().forces[4]], [moment]);
    }
}

/// Neither end feels two loads that balance each other.
#[test]
fn a_force_between_two_point_loads_is_found() {
    let bar = beam()
        .loaded(Axis::X, Spread::Point { at: 100.0, value: -2000.0 })
        .loaded(Axis::X, Spread::Point { at: 101.0, value: 2000.0 });
    gives(bar.unity(axial(0.0)), 2000.0 / 72.2566 / 21.6, "TENS");
}

/// With KL/r = 73.7, Fa = 16.039. The ratio drops from 0.15 + fb/Fb as fa/Fa passes 0.15.
#[test]
fn the_jump_between_two_equations_is_found() {
    let bar = beam().loaded(Axis::X, Spread::Line { between: [0.0, 600.0], values: [-0.3; 2] });
    let moment = 0.8 * 27.0 * MODULUS;
    gives(bar.unity([-10.0, 0.0, 0.0, 0.0, moment, 0.0]), 0.95, "C<.15");
}

/// A bar 1 wide whose depth falls from 8 to 2 has its largest stress where the depth is 4.
#[test]
fn a_tapered_cantilever_is_worst_in_its_span() {
    let end = |depth| Section::of(frame_core::Shape::Rectangle { depth, width: 1.0, shift: 0.0 });
    let bar = ends_only(Bar::of(vec![(90.0, Profile::Tapered(Box::new([end(8.0), end(2.0)])))]));
    let ratio = bar.unity(prop(1.0)).ratio;
    assert!((ratio / (30.0 * 6.0 / 16.0 / 21.6) - 1.0).abs() < 1e-3, "{ratio}");
}
