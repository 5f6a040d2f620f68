//! Files to text, whichever editor saved them.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The largest file that is read.
const MOST_BYTES: u64 = 128 << 20;

pub(crate) fn load(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(MOST_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MOST_BYTES {
        return Err(io::Error::other(format!("it is over the limit of {} MB", MOST_BYTES >> 20)));
    }
    Ok(bytes)
}

/// Every line of the text ends in LF.
pub(crate) fn decode(bytes: &[u8]) -> String {
    let unmarked = match bytes {
        [1..=255, 0, ..] => UTF_16LE,
        [0, 1..=255, ..] => UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    };
    let (text, ..) = Encoding::decode(unmarked, bytes);
    text.trim_end_matches(['\x1a', '\0']).replace("\r\n", "\n").replace('\r', "\n")
}
