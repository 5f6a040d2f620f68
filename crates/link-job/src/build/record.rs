//! What an analysis records.

use std::collections::BTreeSet;

use frame_core::{Dof, End, JointId, MemberId, Restraint};
use link_hyst::{Analysis, Channel, LinkId, Procedure};

use super::Site;
use super::analyses::Context;
use crate::findings::Findings;
use crate::format::{Name, Record};
use crate::json::Node;

pub(super) struct Recording {
    channels: Vec<Channel>,
    every: usize,
}

impl Recording {
    pub(super) fn analysis(&self, name: impl Into<String>, procedure: Procedure) -> Analysis {
        let mut analysis = Analysis::new(name, procedure);
        (analysis.channels, analysis.every) = (self.channels.clone(), self.every);
        analysis
    }
}

/// An analysis's own record and the job's, each with its place.
struct Wishes<'a>([(&'a Record, &'a Node); 2]);

impl<'a> Wishes<'a> {
    fn get<T>(&self, key: &str, field: fn(&Record) -> &Option<T>) -> Option<(&'a T, &'a Node)> {
        self.0.iter().find_map(|(record, at)| Some((field(record).as_ref()?, at.key(key))))
    }

    fn list<T>(
        &self,
        key: &str,
        field: fn(&Record) -> &Option<Vec<T>>,
    ) -> Option<Vec<(&'a T, &'a Node)>> {
        self.get(key, field).map(|(list, at)| list.iter().zip(at.items()).collect())
    }
}

impl Site<'_> {
    /// `shaken` says whether the ground moves.
    pub(super) fn recording(
        &self,
        own: &Record,
        shaken: bool,
        context: Context<'_>,
        findings: &mut Findings,
    ) -> Recording {
        let wishes =
            Wishes([(own, context.at.key("record")), (&self.file.record, self.root.key("record"))]);
        let mut channels = self.joint_channels(&wishes, shaken, context, findings);
        let links: Vec<_> = match wishes.list("links", |own| &own.links) {
            None => (0..self.model.links.len()).map(LinkId::new).collect(),
            Some(list) => list
                .iter()
                .filter_map(|(name, at)| self.links.find(name, at, findings).copied())
                .collect(),
        };
        for link in links {
            let springs = &self.model.links[link.index()].springs;
            for dof in Dof::ALL.into_iter().filter(|dof| springs[dof.index()].is_some()) {
                channels
                    .extend([Channel::LinkDeformation(link, dof), Channel::LinkForce(link, dof)]);
            }
        }
        let with_law: BTreeSet<MemberId> =
            self.model.member_laws.iter().map(|law| law.member).collect();
        let of_law = |member| [Channel::MemberDeformation(member), Channel::MemberForce(member)];
        match wishes.list("members", |own| &own.members) {
            None => channels.extend(with_law.iter().copied().flat_map(of_law)),
            Some(list) => {
                for member in list.iter().filter_map(|(names, at)| self.member(names, at, findings))
                {
                    channels.extend(with_law.get(&member).copied().into_iter().flat_map(of_law));
                    let ends = [End::A, End::B]
                        .map(|end| Dof::ALL.map(|dof| Channel::EndForce(member, end, dof)));
                    channels.extend(ends.as_flattened());
                }
            }
        }
        let every = wishes.get("every", |own| &own.every).map_or(1, |(&every, at)| {
            findings.require(every > 0, at, "every", "1 or more");
            every as usize
        });
        Recording { channels, every }
    }

    fn joint_channels(
        &self,
        wishes: &Wishes<'_>,
        shaken: bool,
        context: Context<'_>,
        findings: &mut Findings,
    ) -> Vec<Channel> {
        let frame = &self.model.frame;
        let is_free =
            |joint: JointId, dof: Dof| frame[joint].restraints[dof.index()] != Restraint::Held;
        let massive: BTreeSet<_> = (self.model.masses.iter())
            .flat_map(|mass| {
                Dof::ALL
                    .into_iter()
                    .filter(|dof| mass.inertia[dof.index()] > 0.0)
                    .map(|dof| (mass.joint, dof))
            })
            .filter(|&(joint, dof)| {
                context
                    .system
                    .is_none_or(|system| system.structure().equation(joint, dof).is_some())
            })
            .collect();
        let has_mass = |joint, dof| massive.contains(&(joint, dof));
        // The freedoms of the listed joints that have the quantity; a joint with none is an error.
        let mut freedoms =
            |list: Option<Vec<(&Name, &Node)>>, has: &dyn Fn(JointId, Dof) -> bool, lack: &str| {
                let mut all = Vec::new();
                for (name, at) in list.into_iter().flatten() {
                    let Some(joint) = self.joint(name, at, findings) else { continue };
                    let before = all.len();
                    all.extend(
                        Dof::ALL.into_iter().filter(|&dof| has(joint, dof)).map(|dof| (joint, dof)),
                    );
                    if all.len() == before && context.system.is_some() {
                        findings.error(
                            "nothing-to-record",
                            at,
                            format!("joint {} {lack}", &**name),
                            "remove it from this list",
                        );
                    }
                }
                all.into_iter()
            };
        let mut channels = Vec::new();
        let moving = match wishes.list("joints", |own| &own.joints) {
            None => {
                let translations = self
                    .named_joints()
                    .flat_map(|joint| [Dof::X, Dof::Y, Dof::Z].map(|dof| (joint, dof)));
                translations
                    .filter(|&(joint, dof)| is_free(joint, dof))
                    .collect::<Vec<_>>()
                    .into_iter()
            }
            list => freedoms(list, &|_, dof| self.is_active(dof), "has no active freedom"),
        };
        channels.extend(moving.map(|(joint, dof)| Channel::Displacement(joint, dof)));
        let massless = "has no mass that is free to move, and so no velocity or acceleration";
        let moving =
            freedoms(wishes.list("velocities", |own| &own.velocities), &has_mass, massless);
        channels.extend(moving.map(|(joint, dof)| Channel::Velocity(joint, dof)));
        for (joint, dof) in
            freedoms(wishes.list("accelerations", |own| &own.accelerations), &has_mass, massless)
        {
            channels.push(Channel::Acceleration(joint, dof));
            channels.extend(
                (shaken && !dof.is_rotation()).then_some(Channel::AbsoluteAcceleration(joint, dof)),
            );
        }
        let is_supported = |joint: JointId, dof: Dof| {
            frame[joint].restraints[dof.index()] != Restraint::Free && self.is_active(dof)
        };
        let unsupported = "has no support; a link to the ground reports its own force";
        let held =
            freedoms(wishes.list("reactions", |own| &own.reactions), &is_supported, unsupported);
        channels.extend(held.map(|(joint, dof)| Channel::Reaction(joint, dof)));
        channels
    }

    /// Those that the job gives a link, a mass or a load, in the model's order.
    fn named_joints(&self) -> impl Iterator<Item = JointId> {
        let file = self.file;
        let linked =
            file.links.0.iter().flat_map(|(_, link)| link.joints.iter().map(|name| &**name));
        let loaded = file.loads.0.iter().flat_map(|(_, case)| case.joints.names());
        let names: BTreeSet<_> = linked
            .chain(loaded)
            .chain(file.masses.joints.names())
            .chain(file.masses.weights.names())
            .collect();
        let frame = &self.model.frame;
        frame.joint_ids().filter(move |&joint| names.contains(frame[joint].name.as_str()))
    }
}
