//! Plates, through the binary.

use serde_json::Value;

use crate::workshop::Workshop;

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

fn solved(shop: &Workshop) -> Value {
    let case = shop.cases()[0].take();
    assert_eq!(case["audit"]["passed"], true, "{}", case["reason"]);
    case
}

#[track_caller]
fn assert_near(found: f64, expected: f64, margin: f64) {
    assert!((found - expected).abs() <= margin, "found {found}, expected {expected}");
}

#[test]
fn the_clamped_strip_has_the_mean_moment_of_statics() {
    let case = solved(&Workshop::with("published/plate-cantilever"));
    // The mean of p s² / 2 over the first plates, 0.25 to 0.3 m from the tip.
    let moment = 5000.0 * (0.3_f64.powi(3) - 0.25_f64.powi(3)) / (6.0 * 0.05);
    assert_near(number(&case["plates"][0]["moments"][0]), -moment, 1e-8);
}

/// A cantilever of one plate, 120 x 24 x 1/2 in, with Poisson's ratio zero and 10 kips on its tip
/// along its length.
fn panel(group: &str) -> Workshop {
    let shop = Workshop::with("published/plate-cantilever");
    let deck = format!(
        "\
OPTIONS      EN
SECT BAR       PRI                                6.000      1.000
PSTIF IBM TEE         6.000         4.000  0.500         1.000
PGRUP P01{group}
PLATE A001    1   2   3   4P01
JOINT    1      0.     0.     0.                      FIXED
JOINT    2     10.     0.     0.
JOINT    3     10.     2.     0.
JOINT    4      0.     2.     0.                      FIXED
LOADCN   1
LOAD      2       5.000                                     GLOB JOIN
LOAD      3       5.000                                     GLOB JOIN
END
"
    );
    shop.write("model.inp", &deck);
    shop
}

const PLAIN: &str = " 0.500 I29.000 0.000";
const PULL: &str = "LOAD      2       5.000                                     GLOB JOIN";

fn loaded(values: &str, kind: &str) -> Workshop {
    panel(PLAIN).edited("model.inp", PULL, &format!("{values:60}{kind}\n{PULL}"))
}

#[test]
fn stiffeners_and_offsets_make_the_composite_beam() {
    // Area, own second moment, and centroid from the plate's face.
    let tee = (6.5, 0.5 * 125.0 / 12.0 + 4.0 / 12.0 + 9.0 * 2.5 * 4.0 / 6.5, 28.25 / 6.5);
    for (name, (area, own, centroid)) in [("BAR", (6.0, 18.0, 3.0)), ("TEE", tee)] {
        let (whole, height): (f64, f64) = (12.0 + area, 0.25 + centroid);
        let inertia = 0.25 + own + height * height * 12.0 * area / whole;
        // With how far the neutral axis lies above the joints.
        for (mark, offset, side, above) in [
            (" ", "", "B", 0.0),
            ("Z", "", "B", -height * area / whole),
            ("Z", "2.0", "T", 2.0 + height * area / whole),
        ] {
            let group = format!("{mark}{}      {offset:>6}{name:7} 24.00X{side}", &PLAIN[1..]);
            let tip = &solved(&panel(&group))["displacements"]["2"];
            let stretch = 1200.0 / 29e3 * (1.0 / whole + above * above / inertia);
            assert_near(number(&tip[0]), stretch, 1e-11);
            assert_near(number(&tip[2]), 10.0 * above * 7200.0 / (29e3 * inertia), 1e-9);
        }
    }
}

#[test]
fn offsets_in_either_axes_move_the_plate() {
    let lines =
        format!("{:47} 2.000{:18}\n", "PLATE  OFFSETS", format!("{:>18}", "2.000")).repeat(2);
    // Numbered the other way round, local z points down.
    for (axes, above) in [("1", 2.0), ("2", -2.0)] {
        let plate = format!("1   4   3   2P01            {axes}\n{lines}");
        let shop = panel(PLAIN).edited("model.inp", "1   2   3   4P01\n", &plate);
        let rise = number(&solved(&shop)["displacements"]["2"][2]);
        assert_near(rise, 10.0 * above * 7200.0 / (29e3 * 0.25), 1e-7);
    }
}

#[test]
fn pressures_add_up_to_hand_sums() {
    // With the force along Z in kips, and its distance along X in inches.
    for (values, kind, force, at) in [
        ("LOAD -      P01   2.000", "PRES UNIF", -5.76, 60.0),
        ("LOAD   A001              3.000  3.000", "PRES JTJT", 4.32, 80.0),
        ("LOAD + A001       5.000", "PRES SUBM", 64.2e-3 * 100.0, 60.0),
        ("LOAD + A001      10.000 60.000+X", "PRES SUBM", 6.0, 40.0),
    ] {
        let shop = loaded(values, kind);
        solved(&shop);
        let total = &shop.json("out.json")["load_totals"]["1"];
        assert_near(number(&total[2]), force, 1e-12);
        assert_near(number(&total[4]), -force * at, 1e-9);
    }
}

#[test]
fn a_plate_named_row_by_row_is_the_same_plate() {
    let round = loaded("LOAD   A001       0.100  0.200  0.300  0.400", "PRES JTJT");
    let rows = loaded("LOAD   A001       0.100  0.200  0.400  0.300", "PRES JTJT");
    let rows = rows.edited("model.inp", "1   2   3   4P", "1   2   4   3P");
    assert_eq!(solved(&rows), solved(&round));
    assert!(rows.run(&[]).stderr.contains("warning[crossed-plate]"));
}

#[test]
fn a_warm_plate_held_all_round_is_in_compression() {
    for (values, kind) in [("100.0", "PTEM UNIF"), ("100.0  200.0  100.0    0.0", "PTEM JTJT")] {
        let shop = loaded(&format!("LOAD   A001       {values:27} 6.5E-6"), kind)
            .edited(
                "model.inp",
                "10.     0.     0.",
                "10.     0.     0.                      FIXED",
            )
            .edited(
                "model.inp",
                "10.     2.     0.",
                "10.     2.     0.                      FIXED",
            );
        assert_near(number(&solved(&shop)["plates"][0]["membrane"][0]), -29e3 * 6.5e-4 * 0.5, 1e-9);
    }
}

#[test]
fn bad_and_unsupported_plates_are_located() {
    for (old, new, code, place) in [
        ("1   2   3   4P", "1   3   2   4P", "reentrant-plate", "5:12"),
        ("1   2   3   4P", "1   2   3   3P", "degenerate-plate", "5:12"),
        ("4P01", "4P02", "unknown-plate-group", "5:28"),
        ("4P01", "4P01            1", "missing-line", "5:43"),
        ("4P01", "4P01\nPLATE  OFFSETS", "orphan-line", "6:1"),
        ("0.500 I", "      I", "bad-plate", "5:28"),
        ("I29.000 0.000", "I29.000 3.000", "bad-plate", "4:24"),
        ("I29.000", "X29.000", "unsupported", "4:17"),
        ("I29.000 0.000", "I29.000 0.000            BAR", "bad-stiffener", "4:49"),
        ("EN", "EN                    ND", "unsupported", "1:36"),
    ] {
        panel(PLAIN).edited("model.inp", old, new).refuses(code, &format!("model.inp:{place}"));
    }
    loaded("LOAD + A002       1.000", "PRES UNIF").refuses("unknown-plate", "model.inp:11:8");
}

#[test]
fn joints_of_plates_alone_get_no_note_on_their_rotation() {
    let seen = Workshop::with("published/plate-pressure").run(&[]);
    assert!(seen.exit == 0 && !seen.stderr.contains("ungripped"), "{seen}");
}
