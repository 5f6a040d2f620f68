//! The figures, as Markdown that `docs/performance.md` takes unchanged.

use crate::ours::Run;
use crate::peer::Answer;

/// Times faster than the peer, at the standard scale.
const TARGETS: [(&str, f64); 5] =
    [("loadout", 200.0), ("rack", 20.0), ("mat", 20.0), ("loadout-10x", 150.0), ("history", 20.0)];
/// The most that `loadout-10x` may take.
const MEGABYTES: f64 = 1000.0;
/// The least at which `loadout` writes its JSON.
const MEGABYTES_A_SECOND: f64 = 150.0;
const PHASES: [&str; 5] = ["read", "resolve", "factor", "solve and audit", "write"];

/// What is known of one workload.
pub(crate) struct Row {
    name: String,
    /// Joints, gap members or links, and cases or steps.
    size: [usize; 3],
    run: Run,
    /// The bytes of `--json`, and the seconds of the run that wrote them.
    pub(crate) json: Option<(u64, f64)>,
    pub(crate) peer: Option<Comparison>,
    pub(crate) remark: Option<String>,
}

/// The peer's side of a row.
pub(crate) struct Comparison {
    version: String,
    settings: String,
    seconds: f64,
    /// The cases or steps that it solved in that time.
    solved: usize,
    difference: f64,
    tolerance: f64,
}

impl Comparison {
    pub(crate) fn new<T>(
        answer: &Answer<T>,
        solved: usize,
        difference: f64,
        tolerance: f64,
    ) -> Self {
        let (version, settings) = (answer.version.clone(), answer.settings.clone());
        Self { version, settings, seconds: answer.seconds, solved, difference, tolerance }
    }
}

impl Row {
    pub(crate) fn new(name: &str, size: [usize; 3], run: Run) -> Self {
        Self { name: name.into(), size, run, json: None, peer: None, remark: None }
    }

    pub(crate) fn disagrees(&self) -> bool {
        self.peer.as_ref().is_some_and(|peer| peer.difference > peer.tolerance)
    }

    fn speed(&self, targets: Targets) -> Vec<String> {
        let mut cells = vec![self.name.clone()];
        cells.extend(self.size.map(|count| count.to_string()));
        cells.push(format!("{:.3}", self.run.seconds));
        let Some(peer) = &self.peer else { return cells };
        let seconds = peer.seconds * self.size[2] as f64 / peer.solved as f64;
        let ratio = seconds / self.run.seconds;
        let target = TARGETS.iter().find(|target| target.0 == self.name);
        cells.extend([
            format!("{}{seconds:.1}", if peer.solved < self.size[2] { "about " } else { "" }),
            format!("{ratio:.1}"),
            target
                .and_then(|&(_, least)| targets.verdict(least, ratio >= least))
                .unwrap_or("-".into()),
            format!("{:.1e}{}", peer.difference, if self.disagrees() { " DISAGREE" } else { "" }),
        ]);
        cells
    }

    fn phases(&self) -> Option<Vec<String>> {
        let mut cells = vec![self.name.clone()];
        for phase in PHASES {
            cells.push(format!("{:.0}", 1e3 * self.run.timing(phase)?));
        }
        cells.extend(self.memory().map(|megabytes| format!("{megabytes:.0}")));
        Some(cells)
    }

    fn memory(&self) -> Option<f64> {
        self.run.timing("peak memory")
    }

    fn notes(&self, targets: Targets) -> Option<String> {
        let mut notes = Vec::new();
        if let Some(Comparison { version, settings, solved, .. }) = &self.peer {
            notes.push(format!("OpenSees {version} with {settings}"));
            let all = self.size[2];
            notes.extend(
                (*solved < all).then(|| format!("its time is scaled from {solved} of {all}")),
            );
        }
        notes.extend(self.remark.clone());
        let against = |figure, met| {
            targets.verdict(figure, met).map_or(String::new(), |words| format!(" (target {words})"))
        };
        if let Some((bytes, seconds)) = self.json {
            let (size, rate) = (bytes as f64 / 1e6, bytes as f64 / 1e6 / seconds);
            let verdict = against(MEGABYTES_A_SECOND, rate >= MEGABYTES_A_SECOND);
            notes.push(format!(
                "with `--json` the whole run writes {size:.0} MB at {rate:.0} MB/s{verdict}"
            ));
        }
        if let Some(megabytes) = self.memory().filter(|_| self.name == "loadout-10x") {
            let verdict = against(MEGABYTES, megabytes < MEGABYTES);
            notes.push(format!("we take {megabytes:.0} MB{verdict}"));
        }
        (!notes.is_empty()).then(|| format!("- `{}`: {}.\n", self.name, notes.join("; ")))
    }
}

/// Targets are set for the standard scale only.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Targets {
    Shown,
    Hidden,
}

impl Targets {
    fn verdict(self, figure: f64, met: bool) -> Option<String> {
        (self == Self::Shown).then(|| format!("{figure}: {}", if met { "met" } else { "missed" }))
    }
}

pub(crate) fn markdown(rows: &[Row], targets: Targets) -> String {
    let speed = "Workload|Joints|Gaps or links|Cases or steps|Ours, s|OpenSees, s|Times faster|Target|Difference";
    let phases =
        "Workload|Read, ms|Resolve, ms|Factor, ms|Solve and audit, ms|Write, ms|Peak memory, MB";
    let parts = [
        table(speed, rows.iter().map(|row| row.speed(targets)).collect()),
        table(phases, rows.iter().filter_map(Row::phases).collect()),
        rows.iter().filter_map(|row| row.notes(targets)).chain(growth(rows)).collect(),
    ];
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n")
}

fn growth(rows: &[Row]) -> Option<String> {
    let named = |name| rows.iter().find(|row| row.name == name);
    let (small, large) = (named("loadout")?, named("loadout-10x")?);
    let [joints, gaps] = [0, 1].map(|index| large.size[index] as f64 / small.size[index] as f64);
    let time = large.run.seconds / small.run.seconds;
    let memory = large.memory().zip(small.memory());
    let memory =
        memory.map_or(String::new(), |(a, b)| format!(" and {:.1} times the memory", a / b));
    Some(format!(
        "- From `loadout` to `loadout-10x`, {joints:.1} times the joints and {gaps:.1} times the gaps \
         take {time:.1} times as long{memory}.\n"
    ))
}

/// Columns line up for a terminal, and short rows are filled with dashes.
fn table(heading: &str, mut rows: Vec<Vec<String>>) -> String {
    if rows.is_empty() {
        return String::new();
    }
    rows.insert(0, heading.split('|').map(String::from).collect());
    let columns = rows[0].len();
    rows.iter_mut().for_each(|row| row.resize(columns, "-".into()));
    let widths: Vec<_> =
        (0..columns).map(|at| rows.iter().map(|row| row[at].len()).max().unwrap_or(0)).collect();
    let rule =
        |(at, &width): (usize, &usize)| "-".repeat(width - 1) + if at == 0 { "-" } else { ":" };
    rows.insert(1, widths.iter().enumerate().map(rule).collect());
    let cell = |(at, (text, &width)): (usize, (&String, &usize))| {
        if at == 0 { format!("| {text:width$} |") } else { format!(" {text:>width$} |") }
    };
    let line =
        |row: &Vec<String>| row.iter().zip(&widths).enumerate().map(cell).collect::<String>();
    rows.iter().map(|row| line(row) + "\n").collect()
}
