//! The libraries, used as a stranger uses them.

use std::fs;
use std::path::Path;

use crate::tools::{cargo_command, crates, output, run, target};
use crate::{Done, cargo, root};

pub(crate) const LINEAR_ALGEBRA: [&str; 4] = ["faer", "nalgebra", "sprs", "frame-core"];

/// A project whose program is the code in a crate's README, which asserts its answers.
struct Project {
    readme_of: &'static str,
    /// Each without its default features.
    dependencies: &'static [&'static str],
    /// What must not be in its tree.
    without: &'static [&'static str],
}

const PROJECTS: [Project; 3] = [
    Project { readme_of: "sacs-parse", dependencies: &["sacs-parse"], without: &LINEAR_ALGEBRA },
    Project { readme_of: "link-hyst", dependencies: &["link-hyst"], without: &LINEAR_ALGEBRA },
    Project {
        readme_of: "gap-solve",
        dependencies: &["frame-core", "gap-solve"],
        without: &["sacs-parse", "gap-report"],
    },
];

pub(crate) fn check(scratch: &Path) -> Done {
    PROJECTS.iter().try_for_each(|project| project.check(scratch))?;
    cargo("package --workspace --locked --allow-dirty", &[])
}

/// Runs every example of every crate, with no arguments.
pub(crate) fn examples() -> Done {
    for folder in crates()?.iter().filter(|folder| folder.join("examples").is_dir()) {
        for example in fs::read_dir(folder.join("examples"))? {
            let example = example?.path();
            let mut cargo = cargo_command();
            cargo.current_dir(root()).args(["run", "--quiet", "--example"]);
            if output(cargo.args(example.file_stem()))?.is_empty() {
                return Err(format!("{} prints nothing", example.display()).into());
            }
        }
    }
    Ok(())
}

impl Project {
    fn check(&self, scratch: &Path) -> Done {
        let name = format!("uses-{}", self.readme_of);
        let (folder, crates) = (scratch.join(&name), root().join("crates"));
        let readme = fs::read_to_string(crates.join(self.readme_of).join("README.md"))?;
        let code = readme.split_once("```rust").and_then(|(_, rest)| rest.split_once("```"));
        fs::create_dir_all(folder.join("src"))?;
        fs::write(folder.join("src").join("main.rs"), code.ok_or("a README has no code")?.0)?;

        let mut manifest =
            format!("[workspace]\n[package]\nname = '{name}'\nedition = '2024'\n[dependencies]\n");
        for used in self.dependencies {
            let path = crates.join(used);
            manifest += &format!("{used} = {{ path = {path:?}, default-features = false }}\n");
        }
        fs::write(folder.join("Cargo.toml"), manifest)?;
        // The same versions, so that a release elsewhere does not change the outcome.
        fs::copy(root().join("Cargo.lock"), folder.join("Cargo.lock"))?;

        let cargo = |task: &str| {
            let mut cargo = cargo_command();
            cargo.current_dir(root()).args(task.split(' '));
            cargo.arg("--manifest-path").arg(folder.join("Cargo.toml"));
            cargo
        };
        let tree = output(&mut cargo("tree --prefix none"))?;
        let mut packages = tree.lines().filter_map(|line| line.split(' ').next());
        if let Some(found) = packages.find(|package| self.without.contains(package)) {
            return Err(format!("{name} has {found} in its tree").into());
        }
        run(cargo("run").arg("--target-dir").arg(target()))
    }
}
