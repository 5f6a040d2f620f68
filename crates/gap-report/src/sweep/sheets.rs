//! The CSV files of a sweep.

use std::io::{self, Write};

use frame_core::MemberId;
use gap_solve::sweep::{Standing, SupportGroup};

use super::SweepReport;
use super::words::{limit_key, state};
use crate::Attachment;
use crate::attachment::Attachments;
use crate::spreadsheet::Sheet;

type Rows<'w> = Sheet<&'w mut dyn Write>;

/// A number that is written as an empty cell.
const BLANK: f64 = f64::NAN;

impl SweepReport<'_> {
    /// Every table, as a file. One with no rows still has its head, so that no older file stands in
    /// for it.
    pub fn csv_files(&self) -> Vec<Attachment<'_>> {
        type Fill<T> = fn(&T, &mut Rows<'_>) -> io::Result<()>;
        let sheets: [(&str, Fill<Self>); 5] = [
            ("allowables", Self::allowable_rows),
            ("losses", Self::loss_rows),
            ("support_forces", Self::force_rows),
            ("limits", Self::limit_rows),
            ("paths", Self::path_rows),
        ];
        let mut folder = Attachments::new("csv");
        for (name, fill) in sheets {
            folder.add(&[name], move |out| {
                let mut sheet = Sheet::new(out);
                fill(self, &mut sheet)?;
                sheet.finish()
            });
        }
        folder.files
    }

    fn allowable_rows(&self, sheet: &mut Rows<'_>) -> io::Result<()> {
        let [movement, _] = self.heads();
        sheet.row(
            &["group", "way", "governed by", "member", &movement, "members not checked"],
            [],
        )?;
        self.travels().try_for_each(|(group, way, travel)| {
            let allowed = self.allowance(travel);
            let texts = [&group.name, way, allowed.key, &self.name(allowed.member)];
            sheet.row(&texts, [allowed.movement, self.unchecked.len() as f64])
        })
    }

    fn loss_rows(&self, sheet: &mut Rows<'_>) -> io::Result<()> {
        let [movement, _] = self.heads();
        sheet.row(&["group lost", "outcome", "reason", "member", "unity", &movement], [])?;
        self.standings().try_for_each(|(lost, standing)| {
            let (stance, trouble) = (standing.stance(), self.trouble(lost, standing));
            let worst = stance.and_then(|stance| stance.worst);
            let reason = trouble.map(|it| it.in_one_line()).unwrap_or_default();
            let member = self.name(worst.map(|worst| worst.member));
            sheet.row(
                &[
                    lost.map_or("", |group| &group.name),
                    self.fate(standing).key(),
                    &reason,
                    &member,
                ],
                [worst.map_or(BLANK, |it| it.ratio), stance.map_or(BLANK, |it| it.movement)],
            )
        })
    }

    fn force_rows(&self, sheet: &mut Rows<'_>) -> io::Result<()> {
        let [_, force] = self.heads();
        sheet.row(&["group lost", "outcome", "support", "state", &force], [])?;
        for (lost, standing) in self.standings() {
            let Some(stance) = standing.stance() else { continue };
            let (group, fate) = (lost.map_or("", |group| &group.name), self.fate(standing).key());
            for (&id, &force) in self.plan.supports.iter().zip(&stance.forces) {
                let state = state(id, lost, &stance.lifted);
                sheet.row(&[group, fate, &self.run.gap_name(id), state], [force])?;
            }
        }
        Ok(())
    }

    fn limit_rows(&self, sheet: &mut Rows<'_>) -> io::Result<()> {
        let [movement, force] = self.heads();
        sheet.row(&["group", "way", "kind", "member", &movement, &force, "unity"], [])?;
        for (group, way, travel) in self.travels() {
            for limit in &travel.limits {
                let member = self.name(self.limit_member(limit.kind));
                let ratio = limit.worst.map_or(BLANK, |worst| worst.ratio);
                let numbers = [limit.movement, self.force(limit.force), ratio];
                sheet.row(&[&group.name, way, limit_key(limit.kind), &member], numbers)?;
            }
        }
        Ok(())
    }

    fn path_rows(&self, sheet: &mut Rows<'_>) -> io::Result<()> {
        let [movement, force] = self.heads();
        sheet.row(&["group", "way", &movement, &force], [])?;
        for (group, way, travel) in self.travels() {
            for corner in &travel.path {
                sheet.row(&[&group.name, way], [corner.movement, self.force(corner.force)])?;
            }
        }
        Ok(())
    }

    /// The base case, then each loss.
    fn standings(&self) -> impl Iterator<Item = (Option<&SupportGroup>, &Standing)> {
        let losses = self.each().map(|(group, found)| (Some(group), &found.loss));
        [(None, &self.sweep.base)].into_iter().chain(losses)
    }

    fn heads(&self) -> [String; 2] {
        let units = &self.run.units;
        [format!("movement ({})", units.length), format!("force ({})", units.force)]
    }

    fn name(&self, member: Option<MemberId>) -> String {
        member.map(|member| self.run.member_name(member)).unwrap_or_default()
    }
}
