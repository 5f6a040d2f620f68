//! Each way to install, tried outside the checkout.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::dist::{self, program_in};
use crate::tools::{cargo_command, output, run, target};
use crate::{Done, Outcome, root};

pub(crate) fn check(scratch: &Path) -> Done {
    let installed = install(&scratch.join("path"), &["--path", "crates/gap-cli"])?;
    solves_the_tower(&installed, &scratch.join("from path"))?;
    agrees_on_shared_cases(&installed, scratch)?;

    run(dist::tar().current_dir(scratch).arg("-xf").arg(dist::dist()?))?;
    solves_the_tower(&program_in(&scratch.join(dist::name())), &scratch.join("from archive"))?;

    // This one builds the last commit, not the working tree.
    let path = root().to_string_lossy().replace('\\', "/");
    let url = format!("file:///{}", path.trim_start_matches('/'));
    let installed = install(&scratch.join("git"), &["--git", &url, "gap-cli"])?;
    solves_the_tower(&installed, &scratch.join("from git"))
}

fn install(into: &Path, source: &[&str]) -> Outcome<PathBuf> {
    let mut cargo = cargo_command();
    cargo.current_dir(root()).args(["install", "--locked"]).args(source);
    run(cargo.arg("--root").arg(into).arg("--target-dir").arg(target()))?;
    Ok(program_in(&into.join("bin")))
}

/// In an empty folder, with nothing but the program.
fn solves_the_tower(program: &Path, folder: &Path) -> Done {
    fs::create_dir(folder)?;
    let gap_cli =
        |line: &str| output(Command::new(program).current_dir(folder).args(line.split(' ')));
    gap_cli("example tower")?;
    let listing = gap_cli("run tower/model.inp tower/gap.inp --html tower.html")?;
    // The Gap manual prints 0.71197 in and 78.72 kip, for two guys in each of two cases.
    let taut = listing.lines().filter(|row| row.ends_with("ENGAGED") && row.contains(" 0.71197 "));
    if taut.filter(|row| row.contains(" 78.72")).count() != 4 {
        return Err(format!("{listing}{} gives other guy forces", program.display()).into());
    }
    Ok(())
}

/// These include other people's models, which may not be copied into this repository.
fn agrees_on_shared_cases(program: &Path, scratch: &Path) -> Done {
    let shared = root().join("..").join("shared");
    let (script, cases) = (shared.join("check.py"), shared.join("cases"));
    if !script.is_file() {
        eprintln!("../shared is not there, so its cases are not run");
        return Ok(());
    }
    let answers = |name: &&str| {
        Command::new(name).arg("--version").output().is_ok_and(|ended| ended.status.success())
    };
    let python = ["python3", "python", "py"].into_iter().find(answers);
    let python = python.ok_or("../shared/check.py needs Python 3")?;
    run(Command::new(python).current_dir(scratch).args([&script, program, &cases]))
}
