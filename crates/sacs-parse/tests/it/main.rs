//! Tests of the readers, through the public interface.

mod any_bytes;
mod errors;
mod gap_cards;
mod layout;
mod load_cards;
mod numbers;
mod saved_files;
mod structure_cards;
mod support;
