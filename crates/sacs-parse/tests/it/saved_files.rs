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

/// As an editor saves it that fills with tabs wherever it can.
fn with_tabs(text: &str, width: usize) -> String {
    each_line(text, |line| {
        let stops = line.as_bytes().chunks(width).map(|stop| std::str::from_utf8(stop).unwrap());
        let filled = |stop: &str| match stop.ends_with("  ") {
            true => format!("{}\t", stop.trim_end()),
            false => stop.to_owned(),
        };
        stops.map(filled).collect()
    })
}

#[test]
fn tabs_and_decimal_commas_with_one_reading_keep_the_meaning() {
    let expected = meaning(&clean(read_model(POST)));
    for (text, code) in [
        (with_tabs(POST, 8), "tab"),
        (with_tabs(POST, 4), "tab"),
        (POST.replace('.', ","), "decimal-comma"),
    ] {
        let (deck, found) = read_model(&text);
        assert!(matches!(&found[..], [one] if one.code == code && !one.is_error()), "{found:#?}");
        assert_eq!(meaning(&deck), expected, "{text}");
    }
    assert_eq!(meaning(&read_gap(with_tabs(STAY, 8)).0), meaning(&clean(read_gap(STAY))));
}

#[test]
fn a_tab_with_two_readings_is_an_error() {
    // Y with stops of 4 and the second part of X with stops of 8; a support, or a remark.
    for line in
        ["JOINT 1\t\t\t\t5.", &format!("{:47}\t\tFIXED", "JOINT 1"), "JOINT\t1\t1.5\t2.5\t3.5"]
    {
        let found = read_model(format!("OPTIONS\n{line}\nEND")).1;
        assert!(found[0].code == "tab" && found[0].is_error(), "{line}: {found:#?}");
    }
}

#[test]
fn a_separate_seastate_file_is_named_as_such() {
    let text = "LDOPT         +Z\nFILE B\nLOAD\nLOADCN   1\nDEAD\nDEAD      -Z\nEND";
    for found in [read_model(text).1, read_gap(text).1] {
        assert!(matches!(&found[..], [one] if one.cause.contains("Seastate input")), "{found:#?}");
    }
}
