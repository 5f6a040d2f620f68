//! `--timings`: where the time of a run went. The benchmark reads these lines.

use std::fs;
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

/// Each phase that has ended, and when.
static ENDS: Mutex<Vec<(&str, Instant)>> = Mutex::new(Vec::new());

/// Notes that a phase ends, and the next begins.
pub(crate) fn end(phase: &'static str) {
    ENDS.lock().unwrap_or_else(PoisonError::into_inner).push((phase, Instant::now()));
}

/// A line for each phase since `start`, then the peak memory where the system tells it.
pub(crate) fn since(mut start: Instant) -> String {
    let mut lines = String::new();
    for &(phase, end) in ENDS.lock().unwrap_or_else(PoisonError::into_inner).iter() {
        lines += &format!("timing: {phase:16}{:10.4} s\n", (end - start).as_secs_f64());
        start = end;
    }
    if let Some(bytes) = peak_memory() {
        lines += &format!("timing: {:16}{:10.1} MB\n", "peak memory", bytes / 1e6);
    }
    lines
}

/// Resident bytes, on Linux.
fn peak_memory() -> Option<f64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(1024.0 * line.split_whitespace().next()?.parse::<f64>().ok()?)
}
