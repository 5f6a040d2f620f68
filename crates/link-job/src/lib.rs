//! Reads a JSON job file into a frame with links and its named analyses.
//!
//! Call [`read`], show each [`Diagnostic`], and give the [`Job`]'s model and analyses to
//! `link-hyst`. [`schema`] describes the format.
//!
//! # Invariants
//!
//! - This crate knows the job format, its names, units and defaults. It reads the job and the files
//!   that it names; it solves nothing, writes nothing and prints nothing.
//! - A job that was accepted once keeps its meaning: format 1 may gain optional keys, and no more.
//! - No key is passed over. One that is unknown, repeated or without effect where it stands is an
//!   error.
//! - A fault of syntax or shape ends the reading. Faults of meaning are reported together, each at
//!   its place, and not again at what depends on it.

mod build;
mod diagnostic;
mod findings;
mod format;
mod job;
mod json;
mod names;
mod series;
mod text;

pub use diagnostic::{Diagnostic, Place};
pub use job::{Job, parse, read, schema};
pub use sacs_parse::Severity;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
