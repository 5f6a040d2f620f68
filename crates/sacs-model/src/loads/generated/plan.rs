//! From the `DEAD`, `ACCEL` and `INCWGT` lines of a case to the pull on each kind of weight.

use std::collections::HashMap;

use nalgebra::Matrix3;
use sacs_parse::{
    Acceleration, BuoyancyMethod, Centre, Dead, Diagnostic, LoadCase, ModelDeck, Name, Real, Span,
};

use super::Vector;
use super::groups::Groups;
use super::overrides::Overrides;
use super::pieces::{Body, Conditions};
use super::sea::{Water, unit_vector};
use crate::findings::{Findings, shown};
use crate::other_cards::Tally;
use crate::units::{nonzero, or_one, or_zero};

/// Standard gravity, m/s².
const GRAVITY: f64 = 9.80665;

/// The force on a unit of weight, which varies linearly with its position.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Pull {
    at_origin: Vector,
    gradient: Matrix3<f64>,
}

impl Pull {
    pub(super) fn at(&self, position: Vector) -> Vector {
        self.at_origin + self.gradient * position
    }

    fn add(&mut self, other: Self, factor: f64) {
        self.at_origin += other.at_origin * factor;
        self.gradient += other.gradient * factor;
    }
}

/// The turning of the structure.
#[derive(Clone, Copy, Default)]
pub(super) struct Turning {
    acceleration: Vector,
    velocity: Vector,
    /// The mass of a unit of weight, times the factor on the case.
    mass: f64,
}

impl Turning {
    /// The moment on a unit of weight with these radii of gyration, by Euler's equations.
    pub(super) fn moment(&self, radii: Vector) -> Vector {
        let inertia = radii.component_mul(&radii) * self.mass;
        let momentum = inertia.component_mul(&self.velocity);
        -inertia.component_mul(&self.acceleration) - self.velocity.cross(&momentum)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Buoyancy {
    pub(super) water: Water,
    /// The force on a unit of displaced volume, factors included.
    pub(super) lift: Vector,
    pub(super) method: BuoyancyMethod,
    /// Whether the members' own displacement is left out.
    pub(super) is_growth_only: bool,
}

/// All that is needed to make the loads of one case.
pub(super) struct Plan {
    /// Its `DEAD` line, or else its `ACCEL` line.
    pub(super) span: Span,
    pub(super) on_structure: Pull,
    pub(super) on_growth: Pull,
    pub(super) on_weights: Pull,
    pub(super) turning: Turning,
    pub(super) buoyancy: Option<Buoyancy>,
    pub(super) conditions: Conditions,
    /// The weight groups, with their factors.
    pub(super) included: Vec<(usize, f64)>,
}

pub(super) struct Planner<'a> {
    deck: &'a ModelDeck,
    body: &'a Body<'a>,
    groups: &'a Groups,
    centres: HashMap<Option<Name>, &'a Centre>,
}

impl<'a> Planner<'a> {
    pub(super) fn new(
        deck: &'a ModelDeck,
        body: &'a Body<'a>,
        groups: &'a Groups,
        findings: &mut Findings,
    ) -> Self {
        let mut centres = HashMap::new();
        for card in &deck.seastate.centres {
            if let Some(first) = centres.insert(card.name.map(|name| name.value), card) {
                findings.duplicate("duplicate-centre", "this CENTER", card.span, first.span);
            }
        }
        Self { deck, body, groups, centres }
    }

    /// `None` if the case generates nothing. What it needs and is not evaluated goes to `blocking`.
    pub(super) fn plan(
        &self,
        card: &LoadCase,
        blocking: &mut Tally,
        findings: &mut Findings,
    ) -> Option<Plan> {
        let (cards, name) = (&card.seastate, card.name.value);
        let (dead, motion) = (cards.dead.as_ref(), cards.acceleration.as_ref());
        let Some(span) = dead.map(|line| line.span).or(motion.map(|line| line.span)) else {
            if let Some(first) = cards.included.first().filter(|_| blocking.is_empty()) {
                let cause =
                    format!("case {name} has no DEAD or ACCEL line, so its weights make no load");
                findings.warn("idle-weights", first.span, cause, "add one of the two");
            }
            return None;
        };
        let overrides = Overrides::new(&cards.overrides, self.body, findings);
        if let Some(field) = cards.overrides.iter().find_map(|line| line.growth) {
            let cause = "the marine growth letter has no effect inside a load case";
            findings.warn(
                "local-growth",
                field.span,
                cause,
                "move the line above the first LOADCN",
            );
        }
        let mut plan = Plan {
            span,
            on_structure: Pull::default(),
            on_growth: Pull::default(),
            on_weights: Pull::default(),
            turning: Turning::default(),
            buoyancy: None,
            conditions: Conditions { overrides, ..Conditions::default() },
            included: self.groups.expand(&cards.included, findings),
        };
        if let Some(dead) = dead {
            self.add_gravity(&mut plan, card, dead, blocking, findings);
        }
        if let Some(motion) = motion {
            if let Some(span) = motion.added_mass {
                blocking.add("ACCEL with added mass", span);
            }
            self.add_motion(&mut plan, card, motion, findings);
        }
        let mut structures = 0.0;
        for &(group, factor) in &plan.included {
            let group = &self.groups.list[group];
            group.unread.iter().for_each(|&(keyword, span)| blocking.add(keyword, span));
            structures += if group.has_structure { factor } else { 0.0 };
        }
        if structures != 0.0 && plan.on_structure != Pull::default() {
            findings.warn(
                "weight-twice",
                span,
                format!("case {name} has the structure's weight, and again through a WTSTR group"),
                "if once is meant, include no WTSTR group, or use ACCEL with N in column 75",
            );
        }
        plan.on_structure.add(plan.on_weights, structures);
        plan.on_growth.add(plan.on_weights, structures);
        Some(plan)
    }

    fn add_gravity(
        &self,
        plan: &mut Plan,
        card: &LoadCase,
        dead: &Dead,
        blocking: &mut Tally,
        findings: &mut Findings,
    ) {
        let sea = &self.body.sea;
        let down = dead.down.map_or(-sea.up, |field| unit_vector(field.value));
        let on_weight = or_one(card.factor) * or_one(card.dead_factor);
        let on_buoyancy =
            or_one(card.factor) * or_one(nonzero(card.buoyancy_factor).or(card.dead_factor));
        tell_factor(card, "dead load", on_weight, findings);
        if on_buoyancy != on_weight {
            tell_factor(card, "buoyancy", on_buoyancy, findings);
        }
        let method = dead.method.map_or(BuoyancyMethod::Marine, |field| field.value);
        let is_growth_only = dead.growth_only.is_some() && method == BuoyancyMethod::Marine;
        if dead.growth_only.is_some() && !is_growth_only {
            let cause = "MG has no effect with the rational method: the structure is weighed too";
            findings.warn("growth-only", dead.growth_only, cause, "put M in column 45");
        }
        let pull = Pull { at_origin: down * on_weight, ..Pull::default() };
        (plan.on_weights, plan.on_growth) = (pull, pull);
        plan.on_structure = if is_growth_only { Pull::default() } else { pull };

        let mut water = sea.water.with(dead.water, self.body.structure.scale, findings);
        water.reaches_below_mudline = dead.below_mudline.is_some();
        for (field, kept) in [(dead.water.depth, water.depth), (dead.water.mudline, water.mudline)]
        {
            if let Some(zero) = field.filter(|field| field.value == 0.0 && kept != 0.0) {
                let cause = "a zero here is as a blank, so the value on LDOPT is used";
                findings.warn("zero-override", zero.span, cause, "write 0.001 if zero is meant");
            }
        }
        let options = self.deck.seastate.options.as_ref();
        if let Some(span) = options.and_then(|line| line.old_factors)
            && !plan.included.is_empty()
            && [on_weight, on_buoyancy] != [1.0; 2]
        {
            blocking.add("weights factored as in release 5.2", span);
        }
        if water.depth == 0.0 && !water.reaches_below_mudline {
            return;
        }
        if method == BuoyancyMethod::Rational && down != -sea.up {
            blocking.add("rational buoyancy under gravity that is not downward", dead.span);
        }
        plan.conditions.flooding = dead.water.flooding.map(|field| field.value);
        plan.conditions.levels = vec![water.mudline, water.surface()];
        let lift = -down * (water.density * on_buoyancy);
        plan.buoyancy = Some(Buoyancy { water, lift, method, is_growth_only });
    }

    fn add_motion(
        &self,
        plan: &mut Plan,
        card: &LoadCase,
        motion: &Acceleration,
        findings: &mut Findings,
    ) {
        let scale = self.body.structure.scale;
        let vector = |fields: [Real; 3]| Vector::from(fields.map(or_zero));
        let factor = or_one(card.factor);
        tell_factor(card, "inertia load", factor, findings);
        if let Some(field) = card.dead_factor.filter(|field| field.value != 1.0) {
            let cause = "the dead load factor is not applied to the loads of ACCEL";
            findings.warn("case-factor", field.span, cause, "to scale them, use columns 12-18");
        }
        let (acceleration, velocity) = (vector(motion.angular), vector(motion.spin));
        let mass = factor * scale.units.metres() / GRAVITY;
        let spin = velocity.cross_matrix();
        let gradient = (acceleration.cross_matrix() + spin * spin) * -mass;
        let turns = acceleration != Vector::zeros() || velocity != Vector::zeros();
        let centre = turns.then(|| self.centre(motion, findings)).flatten();
        let centre = centre.map_or(Vector::zeros(), |card| vector(card.position) * scale.distance);
        let pull =
            Pull { at_origin: vector(motion.linear) * -factor - gradient * centre, gradient };
        plan.turning = Turning { acceleration, velocity, mass };
        plan.on_weights.add(pull, 1.0);
        if motion.without_structure.is_none() {
            plan.on_structure.add(pull, 1.0);
            plan.on_growth.add(pull, 1.0);
        } else if card.seastate.included.is_empty() {
            let cause =
                "this ACCEL line leaves out the structure, and its case includes no weights";
            let cure = "add an INCWGT line, or clear column 75";
            findings.warn("idle-weights", motion.without_structure, cause, cure);
        }
    }

    fn centre(&self, motion: &Acceleration, findings: &mut Findings) -> Option<&Centre> {
        let found = self.centres.get(&motion.centre.map(|name| name.value)).copied();
        match (found, motion.centre) {
            (Some(_), _) => {}
            (None, Some(name)) => {
                let known = self.centres.keys().flatten().copied();
                findings.unknown("unknown-centre", ("centre", "CENTER"), name, known);
            }
            (None, None) => findings.warn(
                "no-centre",
                motion.span.columns(77, 80),
                "this ACCEL line names no centre, so the structure turns about the origin",
                "give the name of a CENTER line",
            ),
        }
        found
    }
}

fn tell_factor(card: &LoadCase, load: &str, factor: f64, findings: &mut Findings) {
    let (name, span) = (card.name.value, card.span.columns(12, 46));
    if factor == 0.0 {
        let cause = format!("a LOADCN factor of zero removes the {load} of case {name}");
        findings.warn("case-factor", span, cause, "leave the factor blank to apply it in full");
    } else if factor != 1.0 {
        let text = format!("the {load} of case {name} is multiplied by {}", shown(factor));
        findings.push(Diagnostic::note("case-factor", span, text));
    }
}
