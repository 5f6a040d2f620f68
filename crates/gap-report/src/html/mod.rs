//! Self-contained HTML pages.
//!
//! `page` and the files in `shell/` are what every page shares: the frame, styles, sortable
//! tables and charts. A page adds a template, scripts and data of its own.

mod input_file;
#[allow(dead_code, reason = "no page is built on the shell yet")]
pub(crate) mod page;

pub use input_file::InputFile;
