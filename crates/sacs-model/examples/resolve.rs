//! Resolves a post with one stay, or the model and gap files named on the command line.
#![allow(clippy::print_stdout, clippy::print_stderr)]

use std::error::Error;
use std::time::Instant;

use sacs_model::{Request, resolve};
use sacs_parse::{Diagnostic, FileKind, Source, parse_gap, parse_model};

const POST: &str = "\
POST WITH ONE STAY
OPTIONS      MN       SD
GRUP PST         40.000 2.000 21.008.100
GRUP STY          3.000 1.400T11.004.000
MEMBER   10  20 PST
MEMBER   30  20 STY         000011
JOINT   10      0.     0.     0.                      FIXED
JOINT   20      0.     0.     8.
JOINT   30     -6.     0.     0.                      FIXED
LOADCNSIDE
LOAD     20     40.0000                                     GLOB JOIN
LCOMB BACK SIDE-1.350
END
";

fn main() -> Result<(), Box<dyn Error>> {
    let mut sources = Vec::new();
    for (path, kind) in std::env::args_os().skip(1).zip([FileKind::Model, FileKind::Gap]) {
        sources.push(Source::new(kind, path.to_string_lossy(), &std::fs::read(&path)?));
    }
    if sources.is_empty() {
        sources.push(Source::new(FileKind::Model, "post.inp", POST.as_bytes()));
    }
    let show = |diagnostics: &[Diagnostic]| {
        for diagnostic in diagnostics {
            eprintln!("{}", diagnostic.render(&sources.iter().collect::<Vec<_>>()));
        }
    };

    let (deck, mut diagnostics) = parse_model(&sources[0]);
    let gap = sources.get(1).map(parse_gap).map(|(gap, more)| {
        diagnostics.extend(more);
        gap
    });
    show(&diagnostics);
    if diagnostics.iter().any(Diagnostic::is_error) {
        return Err("the files cannot be read".into());
    }

    let start = Instant::now();
    let (model, diagnostics) = resolve(&deck, gap.as_ref(), &Request::default());
    let took = start.elapsed();
    show(&diagnostics);
    let model = model.ok_or("the model cannot be run")?;
    let problem = &model.problem;
    let (joints, members) = (problem.frame.joints.len(), problem.frame.members.len());
    let gaps = problem.gaps.len();
    println!("{}: {joints} joints, {members} members, {gaps} gaps, in {took:.1?}", model.title);
    for case in &problem.cases {
        print!("{} =", case.name);
        for (load, factor) in &case.terms {
            print!(" {factor:+} x {}", problem.loads[load.index()].name);
        }
        println!();
    }
    Ok(())
}
