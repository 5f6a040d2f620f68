//! Reads a model file, and a Gap input file if one is named, and says what they hold.
//!
//! `cargo run -p sacs-parse --example read_deck -- [MODEL [GAP_INPUT]]`
//!
//! With no arguments it reads a small model that has a slip in it.

use std::ffi::OsString;
use std::io::{self, Write};

use sacs_parse::{FileKind, Source, parse_gap, parse_model};

const POST: &str = "\
POST WITH ONE STAY
OPTIONS      MN
GRUP PST         40.000 2.000 21.008.10035.50
GRUP STY          3.000 1,400T11.004.00090.00
MEMBER   10  20 PST
MEMBER   30  20 STY
JOINT   10      0.     0.     0.                      FIXED
JOINT   20      0.     0.     8.
JOINT   30     -6.     0.     0.                      PINNED
END
";

fn main() -> io::Result<()> {
    let mut out = io::stdout().lock();
    let mut paths = std::env::args_os().skip(1);
    let open = |kind, path: OsString| {
        std::fs::read(&path).map(|bytes| Source::new(kind, path.to_string_lossy(), &bytes))
    };

    let source = match paths.next() {
        Some(path) => open(FileKind::Model, path)?,
        None => Source::new(FileKind::Model, "post.inp", POST.as_bytes()),
    };
    let (model, diagnostics) = parse_model(&source);
    for diagnostic in &diagnostics {
        writeln!(out, "{}\n", diagnostic.render(&[&source]))?;
    }
    let (joints, members, cases) = (model.joints.len(), model.members.len(), model.cases.len());
    writeln!(out, "{}: {joints} joints, {members} members, {cases} load cases", source.name())?;

    if let Some(path) = paths.next() {
        let source = open(FileKind::Gap, path)?;
        let (gap, diagnostics) = parse_gap(&source);
        for diagnostic in &diagnostics {
            writeln!(out, "{}\n", diagnostic.render(&[&source]))?;
        }
        writeln!(out, "{}: {} gap elements", source.name(), gap.elements.len())?;
    }
    Ok(())
}
