//! The same deck, as other editors and systems save it.

use crate::support::*;

fn each_line(text: &str, change: impl Fn(&str) -> String) -> String {
    text.lines().map(|line| change(line) + "\n").collect()
}

fn variants(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    let marked = format!("\u{feff}{text}");
    vec![
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("CR CR LF", text.replace('\n', "\r\r\n").into()),
        ("no last line end", text.trim_end().into()),
        ("Ctrl-Z", format!("{text}\x1a").into()),
        ("Ctrl-Z on the last line", format!("{}\x1a\0\0", text.trim_end()).into()),
        ("UTF-8 mark", marked.clone().into()),
        ("marks of joined files", text.replace("\nL", "\n\u{feff}L").into()),
        ("UTF-16 LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16 BE", utf16(&marked, u16::to_be_bytes)),
        ("unmarked UTF-16 LE", utf16(text, u16::to_le_bytes)),
        ("unmarked UTF-16 BE", utf16(text, u16::to_be_bytes)),
        ("non-breaking spaces", text.replace(' ', "\u{a0}").into()),
        ("Windows-1252 spaces", text.bytes().map(|b| if b == b' ' { 0xA0 } else { b }).collect()),
        ("padding", each_line(text, |line| format!("{line:300}\t")).into()),
    ]
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    for (what, bytes) in variants(POST) {
        assert_eq!(read_model(bytes), read_model(POST), "{what}");
    }
    for (what, bytes) in variants(STAY) {
        assert_eq!(read_gap(bytes), read_gap(STAY), "{what}");
    }
}

#[test]
fn spelling_and_spacing_keep_the_meaning() {
    let headers = ["SECT", "GRUP", "MEMBER", "JOINT", "LOAD", "LCOMB"];
    let texts = [
        POST.to_lowercase().replace("post with one stay", "POST WITH ONE STAY"),
        each_line(POST, |line| format!("{line}\n\n \t\n*\tcomment")),
        each_line(POST, |line| if headers.contains(&line) { "" } else { line }.to_owned()),
        POST.replace("JOINT   10", "JOINT 10  ").replace("MEMBER   10", "MEMBER  10 "),
    ];
    for text in texts {
        assert_eq!(meaning(&clean(read_model(&text))), meaning(&clean(read_model(POST))), "{text}");
    }
}

#[test]
fn titles_and_comments_in_legacy_code_pages() {
    let titles: [(&[u8], &str); 3] = [
        (b"Bj\xf8rn 45\xb0", "Bjørn 45°"),
        (b"\xb5\xbc\xb9\xdc\xbc\xdc A", "导管架 A"),
        ("导管架 A".as_bytes(), "导管架 A"),
    ];
    for (bytes, title) in titles {
        let deck = clean(read_model([bytes, b"\nOPTIONS\n* \x81\xff\nJOINT 1\nEND"].concat()));
        assert_eq!((deck.title.as_deref(), deck.joints.len()), (Some(title), 1));
    }
}

#[test]
fn a_closing_remark_may_be_in_any_script() {
    assert_eq!(model(&card("JOINT 1", &[(62, "支座\tå")])).joints.len(), 1);
}

#[test]
fn a_title_holds_no_control_characters() {
    let deck = clean(read_model("A\x1b[2J\u{202e}\u{9b}B\nOPTIONS\nEND"));
    assert_eq!(deck.title.unwrap(), "A\u{fffd}[2J\u{fffd}\u{fffd}B");
}
