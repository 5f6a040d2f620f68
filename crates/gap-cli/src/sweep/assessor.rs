//! Hands each case of a sweep to the member checks.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use frame_core::{Loading, MemberId, Response, Structure};
use gap_solve::sweep::WorstMember;
use member_check::{Checker, Reason};
use sacs_model::Model;

use crate::exit::Stop;

pub(super) struct Assessor<'a> {
    checker: Checker<'a>,
    stress_factor: f64,
    /// Each reason for which a member had no check in some case.
    unchecked: Mutex<BTreeMap<MemberId, Vec<Reason>>>,
}

impl<'a> Assessor<'a> {
    pub(super) fn new(model: &'a Model, stress_factor: f64) -> Result<Self, Stop> {
        let checker = Checker::new(&model.problem.frame, &model.design)
            .map_err(|error| Stop::refused(format!("error: {error}; nothing is written\n")))?;
        Ok(Self { checker, stress_factor, unchecked: Mutex::default() })
    }

    pub(super) fn worst(
        &self,
        structure: &Structure<'_>,
        loading: &Loading,
        response: &Response,
        slack: &[MemberId],
    ) -> Option<WorstMember> {
        let checks = self.checker.case(structure, loading, response);
        let checks =
            checks.with_stress_factor(self.stress_factor).with_slack(slack.iter().copied());
        let survey = checks.survey();
        let mut unchecked = self.unchecked.lock().unwrap_or_else(PoisonError::into_inner);
        for (member, reason) in survey.unchecked {
            let reasons = unchecked.entry(member).or_default();
            if !reasons.contains(&reason) {
                reasons.push(reason);
            }
        }
        survey.highest.map(|(member, ratio)| WorstMember::new(member, ratio))
    }

    pub(super) fn unchecked(self) -> impl Iterator<Item = (MemberId, Reason)> {
        let members = self.unchecked.into_inner().unwrap_or_else(PoisonError::into_inner);
        members.into_iter().flat_map(|(id, reasons)| reasons.into_iter().map(move |why| (id, why)))
    }
}
