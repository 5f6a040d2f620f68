//! How the segments of a group share the length of a member.

use frame_core::Segment;
use sacs_parse::{Diagnostic, Field, Name, Span};

use crate::findings::Findings;
use crate::rounding::{allowance, half_unit};
use crate::units::{Scale, nonzero};

/// Columns 77-80 of the lines of a group.
pub(super) enum Lengths {
    /// One segment, which is the whole member.
    Whole,
    /// They add up to 1.
    Fractions(Vec<f64>),
    /// In ft or m. At most one is blank, and takes what remains.
    Given(Vec<Option<Field<f64>>>),
}

impl Lengths {
    pub(super) fn of(
        lines: &[sacs_parse::Segment],
        group: Name,
        findings: &mut Findings,
    ) -> Option<Self> {
        if lines.len() == 1 {
            return Some(Self::Whole);
        }
        let fields: Vec<_> = lines.iter().map(|line| nonzero(line.length)).collect();
        let given = || fields.iter().flatten().copied();
        if let Some(field) = given().find(|field| field.value < 0.0) {
            let cause = format!("a segment of group {group} has a negative length");
            return findings.fail("bad-segments", field.span, cause, "give a positive length");
        }
        let mut blanks = lines.iter().filter(|line| nonzero(line.length).is_none());
        let has_blank = blanks.next().is_some();
        if let Some(second) = blanks.next() {
            return findings.fail(
                "bad-segments",
                second.span.columns(77, 80),
                format!("group {group} has more than one segment without a length"),
                "give the length of every segment but one, or remove a repeated GRUP line",
            );
        }
        let total: f64 = given().map(|field| field.value).sum();
        let rounding = given().map(half_unit).sum::<f64>().min(0.02);
        Some(if !has_blank && (total - 1.0).abs() <= rounding {
            Self::Fractions(given().map(|field| field.value).collect())
        } else {
            Self::Given(fields)
        })
    }

    /// Sets the shares of the segments of one member, or says how they fail to fit it.
    pub(super) fn fit(
        &self,
        segments: &mut Vec<Segment>,
        length: f64,
        scale: Scale,
    ) -> Result<(), Misfit> {
        match self {
            Self::Whole => {}
            Self::Fractions(shares) => {
                segments.iter_mut().zip(shares).for_each(|(segment, &share)| segment.share = share);
            }
            Self::Given(fields) => {
                let given = || fields.iter().flatten().copied();
                let total = given().map(|field| field.value).sum::<f64>() * scale.distance;
                let rest = length - total;
                let fits = (rest >= 0.0 && fields.contains(&None))
                    || rest.abs() <= allowance(given(), length, scale);
                if !fits {
                    return Err(Misfit {
                        total,
                        length,
                        last: given().next_back().map(|f| f.span),
                    });
                }
                for (segment, field) in segments.iter_mut().zip(fields) {
                    segment.share = field.map_or(rest, |field| field.value * scale.distance);
                }
                // The blank segment may have nothing left to it.
                segments.retain(|segment| segment.share > 1e-12 * length);
            }
        }
        Ok(())
    }
}

/// Segment lengths that do not add up to the length of their member.
pub(super) struct Misfit {
    total: f64,
    length: f64,
    last: Option<Span>,
}

impl Misfit {
    pub(super) fn error(&self, member: &str, group: Field<Name>, scale: Scale) -> Diagnostic {
        let (code, cure) = if self.total > self.length {
            ("segments-too-long", "shorten the segments, or give this member another group")
        } else {
            ("segments-too-short", "leave one length blank, to take what remains")
        };
        let cause = format!(
            "the segments of group {} add up to {}, but member {member} is {} long between its offsets",
            group.value,
            scale.show_distance(self.total),
            scale.show_distance(self.length),
        );
        let error = Diagnostic::error(code, group.span, cause, cure);
        self.last.into_iter().fold(error, |error, span| error.with_label(span, "the last length"))
    }
}
