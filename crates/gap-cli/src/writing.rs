//! The outputs of a run while it goes on. A failure names the output that it befell.

use std::io;

use crate::exit::Stop;
use crate::output::{Destination, Output, Whole};

/// A report's writer and where it writes; nothing, if the output is not asked for.
pub(crate) struct Writing<'a, W>(Option<(W, &'a Destination)>);

/// Outputs that are whole. No old file is replaced until every new one is.
#[derive(Default)]
pub(crate) struct Finished<'a>(Vec<(Whole, &'a Destination)>);

impl<'a, W> Writing<'a, W> {
    /// Opens the destination, and has the report start a writer on it.
    pub(crate) fn open<R>(
        to: Option<&'a Destination>,
        report: Option<R>,
        start: impl FnOnce(R, Output) -> io::Result<W>,
    ) -> Result<Self, Stop> {
        let Some((to, report)) = to.zip(report) else { return Ok(Self(None)) };
        Ok(Self(Some((start(report, to.open()?).map_err(|error| to.failed(&error))?, to))))
    }

    /// Writes a case's share.
    pub(crate) fn push<S>(
        &mut self,
        share: Option<S>,
        push: impl FnOnce(&mut W, S) -> io::Result<()>,
    ) -> Result<(), Stop> {
        let Some(((writer, to), share)) = self.0.as_mut().zip(share) else { return Ok(()) };
        push(writer, share).map_err(|error| to.failed(&error))
    }

    /// Writes the rest, and leaves the file to wait for the others.
    pub(crate) fn finish(
        self,
        finished: &mut Finished<'a>,
        finish: impl FnOnce(W) -> io::Result<Output>,
    ) -> Result<(), Stop> {
        let Some((writer, to)) = self.0 else { return Ok(()) };
        let whole = finish(writer).and_then(Output::close).map_err(|error| to.failed(&error))?;
        finished.0.push((whole, to));
        Ok(())
    }
}

impl Finished<'_> {
    /// Puts every file in its place.
    pub(crate) fn commit(self) -> Result<(), Stop> {
        self.0
            .into_iter()
            .try_for_each(|(whole, to)| whole.commit().map_err(|error| to.failed(&error)))
    }
}
