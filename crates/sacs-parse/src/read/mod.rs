//! The readers of both files.

mod card;
mod commas;
mod gap;
mod keyword;
mod line;
mod load;
mod log;
mod model;
mod number;
mod options;
mod plate;
mod retain;
mod seastate;
mod sections;
mod structure;
mod tabs;
mod walk;

pub use gap::parse_gap;
pub use model::parse_model;
pub use sections::parse_sections;
pub(crate) use tabs::settle_tabs;
