//! Decks in, models and diagnostics out. Every expected number is worked by hand.

mod cases;
mod deck;
mod design;
mod gaps;
mod generated;
mod library;
mod loads;
mod refusals;
mod sections;
mod structure;
mod units;
