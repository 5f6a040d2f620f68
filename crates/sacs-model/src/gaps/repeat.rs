//! `RP` on `GAPELM`. The manual's text has it repeat the previous type, and its card the previous
//! curve. The two differ only below an element that has no curve, so that gets a warning.

use sacs_parse::{Diagnostic, Field, GapElement, GapKind, Span};

use crate::findings::Findings;

/// What an `RP` needs to know of the lines above it.
#[derive(Default)]
pub(super) struct Repeats {
    has_curve: bool,
    /// The nearest line that is no `RP`, if it has no curve, and its type.
    plain: Option<(Span, Option<Field<GapKind>>)>,
}

impl Repeats {
    /// The type that `card` stands for. Cards must come in the order of the file.
    pub(super) fn kind(
        &mut self,
        card: &GapElement,
        findings: &mut Findings,
    ) -> Option<Field<GapKind>> {
        match (card.kind, self.plain) {
            (Some(Field { value: GapKind::ForceDeflection, .. }), _) => {
                *self = Self { has_curve: true, plain: None };
            }
            (Some(Field { value: GapKind::Repeat, .. }), None) => {}
            (Some(Field { value: GapKind::Repeat, span }), Some((line, kind))) => {
                if findings.is_news("unclear-repeat", line.line) {
                    findings.push(self.warning(span, line));
                }
                if !self.has_curve {
                    return kind;
                }
            }
            (kind, _) => self.plain = Some((card.span, kind)),
        }
        card.kind
    }

    fn warning(&self, repeat: Span, plain: Span) -> Diagnostic {
        let cause = if self.has_curve {
            "RP is read as the last force-deflection curve, not as the type of the element between"
        } else {
            "RP has no force-deflection curve above it, and is read as the previous element's type"
        };
        let cure = "write the type itself, or put this line directly below its curve";
        Diagnostic::warning("unclear-repeat", repeat, cause, cure)
            .with_label(plain.columns(24, 25), "this type has no curve")
    }
}
