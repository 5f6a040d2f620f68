//! The words for each way in which a case can end.

use frame_core::{Frame, FrameError, JointId, Motion, Vec3};
use gap_solve::{Advance, Case, CaseResult, Collapse, Failure, GapId, GapState, Outcome, Step};

use crate::message::{Message, listed};
use crate::number::short;
use crate::text::counted;
use crate::{Run, plain};

impl Run<'_> {
    /// What the user should hear of a case: its steps if they were traced, then why it has no
    /// answer, or more than one. Usually nothing.
    pub fn messages(&self, case: &Case, result: &CaseResult) -> Vec<Message> {
        self.trace(case, result).into_iter().chain(self.remarks(case, result)).collect()
    }

    /// Why a case has no answer, or the warnings that go with its answer.
    pub(crate) fn remarks(
        &self,
        case: &Case,
        result: &CaseResult,
    ) -> impl Iterator<Item = Message> {
        let verdict = self.verdict(case, result).into_iter();
        verdict.chain(self.large_movement(case, result)).chain(lost_digits(case, result))
    }

    /// The note on joint rotations that no member grips, each given by its axis; none if there are
    /// none. Joints of plates alone are left out, since no plate grips a turn about its normal.
    pub fn ungripped(&self, rotations: &[(JointId, Vec3)]) -> Option<Message> {
        let frame = &self.problem.frame;
        let mut has_plates_alone = vec![false; frame.joints.len()];
        for joint in frame.plates.iter().flat_map(|plate| plate.outline.joints()) {
            has_plates_alone[joint.index()] = true;
        }
        for joint in frame.members.iter().flat_map(|member| member.joints) {
            has_plates_alone[joint.index()] = false;
        }
        let joints = rotations.chunk_by(|a, b| a.0 == b.0);
        let joints =
            joints.filter(|of_joint| !has_plates_alone[of_joint[0].0.index()]).map(|of_joint| {
                let axes: Vec<_> = of_joint.iter().map(|(_, axis)| axis_name(*axis)).collect();
                let axes = if axes.len() == 3 { "every axis".into() } else { axes.join(" and ") };
                format!("{} about {axes}", self.joint_name(of_joint[0].0))
            });
        let joints: Vec<_> = joints.collect();
        let headline = format!(
            "no member grips the rotation of {}, so it is held at zero; no force changes",
            counted(joints.len(), "joint")
        );
        let note = Message::new("note[ungripped-rotation]", headline);
        (!joints.is_empty()).then(|| note.detail("held", listed(joints.into_iter())))
    }

    pub(crate) fn verdict(&self, case: &Case, result: &CaseResult) -> Option<Message> {
        let name = plain(&case.name);
        match &result.outcome {
            Outcome::Solved(solution) => solution.free_motion.as_ref().map(|motion| {
                let headline = format!(
                    "case {name} is solved, but the structure can move freely: \
                     the forces stand, the displacements are one position of many"
                );
                Message::new("warning[not-unique]", headline)
                    .detail("joints free to move", self.motion(motion))
                    .help("if displacements matter, add a support or a spring against this motion")
            }),
            Outcome::NoEquilibrium(collapse) => Some(self.collapse(&name, collapse)),
            Outcome::NotConverged(failure) => Some(self.failure(&name, failure, result.steps)),
        }
    }

    fn collapse(&self, case: &str, collapse: &Collapse) -> Message {
        let because = |cause: &str| {
            let headline = format!("case {case} has no equilibrium: {cause}");
            Message::new("error[no-equilibrium]", headline)
        };
        match collapse {
            Collapse::Runaway { motion, let_go, exhausted, sliding, unbalanced, .. } => {
                let unbalanced = unbalanced.unwrap_or_default();
                let floor = self.gauge.actions([unbalanced]);
                let unbalanced = self.units.action(floor.clean(unbalanced));
                let (force, moment) = unbalanced.split_at(3);
                because("the load drives a motion that nothing stops")
                    .detail("members that let go", self.gaps(let_go))
                    .detail("members past the end of their curve", self.gaps(exhausted))
                    .detail("friction members that slide", self.gaps(sliding))
                    .detail("joints that run away", self.motion(motion))
                    .detail("unbalanced force", components(force, self.units.force))
                    .detail(
                        "unbalanced moment about the origin",
                        components(moment, self.units.moment),
                    )
                    .help(match (let_go.is_empty(), exhausted.is_empty()) {
                        (_, false) => {
                            "force is constant beyond a curve's ends: extend it, or lessen the load"
                        }
                        _ if !sliding.is_empty() => {
                            "friction cannot hold the sideways load: check the coefficients on GAPOPT, or restrain this motion"
                        }
                        (false, true) => {
                            "the structure lifts off, tips or goes slack: check the load, \
                             or restrain this motion"
                        }
                        (true, true) => "check the supports and member releases at these joints",
                    })
            }
            Collapse::LimitPoint { fraction, falling, .. } => {
                because(&format!("it reaches a limit point at {} of its load", short(*fraction)))
                    .detail("members on a falling part of their curve", self.gaps(falling))
                    .help("beyond this load the structure snaps through or collapses: lessen the load, or stiffen what takes over from these members")
            }
            Collapse::UngrippedJoint { joint, moment: [x, y, z], .. } => {
                let moment = [0.0, 0.0, 0.0, *x, *y, *z];
                let moment = self.units.action(self.gauge.actions([moment]).clean(moment));
                let joint = self.joint_name(*joint);
                because(&format!("a moment turns joint {joint}, and no member grips it"))
                    .detail("unbalanced moment", components(&moment[3..], self.units.moment))
                    .help("remove a member release at the joint, or put the moment on a member")
            }
            Collapse::LooseMember { member, .. } => {
                let member = self.member_name(*member);
                because(&format!("member {member} cannot carry its own load to its joints"))
                    .help("remove one of its end releases")
            }
            _ => because("the load cannot be carried"),
        }
    }

    fn failure(&self, case: &str, failure: &Failure, steps: usize) -> Message {
        let because = |cause: &str| {
            Message::new("error[not-converged]", format!("case {case} is not solved: {cause}"))
        };
        match failure {
            Failure::StepLimit { worst, contradiction, .. } => {
                because(&format!("it is still out of balance after {}", counted(steps, "step")))
                    .detail("worst contradiction", self.contradiction(*worst, *contradiction))
                    .help("raise the iteration limit on GAPOPT; --trace shows each step")
            }
            Failure::Friction { worst, contradiction, .. } => {
                because("no slips were found at which every friction member obeys Coulomb's law")
                    .detail("worst contradiction", self.contradiction(*worst, *contradiction))
                    .help("the load may be close to what friction can hold, or a foot may be wedging: try other coefficients; --trace shows each step")
            }
            Failure::Strayed { worst, contradiction, .. } => {
                because("the forces that the sweep followed are not those of the case solved there")
                    .detail("difference", self.contradiction(*worst, *contradiction))
                    .help("digits were lost: look for a support far stiffer than the structure")
            }
            Failure::Audit(audit) => {
                let failed = because("the answer that was found failed its audit, and is withheld");
                let failed = audit.failures().fold(failed, |message, row| {
                    let entry = self.entry(row);
                    let worst = self.worst_name(row).map(|name| format!(", worst at {name}"));
                    let by = format!("off by {} {}", short(entry.difference), entry.unit);
                    message.detail(entry.description, by + &worst.unwrap_or_default())
                });
                failed.help(
                    "digits were lost: look there for a member or spring far stiffer or softer \
                     than its neighbours; if there is none, report this as a fault",
                )
            }
            Failure::Frame(error) => because(&frame_fault(&self.problem.frame, error)),
            _ => because("no balance was found"),
        }
    }

    fn trace(&self, case: &Case, result: &CaseResult) -> Option<Message> {
        if self.problem.options.tracing == gap_solve::Tracing::Off {
            return None;
        }
        let steps = counted(result.steps, "balancing step");
        let trace = Message::new("trace", format!("case {} took {steps}", plain(&case.name)));
        Some(result.trace.iter().zip(1..).fold(trace, |trace, (step, number)| {
            trace.detail(&format!("step {number}"), self.step(step))
        }))
    }

    fn step(&self, step: &Step) -> String {
        let mut parts = vec![match step.advance {
            Advance::Load(_) => {
                format!("{} reaches a corner of its law", self.gap_name(step.worst))
            }
            _ => format!("worst {}", self.contradiction(step.worst, step.contradiction)),
        }];
        for (verb, state) in [("release", GapState::Released), ("engage", GapState::Engaged)] {
            let changes = step.changes.iter().filter(|change| change.1 == state);
            let gaps: Vec<_> = changes.map(|change| change.0).collect();
            if !gaps.is_empty() {
                parts.push(format!("{verb} {}", self.gaps(&gaps)));
            }
        }
        parts.push(match step.advance {
            Advance::Balance(share) if share >= 1.0 - 1e-9 => "balance in full".into(),
            Advance::Balance(share) => format!("go {} of the way to balance", short(share)),
            Advance::Slide => "slide along a free motion until a member stops it".into(),
            Advance::Load(share) => format!("the load stands at {} of the whole", short(share)),
            Advance::Slip => "let friction members slip".into(),
            Advance::Iterated(count) => format!("{count} iterations of conjugate gradients"),
            _ => "advance".into(),
        });
        parts.join("; ")
    }

    fn contradiction(&self, gap: GapId, force: f64) -> String {
        format!("{}, off its law by {} {}", self.gap_name(gap), short(force), self.units.force)
    }

    fn gaps(&self, gaps: &[GapId]) -> String {
        listed(gaps.iter().map(|gap| self.gap_name(*gap)))
    }

    fn motion(&self, motion: &Motion) -> String {
        listed(motion.joints.iter().map(|(joint, movement)| {
            let mut directions = motion.directions(*movement);
            directions.sort_by_key(|(dof, _)| *dof);
            let signed = |(dof, share)| format!("{}{dof}", if share < 0.0 { '-' } else { '+' });
            let directions: Vec<_> = directions.into_iter().map(signed).collect();
            format!("{} ({})", self.joint_name(*joint), directions.join(" "))
        }))
    }
}

fn lost_digits(case: &Case, result: &CaseResult) -> Option<Message> {
    let digits = counted(result.solution()?.digits?.into(), "digit");
    let headline = format!(
        "case {} is solved, but round-off leaves only about {digits} of its largest force right",
        plain(&case.name)
    );
    let help = "look for redundant members far stiffer than what carries them, and soften them";
    Some(Message::new("warning[lost-digits]", headline).help(help))
}

fn frame_fault(frame: &Frame, error: &FrameError) -> String {
    let joint_name = |joint: &JointId| frame.joints.get(joint.index()).map(|joint| &joint.name);
    let named = match error {
        FrameError::Joint { joint } => joint_name(joint)
            .map(|name| format!("joint {name} has an unusable coordinate or spring rate")),
        FrameError::Member { member, fault } => {
            frame.members.get(member.index()).and_then(|member| {
                let [a, b] = &member.joints;
                Some(format!("member {}-{} {fault}", joint_name(a)?, joint_name(b)?))
            })
        }
        FrameError::TooLoose { joint, .. } => {
            joint_name(joint).map(|name| format!("{error}, starting at joint {name}"))
        }
        _ => None,
    };
    plain(&named.unwrap_or_else(|| error.to_string()))
}

/// `X 10 kip, Z -5 kip`, leaving out zeros.
fn components(vector: &[f64], unit: &str) -> String {
    let parts = ["X", "Y", "Z"].iter().zip(vector).filter(|(_, value)| **value != 0.0);
    let parts: Vec<_> = parts.map(|(axis, v)| format!("{axis} {} {unit}", short(*v))).collect();
    parts.join(", ")
}

/// A global axis by its letter, and any other by its direction cosines.
fn axis_name(axis: Vec3) -> String {
    let length = axis.iter().map(|value| value * value).sum::<f64>().sqrt();
    let cosines = axis.map(|value| (value / length * 1000.0).round() / 1000.0);
    let mut along = ["X", "Y", "Z"].into_iter().zip(cosines).filter(|(_, cos)| *cos != 0.0);
    match (along.next(), along.next()) {
        (Some((letter, _)), None) => letter.into(),
        (first, _) => {
            // An axis has no sense, so round-off must not choose one.
            let sense = first.map_or(1.0, |(_, cos)| cos.signum());
            format!("({})", cosines.map(|cos| short(cos * sense)).join(" "))
        }
    }
}
