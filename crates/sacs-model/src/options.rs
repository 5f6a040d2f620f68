//! The `OPTIONS` and `GAPOPT` lines.

use gap_solve::Tracing;
use sacs_parse::{Field, GapOptions, Options};

use crate::findings::Findings;
use crate::units::{Scale, nonzero};
use crate::{GapSettings, Settings};

pub(crate) fn settings(card: Option<&Options>, findings: &mut Findings) -> Settings {
    match card {
        Some(card) => refuse_unsupported(card, findings),
        None => findings.warn(
            "no-options",
            None,
            "the model has no OPTIONS line, so its units are taken as English",
            "add an OPTIONS line with EN, MN or ME in columns 14-15",
        ),
    }
    Settings {
        reports: card.map(|card| card.reports).unwrap_or_default(),
        code_check: card.and_then(|card| card.code_check).map(|code| code.value.to_string()),
        intervals: count(card.and_then(|card| card.intervals)).unwrap_or(1),
        segment_intervals: count(card.and_then(|card| card.segment_intervals)).unwrap_or(1),
    }
}

fn refuse_unsupported(card: &Options, findings: &mut Findings) {
    let cure = "leave these columns blank to analyse the frame without it";
    if let Some(span) = card.imports_superelement {
        findings.refuse::<()>(span, "an imported superelement (OPTIONS I)", cure);
    }
    let switches = [("P-delta", card.p_delta), ("joint flexibility", card.joint_flexibility)];
    for (what, code) in switches {
        if let Some(code) = code {
            findings.refuse::<()>(code.span, format!("{what} (OPTIONS {})", code.value), cure);
        }
    }
}

pub(crate) fn gap_settings(card: &GapOptions, findings: &mut Findings) -> GapSettings {
    if let Some(tow) = card.tow {
        let cure = "leave columns 19-20 blank, and combine dead load and motion on LCOMB lines";
        findings.refuse::<()>(tow.span, "tow mode (GAPOPT TW or TG)", cure);
    }
    GapSettings {
        units: Scale::of(card.units).units,
        real_cases: count(card.real_cases),
        output_cases: count(card.output_cases),
        iteration_limit: count(card.iteration_limit),
        tolerance: nonzero(card.tolerance).map(|field| field.value),
        diagnostic_print: count(card.print_level).is_some(),
    }
}

pub(crate) fn solver_options(settings: &GapSettings) -> gap_solve::Options {
    let mut options = gap_solve::Options::default();
    options.step_limit = settings.iteration_limit.map(|limit| limit as usize);
    options.tracing = if settings.diagnostic_print { Tracing::Steps } else { Tracing::Off };
    options
}

fn count(field: Option<Field<u32>>) -> Option<u32> {
    field.map(|field| field.value).filter(|&count| count > 0)
}
