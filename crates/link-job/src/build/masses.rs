//! Masses, all lumped at joints.

use frame_core::{Action, Axes, Axis, Frame, Load, LoadCase, MemberId, PlateId, Spread, Vec6};
use link_hyst::Mass;

use super::Site;
use super::sacs::Deck;
use crate::findings::Findings;
use crate::format::{Analysis, Either, Freedom};
use crate::json::Node;

/// Simpson's rule, as (fraction, weight): exact for the weight of a taper and for its moment.
const SIMPSON: [(f64, f64); 3] = [(0.0, 1.0 / 6.0), (0.5, 4.0 / 6.0), (1.0, 1.0 / 6.0)];

impl Site<'_> {
    pub(super) fn add_masses(&mut self, deck: Option<&Deck>, findings: &mut Findings) {
        let (written, at) = (&self.file.masses, self.root.key("masses"));
        for (list, key, unit) in
            [(&written.joints, "joints", 1.0), (&written.weights, "weights", self.gravity)]
        {
            for (amount, entry) in list.each(at.key(key)) {
                let amounts = match amount {
                    Either::Short(alike) => translations(*alike),
                    Either::Long(each) => each.vector(),
                };
                if let Some(negative) = amounts.iter().position(|&amount| amount < 0.0) {
                    findings.require(
                        false,
                        entry.value.key(Freedom::KEYS[negative]),
                        "a mass",
                        "zero or more",
                    );
                }
                let joint = self.joint(&entry.name, &entry.key, findings);
                let inertia = amounts.map(|amount| amount / unit);
                self.model.masses.extend(joint.map(|joint| Mass::new(joint, inertia)));
            }
        }
        let mut weights = self.weights_of_loads(at.key("loads"), findings);
        if written.density.is_none() && !written.loads.0.is_empty() && self.has_density() {
            findings.error(
                "missing-key",
                at,
                "these load cases may already hold the structure's own weight",
                r#"add "density": false if they do, and "density": true if they do not"#,
            );
        } else if written.density != Some(false) {
            let own = own_weights(&self.model.frame);
            if let Some(deck) = deck.filter(|_| self.needs_mass()) {
                self.compare_weights(deck, findings);
            }
            weights.iter_mut().zip(own).for_each(|(sum, own)| *sum += own);
        }
        for (joint, weight) in self.model.frame.joint_ids().zip(weights).filter(|own| own.1 > 0.0) {
            self.model.masses.push(Mass::new(joint, translations(weight / self.gravity)));
        }
    }

    pub(super) fn has_density(&self) -> bool {
        own_weights(&self.model.frame).iter().any(|&weight| weight > 0.0)
    }

    fn needs_mass(&self) -> bool {
        self.file.analyses.0.iter().any(|(_, own)| !matches!(own, Analysis::Static(_)))
    }

    /// Grout, growth and overrides are in the SACS model's weight, and not in its members' density.
    fn compare_weights(&self, deck: &Deck, findings: &mut Findings) {
        let (whole, counted) = (deck.model.weights.total.weight, deck.plain_weight);
        if (whole - counted).abs() > 1e-3 * whole.max(counted) {
            let unit = self.file.units.force.symbol();
            findings.warn(
                "weight-differs",
                self.root.get("masses").unwrap_or(self.root.key("sacs")),
                format!("density gives the mass of {counted:.3} {unit}, but with grout, growth and overrides the SACS model weighs {whole:.3} {unit}"),
                r#"take the mass from a case of weight in air under "loads", with "density": false"#,
            );
        }
    }

    /// By joint.
    fn weights_of_loads(&self, at: &Node, findings: &mut Findings) -> Vec<f64> {
        let frame = &self.model.frame;
        let mut weights = vec![0.0; frame.joints.len()];
        let terms = self.terms(&self.file.masses.loads, at, findings);
        for &(case, factor) in &terms {
            for load in &self.model.loads[case.index()].loads {
                lump(frame, load, factor, &mut weights);
            }
        }
        let largest = weights.iter().fold(0.0, |most: f64, weight| most.max(weight.abs()));
        if let Some(joint) = weights.iter().position(|&weight| weight < -1e-9 * largest) {
            let cause = format!(
                "these loads act upward at joint {}, which would give a negative mass",
                frame.joints[joint].name
            );
            findings.error(
                "negative-mass",
                at,
                cause,
                "use cases of weight alone, without buoyancy",
            );
        } else if largest == 0.0 && !terms.is_empty() && !findings.has_errors() {
            findings.error(
                "no-mass",
                at,
                "these loads have no force along -Z",
                "use cases of weight",
            );
        }
        weights
    }
}

fn translations(mass: f64) -> Vec6 {
    [mass, mass, mass, 0.0, 0.0, 0.0]
}

/// Shares the downward force of a load among the joints that carry it.
fn lump(frame: &Frame, load: &Load, factor: f64, weights: &mut [f64]) {
    let downward = || {
        let total = LoadCase::new("", vec![*load]).resultant(frame);
        total.map_or(0.0, |total| -factor * total[2])
    };
    match *load {
        Load::Joint { joint, load } => weights[joint.index()] -= factor * load[2],
        Load::Member { member, action: Action::Force, axes, axis, spread } => {
            let Ok(geometry) = frame.geometry(member) else { return };
            let upward = match axes {
                Axes::Global => f64::from(axis == Axis::Z),
                Axes::Local => geometry.axes[axis.index()][2],
            };
            let mut put = |at: f64, force: f64| {
                lever(frame, member, at / geometry.length, -factor * upward * force, weights);
            };
            match spread {
                Spread::Point { at, value } => put(at, value),
                Spread::Line { between: [a, b], values: [from, to] } => {
                    for (along, share) in SIMPSON {
                        put(a + (b - a) * along, (from + (to - from) * along) * share * (b - a));
                    }
                }
            }
        }
        Load::Plate { plate, .. } => share_plate(frame, plate, downward(), weights),
        _ => (),
    }
}

/// Shares a weight at a fraction of a member's length between its joints.
fn lever(frame: &Frame, member: MemberId, fraction: f64, weight: f64, weights: &mut [f64]) {
    let [a, b] = frame[member].joints;
    weights[a.index()] += weight * (1.0 - fraction);
    weights[b.index()] += weight * fraction;
}

fn share_plate(frame: &Frame, plate: PlateId, weight: f64, weights: &mut [f64]) {
    let shares = frame.plate_geometry(plate).map_or([0.0; 4], |geometry| geometry.shares);
    for (joint, share) in frame[plate].outline.joints().iter().zip(shares) {
        weights[joint.index()] += weight * share;
    }
}

/// By joint: the weight of members and plates, from their areas and densities.
pub(super) fn own_weights(frame: &Frame) -> Vec<f64> {
    let mut weights = vec![0.0; frame.joints.len()];
    for member in frame.member_ids() {
        let Ok(length) = frame.geometry(member).map(|geometry| geometry.length) else { continue };
        for (segment, [a, b]) in frame[member].spans(length) {
            for (along, share) in SIMPSON {
                let volume = segment.profile.at(along).properties.area * share * (b - a);
                let weight = volume * segment.material.weight_density;
                lever(frame, member, (a + (b - a) * along) / length, weight, &mut weights);
            }
        }
    }
    for plate in frame.plate_ids() {
        let weight = frame.plate_geometry(plate).map_or(0.0, |own| frame[plate].weight(&own).0);
        share_plate(frame, plate, weight, &mut weights);
    }
    weights
}
