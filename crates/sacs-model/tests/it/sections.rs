//! The properties of each type of `SECT` line, and the faults in its dimensions.

use frame_core::{Profile, Properties, Section, Shape};

use crate::deck::{Deck, assert_close, card, named};

/// A `SECT` line with its overrides and its dimensions from A on, each list parted by commas.
pub(crate) fn sect(name: &str, kind: &str, overrides: &str, dimensions: &str) -> String {
    let mut fields = vec![(6, name), (16, kind)];
    fields.extend([19, 25, 33, 41].into_iter().zip(overrides.split(',')));
    fields.extend([50, 56, 61, 67, 72, 77].into_iter().zip(dimensions.split(',')));
    card("SECT", &fields)
}

pub(crate) fn of(kind: &str, overrides: &str, dimensions: &str) -> Deck {
    Deck {
        groups: sect("S", kind, overrides, dimensions) + &named("G", "S", ""),
        ..Deck::default()
    }
}

#[track_caller]
fn profile(deck: &Deck, warnings: &[&str]) -> Profile {
    deck.warned(warnings).problem.frame.members[0].segments[0].profile.clone()
}

#[track_caller]
pub(crate) fn section(deck: &Deck, warnings: &[&str]) -> Section {
    profile(deck, warnings).at(0.5)
}

/// Area, J, Iy, Iz and the shear areas along y and z.
pub(crate) fn figures(section: Section) -> [f64; 6] {
    let Properties { area, torsion, iy, iz, shear_y, shear_z, .. } = section.properties;
    [area, torsion, iy, iz, shear_y.unwrap_or(0.0), shear_z.unwrap_or(0.0)]
}

#[track_caller]
pub(crate) fn assert_within(found: &[f64], expected: &[f64], share: f64) {
    let close = |(a, b): (&f64, &f64)| (a / b - 1.0).abs() <= share;
    assert!(found.iter().zip(expected).all(close), "found {found:?}, expected {expected:?}");
}

fn bare(kind: &str, dimensions: &str) -> [f64; 6] {
    figures(section(&of(kind, "", dimensions), &[]))
}

/// SACS IV 24.00 manual, section 7.3.1.
#[test]
fn solid_bars_have_the_properties_that_sacs_prints() {
    assert_within(&bare("PRI", "2.,,2."), &[4.0, 2.2533, 1.3333, 1.3333], 4e-5);
    assert_within(&bare("PRI", "4.,,2."), &[8.0, 7.3242, 10.667, 2.6667], 4e-5);
    assert_within(&bare("PRI", "2.,,4."), &[8.0, 7.3242, 2.6667, 10.667], 4e-5);
}

/// SACS IV 24.00 manual, section 6.1. It lists a cone as a tube of its mean diameter.
#[test]
fn tubes_and_cones_have_the_properties_that_sacs_prints() {
    for (kind, dimensions, [area, torsion, inertia, shear]) in [
        ("TUB", "12.,1.", [34.558, 1054.0, 527.0, 17.28]),
        ("TUB", "36.,.75", [83.056, 25812.0, 12906.0, 41.53]),
        ("TUB", "12.75,.625", [23.807, 877.34, 438.67, 11.9]),
        ("CON", "36.,.75,26.", [71.27, 16315.0, 8157.6, 35.64]),
    ] {
        let found = bare(kind, dimensions);
        assert_within(&found, &[area, torsion, inertia, inertia], 1e-4);
        assert!(found[4..].iter().all(|found| (found - shear).abs() <= 0.005), "{found:?}");
    }
}

/// Two of the tubes that SACS prints, one inside the other.
#[test]
fn concentric_tubes_add_up_and_hold_grout() {
    let both = section(&of("TUB", "", "36.,.75,26.,.75"), &[]);
    assert_within(&figures(both), &[142.55, 35303.1, 17651.6, 17651.6, 71.28, 71.28], 1e-4);
    assert_within(
        &[both.shape.grout_area(), both.shape.sealed_area().unwrap()],
        &[403.89, 1017.88],
        1e-5,
    );
}

#[test]
fn open_shapes_agree_with_hand_sums() {
    let (strong, weak) = ((10.0 * 8000.0 - 9.0 * 4096.0) / 12.0, 4016.0 / 12.0);
    for kind in ["WF", "WFC", "PLG"] {
        assert_close(
            bare(kind, "10.,2.,20.,1."),
            [56.0, 176.0 / 3.0, strong, weak, 100.0 / 3.0, 20.0],
        );
    }
    // About the back of the web the first moment is 208 and the second 4016 / 3.
    let iz = 4016.0 / 3.0 - 208.0 * 208.0 / 56.0;
    assert_close(bare("CHL", "20.,10.,1.,2."), [56.0, 176.0 / 3.0, strong, iz, 100.0 / 3.0, 20.0]);
    // About the back of the flange they are 218 and 8072 / 3.
    let iy = 8072.0 / 3.0 - 218.0 * 218.0 / 38.0;
    assert_close(
        bare("TEE", "20.,10.,1.,2."),
        [38.0, 98.0 / 3.0, iy, 2018.0 / 12.0, 50.0 / 3.0, 20.0],
    );
}

#[test]
fn an_unequal_girder_says_where_its_centroid_lies() {
    let deck = of("PGU", "", "10.,2.,20.,1.,4.,1.");
    // About the top the first moment is 20 + 178.5 + 78, and the second (80 + 6851 + 4564) / 3.
    let iy = 11495.0 / 3.0 - 276.5 * 276.5 / 41.0;
    assert_close(
        figures(section(&deck, &["girder-axis"])),
        [41.0, 101.0 / 3.0, iy, 2081.0 / 12.0, 20.0, 20.0],
    );
    assert!(deck.resolve().1[0].cure.contains("by 3.2561 "));
    assert_close(bare("PGU", "10.,2.,20.,1.,10.,2."), bare("PLG", "10.,2.,20.,1."));
}

#[test]
fn a_box_with_unequal_walls_is_a_warning() {
    let found = section(&of("BOX", "", "20.,1.,10.,2."), &["box-walls"]);
    let torsion = 4.0 * 162.0 * 162.0 / (36.0 + 9.0);
    assert_close(figures(found), [72.0, torsion, 3936.0, 984.0, 40.0, 40.0]);
    assert_eq!(found.shape.sealed_area(), Some(200.0));
    assert_close(bare("BOX", "20.,1.,10.,1."), bare("RTB", "20.,1.,10."));
}

#[test]
fn rectangular_tubes_agree_with_aisc_and_with_a_circle() {
    // HSS34X10X1, with its design wall and corners of twice that.
    assert_within(&bare("RTB", "34.,.93,10.,1.86"), &[76.2, 4040.0, 9600.0, 1340.0], 4e-3);
    let (round, tube) = (bare("RTB", "12.,1.,12.,6."), bare("TUB", "12.,1."));
    assert_close([round[0], round[2], round[3]], [tube[0], tube[2], tube[3]]);
}

#[test]
fn the_signs_of_its_legs_turn_an_angle() {
    // For legs of 6 and 4 by 1/2 the product of area is 3.5 x 5.5 x 6 x 4 x 0.5 / 38.
    for (legs, sign) in [("6.,4.", 1.0), ("6.,-4.", -1.0), ("-6.,4.", -1.0), ("-6.,-4.", 1.0)] {
        let found = section(&of("ANG", "", &format!("{legs},.5")), &[]).properties;
        assert_close([found.area, found.iyz], [4.75, sign * 231.0 / 38.0]);
    }
    // Equal legs carry shear as two rectangles do, in any direction.
    let equal = section(&of("ANG", "9.,9.,9.,9.", "4.,4.,.5"), &["angle-overrides"]);
    let [area, .., along_y, along_z] = figures(equal);
    assert_close(
        [area, along_y, along_z, equal.properties.shear_coupling],
        [3.75, 1.5625, 1.5625, 0.0],
    );
}

/// The expected figures are sums of the manual's integral over 200,000 strips.
#[test]
fn an_unequal_angle_shears_along_its_principal_axes() {
    let found = section(&of("ANG", "", "6.,4.,.5"), &[]);
    let [.., along_y, along_z] = figures(found);
    assert_within(
        &[along_y, along_z, found.properties.shear_coupling],
        &[1.61920, 2.08667, -0.07560],
        1e-4,
    );
}

#[test]
fn overrides_leave_the_shear_areas_of_the_dimensions() {
    let given = |kind, dimensions| figures(section(&of(kind, "1.,2.,3.,4.", dimensions), &[]));
    assert_close(given("WF", "6.,2.,20.,1."), [1.0, 2.0, 3.0, 4.0, 20.0, 20.0]);
    assert_close(given("WF", ""), [1.0, 2.0, 3.0, 4.0, 0.0, 0.0]);
    assert_close(given("PRI", ",,,5.,6."), [1.0, 2.0, 3.0, 4.0, 5.0, 6.0]);
    assert_close(given("PRI", "2.,,2.,,6."), [1.0, 2.0, 3.0, 4.0, 0.0, 6.0]);
    let token = section(&of("WF", "1.,2.,3.,4.", "1.,1.,1.,1."), &["bad-section"]);
    assert_eq!(token.shape, Shape::General);
}

#[test]
fn impossible_dimensions_are_located() {
    for (kind, dimensions, at) in [
        ("WF", "10.,11.,20.,1.", "11."),
        ("PLG", "10.,2.,20.,12.", "12."),
        ("WFC", "10.,2.,,1.", ""),
        ("WF", "10.,2.,20.,1.,-1.", "-1."),
        ("PGU", "10.,2.,20.,1.,4.,19.", "19."),
        ("BOX", "20.,6.,10.,1.", "6."),
        ("RTB", "20.,1.,10.,6.", "6."),
        ("CHL", "20.,10.,1.,11.", "11."),
        ("TEE", "20.,-10.,1.,2.", "-10."),
        ("ANG", "6.,-4.,5.", "5."),
        ("PRI", "4.,3.,2.", "3."),
        ("PRI", "4.,,2.,-1.", "-1."),
        ("TUB", "36.,1.,35.,1.", "35."),
        ("TUB", "36.,1.,30.", ""),
    ] {
        of(kind, "", dimensions).error("bad-section", at);
    }
}

fn taper([kind, other]: [&str; 2], ends: [&str; 2]) -> Deck {
    let line = |taper, section| card("GRUP G", &[(9, taper), (10, section), (31, "20.008.000")]);
    let groups = sect("S", kind, "", ends[0]) + &sect("T", other, "", ends[1]);
    Deck { groups: groups + &line("B", "S") + &line("E", "T"), ..Deck::default() }
}

#[test]
fn a_taper_is_everywhere_the_section_of_its_dimensions() {
    for (kind, start, quarter, end) in [
        ("PLG", "10.,2.,20.,1.", "11.,3.,30.,2.", "14.,6.,60.,5."),
        ("PGU", "10.,2.,20.,1.,10.,2.", "11.,3.,30.,2.,11.,3.", "14.,6.,60.,5.,14.,6."),
        ("BOX", "20.,1.,10.,1.", "30.,2.,11.,2.", "60.,5.,14.,5."),
        ("RTB", "20.,1.,10.,2.", "30.,2.,11.,3.", "60.,5.,14.,6."),
        ("CHL", "20.,10.,1.,2.", "30.,11.,2.,3.", "60.,14.,5.,6."),
        ("TEE", "20.,10.,1.,2.", "30.,11.,2.,3.", "60.,14.,5.,6."),
        ("ANG", "20.,-10.,1.", "30.,-11.,2.", "60.,-14.,5."),
        ("PRI", "20.,,10.", "30.,,11.", "60.,,14."),
        ("TUB", "20.,1.,10.,2.", "30.,2.,11.,3.", "60.,5.,14.,6."),
    ] {
        let found = profile(&taper([kind; 2], [start, end]), &[]).at(0.25);
        assert_eq!(found, section(&of(kind, "", quarter), &[]), "{kind}");
    }
    taper(["CHL", "TEE"], ["20.,10.,1.,2."; 2]).error("bad-taper", "B");
    taper(["ANG"; 2], ["6.,4.,1.", "6.,-4.,1."]).error("bad-taper", "B");
}
