//! Self-contained HTML pages.
//!
//! `page` and the files in `shell/` are what every page shares: the frame, styles, sortable
//! tables and charts. A page adds a template, scripts and data of its own.

mod input_file;
pub(crate) mod page;
mod report;

pub use input_file::InputFile;
pub use report::{Html, HtmlCase, HtmlWriter};
