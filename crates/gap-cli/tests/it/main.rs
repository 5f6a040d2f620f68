//! The binary, run as a user runs it.

mod compare;
mod fixtures;
mod outputs;
mod sections;
mod snapshots;
mod workshop;
