//! Tabs among the fields. They are read only where the width of a tab stop cannot matter.

use super::gap::GapReader;
use super::model::ModelReader;
use super::sections::SectionReader;
use super::walk::trial;
use crate::{FileKind, Source};

/// The tab stops that editors come with. The file must read cleanly with one of them.
const USUAL: [usize; 2] = [8, 4];
/// The file must have errors with each of these, or give the same fields.
const UNUSUAL: [usize; 6] = [1, 2, 3, 5, 6, 7];

/// The source with blanks for its tabs, if it has tabs among its fields and only one clean reading.
pub(crate) fn settle_tabs(source: &Source) -> Option<Source> {
    let read = match source.kind() {
        FileKind::Model => trial::<ModelReader>,
        FileKind::Gap => trial::<GapReader>,
        FileKind::Sections => trial::<SectionReader>,
    };
    let first_tab = read(source).first_tab()?;
    let reading = |&width: &usize| {
        let spaced = source.with_tab_stops(width, first_tab)?;
        Some((read(&spaced).into_clean_fields()?, spaced))
    };
    let mut readings = USUAL.iter().filter_map(reading);
    let (fields, spaced) = readings.next()?;
    let mut others = readings.chain(UNUSUAL.iter().filter_map(reading));
    others.all(|(other, _)| other == fields).then_some(spaced)
}
