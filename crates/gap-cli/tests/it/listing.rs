//! The summary, the envelopes and the tables of member checks.

use crate::workshop::Workshop;

fn tower() -> Workshop {
    Workshop::with("published/tower")
}

fn report(shop: &Workshop, sections: &str) -> String {
    let seen = shop.run(&["--report", sections]);
    assert!(matches!(seen.exit, 0 | 3), "{seen}");
    seen.stdout
}

/// The cells of the first row that starts with these.
#[track_caller]
fn row<'a>(text: &'a str, start: &[&str]) -> Vec<&'a str> {
    let mut rows = text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>());
    rows.find(|cells| cells.starts_with(start)).unwrap_or_else(|| panic!("no {start:?} in {text}"))
}

fn number(cell: &str) -> f64 {
    cell.parse().unwrap()
}

/// Sample problem 1 of the Gap manual, release 5, up to the next highest case. There SACS has 0.01
/// for a slack cable, from the residual force that its iteration leaves.
#[test]
fn the_stress_report_of_the_tower_is_the_printed_one() {
    let text = report(&tower(), "stresses");
    for (printed, second, case) in [
        ("1-2 FLG 0.999 C<.15 CMB1 30.00 -2.82 0.00 22.95 0.62 0.00 0.85 0.85", 1.00, "CMB2"),
        ("2-3 FLG 0.851 C<.15 CMB1 0.00 -0.01 0.00 22.95 1.09 0.00 0.85 0.85", 0.85, "CMB2"),
        ("1001-2 CBL 0.972 TENS CMB1 0.00 20.99 0.00 0.00 0.00 0.00 0.85 0.85", 0.0, "CMB2"),
        ("1002-2 CBL 0.972 TENS CMB2 0.00 20.99 0.00 0.00 0.00 0.00 0.85 0.85", 0.0, "CMB1"),
        ("1003-2 CBL 0.972 TENS CMB1 0.00 20.99 0.00 0.00 0.00 0.00 0.85 0.85", 0.0, "CMB2"),
        ("1004-2 CBL 0.972 TENS CMB2 0.00 20.99 0.00 0.00 0.00 0.00 0.85 0.85", 0.0, "CMB1"),
    ] {
        let printed: Vec<_> = printed.split(' ').collect();
        let found = row(&text, &printed[..1]);
        assert_eq!(found[..13], printed);
        assert!((number(found[13]) - second).abs() <= 0.005, "{found:?}");
        assert_eq!(found[14..], [case, "-", "-"]);
    }
}

/// From the same listing, which has five digits.
#[test]
fn the_internal_loads_of_the_tower_are_the_printed_ones() {
    let text = report(&tower(), "internal-loads");
    let cable = [0.0, 78.721, 0.0, 0.0, 0.0, 0.0, 0.0];
    for (member, case, printed) in [
        ("1-2", "CMB1", [30.0, -129.21, 14.275, 0.0, 0.0, 0.0, 6000.0]),
        ("2-3", "CMB1", [0.0, -0.66, -25.0, 0.0, 0.0, 0.0, 6000.0]),
        ("1001-2", "CMB1", cable),
        ("1002-2", "CMB2", cable),
        ("1003-2", "CMB1", cable),
    ] {
        let found = row(&text, &[member]);
        assert_eq!(found[4], case);
        for (cell, printed) in found[5..12].iter().zip(printed) {
            assert!((number(cell) - printed).abs() <= 4e-5 * printed.abs(), "{found:?}");
        }
    }
}

#[test]
fn a_case_with_no_answer_is_named_over_every_table_that_lacks_it() {
    let shop = Workshop::with("hard/overturning-block");
    for section in
        ["envelopes", "groups", "ranges", "stresses", "internal-loads", "unity", "unchecked"]
    {
        let text = report(&shop, section);
        assert!(text.contains("INCOMPLETE: LEAVES OUT 1 LOAD CASE WITH NO ANSWER: GALE"), "{text}");
        assert_eq!(text.matches("GALE").count(), 1, "{text}");
    }
    let text = report(&shop, "summary");
    assert!(text.contains("2 of 3") && row(&text, &["NO", "EQUILIBRIUM"]).ends_with(&["GALE"]));

    let none = shop.run(&["--cases", "GALE", "--report", "summary,envelopes,stresses"]).stdout;
    assert_eq!(none.matches("NO LOAD CASE IS SOLVED").count(), 2, "{none}");
    assert!(none.contains("0 of 1") && !none.contains("passed"), "{none}");
}

#[test]
fn a_member_with_no_check_has_a_reason_and_no_ratio() {
    let shop = tower().edited("model.inp", "1001   2 CBL  ", "1001   2 CBLSK");
    assert!(
        row(&report(&shop, "groups"), &["CBL", "4", "1", "0"]).ends_with(&["PARTLY", "CHECKED"])
    );

    // So thin a mast also overloads the cables.
    let shop = shop.edited("model.inp", "24.0000.6250", "24.0000.0625");
    let text = report(&shop, "stresses");
    assert_eq!(row(&text, &["1-2"])[2..5], ["-", "NO", "CHECK"]);
    assert!(text.contains("D/t is 384.00") && text.contains("marked to be skipped"), "{text}");
    let text = report(&shop, "groups");
    assert!(row(&text, &["FLG"]).ends_with(&["NOT", "CHECKED"]));
    assert!(row(&text, &["CBL", "4", "1", "3"]).ends_with(&["FAILS"]));
    let text = report(&shop, "summary");
    assert!(
        text.contains("3 of 6") && text.contains("1 skipped member, 2 members outside the rules")
    );
}

#[test]
fn another_code_gives_stresses_and_says_that_no_check_was_made() {
    let shop = tower().edited("model.inp", "SDUC", "SDLR");
    for section in
        ["summary", "groups", "ranges", "stresses", "internal-loads", "unity", "unchecked"]
    {
        let text = report(&shop, section).to_lowercase();
        assert!(text.contains("design code lr is not supported, so no check was made"), "{text}");
        assert!(!text.contains("0.999"), "{text}");
    }
    assert_eq!(
        row(&report(&shop, "stresses"), &["1-2"])[3..7],
        ["30.00", "-2.82", "0.00", "22.95"]
    );
}

/// The mast is at 0.99903, and 0.9989 of the allowable stress takes it a shade over 1.
#[test]
fn a_member_that_just_fails_does_not_read_as_one() {
    let shop = tower().edited("model.inp", "SECT\n", "AMOD   CMB2 .9989\nSECT\n");
    let text = report(&shop, "summary");
    assert_eq!(row(&text, &["1-2"])[2..], ["1.001", "C<.15", "CMB2", "30.00", "FAILS"]);
    assert!(text.contains("1 FAILS"), "{text}");
}

#[test]
fn each_switch_of_options_adds_its_table() {
    let headings =
        ["RANGE SUMMARY", "ELEMENT STRESS REPORT", "INTERNAL LOADS", "UNITY CHECK DETAIL"];
    for (index, heading) in headings.into_iter().enumerate() {
        let shop = tower();
        let deck = shop.read("model.inp");
        let old = deck.lines().find(|line| line.starts_with("OPTIONS")).unwrap();
        let new = format!("{:width$}PT", &old[..40], width = 46 + 2 * index);
        let text = shop.edited("model.inp", old, &new).run(&[]).stdout;
        assert_eq!(
            headings.into_iter().filter(|it| text.contains(it)).collect::<Vec<_>>(),
            [heading]
        );
    }
}
