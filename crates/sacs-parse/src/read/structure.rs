//! `SECT`, `GRUP`, `MEMBER`, `MEMBER OFFSETS`, `MEMB2` and `JOINT`.

use super::card::{Card, SHIFT_CURE};
use crate::{
    Axes, Diagnostic, Field, Fixity, Flooding, GapLetter, ImposedDisplacement, Joint, JointSprings,
    Member, MemberExtra, MemberOutput, Real, Restraint, Section, SectionKind, Segment, Taper,
};

const GAP_LETTERS: [(&str, GapLetter); 4] = [
    ("T", GapLetter::TensionOnly),
    ("C", GapLetter::CompressionOnly),
    ("N", GapLetter::NoLoad),
    ("F", GapLetter::Friction),
];
const FLOODING: [(&str, Flooding); 2] = [("F", Flooding::Flooded), ("N", Flooding::Sealed)];

/// Whether a `SECT` line is the second of a launch runner's two.
pub(super) fn continues_section(card: &Card) -> bool {
    card.line.cut(&(13..=18)) == b" C LR1"
}

pub(super) fn section(card: &mut Card) -> Option<Section> {
    let name = card.name(6..=12, "section name");
    let stiffener = card.switch(15..=15, "stiffener mark", "S");
    card.require(16..=18, "section type");
    let kind = card.code(16..=18, "type", &SectionKind::CODES);
    let area = card.real(19..=24, "area");
    let [torsion, iy, iz] = card.reals(25, 8, ["torsion constant", "Iy", "Iz"]);
    let dimensions =
        [50..=55, 56..=60, 61..=66, 67..=71, 72..=76, 77..=80].map(|at| card.real(at, "dimension"));
    let span = card.span();
    Some(Section { span, name, stiffener, kind: kind?, area, torsion, iy, iz, dimensions })
}

/// All of a `GRUP` line but its name.
pub(super) fn segment(card: &mut Card) -> Segment {
    let section = card.optional_name(10..=16, "section name");
    let ([diameter, wall], section_data) = match section {
        None => (card.reals(18, 6, ["diameter", "wall"]), [None; 2]),
        Some(_) => ([None; 2], card.reals(18, 6, ["section data"; 2])),
    };
    Segment {
        span: card.span(),
        taper: card.code(9..=9, "taper", &[("B", Taper::Begins), ("E", Taper::Ends)]),
        section,
        redesign: card.letter(17, "redesign code"),
        diameter,
        wall,
        section_data,
        gap: card.code(30..=30, "gap type", &GAP_LETTERS),
        elastic_modulus: card.real(31..=35, "elastic modulus"),
        shear_modulus: card.real(36..=40, "shear modulus"),
        yield_stress: card.real(41..=45, "yield stress"),
        bottom_flange: card.switch(46..=46, "bottom flange mark", "B"),
        class: card.count(47..=47, "member class"),
        joint_thickness: card.real(48..=51, "joint thickness"),
        ky: card.real(52..=55, "Ky"),
        kz: card.real(56..=59, "Kz"),
        unbraced_length: card.real(60..=64, "unbraced length"),
        shear_factor: card.real(65..=69, "shear area factor"),
        flooding: card.code(70..=70, "flooding", &FLOODING),
        density: card.real(71..=76, "density"),
        length: card.real(77..=80, "segment length"),
    }
}

/// The column of a `MEMBER` or `PLATE` line that calls for offsets.
pub(super) fn offset_axes(card: &mut Card, column: u8) -> Option<Field<Axes>> {
    let codes = [("0", None), ("1", Some(Axes::Global)), ("2", Some(Axes::Local))];
    let Field { value, span } = card.code(column..=column, "offset option", &codes)?;
    Some(Field { value: value?, span })
}

/// All of a `MEMBER` line but the columns that announce further lines.
pub(super) fn member(card: &mut Card) -> Member {
    use MemberOutput::{Report, Restore, Skip};
    Member {
        span: card.span(),
        joints: [card.name(8..=11, "first joint"), card.name(12..=15, "second joint")],
        group: card.name(17..=19, "group"),
        output: card.code(
            20..=21,
            "output option",
            &[("SK", Skip), ("RP", Report), ("UN", Restore)],
        ),
        gap: card.code(22..=22, "gap type", &GAP_LETTERS),
        releases: [releases(card, 23), releases(card, 29)],
        chord_angle: card.real(36..=41, "chord angle"),
        reference_joint: card.optional_name(42..=45, "reference joint"),
        flooding: card.code(46..=46, "flooding", &FLOODING),
        buckling_lengths: card.switch(47..=47, "length mark", "L"),
        joint_thickness: card.real(48..=51, "joint thickness"),
        ky: card.real(52..=55, "Ky"),
        kz: card.real(56..=59, "Kz"),
        shear_factor_or_unbraced_length: card.real(60..=64, "shear factor or unbraced length"),
        density: card.real(65..=70, "density"),
        intervals: card.count(71..=72, "interval count"),
        added_mass_diameter: card.real(73..=78, "added mass diameter"),
        offsets: None,
        extra: None,
    }
}

fn releases(card: &mut Card, first: u8) -> Field<[bool; 6]> {
    let span = card.span().columns(first, first + 5);
    let codes = card.six_codes(first, |code| match code {
        b' ' | b'0' => Some(false),
        b'1' => Some(true),
        _ => None,
    });
    if codes.is_none() {
        let cure = format!("write 1 for released and 0 or a blank for connected, or {SHIFT_CURE}");
        card.refuse("bad-release", span, "end release", "is not a release code", &cure);
    }
    Field { value: codes.unwrap_or_default(), span }
}

pub(super) fn offsets(card: &mut Card) -> [[Real; 3]; 2] {
    card.skip(8..=14);
    card.remark(15..=35);
    // The remark would hide the sign or leading digits of an offset that starts too early.
    if matches!(card.line.cut(&(35..=36)), [b'-' | b'.' | b'0'..=b'9', b'.' | b',' | b'0'..=b'9']) {
        let span = card.span().columns(35, 41);
        let cure = "keep the offset inside columns 36-41, and leave a blank after a remark";
        card.refuse("split-number", span, "offset", "starts before its field", cure);
    }
    [36, 54].map(|first| card.reals(first, 6, ["x offset", "y offset", "z offset"]))
}

pub(super) fn member_extra(card: &mut Card) -> MemberExtra {
    MemberExtra {
        span: card.span(),
        axial_force: card.real(8..=14, "axial force"),
        brace_kind: card.one_of(15..=15, "brace kind", &["K", "X"]),
        brace_axis: card.letter(16, "brace axis"),
        companions: [[17, 21], [25, 29]]
            .map(|pair| pair.map(|at| card.optional_name(at..=at + 3, "joint"))),
        k_factor: card.real(33..=38, "K factor"),
        buckling_length: card.real(39..=45, "buckling length"),
        ring_spacing: card.real(46..=50, "ring spacing"),
        initial_gap: card.real(51..=55, "initial gap"),
    }
}

pub(super) fn joint(card: &mut Card) -> Joint {
    card.skip_rest(62);
    Joint {
        span: card.span(),
        name: card.name(7..=10, "joint name"),
        position: card.reals(12, 7, ["X coordinate", "Y coordinate", "Z coordinate"]),
        fine_position: card.reals(33, 7, ["second X part", "second Y part", "second Z part"]),
        fixity: fixity(card),
    }
}

fn fixity(card: &mut Card) -> Field<Fixity> {
    use Restraint::{Free, Held, Retained, SprungAndDisplaced};
    let span = card.skip(55..=60);
    let value = match card.take(55..=60).map_or(&[][..], |(word, _)| word) {
        b"" => {
            check_remark_for_fixity(card);
            Some(Fixity::Codes([Free; 6]))
        }
        b"FIXED" => Some(Fixity::Codes([Held; 6])),
        b"PINNED" => Some(Fixity::Codes([Held, Held, Held, Free, Free, Free])),
        b"PILEHD" => Some(Fixity::PileHead),
        _ => card
            .six_codes(55, |code| match code {
                b' ' | b'0' => Some(Free),
                b'1' => Some(Held),
                b'2' => Some(Retained),
                b'F' => Some(SprungAndDisplaced),
                _ => None,
            })
            .map(Fixity::Codes),
    };
    if value.is_none() {
        let cure = format!(
            "write FIXED, PINNED, PILEHD, PERSET, ELASTI or six of 0, 1, 2 and F, or {SHIFT_CURE}"
        );
        card.refuse("bad-fixity", span, "fixity", "is not a fixity code", &cure);
    }
    Field { value: value.unwrap_or(Fixity::Codes([Free; 6])), span }
}

/// A support typed too far to the right would leave its joint free without a word.
fn check_remark_for_fixity(card: &mut Card) {
    if card.span().last < 62 {
        return;
    }
    if let b"FIXED" | b"PINNED" | b"PILEHD" | b"111" | b"111000" | b"111111" =
        card.line.word(&(62..=80))
    {
        let span = card.span().columns(62, card.span().last);
        let cause =
            format!("`{}` stands in the remark, so the joint is free", card.line.written(span));
        let cure = "if the joint is a support, write its fixity in columns 55-60";
        card.report(Diagnostic::warning("fixity-in-remark", span, cause, cure));
    }
}

pub(super) fn displacement(card: &mut Card) -> ImposedDisplacement {
    card.skip(55..=60);
    card.remark(62..=68);
    let what = ["X movement", "Y movement", "Z movement", "X rotation", "Y rotation", "Z rotation"];
    ImposedDisplacement {
        span: card.span(),
        joint: card.name(7..=10, "joint name"),
        values: card.reals(12, 7, what),
        case: card.optional_name(69..=72, "load case").filter(|case| case.value != "ALL"),
    }
}

pub(super) fn springs(card: &mut Card) -> JointSprings {
    card.skip(55..=60);
    card.remark(62..=71);
    JointSprings {
        span: card.span(),
        joint: card.name(7..=10, "joint name"),
        rates: card.reals(12, 7, ["spring rate"; 6]),
        orientation: [73, 77].map(|at| card.optional_name(at..=at + 3, "orientation joint")),
    }
}
