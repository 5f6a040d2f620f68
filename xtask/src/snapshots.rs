//! Snapshots that no test uses, and those that wait for review.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use walkdir::WalkDir;

use crate::Done;

/// `used` lists the snapshots that a run of all tests touched, one path a line.
pub(crate) fn check(root: &Path, used: &Path) -> Done {
    let used = fs::read_to_string(used).map_err(|error| format!("{}: {error}", used.display()))?;
    let used: BTreeSet<_> = used.lines().filter_map(|path| fs::canonicalize(path).ok()).collect();
    let mut faults = Vec::new();
    for entry in WalkDir::new(root.join("crates")).sort_by_file_name() {
        let path = entry?.into_path();
        let name = path.strip_prefix(root)?.display().to_string();
        if name.ends_with(".snap.new") || name.ends_with(".pending-snap") {
            faults.push(format!("{name} waits for review: accept or delete it"));
        } else if name.ends_with(".snap") && !used.contains(&path.canonicalize()?) {
            faults.push(format!("{name} belongs to no test: delete it"));
        }
    }
    if faults.is_empty() { Ok(()) } else { Err(faults.join("\n").into()) }
}
