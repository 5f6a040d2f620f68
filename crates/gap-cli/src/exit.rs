//! How a command ends, and what it says on standard error.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use gap_report::plain;

use crate::progress::making_way;

/// The exit statuses that scripts rely on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Solved = 0,
    Unwritten = 1,
    BadInput = 2,
    NoAnswer = 3,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

/// Why a command stopped short.
#[derive(Debug)]
pub(crate) struct Stop {
    status: Status,
    /// Whole lines.
    words: String,
}

impl Stop {
    /// Bad input, in the words of the crate that found it.
    pub(crate) fn refused(words: impl Display) -> Self {
        Self { status: Status::BadInput, words: words.to_string() }
    }

    /// Bad input, by its diagnostics as they are shown.
    pub(crate) fn diagnosed(diagnostics: &str) -> Self {
        Self::refused(format_args!(
            "{diagnostics}error: the input is refused; nothing is written\n"
        ))
    }

    pub(crate) fn bad_argument(cause: &str, cure: &str) -> Self {
        Self::refused(format_args!("error: {}\n  help: {cure}\n", plain(cause)))
    }

    pub(crate) fn unwritten(output: impl Display, error: &io::Error) -> Self {
        let cause = plain(&format!("cannot write {output}: {error}"));
        Self { status: Status::Unwritten, words: format!("error: {cause}\n") }
    }

    pub(crate) fn report(self) -> Status {
        tell(self.words);
        self.status
    }
}

/// Writes whole lines to standard error. If that is closed there is nobody left to tell.
pub(crate) fn tell(lines: impl Display) {
    let lines = lines.to_string();
    let _ = making_way(|| io::stderr().write_all(lines.as_bytes()));
}
