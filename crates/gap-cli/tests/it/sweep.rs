//! `gap-cli sweep`, against statics and ordinary runs in which the ground moves.

use std::collections::BTreeSet;
use std::fmt::Write;

use insta::assert_snapshot;
use serde_json::{Value, json};

use crate::workshop::{Seen, Workshop};

fn sweep(shop: &Workshop, arguments: &str) -> Seen {
    let arguments: Vec<_> = arguments.split_whitespace().collect();
    shop.subcommand("sweep", &arguments).output().unwrap().into()
}

#[track_caller]
fn results(shop: &Workshop, arguments: &str) -> Value {
    let seen = sweep(shop, &format!("{arguments} --json sweep.json"));
    assert_eq!(seen.exit, 0, "{seen}");
    shop.json("sweep.json")
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

fn with_joints<'a>(members: &'a Value, joints: &Value) -> &'a Value {
    list(members).iter().find(|member| member["joints"] == *joints).unwrap()
}

fn load_out() -> Workshop {
    Workshop::with("opensees/loadout")
}

/// On pads that are strong enough.
fn block() -> Workshop {
    Workshop::with("hard/overturning-block").edited(
        "model.inp",
        "PAD UNIT                C",
        "PAD         30.0001.5000C",
    )
}

/// A model whose base case is the sum of two basic cases, on supports whose joint A is the ground.
struct Site {
    shop: Workshop,
    base: &'static str,
    /// The terms of the base case, as on an `LCOMB` line.
    terms: &'static str,
    /// Further lines for the end of the model file.
    cards: &'static str,
}

impl Site {
    /// The results of `gap-cli run`, with the ground under these supports raised.
    fn raised(&self, supports: &[&Value], by: f64) -> Value {
        let mut lines = String::new();
        for support in supports {
            let (joint, by) = (support[0].as_str().unwrap(), &format!("{by:.9}")[..7]);
            writeln!(lines, "JOINT {joint:>4}{:15}{by}{:22}PERSET        MOVE", "", "").unwrap();
        }
        let model = self.shop.read("model.inp");
        let model = model.replacen("\nLOAD\n", &format!("\n{lines}LOAD\n"), 1).replacen(
            "\nEND",
            &format!("\nLOADCNMOVE\nLCOMB TEST {}MOVE1.0000\n{}END", self.terms, self.cards),
            1,
        );
        let gaps = self.shop.read("gap.inp");
        let gaps = gaps.lines().filter(|line| line.starts_with("GAPELM"));
        let gaps: String = gaps.map(|line| format!("{line}\n")).collect();
        let shop = load_out().with_gap_file(&format!("GAPOPT              EN\n{gaps}END\n"));
        shop.write("model.inp", &model);
        let seen = shop.run(&["--cases", "TEST", "--report", "gaps", "--json", "out.json"]);
        assert_eq!(seen.exit, 0, "{seen}");
        shop.json("out.json")
    }

    /// Runs each limit of a sweep just below and above, and returns the kinds that were met.
    fn confirm(&self, grouping: &str) -> BTreeSet<String> {
        let found = results(&self.shop, &format!("--base {} {grouping}", self.base));
        let mut kinds = BTreeSet::new();
        for group in list(&found["groups"]) {
            let joints = |at: &Value| &found["supports"][number(at) as usize]["joints"];
            let own: Vec<_> = list(&group["supports"]).iter().map(joints).collect();
            for (way, sign) in [("settlement", -1.0), ("jacking", 1.0)] {
                for limit in list(&group[way]["limits"]) {
                    // Seven columns hold a movement to 0.0001.
                    let at =
                        |more: f64| self.raised(&own, sign * (number(&limit["movement"]) + more));
                    let force = |run: &Value, joints: &Value| {
                        number(&with_joints(&run["cases"][0]["gaps"], joints)["force"])
                    };
                    let total = |run: &Value| own.iter().map(|it| force(run, it)).sum::<f64>();
                    let (below, above) = (at(-2e-4), at(2e-4));
                    let (kind, member) = (limit["kind"].as_str().unwrap(), &limit["joints"]);
                    let holds = match kind {
                        "lets-go" | "lifts" => {
                            let lets_go =
                                force(&below, member) < -1e-6 && force(&above, member) > -1e-6;
                            lets_go && own.contains(&member) == (kind == "lets-go")
                        }
                        "unity" => {
                            list(&below["unity"]).iter().all(|it| number(&it["ratio"]) < 1.0)
                                && number(&with_joints(&above["unity"], member)["ratio"]) > 1.0
                        }
                        // The structure follows the group, so the force stops changing.
                        _ => {
                            [&below, &above, &at(1.0)]
                                .map(|run| (total(run) - number(&limit["force"])).abs() < 1e-5)
                                == [false, true, true]
                        }
                    };
                    assert!(holds, "{way} of {}: {limit}", group["name"]);
                    kinds.insert(kind.into());
                }
            }
        }
        kinds
    }
}

/// With steel so weak that members reach unity before the structure tips.
fn weakened(shop: Workshop) -> Workshop {
    shop.write("model.inp", &shop.read("model.inp").replace("11.6036.00", "11.607.500"));
    shop
}

/// A block on two rows of pads is statically determinate.
#[test]
fn tipping_at_zero_is_explained() {
    let seen = sweep(&block(), "--base CALM --rows x");
    assert!(seen.stdout.contains("0.0000  TIPS"), "{seen}");
    for words in [&seen.stdout, &seen.stderr] {
        assert!(words.contains("tilts with the support, without stress"), "{seen}");
    }
}

#[test]
fn runs_confirm_each_limit_of_the_load_out() {
    let site = |shop| Site { shop, base: "FULL", terms: "DEAD1.0000MISC1.0000", cards: "" };
    assert_eq!(site(load_out()).confirm("--rows y").len(), 3);
    assert_eq!(site(weakened(load_out())).confirm("").len(), 4);
}

#[test]
fn runs_confirm_each_limit_of_the_jacket() {
    let jacket = || Workshop::with("statics/jacket-loadout");
    let site = |shop| Site { shop, base: "1", terms: "  A11.0000  A21.0000", cards: "" };
    assert_eq!(site(jacket()).confirm("").len(), 3);
    assert_eq!(site(weakened(jacket())).confirm("--rows y").len(), 4);
}

#[test]
fn the_stress_factor_of_the_base_case_applies() {
    let shop =
        weakened(load_out()).edited("model.inp", "\nLOAD\n", "\nAMOD\nAMOD   FULL 1.333\nLOAD\n");
    let [plain, raised] =
        [&weakened(load_out()), &shop].map(|it| results(it, "--base FULL --group A=000L"));
    let ratio = |found: &Value| number(&found["base"]["unity"]["ratio"]);
    assert!((ratio(&plain) / ratio(&raised) - 1.333).abs() < 1e-6);
    let cards = "AMOD\nAMOD   TEST 1.333\n";
    let site = Site { shop, base: "FULL", terms: "DEAD1.0000MISC1.0000", cards };
    assert!(site.confirm("--group A=000L,000M").contains("unity"));
}

#[test]
fn accepting_lift_off_leaves_strength_and_tipping() {
    let shop = weakened(load_out());
    let [strict, lenient] =
        ["", "--accept-lift-off"].map(|it| results(&shop, &format!("--base FULL --rows y {it}")));
    let kinds = |found: &Value| {
        ["settlement", "jacking"].map(|way| found["groups"][4][way]["allowable"]["kind"].clone())
    };
    assert_eq!(kinds(&strict), ["lets-go", "lifts"]);
    assert_eq!(kinds(&lenient), ["unlimited", "unity"]);
    assert_eq!(strict["groups"][4]["jacking"]["limits"], lenient["groups"][4]["jacking"]["limits"]);
    let short = results(&shop, "--base FULL --rows y --range 0.01");
    let expected = json!({"kind": "range", "movement": 0.01, "joints": null});
    assert_eq!(short["groups"][4]["jacking"]["allowable"], expected);
}

/// Two spans on three posts, with a stopper at one end.
fn beam() -> Workshop {
    Workshop::with("statics/two-spans")
}

#[test]
fn a_rigid_plate_on_soft_springs_is_followed_to_the_end() {
    let found = results(&Workshop::with("verification/plate-on-springs"), "--base P --group A=G0");
    // The last three springs, at 1.75, 1.875 and 2 m, then bear as 1 : 2 : 1.5 and barely resist.
    let expected = 13.33333 * (1.0 - 0.5 / ((1.75 + 2.0 * 1.875 + 1.5 * 2.0) / 4.5));
    let tips = list(&found["groups"][0]["jacking"]["limits"]).last().unwrap();
    assert_eq!(tips["kind"], "tips");
    assert!((number(&tips["force"]) + expected).abs() < 1e-6, "{tips}");
}

#[test]
fn a_stopper_is_a_support_once_it_is_named() {
    assert_eq!(results(&beam(), "")["left_out"], json!([{"joints": ["GS", "A"]}]));
    let found = results(&beam(), "--group STOP=A-GS --group MID=B");
    assert_eq!((&found["left_out"], &found["groups"][0]["supports"]), (&json!([]), &json!([3])));
}

#[test]
fn an_override_of_the_base_case_applies() {
    let gaps = "GAPOPT              MN\nLCGAP    G INC NL MEM   GB   B\nEND\n";
    let found = results(&beam().with_gap_file(gaps), "");
    assert_eq!(found["supports"], json!([{"joints": ["GA", "A"]}, {"joints": ["GC", "C"]}]));
    assert!((number(&found["base"]["forces"][0]) + 50.0).abs() < 1e-9);
}

#[test]
fn a_loss_that_only_a_soft_spring_holds_is_not_safe() {
    // The first spring is too soft to count. The second would take the force within the range.
    for rate in ["0.01000", "150.000"] {
        let joint = "JOINT EAST  4.0000 0.0000 0.0000                      010101\n";
        let sprung = format!(
            "{}JOINT EAST{:15}{rate}{:22}ELASTI\n",
            joint.replace("010101", "011101"),
            "",
            ""
        );
        let shop = block().edited("model.inp", joint, &sprung);
        let found = results(&shop, "--base CALM --accept-lift-off --range 100");
        let east = &found["groups"][1];
        assert_eq!(east["loss"]["outcome"], "adrift", "{east}");
        assert_eq!(east["settlement"]["allowable"]["kind"], "tips", "{east}");
    }
}

#[test]
fn members_with_no_check_keep_a_loss_from_passing() {
    let shop = beam().edited("model.inp", "30.0001.5000C", "300.000.5000C");
    let found = results(&shop, "");
    assert_eq!(found["base"]["outcome"], "not-checked");
    assert_eq!(list(&found["not_checked"]).len(), 4);
    assert_snapshot!(sweep(&shop, "--group MID=B"));
}

#[test]
fn listing_by_rows() {
    assert_snapshot!(sweep(&weakened(load_out()), "--base FULL --rows y"));
}

#[test]
fn a_loss_that_overturns_is_an_answer() {
    let seen = sweep(&block(), "--base CALM");
    assert_eq!(seen.exit, 0);
    assert_snapshot!(seen);
}

#[test]
fn a_base_case_with_no_answer() {
    let shop = block();
    let seen = sweep(&shop, "--base GALE --json out.json --csv tables");
    assert_eq!((seen.exit, &shop.json("out.json")["complete"]), (3, &json!(false)));
    assert_snapshot!(seen);
}

#[test]
fn a_loss_that_does_not_converge_is_no_answer() {
    let shop = load_out().edited("gap.inp", "7      EN", "7      EN   1");
    let seen = sweep(&shop, "--base FULL --group A=000L,000M,000N,000O --json out.json");
    assert!(seen.exit == 3 && seen.stderr.contains("error[not-converged]"), "{seen}");
    assert_eq!(shop.json("out.json")["groups"][0]["loss"]["outcome"], "not-converged");
}

#[test]
fn refusals_give_cause_and_cure() {
    let mut all = String::new();
    for (fixture, arguments) in [
        ("opensees/loadout", ""),
        ("opensees/loadout", "--base FULL --group A=000l-0001"),
        ("opensees/loadout", "--base FULL --group A=000L --group A=000M"),
        ("opensees/loadout", "--base FULL --group 000L"),
        ("opensees/loadout", "--base FULL --range -1"),
        ("opensees/loadout", "--base FULL --json gap.inp"),
        ("published/tower", "--base CMB1"),
        ("friction/block", "--base LOW"),
    ] {
        let shop = Workshop::with(fixture);
        let (before, seen) = (shop.files(), sweep(&shop, &format!("{arguments} --csv tables")));
        assert!(seen.exit == 2 && seen.stdout.is_empty() && shop.files() == before, "{seen}");
        writeln!(all, "{fixture} {arguments}\n{}", seen.stderr).unwrap();
    }
    assert_snapshot!(all);
}

#[test]
fn tables_hold_the_results_whatever_the_threads() {
    let shop = load_out();
    let tables = ["allowables", "losses", "support_forces", "limits", "paths"];
    let [(found, one), many] = [1, 3].map(|threads| {
        let groups = "--group +A=000L,000M --group B=000N";
        let found = results(&shop, &format!("--base FULL {groups} --csv out --threads {threads}"));
        (found, tables.map(|name| shop.read(&format!("out/{name}.csv"))))
    });
    assert_eq!((&found, &one), (&many.0, &many.1));
    let allowed = &found["groups"][0]["settlement"]["allowable"]["movement"];
    assert!(
        one[0].contains(&format!("\n'+A,settlement,lets-go,000L-0001,{allowed},")),
        "{}",
        one[0]
    );
    let force = &found["groups"][1]["loss"]["forces"][0];
    assert!(one[2].contains(&format!("\nB,passes,000L-0001,bearing,{force}\n")), "{}", one[2]);
    assert_snapshot!(one.map(|table| table.lines().next().unwrap().to_owned()).join("\n"));
}
