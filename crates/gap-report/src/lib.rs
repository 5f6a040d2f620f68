//! The listing, the JSON and the messages of a gap analysis.
//!
//! A [`Run`] says what was analysed. [`Listing`], [`Json`] and [`Csv`] each turn one case's result
//! into text, on any thread, and their writers take that text in case order. A [`Digest`] keeps the
//! envelopes and worst cases. No result need be kept, so memory follows the model and not the
//! number of cases.
//!
//! A [`HistoryReport`] does the same for a frame with links, and adds CSV histories and SVG plots.
//! A [`SweepReport`] lays out the loss, settlement and jacking of supports.
//!
//! Invariants: this crate knows the problem and result types, and nothing of cards or of how
//! anything is solved. It holds all layout and wording of results, converts units once, and writes
//! only to the writers it is given and to its own unnamed temporary files. The same results give
//! the same bytes.

mod attachment;
mod audit;
mod digest;
mod history;
mod html;
mod json;
mod large_movement;
mod listing;
mod message;
mod noise;
mod number;
mod outcome;
mod path;
mod run;
mod spreadsheet;
mod sweep;
mod tables;
mod text;
mod unchecked;
mod units;

pub use attachment::Attachment;
pub use digest::{Digest, DigestCase};
pub use history::{HistoryReport, HistoryUnits};
pub use html::{Html, HtmlCase, HtmlWriter, InputFile};
pub use json::{Json, JsonCase, JsonUnity, JsonWriter};
pub use listing::{Listing, ListingCase, ListingWriter, Section, Summary};
pub use message::Message;
pub use path::write_path_csv;
pub use run::Run;
pub use sweep::SweepReport;
pub use tables::{Csv, CsvCase, CsvTable, CsvWriter};
pub use text::plain;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
