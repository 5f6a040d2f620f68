//! The HTML report as a file. What it draws is tested in a browser, under `browser/`.

use serde_json::Value;

use crate::workshop::Workshop;

fn data(page: &str) -> Value {
    let (_, rest) = page.split_once("id=\"data\">").unwrap();
    serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
}

#[test]
fn the_same_input_gives_the_same_bytes_on_any_number_of_threads() {
    let pages = ["1", "3"].map(|threads| {
        let shop = Workshop::with("opensees/loadout");
        let seen = shop.run(&["--html", "out.html", "--threads", threads]);
        assert_eq!(seen.exit, 0, "{seen}");
        shop.read("out.html")
    });
    assert!(pages[0] == pages[1]);
}

#[test]
fn the_report_never_replaces_an_input() {
    let shop = Workshop::with("published/tower");
    let before = shop.read("gap.inp");
    assert_eq!(shop.run(&["--html", "gap.inp"]).exit, 2);
    assert_eq!(shop.read("gap.inp"), before);
}

#[test]
fn of_too_many_cases_the_governing_ones_keep_their_detail() {
    // The wind blows hardest one way in an early case, and the other way in a late one.
    let (count, governing) = (2200, [3, 2190]);
    let mut gap_file = String::from("GAPOPT   2 999      EN\nLCSEL              1    2\n");
    for case in 0..count {
        let wind = governing.iter().position(|&it| it == case).map_or(0.5, |at| [1.0, -0.9][at]);
        gap_file += &format!("LCOMB C{case:03X}    11.0000   2{wind:6.3}\n");
    }
    gap_file.extend((1..=4).map(|cable| format!("GAPELM 100{cable}    2    {}  TO\n", cable + 2)));
    let shop = Workshop::with("published/tower").with_gap_file(&(gap_file + "END\n"));
    let seen = shop.run(&["--html", "out.html", "--listing", "out.txt", "--report", "gaps"]);
    assert_eq!(seen.exit, 0, "{seen}");

    let data = data(&shop.read("out.html"));
    let cases = data["cases"].as_array().unwrap();
    let holds = |case: usize, part: &str| !cases[case]["solved"][part].is_null();
    assert!((0..count).all(|case| holds(case, "gaps") && holds(case, "reactions")));
    assert!((0..count).any(|case| !holds(case, "detail")));
    assert!(governing.iter().all(|&case| holds(case, "detail")));
}
