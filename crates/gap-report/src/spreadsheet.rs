//! CSV that a spreadsheet reads as it was meant.

use std::io::{self, Write};

use serde_json::ser::{CompactFormatter, Formatter};

use crate::plain;

/// Writes rows of text and numbers.
pub(crate) struct Sheet<W: Write>(csv::Writer<W>);

impl<W: Write> Sheet<W> {
    pub(crate) fn new(out: W) -> Self {
        Self(csv::Writer::from_writer(out))
    }

    /// A row of text cells and then numbers, at full precision. All rows must be of one length.
    pub(crate) fn row(
        &mut self,
        texts: &[impl AsRef<str>],
        numbers: impl IntoIterator<Item = f64>,
    ) -> io::Result<()> {
        for text in texts {
            let text = text.as_ref();
            if text.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
                self.0.write_field(text)?;
            } else {
                self.0.write_field(as_text(text))?;
            }
        }
        let mut cell = Vec::with_capacity(32);
        for number in numbers {
            cell.clear();
            if number.is_finite() {
                CompactFormatter.write_f64(&mut cell, number + 0.0)?;
            }
            self.0.write_field(&cell)?;
        }
        Ok(self.0.write_record(None::<&[u8]>)?)
    }

    pub(crate) fn finish(mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// Puts an apostrophe wherever a formula could start. Some locales split cells at semicolons, with
/// no regard for quotes.
fn as_text(text: &str) -> String {
    let guarded = |part: &str| {
        let formula = part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']);
        format!("{}{part}", if formula { "'" } else { "" })
    };
    plain(text).split_inclusive([';', ',']).map(guarded).collect()
}

#[cfg(test)]
mod tests {
    use super::Sheet;

    #[test]
    fn names_stay_text_and_numbers_stay_numbers() {
        let mut out = Vec::new();
        let mut sheet = Sheet::new(&mut out);
        let names = ["=1+1", " @A", "\t=B", "a;-2", "A-B", "x,\"y\""];
        sheet.row(&names, [-0.0, -0.1, 1e-300, f64::INFINITY]).unwrap();
        sheet.finish().unwrap();
        let expected = "'=1+1,' @A,?=B,a;'-2,A-B,\"x,\"\"y\"\"\",0.0,-0.1,1e-300,\n";
        assert_eq!(String::from_utf8(out).unwrap(), expected);
    }
}
