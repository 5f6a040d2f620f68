//! What the user sees. These guard layout and wording; `fixtures.rs` guards the numbers.

use insta::assert_snapshot;

use crate::workshop::Workshop;

fn tower() -> Workshop {
    Workshop::with("published/tower")
}

#[test]
fn whole_listing() {
    assert_snapshot!(tower().run(&["--report", "all"]));
}

#[test]
fn load_out_listing() {
    assert_snapshot!(Workshop::with("statics/jacket-loadout").run(&[]));
}

#[test]
fn linear_metric_listing() {
    assert_snapshot!(Workshop::with("statics/metric-cantilever").run(&[]));
}

#[test]
fn curves_listing() {
    assert_snapshot!(Workshop::with("published/riser").run(&["--report", "gaps"]));
}

#[test]
fn trace_of_one_case() {
    assert_snapshot!(tower().run(&["--report", "gaps", "--cases", "CMB2", "--trace"]));
}

#[test]
fn overturning() {
    assert_snapshot!(Workshop::with("hard/overturning-block").run(&["--report", "gaps,reactions"]));
}

#[test]
fn load_beyond_a_curve() {
    assert_snapshot!(Workshop::with("hard/stepped-curve").run(&["--report", "gaps"]));
}

#[test]
fn free_motion() {
    assert_snapshot!(Workshop::with("hard/braced-bay").run(&["--report", "gaps"]));
}

#[test]
fn step_limit() {
    let shop = Workshop::with("statics/jacket-loadout");
    let shop = shop.edited("gap.inp", "7      EN", "7      EN   1");
    assert_snapshot!(shop.run(&["--report", "gaps", "--cases", "2"]));
}

#[test]
fn unsupported_body() {
    let shop = Workshop::with("statics/metric-cantilever").edited("model.inp", "111111", "");
    assert_snapshot!(shop.run(&["--report", "gaps"]));
}

#[test]
fn bad_numbers_in_both_files() {
    let shop = tower().edited("model.inp", "30.0000", "3O.0000");
    assert_snapshot!(shop.edited("gap.inp", "2-1.000", "2-1.0.0").run(&[]));
}

#[test]
fn unknown_joint() {
    assert_snapshot!(tower().edited("model.inp", "MEMBER    2   3", "MEMBER    2  33").run(&[]));
}

#[test]
fn unknown_case() {
    assert_snapshot!(tower().run(&["--cases", "CMB3"]));
}

#[test]
fn unknown_section() {
    assert_snapshot!(tower().run(&["--report", "gaps,reaction"]));
}

#[test]
fn output_over_an_input() {
    assert_snapshot!(tower().run(&["--json", "./gap.inp"]));
}
