//! Files in and out: nothing is lost, overwritten by mistake or left half written.

use std::fs::{self, File};

use crate::workshop::{Seen, Workshop};

fn tower() -> Workshop {
    Workshop::with("published/tower")
}

#[test]
fn a_listing_file_holds_what_standard_output_would() {
    let shop = tower();
    let seen = shop.run(&["--listing", "out.txt"]);
    assert_eq!((seen.exit, seen.stdout.as_str()), (0, ""));
    assert_eq!(shop.read("out.txt"), shop.run(&[]).stdout);
    assert_eq!(shop.files(), ["gap.inp", "model.inp", "out.txt"]);
}

#[test]
fn the_json_is_whole_whatever_the_listing_holds() {
    let shop = tower();
    shop.run(&["--json", "few.json", "--report", "gaps"]);
    shop.run(&["--json", "all.json", "--report", "all"]);
    assert_eq!(shop.read("few.json"), shop.read("all.json"));
}

#[test]
fn bad_input_writes_nothing() {
    let shop = tower().edited("model.inp", "30.0000", "3O.0000");
    shop.write("old.txt", "old");
    let seen = shop.run(&["--listing", "old.txt", "--json", "new.json"]);
    assert_eq!((seen.exit, shop.read("old.txt").as_str()), (2, "old"));
    assert_eq!(shop.files(), ["gap.inp", "model.inp", "old.txt"]);
}

#[test]
fn a_missing_input_is_named() {
    let shop = tower();
    fs::remove_file(shop.path("gap.inp")).unwrap();
    let seen = shop.run(&[]);
    assert!(seen.exit == 2 && seen.stderr.contains("cannot read gap.inp"), "{seen}");
}

#[test]
fn one_unwritable_output_leaves_the_other_as_it_was() {
    let shop = tower();
    shop.write("old.txt", "old");
    for json in ["missing/out.json", "."] {
        let seen = shop.run(&["--listing", "old.txt", "--json", json]);
        assert!(seen.exit == 1 && seen.stderr.contains("cannot write the JSON"), "{seen}");
        assert_eq!(shop.read("old.txt"), "old");
        assert_eq!(shop.files(), ["gap.inp", "model.inp", "old.txt"]);
    }
}

#[test]
fn outputs_never_land_on_inputs_or_each_other() {
    let shop = tower();
    let model = shop.read("model.inp");
    fs::hard_link(shop.path("model.inp"), shop.path("twin")).unwrap();
    for arguments in [
        &["--listing", "model.inp"][..],
        &["--json", "twin"],
        &["--listing", "out", "--json", "./out"],
        &["--json", "-"],
    ] {
        assert_eq!(shop.run(arguments).exit, 2, "{arguments:?}");
    }
    let appended = File::options().append(true).open(shop.path("model.inp")).unwrap();
    assert_eq!(Seen::from(shop.command(&[]).stdout(appended).output().unwrap()).exit, 2);
    assert_eq!(shop.read("model.inp"), model);
    assert_eq!(shop.files(), ["gap.inp", "model.inp", "twin"]);
}

#[test]
fn a_closed_pipe_ends_quietly_and_the_json_is_still_written() {
    let shop = tower();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let seen = Seen::from(shop.command(&["--json", "out.json"]).stdout(writer).output().unwrap());
    assert_eq!((seen.exit, seen.stderr), (0, shop.run(&[]).stderr));
    assert_eq!(shop.json("out.json")["cases"][1]["name"], "CMB2");
}

#[test]
fn closed_pipes_on_both_streams_change_no_exit_status() {
    for (shop, exit) in [(tower(), 0), (tower().edited("model.inp", "30.0000", "3O.0000"), 2)] {
        for name in ["run", "check"] {
            let (reader, writer) = std::io::pipe().unwrap();
            drop(reader);
            let mut command = shop.subcommand(name, &[]);
            command.stdout(writer.try_clone().unwrap()).stderr(writer);
            assert_eq!(command.status().unwrap().code(), Some(exit), "{name}");
        }
    }
}

/// A second link to the old file would see any write into it.
#[test]
fn an_old_output_is_replaced_whole_and_never_written_into() {
    let shop = tower();
    for (name, link) in [("out.txt", "old.txt"), ("out.json", "old.json")] {
        shop.write(name, "old");
        fs::hard_link(shop.path(name), shop.path(link)).unwrap();
    }
    assert_eq!(shop.run(&["--listing", "out.txt", "--json", "out.json"]).exit, 0);
    assert_eq!([shop.read("old.txt"), shop.read("old.json")], ["old", "old"]);
    assert!(shop.read("out.txt").starts_with("GUYED TOWER") && shop.json("out.json").is_object());
    assert_eq!(shop.files().len(), 6);
}

#[test]
fn timings_name_each_phase_and_leave_the_listing_alone() {
    let (plain, timed) = (tower().run(&[]), tower().run(&["--timings"]));
    assert_eq!((timed.exit, &timed.stdout), (0, &plain.stdout));
    let lines = timed.stderr.strip_prefix(&plain.stderr).unwrap().lines();
    let named =
        lines.map(|line| line.strip_prefix("timing: ").unwrap().split("  ").next().unwrap());
    let mut phases = vec!["read", "resolve", "factor", "solve and audit", "write"];
    phases.extend(cfg!(target_os = "linux").then_some("peak memory"));
    assert_eq!(named.collect::<Vec<_>>(), phases);
}

#[test]
fn a_title_stays_text() {
    let shop = tower().edited("model.inp", "GUYED TOWER", "\"Ø\\ \u{1b}[31mTOWER");
    let seen = shop.run(&["--json", "out.json"]);
    assert!(seen.stdout.starts_with("\"Ø\\ ") && !seen.to_string().contains('\u{1b}'), "{seen}");
    assert!(shop.json("out.json")["title"].as_str().unwrap().starts_with("\"Ø\\ "));
}

#[cfg(unix)]
mod unix {
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;

    #[test]
    fn files_get_ordinary_permissions_and_keep_their_own() {
        let shop = tower();
        let mode = |name| fs::metadata(shop.path(name)).unwrap().permissions().mode() & 0o777;
        shop.write("old.txt", "old");
        fs::set_permissions(shop.path("old.txt"), fs::Permissions::from_mode(0o640)).unwrap();
        assert_eq!(shop.run(&["--listing", "old.txt", "--json", "new.json"]).exit, 0);
        assert_eq!((mode("old.txt"), mode("new.json")), (0o640, mode("model.inp")));
    }

    #[test]
    fn a_link_is_written_through() {
        let shop = tower();
        symlink("target.txt", shop.path("link")).unwrap();
        assert_eq!(shop.run(&["--listing", "link", "--json", "target.txt"]).exit, 2);
        assert_eq!(shop.run(&["--listing", "link"]).exit, 0);
        assert!(shop.path("link").is_symlink());
        assert!(shop.read("target.txt").starts_with("GUYED TOWER"));
    }

    #[test]
    fn standard_output_can_take_the_json() {
        let shop = tower();
        let seen = shop.run(&["--listing", "out.txt", "--json", "/dev/stdout"]);
        shop.run(&["--json", "out.json"]);
        assert_eq!((seen.exit, seen.stdout), (0, shop.read("out.json")));
    }

    #[test]
    fn a_named_pipe_is_written_and_not_replaced() {
        let shop = tower();
        let pipe = shop.path("pipe");
        assert!(std::process::Command::new("mkfifo").arg(&pipe).status().unwrap().success());
        let reader = std::thread::spawn(move || fs::read_to_string(pipe).unwrap());
        assert_eq!(shop.run(&["--listing", "pipe"]).exit, 0);
        assert!(!shop.path("pipe").is_file());
        assert_eq!(reader.join().unwrap(), shop.run(&[]).stdout);
    }
}
