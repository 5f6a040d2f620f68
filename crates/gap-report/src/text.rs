//! Users' text, made safe to show.

/// The text with a question mark for each character that would steer a terminal or reorder a line.
pub fn plain(text: &str) -> String {
    let steers = |c: char| {
        c.is_control()
            || matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}')
            || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    text.chars().map(|c| if steers(c) { '?' } else { c }).collect()
}

/// `1 step`, `2 steps`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::plain;

    #[test]
    fn escapes_and_reordering_marks_do_not_get_through() {
        assert_eq!(plain("A\u{1b}[2J\r\n\u{9b}\u{202e}Ø导"), "A?[2J????Ø导");
    }
}
