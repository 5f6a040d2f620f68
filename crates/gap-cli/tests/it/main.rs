//! The binary, run as a user runs it.

mod check;
mod compare;
mod diagnostics;
mod documents;
mod fixtures;
mod friction;
mod history;
mod html;
mod link;
mod listing;
mod methods;
mod mutations;
mod outputs;
mod overrides;
mod pipeline;
mod pitfalls;
mod plates;
mod retain;
mod row;
mod sections;
mod snapshots;
mod sweep;
mod tables;
mod unity;
mod verification;
mod workshop;
