//! Places in an input file.

/// Which of a run's input files a [`Span`] lies in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum FileKind {
    /// The SACS model file.
    Model,
    /// The Gap input file.
    Gap,
    /// A library of `SECT` lines.
    Sections,
}

/// A run of columns on one line. Lines and columns count from 1, and both ends are included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The file.
    pub file: FileKind,
    /// The line.
    pub line: u32,
    /// The first column.
    pub first: u8,
    /// The last column.
    pub last: u8,
}

impl Span {
    /// Other columns of the same line, as for a field that was left blank.
    #[must_use]
    pub fn columns(self, first: u8, last: u8) -> Self {
        Self { first, last, ..self }
    }

    /// From this span's first column to the last column of `end`, on this span's line.
    #[must_use]
    pub fn to(self, end: Self) -> Self {
        self.columns(self.first, end.last)
    }
}

/// A value and the columns it was read from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field<T> {
    /// The value as written, in the file's units.
    pub value: T,
    /// All the columns of the field, filled or not.
    pub span: Span,
}

/// A number that may be left blank.
pub type Real = Option<Field<f64>>;
