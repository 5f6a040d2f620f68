//! The outputs of a run while it goes on. A failure names the output that it befell.

use std::io;

use gap_report::Attachment;

use crate::exit::Stop;
use crate::folder::Folder;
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
        finished.close(to, finish(writer))
    }
}

impl<'a> Finished<'a> {
    /// Writes an output in one go, and leaves it to wait for the others.
    pub(crate) fn write(
        &mut self,
        to: &'a Destination,
        mut out: Output,
        write: impl FnOnce(&mut Output) -> io::Result<()>,
    ) -> Result<(), Stop> {
        self.close(to, write(&mut out).map(|()| out))
    }

    fn close(&mut self, to: &'a Destination, written: io::Result<Output>) -> Result<(), Stop> {
        self.0.push((written.and_then(Output::close).map_err(|error| to.failed(&error))?, to));
        Ok(())
    }

    /// Puts every file in its place.
    pub(crate) fn commit(self) -> Result<(), Stop> {
        self.0
            .into_iter()
            .try_for_each(|(whole, to)| whole.commit().map_err(|error| to.failed(&error)))
    }
}

/// Each file with its place in the folder; none, if no folder is asked for.
pub(crate) fn placed<'a>(
    folder: Option<&Folder>,
    files: impl FnOnce() -> Vec<Attachment<'a>>,
) -> Vec<(Destination, Attachment<'a>)> {
    let Some(folder) = folder else { return Vec::new() };
    files().into_iter().map(|file| (folder.file(file.name()), file)).collect()
}
