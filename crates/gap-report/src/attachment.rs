//! Files for a folder, named after users' names.

use std::collections::BTreeSet;
use std::fmt;
use std::io::{self, Write};

/// Characters kept of each name, so that paths stay within the limit of Windows.
const LONGEST_PART: usize = 32;

type Content<'a> = Box<dyn Fn(&mut dyn Write) -> io::Result<()> + 'a>;

/// One file of a folder of results. It is laid out only as it is written.
pub struct Attachment<'a> {
    name: String,
    content: Content<'a>,
}

impl Attachment<'_> {
    /// Its file name, which is valid on Windows, macOS and Linux, and unlike the others in its
    /// folder even where case is ignored.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Writes it.
    ///
    /// # Errors
    /// `out` cannot be written.
    pub fn write(&self, mut out: impl Write) -> io::Result<()> {
        (self.content)(&mut out)
    }
}

impl fmt::Debug for Attachment<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Attachment").field(&self.name).finish()
    }
}

/// Attachments with one extension.
pub(crate) struct Attachments<'a> {
    extension: &'static str,
    taken: BTreeSet<String>,
    pub(crate) files: Vec<Attachment<'a>>,
}

impl<'a> Attachments<'a> {
    pub(crate) const fn new(extension: &'static str) -> Self {
        Self { extension, taken: BTreeSet::new(), files: Vec::new() }
    }

    /// Adds a file named by these parts. A name that is taken gets a number.
    pub(crate) fn add(
        &mut self,
        parts: &[&str],
        content: impl Fn(&mut dyn Write) -> io::Result<()> + 'a,
    ) {
        let parts: Vec<_> = parts.iter().filter(|part| !part.is_empty()).map(|p| safe(p)).collect();
        let mut stem = parts.join("_");
        if stem.is_empty() || stem.starts_with(['.', '-']) || is_device(&stem) {
            stem.insert(0, '_');
        }
        let (mut name, mut count) = (format!("{stem}.{}", self.extension), 1);
        while !self.taken.insert(name.to_ascii_lowercase()) {
            count += 1;
            name = format!("{stem}_{count}.{}", self.extension);
        }
        self.files.push(Attachment { name, content: Box::new(content) });
    }
}

/// ASCII only, since file systems differ on which other letters are the same.
fn safe(part: &str) -> String {
    let kept = |c: char| match c {
        ' ' => '-',
        'A'..='Z' | 'a'..='z' | '0'..='9' | '-' | '.' => c,
        _ => '_',
    };
    part.chars().take(LONGEST_PART).map(kept).collect()
}

/// Windows takes these for devices, whatever follows the first point.
fn is_device(stem: &str) -> bool {
    let first = stem.split('.').next().unwrap_or(stem).to_ascii_uppercase();
    let numbered = first.len() == 4 && first.ends_with(|c: char| c.is_ascii_digit());
    ["CON", "PRN", "AUX", "NUL"].contains(&&*first)
        || (numbered && ["COM", "LPT"].contains(&&first[..3]))
}

#[cfg(test)]
mod tests {
    use super::Attachments;

    #[test]
    fn names_are_safe_and_all_different() {
        let mut folder = Attachments::new("csv");
        for name in ["a/b", "A:B", "a_b_2", "../up", "nul", "Com1.x", "", "导", "PUSH.1"] {
            folder.add(&[name], |_| Ok(()));
        }
        let names: Vec<_> = folder.files.iter().map(|file| file.name()).collect();
        assert_eq!(
            names.join(" "),
            "a_b.csv A_B_2.csv a_b_2_2.csv _.._up.csv _nul.csv _Com1.x.csv _.csv __2.csv PUSH.1.csv"
        );
    }
}
