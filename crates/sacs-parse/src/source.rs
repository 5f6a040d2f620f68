//! Bytes to lines of text: encodings, line ends and size limits.

use std::borrow::Cow;
use std::ops::Range;

use encoding_rs::{Encoding, GBK, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::read::settle_tabs;
use crate::{Diagnostic, FileKind, Span};

/// The text of one input file, decoded and cut into lines.
///
/// Takes UTF-8, UTF-16, Windows-1252 and GBK; LF, CRLF and CR; and a closing Ctrl-Z. Tabs among
/// the fields become blanks, if the file can be read in only one way.
#[derive(Clone, Debug)]
pub struct Source {
    kind: FileKind,
    name: String,
    text: String,
    lines: Vec<Range<u32>>,
    /// Why the bytes could not be taken as text, if so.
    refusal: Option<Diagnostic>,
    /// The width of the tab stops that were taken, and the first tab that needed them.
    tab_stops: Option<(usize, Span)>,
}

impl Source {
    /// The largest file that is read. A caller need not load more than one byte beyond this.
    pub const MAX_BYTES: usize = 512 << 20;
    /// The most lines that a file may have.
    const MAX_LINES: usize = 10_000_000;

    /// The longest line, in bytes of UTF-8.
    const MAX_LINE_BYTES: usize = 1 << 20;

    /// Decodes a file. `name` is what diagnostics call it.
    ///
    /// Bytes that are not text give a source with no lines, and an error when it is parsed.
    pub fn new(kind: FileKind, name: impl Into<String>, bytes: &[u8]) -> Self {
        let name = name.into();
        let decoded = decode(bytes, &name).and_then(|text| {
            let lines = cut_lines(&text).ok_or_else(|| too_large(&name))?;
            match lines.iter().position(|line| line.len() > Self::MAX_LINE_BYTES) {
                Some(index) => Err(too_long(&name, index + 1)),
                None => Ok((text, lines)),
            }
        });
        let ((text, lines), refusal) = match decoded {
            Ok(decoded) => (decoded, None),
            Err(why) => (Default::default(), Some(why)),
        };
        let source = Self { kind, name, text, lines, refusal, tab_stops: None };
        source.text.contains('\t').then(|| settle_tabs(&source)).flatten().unwrap_or(source)
    }

    /// With each tab as the blanks up to the next stop. `None` if that is over the limits.
    pub(crate) fn with_tab_stops(&self, width: usize, first_tab: Span) -> Option<Self> {
        let mut text = String::with_capacity(self.text.len());
        for (_, line) in self.lines() {
            let mut column = 0;
            for character in line.chars() {
                let (character, count) = match character {
                    '\t' => (' ', width - column % width),
                    other => (other, 1),
                };
                text.extend(std::iter::repeat_n(character, count));
                column += count;
            }
            text.push('\n');
            if text.len() > Self::MAX_BYTES {
                return None;
            }
        }
        let (lines, name) = (cut_lines(&text)?, self.name.clone());
        let tab_stops = Some((width, first_tab));
        Some(Self { kind: self.kind, name, text, lines, refusal: None, tab_stops })
    }

    pub(crate) fn tab_warning(&self) -> Option<Diagnostic> {
        let (width, span) = self.tab_stops?;
        let cause = format!("tabs are read with a stop every {width} columns, here and below");
        let cure = "replace them with spaces, so that every program finds the same columns";
        Some(Diagnostic::warning("tab", span, cause, cure))
    }

    /// Which input file this is.
    pub fn kind(&self) -> FileKind {
        self.kind
    }

    /// The name that diagnostics give the file.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// A line by its number, counted from 1, without its line end. It may hold control characters.
    pub fn line(&self, number: u32) -> Option<&str> {
        self.lines.get(number.checked_sub(1)? as usize).map(|range| self.slice(range))
    }

    /// Every line with its number.
    pub(crate) fn lines(&self) -> impl Iterator<Item = (u32, &str)> {
        (1..).zip(self.lines.iter().map(|range| self.slice(range)))
    }

    pub(crate) fn refusal(&self) -> Option<&Diagnostic> {
        self.refusal.as_ref()
    }

    fn slice(&self, range: &Range<u32>) -> &str {
        &self.text[range.start as usize..range.end as usize]
    }
}

fn too_large(name: &str) -> Diagnostic {
    let (megabytes, lines) = (Source::MAX_BYTES >> 20, Source::MAX_LINES);
    Diagnostic::error(
        "file-too-large",
        None,
        format!("{name} is over the limit of {megabytes} MB or {lines} lines"),
        "check that this is the input file, and not a listing or a results database",
    )
}

fn too_long(name: &str, line: usize) -> Diagnostic {
    Diagnostic::error(
        "line-too-long",
        None,
        format!("line {line} of {name} is over the limit of {} MB", Source::MAX_LINE_BYTES >> 20),
        "check that this is the input file, and that it has kept its line ends",
    )
}

fn decode(bytes: &[u8], name: &str) -> Result<String, Diagnostic> {
    if bytes.len() > Source::MAX_BYTES {
        return Err(too_large(name));
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked(bytes), 0));
    let bytes = &bytes[mark..];
    let mut text = match encoding.decode_without_bom_handling(bytes) {
        (_, true) if encoding == UTF_8 => decode_mixed(bytes),
        (text, _) => text.into_owned(),
    };
    // DOS closes a text file with Ctrl-Z, and some copies are padded with zeros.
    text.truncate(text.trim_end_matches(['\x1a', '\0', '\r', '\n', ' ']).len());
    if text.contains('\0') {
        return Err(Diagnostic::error(
            "not-text",
            None,
            format!("{name} is not a text file: it holds zero bytes"),
            "give the input file as plain text, not a document, an archive or a results database",
        ));
    }
    Ok(text)
}

/// With no byte-order mark, UTF-16 shows as a zero in every other byte.
fn unmarked(bytes: &[u8]) -> &'static Encoding {
    let head = &bytes[..bytes.len().min(4096)];
    let mostly = |test: fn(&[u8]) -> bool| {
        head.chunks_exact(2).filter(|pair| test(pair)).count() * 4 > head.len()
    };
    if mostly(|pair| pair[0] != 0 && pair[1] == 0) {
        UTF_16LE
    } else if mostly(|pair| pair[0] == 0 && pair[1] != 0) {
        UTF_16BE
    } else {
        UTF_8
    }
}

/// Decodes line by line, since a deck is often pasted together from files of different origin.
fn decode_mixed(bytes: &[u8]) -> String {
    bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r')).map(decode_line).collect()
}

fn decode_line(line: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = std::str::from_utf8(line) {
        return text.into();
    }
    // Chinese comes in pairs of high bytes, Western accents mostly alone; 0xA0 is a Western blank.
    let paired = |run: &[u8]| run.len().is_multiple_of(2) && !run.contains(&0xA0);
    let chinese = line.split(u8::is_ascii).all(paired);
    chinese
        .then(|| GBK.decode_without_bom_handling_and_without_replacement(line))
        .flatten()
        .unwrap_or_else(|| WINDOWS_1252.decode_without_bom_handling(line).0)
}

/// `None` if there are too many lines.
fn cut_lines(text: &str) -> Option<Vec<Range<u32>>> {
    let mut lines = Vec::new();
    let mut start = 0;
    for piece in text.split_terminator('\n') {
        let mut at = start;
        // A CRLF file that is converted once more ends its lines with CR CR LF.
        for line in piece.trim_end_matches('\r').split('\r') {
            if lines.len() == Source::MAX_LINES {
                return None;
            }
            // Files joined end to end keep their byte-order marks.
            let mark = line.len() - line.trim_start_matches('\u{feff}').len();
            lines.push(u32::try_from(at + mark).ok()?..u32::try_from(at + line.len()).ok()?);
            at += line.len() + 1;
        }
        start += piece.len() + 1;
    }
    Some(lines)
}

/// What a character of the user's is shown as: one for one, and never one that steers a terminal.
pub(crate) fn printable(character: char) -> char {
    match character {
        blank if blank.is_whitespace() => ' ',
        // Zero-width characters and those that change the direction of writing.
        '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' => '\u{fffd}',
        '\u{2060}'..='\u{2069}' | '\u{feff}' => '\u{fffd}',
        control if control.is_control() => '\u{fffd}',
        other => other,
    }
}
