//! One-way and force-deflection members, from the job or from a SACS model.

use frame_core::{Cut, Dof, FrameError, MemberId, Structure};
use link_hyst::{Beyond, Law, LawError, MemberLaw, Spring};

use super::Site;
use super::links::refuse_law;
use crate::findings::Findings;
use crate::format::{self, Either, OneWay};
use crate::json::Node;

/// A law that may be waiting for the member's own stiffness.
pub(super) enum Axial {
    /// With its opening.
    Tension(f64),
    /// With its opening.
    Compression(f64),
    Curve(Vec<[f64; 2]>),
    NoLoad,
}

pub(super) struct Wish<'a> {
    pub(super) member: MemberId,
    pub(super) law: Axial,
    pub(super) effective_stiffness: Option<f64>,
    pub(super) at: &'a Node,
}

impl<'a> Wish<'a> {
    pub(super) fn of_job(
        member: MemberId,
        written: &format::Member,
        at: &'a Node,
        findings: &mut Findings,
    ) -> Option<Self> {
        let law = match written.law.as_ref()? {
            Either::Short(OneWay::TensionOnly) => Axial::Tension(0.0),
            Either::Short(OneWay::CompressionOnly) => Axial::Compression(0.0),
            Either::Long(format::MemberLaw::TensionOnly { opening }) => Axial::Tension(*opening),
            Either::Long(format::MemberLaw::CompressionOnly { opening }) => {
                Axial::Compression(*opening)
            }
            Either::Long(format::MemberLaw::Curve { points }) => Axial::Curve(points.clone()),
        };
        let effective_stiffness = written.effective_stiffness;
        findings.not_negative(effective_stiffness.unwrap_or(0.0), at, "effective_stiffness")?;
        Some(Self { member, law, effective_stiffness, at: at.key("law").inside() })
    }
}

impl Axial {
    fn law(&self, stiffness: f64) -> Result<Law, LawError> {
        match self {
            Self::Tension(opening) => Law::hook(stiffness, *opening),
            Self::Compression(opening) => Law::gap(stiffness, *opening),
            Self::Curve(points) => Law::multilinear_elastic(points, Beyond::SameForce),
            Self::NoLoad => Law::linear(0.0, 0.0),
        }
    }
}

impl Site<'_> {
    pub(super) fn add_member_laws(
        &mut self,
        wishes: Vec<Wish<'_>>,
        findings: &mut Findings,
    ) -> Result<(), FrameError> {
        if wishes.is_empty() {
            return Ok(());
        }
        let cuts: Vec<_> = wishes.iter().map(|wish| Cut::new(wish.member, Dof::X)).collect();
        let stiffnesses = Structure::new(&self.model.frame, &cuts)?.cut_stiffnesses();
        for (wish, stiffness) in wishes.into_iter().zip(stiffnesses) {
            match wish.law.law(stiffness) {
                Ok(law) => {
                    let mut spring = Spring::new(law);
                    spring.effective_stiffness =
                        wish.effective_stiffness.unwrap_or(spring.effective_stiffness);
                    self.model.member_laws.push(MemberLaw::new(wish.member, spring));
                }
                Err(error) => refuse_law(&error, wish.at, findings),
            }
        }
        Ok(())
    }
}
