//! `LOADCN`, `LOADLB`, `LOAD` and `LCOMB`.

use super::card::Card;
use crate::{
    Action, Axes, CaseLabel, Combination, Diagnostic, Direction, Field, JointLoad, LoadCase,
    MemberLoad, MemberTemperature, Name, Spread, Term,
};

/// `implied` is the name that a blank stands for, where that is certain.
pub(super) fn case(card: &mut Card, implied: impl FnOnce() -> Option<Name>) -> LoadCase {
    // A name typed too far to the right must not pass for a factor.
    let after = card.line.word(&(11..=18));
    let is_nameless = card.is_blank(7..=10) && (after.is_empty() || after.contains(&b'.'));
    let name = match is_nameless.then(implied).flatten() {
        Some(value) => {
            let span = card.skip(7..=10);
            let cause = format!("this load case has no name, and is called {value}");
            card.report(Diagnostic::warning("unnamed-case", span, cause, "write its name"));
            Field { value, span }
        }
        None => card.name(7..=10, "load case name"),
    };
    LoadCase {
        factor: card.real(12..=18, "overall factor"),
        dead_factor: card.real(19..=25, "dead load factor"),
        environment_factor: card.real(26..=32, "wave, wind and current factor"),
        load_factor: card.real(33..=39, "applied load factor"),
        buoyancy_factor: card.real(40..=46, "buoyancy factor"),
        ..empty_case(card, name)
    }
}

/// Seastate's name for a case after this one: its closing number or letter, plus one.
pub(super) fn next_name(name: Name) -> Option<Name> {
    let text = name.as_str();
    let (stem, digits) = text.split_at(text.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let next = match (digits.parse::<u32>(), text.as_bytes()) {
        (Ok(number), _) => format!("{stem}{:01$}", number + 1, digits.len()),
        (_, [head @ .., last @ b'A'..=b'Y']) => {
            format!("{}{}", &text[..head.len()], char::from(last + 1))
        }
        _ => return None,
    };
    // How `A9` carries is not documented.
    Name::new(&next).filter(|_| next.len() <= if stem.is_empty() { 4 } else { text.len() })
}

pub(super) fn empty_case(card: &Card, name: Field<Name>) -> LoadCase {
    LoadCase {
        span: card.span(),
        name,
        factor: None,
        dead_factor: None,
        environment_factor: None,
        load_factor: None,
        buoyancy_factor: None,
        joint_loads: Vec::new(),
        member_loads: Vec::new(),
        plate_loads: Vec::new(),
        temperatures: Vec::new(),
        seastate: crate::CaseSeastate::default(),
    }
}

pub(super) fn label(card: &mut Card) -> CaseLabel {
    card.skip_rest(11);
    CaseLabel { case: card.name(7..=10, "load case name"), text: card.line.rest(11) }
}

/// The keyword of a `LOAD` line that loads no joint, member or plate.
pub(super) fn other_form(card: &Card) -> Option<&'static str> {
    let line = card.line;
    Some(match (line.cut(&(6..=8)), line.cut(&(66..=69))) {
        (b"SPC", _) => "LOAD SPC",
        (b"SPG", _) => "LOAD SPG",
        (b"STC", _) => "LOAD STC",
        (b"STM", _) => "LOAD STM",
        (b"STT", _) => "LOAD STT",
        (b"STB", _) => "LOAD STB",
        (_, b"ZONE") => "LOAD ZONE",
        _ => return None,
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Joint,
    Temperature,
    Concentrated(Action),
    Distributed(Action),
}

const FORMS: [(&str, Form); 6] = [
    ("JOIN", Form::Joint),
    ("UNIF", Form::Distributed(Action::Force)),
    ("CONC", Form::Concentrated(Action::Force)),
    ("DMOM", Form::Distributed(Action::Moment)),
    ("MOMT", Form::Concentrated(Action::Moment)),
    ("TEMP", Form::Temperature),
];

pub(super) const AXES: [(&str, Axes); 2] = [("GLOB", Axes::Global), ("MEMB", Axes::Local)];

const DIRECTIONS: [(&str, Direction); 3] =
    [("X", Direction::X), ("Y", Direction::Y), ("Z", Direction::Z)];

pub(super) enum Load {
    Joint(JointLoad),
    Member(MemberLoad),
    Temperature(MemberTemperature),
}

pub(super) fn load(card: &mut Card) -> Option<Load> {
    card.require(66..=69, "load type");
    let Some(form) = card.code(66..=69, "type", &FORMS) else {
        // Without the type, no other column has a known meaning.
        card.skip_rest(1);
        return None;
    };
    card.skip_rest(71);
    let (action, spread) = match form.value {
        Form::Joint => return Some(Load::Joint(joint_load(card))),
        Form::Temperature => return Some(Load::Temperature(temperature(card))),
        Form::Concentrated(action) => {
            let (first, what) =
                if action == Action::Force { (17, "force") } else { (46, "moment") };
            let [distance, value] = card.reals(first, 7, ["distance", what]);
            (action, Spread::Concentrated { distance, value })
        }
        Form::Distributed(action) => {
            let what = ["start distance", "first value", "loaded length", "last value"];
            let [start, first, length, last] = card.reals(17, 7, what);
            (action, Spread::Distributed { start, first, length, last })
        }
    };
    for first in [17, 24, 31, 38, 46, 53] {
        card.unused(first..=first + 6);
    }
    Some(Load::Member(MemberLoad {
        span: card.span(),
        direction: card.code(6..=6, "direction", &DIRECTIONS),
        joints: [card.name(8..=11, "first joint"), card.name(12..=15, "second joint")],
        axes: card.code(61..=64, "axes", &AXES),
        action,
        spread,
    }))
}

fn temperature(card: &mut Card) -> MemberTemperature {
    card.require(17..=23, "coefficient of expansion");
    let what = ["coefficient of expansion", "first temperature", "depth", "second temperature"];
    let [expansion, first, depth, second] = card.reals(17, 7, what);
    card.unused(46..=52);
    card.unused(53..=59);
    let axes = card.code(61..=64, "axes", &AXES);
    let varies = first.map(|field| field.value) != second.map(|field| field.value);
    if let Some(axes) = axes.filter(|axes| varies && axes.value == Axes::Global) {
        let cause = "a temperature varies along the member's own axes, not global ones";
        card.error("global-temperature", axes.span, cause, "give a local axis, and clear GLOB");
    }
    MemberTemperature {
        span: card.span(),
        direction: card.code(6..=6, "direction", &DIRECTIONS),
        joints: [card.name(8..=11, "first joint"), card.name(12..=15, "second joint")],
        expansion,
        changes: [first, second],
        depth,
    }
}

fn joint_load(card: &mut Card) -> JointLoad {
    // SACS disregards a direction on a joint load.
    card.letter(6, "direction");
    card.switch(61..=64, "axes of a joint load", "GLOB");
    let joint = card.name(8..=11, "joint");
    let [fx, fy, fz, mx] = card.reals(17, 7, ["X force", "Y force", "Z force", "X moment"]);
    let [my, mz] = card.reals(46, 7, ["Y moment", "Z moment"]);
    JointLoad { span: card.span(), joint, values: [fx, fy, fz, mx, my, mz] }
}

/// Tells whether a line continues the group or combination of the line above it.
#[derive(Default)]
pub(super) struct Continuation {
    /// The latest name, and its spelling before it was put in upper case.
    latest: Option<(Field<Name>, String)>,
}

impl Continuation {
    /// A card of another kind ends the run of lines.
    pub(super) fn end_unless(&mut self, same_kind: bool) {
        if !same_kind {
            self.latest = None;
        }
    }

    pub(super) fn continues(&mut self, card: &mut Card, name: Field<Name>) -> bool {
        let spelling = card.line.written(name.span);
        let Some((above, spelled)) = self.latest.replace((name, spelling.clone())) else {
            return false;
        };
        let same = above.value == name.value;
        if same && spelled != spelling && name.value != Name::UNREADABLE {
            let cause = format!("`{spelling}` and `{spelled}` may be one name or two");
            let cure = "spell them alike to continue the line above, or rename one of them";
            let error = Diagnostic::error("name-differs-in-case", name.span, cause, cure);
            card.report(error.with_label(above.span, "the other spelling"));
        }
        same
    }
}

/// Adds an `LCOMB` line to the combination above it, or starts one.
pub(super) fn combination(card: &mut Card, run: &mut Continuation, all: &mut Vec<Combination>) {
    let name = card.name(7..=10, "combination name");
    if !run.continues(card, name) {
        all.push(Combination { span: card.span(), name, terms: Vec::new(), stress_factor: None });
    }
    let Some(combination) = all.last_mut() else { return };
    if combination.terms.is_empty() && card.is_blank(12..=71) {
        card.require(12..=15, "load case");
    }
    for at in (12..=62).step_by(10) {
        let (case, factor) = (at..=at + 3, at + 4..=at + 9);
        if card.is_blank(case.clone()) && (card.is_blank(factor.clone()) || card.is_zero(&factor)) {
            card.skip(factor);
        } else {
            if at > 12 && card.is_blank(factor.clone()) {
                check_overflow(card, at);
            }
            let case = card.name(case, "load case");
            combination.terms.push(Term { case, factor: card.real(factor, "factor") });
        }
    }
    match (combination.stress_factor, card.real(72..=76, "stress factor")) {
        (None, factor) => combination.stress_factor = factor,
        (Some(first), Some(second)) if first.value != second.value => {
            let cause = format!("combination {} has two different stress factors", name.value);
            let error = Diagnostic::error("conflicting-factor", second.span, cause, "keep one");
            card.report(error.with_label(first.span, "the first"));
        }
        _ => {}
    }
}

/// The last digit of `0.33333` falls in the next name field, and would add the whole of case `3`.
fn check_overflow(card: &mut Card, name_column: u8) {
    let line = card.line;
    let name = line.cut(&(name_column..=name_column + 3)).trim_ascii_end();
    if line.at(name_column - 1) != b' ' && name.len() < 4 && name.iter().all(u8::is_ascii_digit) {
        let span = line.span.columns(name_column - 6, name_column + 3);
        let cure =
            "shorten it to six columns; if the last digits name a case, give that its factor";
        card.refuse("split-number", span, "factor", "runs into the next case name", cure);
    }
}
