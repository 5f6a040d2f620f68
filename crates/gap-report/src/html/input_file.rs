//! What ties a page to the files that it was made from.

use serde::Serialize;
use sha2::{Digest, Sha256};

use crate::plain;

/// An input file's name, size and SHA-256 hash.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct InputFile {
    role: String,
    name: String,
    bytes: usize,
    sha256: String,
}

impl InputFile {
    /// Hashes a file's bytes. `role` says what the file is for, such as `Model`.
    pub fn new(role: &str, name: &str, bytes: &[u8]) -> Self {
        Self {
            role: plain(role),
            name: plain(name),
            bytes: bytes.len(),
            sha256: format!("{:x}", Sha256::digest(bytes)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::InputFile;

    #[test]
    fn the_hash_is_that_of_the_example_in_fips_180() {
        assert_eq!(
            InputFile::new("Model", "abc.inp", b"abc").sha256,
            "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"
        );
    }
}
