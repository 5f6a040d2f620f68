//! A progress bar on standard error: only on a terminal, and only once a run has lasted a second.

use std::io::{self, IsTerminal};
use std::sync::Mutex;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use gap_report::plain;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

const PATIENCE: Duration = Duration::from_secs(1);
const REDRAW: Duration = Duration::from_millis(200);

/// The bar that diagnostics must make way for.
static CURRENT: Mutex<Option<ProgressBar>> = Mutex::new(None);

/// Dropping it clears the bar.
pub(crate) struct Progress {
    bar: ProgressBar,
    /// The thread that shows the bar, which ends when the sender is dropped.
    timer: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Progress {
    pub(crate) fn of_cases(count: usize) -> Self {
        Self::new(count as u64, "{elapsed:>4} [{wide_bar}] {pos} of {len} cases")
    }

    pub(crate) fn of_groups(count: usize) -> Self {
        Self::new(count as u64, "{elapsed:>4} [{wide_bar}] {pos} of {len} groups of supports")
    }

    /// In thousandths of the analysis at hand.
    pub(crate) fn of_analyses() -> Self {
        Self::new(1000, "{elapsed:>4} [{bar:30}] {percent:>3}% of {wide_msg}")
    }

    fn new(length: u64, template: &str) -> Self {
        let style = ProgressStyle::with_template(template).expect("the template is well formed");
        let bar = ProgressBar::with_draw_target(Some(length), ProgressDrawTarget::hidden())
            .with_style(style.progress_chars("=> "));
        let timer = io::stderr().is_terminal().then(|| show_later(bar.clone())).flatten();
        set_current(timer.as_ref().map(|_| bar.clone()));
        Self { bar, timer }
    }

    pub(crate) fn case_done(&self) {
        self.bar.inc(1);
    }

    pub(crate) fn analysis_at(&self, name: &str, share: f64) {
        if share == 0.0 {
            self.bar.set_message(plain(name));
        }
        self.bar.set_position((1000.0 * share) as u64);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((running, timer)) = self.timer.take() {
            drop(running);
            let _ = timer.join();
        }
        set_current(None);
        self.bar.finish_and_clear();
    }
}

/// With no thread to spare there is no bar.
fn show_later(bar: ProgressBar) -> Option<(Sender<()>, JoinHandle<()>)> {
    let (running, ended) = mpsc::channel();
    let timer = thread::Builder::new().spawn(move || {
        let outlasts = |time| ended.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
        if outlasts(PATIENCE) {
            bar.set_draw_target(ProgressDrawTarget::stderr());
            bar.tick();
            while outlasts(REDRAW) {
                bar.tick();
            }
        }
    });
    Some((running, timer.ok()?))
}

fn set_current(bar: Option<ProgressBar>) {
    if let Ok(mut current) = CURRENT.lock() {
        *current = bar;
    }
}

/// Takes any bar off the terminal while `write` runs.
pub(crate) fn making_way<T>(write: impl FnOnce() -> T) -> T {
    match CURRENT.lock().ok().and_then(|current| current.clone()) {
        Some(bar) => bar.suspend(write),
        None => write(),
    }
}
