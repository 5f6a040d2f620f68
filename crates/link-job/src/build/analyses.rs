//! The order of the analyses, and what each rests on.

use frame_core::Dof;
use link_hyst::{Analysis, AnalysisId, Behaviour, Mass, Procedure, System};

use super::Site;
use crate::findings::Findings;
use crate::format::Analysis as Written;
use crate::json::{Entry, Node};
use crate::names::Names;

const USUAL_MODES: u32 = 12;
const MOST_MODES: u32 = 5000;

/// Each leg of a path counts as one.
pub(super) const MOST_ANALYSES: usize = 2000;

/// One analysis of the job, with the one that it rests on.
struct Plan<'a> {
    written: &'a Written,
    entry: &'a Entry,
    /// Its position in the job, and where it is named.
    needs: Option<(usize, &'a Node)>,
}

/// What an analysis is built from, beside its own settings.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub(super) name: &'a str,
    /// Its settings.
    pub(super) at: &'a Node,
    /// Those that run before it.
    pub(super) earlier: &'a [Analysis],
    pub(super) needs: Option<AnalysisId>,
    /// `None` when the model is faulty.
    pub(super) system: Option<&'a System<'a>>,
}

impl<'a> Site<'a> {
    /// In the order in which they run, each with its position in the job.
    pub(super) fn analyses(
        &self,
        system: Option<&System<'_>>,
        findings: &mut Findings,
    ) -> Vec<(Analysis, usize)> {
        let all = self.root.key("analyses");
        let count = self.file.analyses.0.len();
        let rule = format!("from 1 to {MOST_ANALYSES}, each leg of a path counting as one");
        if findings
            .require((1..=MOST_ANALYSES).contains(&count), all, "the number of analyses", &rule)
            .is_none()
        {
            return Vec::new();
        }
        let plans = self.plans(findings);
        let (mut analyses, mut origins, mut ends) = (Vec::new(), Vec::new(), vec![None; count]);
        for origin in order(&plans, findings) {
            let Plan { written, entry, needs } = plans[origin];
            let (at, needs) = (entry.value.inside(), needs.and_then(|(needed, _)| ends[needed]));
            let context = Context { name: &entry.name, at, earlier: &analyses, needs, system };
            let own = match written {
                Written::Static(own) => self.statics(own, context, findings),
                Written::Modes(own) => {
                    self.modes(own.count, context, findings).map(|one| vec![one])
                }
                Written::Modal(own) => self.modal(own, context, findings).map(|one| vec![one]),
                Written::Direct(own) => self.direct(own, context, findings).map(|one| vec![one]),
            };
            let Some(own) = own else { continue };
            analyses.extend(own);
            origins.resize(analyses.len(), origin);
            ends[origin] = Some(AnalysisId::new(analyses.len() - 1));
            if findings
                .require(analyses.len() <= MOST_ANALYSES, all, "the number of analyses", &rule)
                .is_none()
            {
                break;
            }
        }
        self.warn_of_linear_springs(&plans, findings);
        analyses.into_iter().zip(origins).collect()
    }

    fn plans(&self, findings: &mut Findings) -> Vec<Plan<'a>> {
        let all: Vec<_> = self.file.analyses.each(self.root.key("analyses")).collect();
        let mut names = Names::new("analysis", "analyses");
        all.iter()
            .enumerate()
            .for_each(|(index, (_, entry))| names.insert(&entry.name, Some(index)));
        let modes: Vec<_> =
            (0..all.len()).filter(|&at| matches!(all[at].0, Written::Modes(_))).collect();
        let mut needs = |written: &Written, at: &'a Node| {
            let (key, name) = match written {
                Written::Static(own) => ("continue_from", own.continue_from.as_ref()?),
                Written::Direct(own) => ("continue_from", own.continue_from.as_ref()?),
                Written::Modes(_) => return None,
                Written::Modal(own) => match (&own.modes, &modes[..]) {
                    (Some(name), _) => ("modes", name),
                    (None, &[only]) => return Some((only, at)),
                    (None, _) => {
                        let cure = r#"add an analysis such as "MODES": {"modes": {}}; of several, name one with "modes""#;
                        return findings.fail(
                            "missing-key",
                            at,
                            "it is not clear which modes to use",
                            cure,
                        );
                    }
                },
            };
            let at = at.key(key);
            let needed = *names.find(name, at, findings)?;
            let (cause, cure) = match (written, all[needed].0) {
                (Written::Modal(_), Written::Modes(_)) => return Some((needed, at)),
                (Written::Modal(_), _) => {
                    ("finds no modes", r#"name an analysis of the kind "modes""#)
                }
                (_, Written::Modes(_) | Written::Modal(_)) => {
                    ("leaves no state to continue from", "name a static or direct analysis")
                }
                (_, before)
                    if behaviour(before) != behaviour(written) && self.has_nonlinear_springs() =>
                {
                    (
                        "has other springs: one of the two is linear",
                        r#"give both the same "linear""#,
                    )
                }
                _ => return Some((needed, at)),
            };
            findings.fail("bad-sequence", at, format!("analysis {} {cause}", &**name), cure)
        };
        all.iter()
            .map(|&(written, entry)| Plan {
                written,
                entry,
                needs: needs(written, entry.value.inside()),
            })
            .collect()
    }

    fn modes(
        &self,
        count: Option<u32>,
        context: Context<'_>,
        findings: &mut Findings,
    ) -> Option<Analysis> {
        let (count, rule) = (count.unwrap_or(USUAL_MODES), format!("from 1 to {MOST_MODES}"));
        findings.require(
            (1..=MOST_MODES).contains(&count),
            context.at.key("count"),
            "count",
            &rule,
        )?;
        self.require_mass(&Dof::ALL, context, context.at, findings)?;
        Some(Analysis::new(context.name, Procedure::Modes { count: count as usize }))
    }

    /// An error unless some mass can move in one of these directions.
    pub(super) fn require_mass(
        &self,
        dofs: &[Dof],
        context: Context<'_>,
        at: &Node,
        findings: &mut Findings,
    ) -> Option<()> {
        let Some(system) = context.system else { return Some(()) };
        let moves = |mass: &Mass| {
            dofs.iter().any(|&dof| {
                mass.inertia[dof.index()] > 0.0
                    && system.structure().equation(mass.joint, dof).is_some()
            })
        };
        if self.model.masses.iter().any(moves) {
            return Some(());
        }
        let along = if let [dof] = dofs { format!(" along {dof}") } else { String::new() };
        let cure = r#"give "masses" on freedoms that are not held"#;
        findings.fail("no-mass", at, format!("no mass is free to move{along}"), cure)
    }

    fn has_nonlinear_springs(&self) -> bool {
        let links = self.model.links.iter().flat_map(|link| link.springs.iter().flatten());
        let members = self.model.member_laws.iter().map(|law| &law.spring);
        links.chain(members).any(|spring| spring.law.as_linear().is_none())
    }

    /// A modal history does not say "linear" on its face.
    fn warn_of_linear_springs(&self, plans: &[Plan<'_>], findings: &mut Findings) {
        let modal = plans.iter().find(|plan| matches!(plan.written, Written::Modal(_)));
        if let Some(plan) = modal.filter(|_| self.has_nonlinear_springs()) {
            let cause = "a modal history is linear: links and gap members act with their effective stiffness and damping, not their laws";
            findings.warn(
                "linear-history",
                &plan.entry.key,
                cause,
                r#"use "direct" to follow the laws"#,
            );
        }
    }
}

pub(super) fn behaviour_of(linear: bool) -> Behaviour {
    if linear { Behaviour::Linear } else { Behaviour::Nonlinear }
}

fn behaviour(written: &Written) -> Behaviour {
    behaviour_of(match written {
        Written::Static(own) => own.linear,
        Written::Direct(own) => own.linear,
        Written::Modes(_) | Written::Modal(_) => true,
    })
}

/// The job's order, but with each analysis after the one that it needs.
fn order(plans: &[Plan<'_>], findings: &mut Findings) -> Vec<usize> {
    let (mut order, mut seen) = (Vec::new(), vec![false; plans.len()]);
    for first in 0..plans.len() {
        let (mut chain, mut next) = (Vec::new(), Some((first, &plans[first].entry.key)));
        while let Some((index, at)) = next {
            if std::mem::replace(&mut seen[index], true) {
                if let Some(start) = chain.iter().position(|&own| own == index) {
                    let names: Vec<_> = chain[start..]
                        .iter()
                        .chain([&index])
                        .map(|&own| plans[own].entry.name.as_str())
                        .collect();
                    let cause = format!(
                        "analyses continue from each other in a circle: {}",
                        names.join(" from ")
                    );
                    findings.error(
                        "bad-sequence",
                        at,
                        cause,
                        r#"remove "continue_from" from the one that starts from rest"#,
                    );
                }
                break;
            }
            chain.push(index);
            next = plans[index].needs;
        }
        order.extend(chain.into_iter().rev());
    }
    order
}
