//! Output files: never over an input or each other, and never half written.

use std::fmt;
use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Component, Path, PathBuf, Prefix};

use same_file::Handle;
use tempfile::{NamedTempFile, TempPath};

use crate::exit::Stop;

/// The most symbolic links that are followed to a file that does not exist yet.
const MOST_LINKS: usize = 40;

/// Where an output is to go. Nothing is touched until it is opened.
#[derive(Debug)]
pub(crate) struct Destination {
    /// What goes there, as messages call it.
    content: &'static str,
    /// As the user gave it.
    name: String,
    place: Place,
}

#[derive(Debug)]
enum Place {
    Stdout,
    /// A device, a pipe or an open descriptor, which a rename would destroy or miss.
    Stream(PathBuf),
    /// An ordinary file, new or old, with links followed.
    File(PathBuf),
}

impl Destination {
    pub(crate) fn stdout(content: &'static str) -> Self {
        Self { content, name: "standard output".into(), place: Place::Stdout }
    }

    /// That of `--listing`, or else standard output.
    pub(crate) fn listing(path: Option<&Path>) -> Self {
        Self::new("the listing", path.unwrap_or(Path::new("-")))
    }

    pub(crate) fn new(content: &'static str, path: &Path) -> Self {
        if ["-", "/dev/stdout", "/dev/fd/1"].iter().any(|name| path == Path::new(name)) {
            return Self::stdout(content);
        }
        let place = if names_device(path) || fs::metadata(path).is_ok_and(|found| !found.is_file())
        {
            Place::Stream(path.into())
        } else {
            Place::File(followed(path))
        };
        Self { content, name: path.display().to_string(), place }
    }

    /// The ordinary file that is there now, by whatever name or redirection it is reached.
    fn existing(&self) -> Option<Handle> {
        match &self.place {
            Place::Stdout => Handle::stdout()
                .ok()
                .filter(|handle| handle.as_file().metadata().is_ok_and(|found| found.is_file())),
            Place::Stream(path) | Place::File(path) => ordinary_file(path),
        }
    }

    fn collides_with(&self, other: &Self) -> bool {
        match (&self.place, &other.place) {
            (Place::Stdout, Place::Stdout) => true,
            (Place::File(a), Place::File(b)) if a == b => true,
            _ => self.existing().is_some_and(|file| Some(file) == other.existing()),
        }
    }

    pub(crate) fn open(&self) -> Result<Output, Stop> {
        let sink = match &self.place {
            Place::Stdout => Ok(Sink::Stream(Box::new(io::stdout()))),
            Place::Stream(path) => {
                File::options().append(true).open(path).map(|file| Sink::Stream(Box::new(file)))
            }
            Place::File(path) => draft(path).map(|draft| Sink::Draft(draft, path.clone())),
        };
        Ok(Output(BufWriter::with_capacity(1 << 16, sink.map_err(|error| self.failed(&error))?)))
    }

    /// Writes an output that is already whole.
    pub(crate) fn put(&self, bytes: &[u8]) -> Result<(), Stop> {
        let mut out = self.open()?;
        out.write_all(bytes).and_then(|()| out.commit()).map_err(|error| self.failed(&error))
    }

    pub(crate) fn failed(&self, error: &io::Error) -> Stop {
        Stop::unwritten(self, error)
    }
}

impl fmt::Display for Destination {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} to {}", self.content, self.name)
    }
}

/// Refuses outputs that would land on an input or on each other.
pub(crate) fn keep_apart(inputs: &[&Path], outputs: &[&Destination]) -> Result<(), Stop> {
    for (index, output) in outputs.iter().enumerate() {
        let there = output.existing();
        let overwritten = |input: &&&Path| there.is_some() && ordinary_file(input) == there;
        if let Some(input) = inputs.iter().find(overwritten) {
            let cause = format!("writing {output} would spoil the input file {}", input.display());
            return Err(Stop::bad_argument(&cause, "give the output another name"));
        }
        if let Some(other) = outputs[..index].iter().find(|other| output.collides_with(other)) {
            return Err(Stop::bad_argument(
                &format!("writing {other} and {output} would put both in one place"),
                "give each its own file; the listing goes to standard output without --listing",
            ));
        }
    }
    Ok(())
}

/// Whether the name alone shows it to be no file of its own, whatever its metadata says.
fn names_device(path: &Path) -> bool {
    if cfg!(windows) {
        // Windows expands `NUL` to `\\.\NUL`, the form that pipes have too.
        let whole = std::path::absolute(path).unwrap_or_default();
        let Some(Component::Prefix(prefix)) = whole.components().next() else { return false };
        matches!(prefix.kind(), Prefix::DeviceNS(name) if !name.to_string_lossy().ends_with(':'))
    } else {
        ["/dev/stderr", "/dev/fd", "/proc"].iter().any(|dir| path.starts_with(dir))
    }
}

/// Only ordinary files are opened, since opening a named pipe waits for its other end.
fn ordinary_file(path: &Path) -> Option<Handle> {
    path.is_file().then(|| Handle::from_path(path).ok()).flatten()
}

/// The one true name of a file that need not exist yet.
fn followed(path: &Path) -> PathBuf {
    let mut path = path.to_path_buf();
    for _ in 0..MOST_LINKS {
        let Ok(target) = fs::read_link(&path) else { break };
        path = folder(&path).join(target);
    }
    // `out/` names a folder, and must not become the file `out`.
    let names_folder = path.to_string_lossy().ends_with(std::path::is_separator);
    match (folder(&path).canonicalize(), path.file_name()) {
        (Ok(folder), Some(name)) if !names_folder => folder.join(name),
        _ => path,
    }
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| *parent != Path::new("")).unwrap_or(Path::new("."))
}

/// A temporary file beside `path`, with the permissions that writing `path` itself would leave.
fn draft(path: &Path) -> io::Result<NamedTempFile> {
    let old = fs::metadata(path).ok().map(|found| found.permissions());
    if old.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(io::Error::new(ErrorKind::PermissionDenied, "the file is read-only"));
    }
    if cfg!(windows) && old.is_some() {
        // A file that a spreadsheet holds open cannot be replaced. Learn that before any other is.
        File::options().write(true).open(path)?;
    }
    let draft = tempfile::Builder::new()
        .prefix(".gap-cli-")
        .suffix(".tmp")
        .make_in(folder(path), |name| File::create_new(name))?;
    if let Some(old) = old {
        // Some network and FAT file systems have no permissions to set.
        let _ = draft.as_file().set_permissions(old);
    }
    Ok(draft)
}

/// An output being written. Dropping it leaves any old file as it was.
pub(crate) struct Output(BufWriter<Sink>);

enum Sink {
    Stream(Box<dyn Write + Send>),
    Draft(NamedTempFile, PathBuf),
}

/// A finished output that is not yet in its place. It holds no file open, so there may be many.
pub(crate) struct Whole(Option<(TempPath, PathBuf)>);

impl Output {
    pub(crate) fn close(mut self) -> io::Result<Whole> {
        // Standard output has a buffer of its own, whose errors are lost at exit.
        self.flush()?;
        Ok(Whole(match self.0.into_inner()? {
            Sink::Stream(_) => None,
            Sink::Draft(draft, path) => Some((draft.into_temp_path(), path)),
        }))
    }

    /// Puts a finished file in its place.
    pub(crate) fn commit(self) -> io::Result<()> {
        self.close()?.commit()
    }
}

impl Whole {
    pub(crate) fn commit(self) -> io::Result<()> {
        self.0.map_or(Ok(()), |(draft, path)| draft.persist(path).map_err(|why| why.error))
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

impl Sink {
    /// When a pipe's reader has seen enough, the rest is dropped and the other outputs go on.
    fn attempt<T>(
        &mut self,
        dropped: T,
        action: impl FnOnce(&mut dyn Write) -> io::Result<T>,
    ) -> io::Result<T> {
        match self {
            Self::Draft(draft, _) => action(draft.as_file_mut()),
            Self::Stream(stream) => match action(stream) {
                Err(error) if error.kind() == ErrorKind::BrokenPipe => {
                    *stream = Box::new(io::sink());
                    Ok(dropped)
                }
                other => other,
            },
        }
    }
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.attempt(bytes.len(), |out| out.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.attempt((), |out| out.flush())
    }
}
