//! Decks in, models and diagnostics out. Every expected number is worked by hand.

mod cases;
mod deck;
mod gaps;
mod loads;
mod refusals;
mod structure;
mod units;
