//! Any bytes as a model file, and from the first `GAPOPT` on as its Gap input file.

#![no_main]

#[path = "../../crates/gap-cli/tests/it/pipeline.rs"]
mod pipeline;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match bytes.windows(6).position(|word| word == b"GAPOPT") {
        Some(at) => pipeline::run(&bytes[..at], Some(&bytes[at..])),
        None => pipeline::run(bytes, None),
    };
});
