//! Reads SACS model files and Gap input files into typed cards.
//!
//! Decode the bytes with [`Source::new`], read them with [`parse_model`], [`parse_gap`] or
//! [`parse_sections`], and show each [`Diagnostic`] with [`Diagnostic::render`].
//!
//! # Invariants
//!
//! - This crate knows columns and nothing of mechanics. It has no linear algebra, depends on no
//!   other crate of the workspace, opens no file and prints nothing.
//! - Cards keep their names and input units. A blank field is `None`; defaults, units and the
//!   meaning of names belong to the caller, as do duplicate names and values out of range.
//! - Every number is zero, or between 1e-30 and 1e30 in size.
//! - Every [`Name`] is printable ASCII, trimmed and in upper case. Titles
//!   and labels hold no control characters.
//! - Up to `END`, each line is a title, a comment, a header, a typed card, an [`OtherCard`] or an
//!   error. Nothing is dropped in silence.
//! - One run reports the errors of the whole file. A deck that comes with an error is incomplete
//!   and must not be analysed.

mod cards;
mod diagnostic;
mod name;
mod read;
mod render;
mod source;
mod span;

pub use cards::*;
pub use diagnostic::{Diagnostic, Label, Severity};
pub use name::Name;
pub use read::{parse_gap, parse_model, parse_sections};
pub use source::Source;
pub use span::{Field, FileKind, Real, Span};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
