//! Jobs, read as a caller reads them.

mod analyses;
mod bench;
mod documents;
mod functions;
mod model;
mod mutations;
mod refusals;
mod sacs;
