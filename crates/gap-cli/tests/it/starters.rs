//! `gap-cli example`.

use std::fs;

use serde_json::Value;

use crate::compare::{assert_near, items};
use crate::workshop::{Workshop, fixtures};

pub(crate) const NAMES: [&str; 5] = ["tower", "load-out", "lift", "wen", "ramp"];

/// Writes an example, and runs the command that it suggests.
fn results(shop: &Workshop, name: &str) -> Value {
    let written = shop.typed(&format!("example {name}"));
    let next = written.stdout.lines().last().unwrap();
    let seen = shop.typed(&format!("{next} --json out.json"));
    assert_eq!((written.exit, seen.exit, &*seen.stderr), (0, 0, ""), "{name}: {seen}");
    shop.json("out.json")
}

#[test]
fn the_list_names_them_all() {
    let listed = Workshop::empty().typed("example").stdout;
    let rows = listed.lines().skip(1).map_while(|row| row.split_whitespace().next());
    assert_eq!(rows.collect::<Vec<_>>(), NAMES);
}

#[test]
fn verified_decks_gain_only_comments() {
    let cards = |text: String| -> Vec<String> {
        text.lines().filter(|line| !line.starts_with('*')).map(Into::into).collect()
    };
    for (name, fixture) in [("tower", "published/tower"), ("load-out", "opensees/loadout")] {
        let shop = Workshop::empty();
        assert_eq!(results(&shop, name)["cases"], Workshop::with(fixture).cases());
        for deck in ["model.inp", "gap.inp"] {
            let original = fs::read_to_string(fixtures().join(fixture).join(deck)).unwrap();
            assert_eq!(cards(shop.read(&format!("{name}/{deck}"))), cards(original));
        }
    }
}

#[test]
fn the_wen_job_gains_only_notes() {
    let shop = Workshop::empty();
    results(&shop, "wen");
    let mut job = shop.json("wen/job.json");
    job.as_object_mut().unwrap().remove("notes");
    assert_eq!(job, Workshop::with_links("wen-6-008").json("job.json"));
}

#[test]
fn the_slings_carry_what_statics_gives() {
    let results = results(&Workshop::empty(), "lift");
    let share = 480.0 / 4.0 * 13.0 / 12.0;
    for (case, shares) in [[1.0; 4], [1.3; 4], [2.0, 0.0, 2.0, 0.0]].into_iter().enumerate() {
        for (sling, times) in shares.into_iter().enumerate() {
            assert_near(&results["cases"][case]["gaps"][sling]["force"], times * share, 1e-6);
        }
    }
}

#[test]
fn the_ramp_follows_its_closed_form() {
    let results = results(&Workshop::empty(), "ramp");
    let histories: Vec<_> = items(&results["analyses"]).skip(1).collect();
    assert_eq!(histories.len(), 2);
    for history in histories {
        let at = |shot: usize| &history["snapshots"][shot]["displacements"]["2"][2];
        assert_near(at(0), (2.0 - 2.0_f64.sin()) / std::f64::consts::PI, 1e-5);
        assert_near(at(1), 2.0, 1e-4);
    }
}

#[test]
fn no_file_is_replaced_and_none_is_added_beside_it() {
    let shop = Workshop::empty();
    shop.write("gap.inp", "mine");
    let seen = shop.typed("example tower .");
    assert!(seen.exit == 2 && seen.stderr.contains("gap.inp is there already"), "{seen}");
    assert_eq!((shop.files(), shop.read("gap.inp")), (vec!["gap.inp".into()], "mine".into()));
    assert_eq!(shop.typed("example tower gap.inp").exit, 1);
}

#[test]
fn decks_saved_with_windows_line_ends_give_the_same_results() {
    let shop = Workshop::empty();
    for (name, command, files) in [
        ("lift", "run", &["lift/model.inp", "lift/gap.inp"][..]),
        ("wen", "history", &["wen/job.json"]),
    ] {
        let expected = results(&shop, name);
        files.iter().for_each(|file| shop.write(file, &shop.read(file).replace('\n', "\r\n")));
        assert_eq!(shop.typed(&format!("{command} {} --json crlf.json", files.join(" "))).exit, 0);
        assert_eq!(shop.json("crlf.json"), expected);
    }
}

#[test]
fn a_folder_with_a_blank_is_quoted() {
    let output = Workshop::empty().subcommand("example", &["wen", "my jobs"]).output().unwrap();
    let said = String::from_utf8(output.stdout).unwrap().replace('\\', "/");
    assert!(said.ends_with("gap-cli history \"my jobs/job.json\"\n"), "{said}");
}

#[cfg(target_os = "linux")]
#[test]
fn a_folder_need_not_be_named_in_utf8() {
    use std::os::unix::ffi::OsStrExt;

    let (shop, folder) = (Workshop::empty(), std::ffi::OsStr::from_bytes(b"l\xf8ft"));
    assert!(shop.subcommand("example", &["lift"]).arg(folder).output().unwrap().status.success());
    let inside = |name| std::path::Path::new(folder).join(name);
    let mut run = shop.subcommand("run", &[]);
    run.args(["model.inp", "gap.inp"].map(inside)).arg("--html").arg(inside("lift.html"));
    assert!(run.output().unwrap().status.success());
    assert!(shop.path("").join(inside("lift.html")).is_file());
}
