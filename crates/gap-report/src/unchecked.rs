//! The words for a member that has no unity check.

use member_check::{Code, Proportion, Reason};

/// What the rules that were asked for are called.
pub(crate) fn code_name(code: &Code) -> Option<&'static str> {
    (*code == Code::WorkingStress).then_some("API RP 2A-WSD 21st edition, AISC ASD 9th edition")
}

/// For a member that fails only because its section is a token one.
pub(crate) const HOW_TO_SKIP: &str =
    "if it only stands in for soil or a pad, skip it: SK in MEMBER 20-21, or 9 in GRUP 47";

/// A key for scripts.
pub(crate) const fn reason_key(reason: Reason) -> &'static str {
    match reason {
        Reason::Skipped => "skipped",
        Reason::NoCode => "no-code",
        Reason::OtherCode => "other-code",
        Reason::Shape => "shape",
        Reason::NoDimensions => "no-dimensions",
        _ => "outside-rules",
    }
}

/// A clause for people.
pub(crate) fn reason_text(reason: Reason, code: &Code) -> String {
    match (reason, code) {
        (Reason::Skipped, _) => "the member or its group is marked to be skipped".into(),
        (Reason::NoCode, _) => {
            "no check was made: for one, write UC in columns 25-26 of OPTIONS".into()
        }
        (Reason::OtherCode, Code::Other(name)) => {
            format!("design code {} is not supported, so no check was made", crate::plain(name))
        }
        (Reason::Shape, _) => "the rules for this shape are not supported".into(),
        (Reason::NoDimensions, _) => {
            "the section has no dimensions, and carries more than tension".into()
        }
        (Reason::Beyond { proportion, value, limit, .. }, _) => {
            let what = match proportion {
                Proportion::Tube => "D/t",
                Proportion::ThinTube => "with a wall under 6 mm, D/t",
                Proportion::ConeAngle => "the cone's half angle in degrees",
                Proportion::Flange => "b/2t of the flange",
                Proportion::Web => "h/t of the web",
                Proportion::BoxWall => "b/t of a wall",
                Proportion::BoxDepth => "the long side over the short",
                _ => "a proportion",
            };
            format!("{what} is {value:.2}, and the rules end at {limit:.2}")
        }
        _ => "the member is outside the rules".into(),
    }
}
