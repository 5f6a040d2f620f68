//! The built-in table of AISC shapes, in inches. It is read when a name is first looked for in it.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use frame_core::{Section, Shape};
use sacs_parse::SectionKind;

use super::outline;

/// The width of a section name on a `GRUP` line.
const WIDTH: usize = 7;

static TABLE: LazyLock<Table> = LazyLock::new(|| Table::read(include_str!("../../data/aisc.txt")));

pub(super) struct Entry {
    /// As AISC spells it.
    pub(super) name: &'static str,
    pub(super) section: Section,
}

struct Table {
    entries: Vec<Entry>,
    /// The entries that each name of at most seven characters may stand for.
    meanings: BTreeMap<String, Vec<usize>>,
}

/// The shapes that `name` may stand for. A full name stands for its own shape alone.
pub(super) fn meanings(name: &str) -> Vec<&'static Entry> {
    let found = TABLE.meanings.get(name).into_iter().flatten();
    found.map(|&index| &TABLE.entries[index]).collect()
}

/// Every name that finds one shape.
pub(super) fn names() -> impl Iterator<Item = &'static str> {
    TABLE.meanings.iter().filter(|(_, found)| found.len() == 1).map(|(name, _)| name.as_str())
}

impl Table {
    fn read(text: &'static str) -> Self {
        let rows = text.lines().filter(|line| !line.starts_with('#'));
        let entries: Vec<_> =
            rows.map(|row| Entry::read(row).expect("the table is well formed")).collect();
        let mut meanings = BTreeMap::<_, Vec<_>>::new();
        for (index, entry) in entries.iter().enumerate() {
            for short in entry.abbreviations() {
                meanings.entry(short).or_default().push(index);
            }
        }
        let full = entries.iter().enumerate().filter(|(_, entry)| entry.name.len() <= WIDTH);
        meanings.extend(full.map(|(index, entry)| (entry.name.to_owned(), vec![index])));
        let mut is_reached = vec![false; entries.len()];
        meanings.values().filter(|found| found.len() == 1).for_each(|it| is_reached[it[0]] = true);
        for (index, entry) in entries.iter().enumerate().filter(|&(index, _)| !is_reached[index]) {
            meanings.entry(entry.compact_name()).or_default().push(index);
        }
        Self { entries, meanings }
    }
}

impl Entry {
    fn read(row: &'static str) -> Option<Self> {
        let mut words = row.split(' ');
        let (name, code) = (words.next()?, words.next()?);
        let kinds =
            [SectionKind::WideFlange, SectionKind::Channel, SectionKind::Tee, SectionKind::Angle];
        let kind = kinds.into_iter().find(|kind| kind.code() == code)?;
        let numbers: Vec<f64> = words.map(|word| word.parse().ok()).collect::<Option<_>>()?;
        let (&[area, torsion, iy, iz], dimensions) = numbers.split_first_chunk()?;
        let mut section = Section::of(outline::shape(kind, dimensions.try_into().ok()?)?);
        // As on a card, the properties of an angle always come from its dimensions.
        if kind != SectionKind::Angle {
            let own = &mut section.properties;
            [own.area, own.torsion, own.iy, own.iz] = [area, torsion, iy, iz];
        }
        Some(Self { name, section })
    }

    /// Our own name for a shape that no other reaches: its whole numbers, with nothing between.
    fn compact_name(&self) -> String {
        if let Shape::Angle { leg_z, leg_y, thickness, .. } = self.section.shape {
            return format!("L{leg_z:02.0}{:02.0}{:02.0}", leg_y.abs(), thickness * 16.0);
        }
        self.name.split('X').filter_map(|part| part.split('.').next()).collect()
    }

    fn abbreviations(&self) -> Vec<String> {
        let mut short = Vec::new();
        if let Shape::Angle { leg_z, leg_y, thickness, .. } = self.section.shape {
            let [long, brief, sixteenths] = [leg_z * 10.0, leg_y.abs() * 10.0, thickness * 16.0];
            short.push(format!("L{long:02.0}{brief:02.0}{sixteenths:02.0}"));
        }
        if self.name.len() > WIDTH {
            short.extend([self.name[..WIDTH].to_owned(), self.name.replace('.', "")]);
        }
        short.retain(|name| name.len() <= WIDTH);
        short
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn every_shape_has_a_name_that_fits_a_grup_line() {
        let fitting = names().filter(|name| name.len() <= WIDTH);
        let reached: BTreeSet<_> = fitting.map(|name| meanings(name)[0].name).collect();
        let all = TABLE.entries.iter().map(|entry| entry.name);
        assert_eq!(all.filter(|name| !reached.contains(name)).collect::<Vec<_>>(), [""; 0]);
    }
}
