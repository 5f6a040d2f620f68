//! The examples under each `--help`. They run as shown, on the decks of `gap-cli example`.

/// Commands under their heading.
pub(crate) fn examples(commands: &[&str]) -> String {
    let lines: String = commands.iter().map(|line| format!("\n  gap-cli {line}")).collect();
    format!("Examples:{lines}")
}

/// The same, above a table of exit statuses.
pub(crate) fn examples_and(commands: &[&str], statuses: &str) -> String {
    format!("{}\n\n{statuses}", examples(commands))
}

pub(crate) const PROGRAM: &[&str] = &["example tower", RUN[0], "help run"];
pub(crate) const RUN: &[&str] = &[
    "run tower/model.inp tower/gap.inp",
    "run tower/model.inp tower/gap.inp --cases CMB1 --report gaps,reactions",
    "run lift/model.inp lift/gap.inp --listing lift.txt --html lift.html --csv tables",
];
pub(crate) const CHECK: &[&str] = &["check load-out/model.inp load-out/gap.inp"];
pub(crate) const SWEEP: &[&str] = &[
    "sweep load-out/model.inp load-out/gap.inp --base FULL --rows y --html sweep.html",
    "sweep load-out/model.inp load-out/gap.inp --base FULL --group AFT=000L,000M",
];
pub(crate) const HISTORY: &[&str] =
    &["history wen/job.json --svg plots", "history ramp/job.json --json ramp.json --csv histories"];
pub(crate) const EXAMPLE: &[&str] = &["example", "example lift", "example load-out jacket"];
pub(crate) const COMPLETIONS: &[&str] = &["completions bash", "completions powershell"];
pub(crate) const MAN: &[&str] = &["man man1"];

pub(crate) const LINK: &[&str] = &[WEN, KINEMATIC, MAXWELL];
pub(crate) const LINEAR: &str = "link linear --stiffness 100 --damping 5 --path 1,0 --step 0.5";
pub(crate) const WEN: &str =
    "link wen --stiffness 100 --yield 50 --ratio 0.1 --exponent 1 --path 0.2,10,-9.6";
pub(crate) const GAP: &str = "link gap --stiffness 50 --opening 0.25 --path -1,1";
pub(crate) const HOOK: &str = "link hook --stiffness 50 --opening 0.25 --path -1,1";
pub(crate) const ELASTIC: &str = "link elastic --points -1:-80,0:0,2:50 --flat-ends --path 1,3,-2";
pub(crate) const KINEMATIC: &str =
    "link kinematic --points -6:-70,-2:-50,0:0,2:50,6:70 --path 5,-5";
pub(crate) const MAXWELL: &str = "link maxwell --stiffness 100 --damping 50 --path 1,1 --step 0.5";
