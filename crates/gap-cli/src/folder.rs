//! Folders of output files.

use std::fs;
use std::path::{Path, PathBuf};

use crate::exit::Stop;
use crate::output::Destination;

/// A folder that exists. If it had to be made, and is still empty when dropped, it is removed.
pub(crate) struct Folder {
    /// What goes there, as messages call it.
    content: &'static str,
    path: PathBuf,
    /// Innermost first.
    made: Vec<PathBuf>,
}

impl Folder {
    pub(crate) fn make(content: &'static str, path: &Path) -> Result<Self, Stop> {
        if path == Path::new("-") {
            let cause = format!("{content} are several files, and cannot go to standard output");
            return Err(Stop::bad_argument(&cause, "name a folder"));
        }
        let missing = path.ancestors().take_while(|folder| !folder.exists());
        let folder = Self { content, path: path.into(), made: missing.map(Into::into).collect() };
        fs::create_dir_all(path).map_err(|error| {
            Stop::unwritten(format_args!("{content} to the folder {}", path.display()), &error)
        })?;
        Ok(folder)
    }

    pub(crate) fn file(&self, name: &str) -> Destination {
        Destination::new(self.content, &self.path.join(name))
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        for folder in &self.made {
            let _ = fs::remove_dir(folder);
        }
    }
}
