//! From the plan of a case to its loads.

use frame_core::{Action, Axes, Axis, JointId, Load, Spread};
use sacs_parse::BuoyancyMethod;

use super::Vector;
use super::groups::{Groups, Item, Place};
use super::pieces::{Body, Line, Piece, Sample, Stretch};
use super::plan::{Buoyancy, Plan, Pull};
use crate::findings::Findings;
use crate::units::nonzero;

const AXES: [Axis; 3] = [Axis::X, Axis::Y, Axis::Z];

pub(super) fn loads(
    plan: &Plan,
    body: &Body,
    groups: &Groups,
    findings: &mut Findings,
) -> Vec<Load> {
    let mut maker = Maker { plan, body, loads: Vec::new(), is_afloat: false };
    if plan.on_growth != Pull::default() || plan.buoyancy.is_some() {
        let mut pieces = Vec::new();
        for line in body.structure.frame.member_ids().filter_map(|member| body.line(member)) {
            body.cut(&line, &plan.conditions, &mut pieces);
            maker.member(&line, &pieces);
        }
        maker.plates();
        warn_of_joint_thickness(body, findings);
    }
    for &(group, factor) in &plan.included {
        groups.list[group].items.iter().for_each(|item| maker.weight(item, factor));
    }
    if maker.is_afloat
        && plan.buoyancy.is_some_and(|it| it.lift.dot(&body.sea.up) == 0.0 && it.lift.amax() > 0.0)
    {
        findings.warn(
            "sideways-buoyancy",
            plan.span,
            "gravity is not along the vertical axis of LDOPT; what lies under water along that \
             axis is buoyed against gravity",
            "for sideways weight with no buoyancy, use ACCEL",
        );
    }
    maker.loads
}

fn warn_of_joint_thickness(body: &Body, findings: &mut Findings) {
    if !findings.is_news("joint-thickness", "") {
        return;
    }
    let given = body.structure.members.iter().find_map(|member| {
        let lines = body.lines_of(member.card.group.value).iter();
        let mut lines = lines.filter(|line| line.bottom_flange.is_none());
        nonzero(member.card.joint_thickness)
            .or_else(|| lines.find_map(|line| nonzero(line.joint_thickness)))
    });
    if let Some(field) = given {
        findings.warn(
            "joint-thickness",
            field.span,
            "members are weighed over their whole length; Seastate may deduct this joint thickness",
            "to leave out the part inside a joint, give the member offsets",
        );
    }
}

struct Maker<'a> {
    plan: &'a Plan,
    body: &'a Body<'a>,
    loads: Vec<Load>,
    /// Whether anything so far has had buoyancy.
    is_afloat: bool,
}

impl Maker<'_> {
    fn buoyancy_at(&mut self, position: Vector) -> Option<Buoyancy> {
        let elevation = position.dot(&self.body.sea.up);
        let found = self.plan.buoyancy.filter(|buoyancy| buoyancy.water.buoys(elevation));
        self.is_afloat |= found.is_some();
        found
    }

    fn member(&mut self, line: &Line, pieces: &[Piece]) {
        let (plan, along) = (self.plan, line.direction());
        // The rational method's pressure on the faces that close the pieces, along the member.
        let mut thrust = 0.0;
        for (index, &Piece { stretch, samples }) in pieces.iter().enumerate() {
            let mut forces = samples.map(|sample| {
                plan.on_structure.at(sample.position) * sample.weight
                    + plan.on_growth.at(sample.position) * sample.growth_weight
            });
            let mut faces = [0.0; 2];
            if let Some(buoyancy) = self.buoyancy_at(samples[1].position) {
                let own =
                    |sample: Sample| if buoyancy.is_growth_only { 0.0 } else { sample.displaced };
                let areas = samples.map(|sample| own(sample) + sample.growth_area);
                let (mut lift, mut on_walls) = (buoyancy.lift, [0.0; 3]);
                if buoyancy.method == BuoyancyMethod::Rational {
                    let up = self.body.sea.up;
                    let pressure = |at: Vector| {
                        buoyancy.lift.dot(&up) * (buoyancy.water.surface() - at.dot(&up))
                    };
                    let (ends, slopes) = stretch.parabola(areas);
                    faces = [0, 1].map(|end| ends[end] * pressure(line.at(stretch.0[end])));
                    on_walls = [0, 1, 2].map(|i| slopes[i] * pressure(samples[i].position));
                    lift -= along * lift.dot(&along);
                }
                (0..3).for_each(|i| forces[i] += lift * areas[i] + along * on_walls[i]);
            }
            self.line_load(line, stretch, forces);
            let step = thrust + faces[0];
            if index == 0 {
                self.end_load(line, 0, along * step);
            } else if step.abs() > 1e-12 * faces[0].abs() {
                self.point_load(line, stretch.0[0], along * step);
            }
            thrust = -faces[1];
        }
        self.end_load(line, 1, along * thrust);
    }

    fn plates(&mut self) {
        let (plan, body) = (self.plan, self.body);
        let frame = &body.structure.frame;
        for sheet in super::plates::sheets(frame, [&plan.conditions.overrides, &body.general]) {
            let buoyancy = self.buoyancy_at(sheet.centre).filter(|it| !it.is_growth_only);
            let lift = buoyancy.map_or(Vector::zeros(), |it| it.lift);
            let per_volume = |at| plan.on_structure.at(at) * sheet.density + lift;
            for (joint, force, at) in sheet.corner_forces(per_volume) {
                let arm = at - Vector::from(frame[joint].position);
                self.joint_load(joint, force, arm.cross(&force));
            }
        }
    }

    fn weight(&mut self, item: &Item, factor: f64) {
        match item.place {
            Place::Joint { joint, weight, radii } => {
                let at = Vector::from(self.body.structure.frame[joint].position);
                let force = self.pull_on(item, at, at).component_mul(&item.factors);
                let moment = self.plan.turning.moment(radii);
                self.joint_load(joint, force * (weight * factor), moment * (weight * factor));
            }
            Place::Member { member, spread, axes } => {
                let Some(line) = self.body.line(member) else { return };
                let factored = |force: Vector| match axes {
                    Axes::Global => force.component_mul(&item.factors) * factor,
                    Axes::Local => {
                        let local = Vector::from(line.geometry.to_local(force.into()));
                        let local = local.component_mul(&item.factors) * factor;
                        line.geometry.to_global(local.into()).into()
                    }
                };
                match spread {
                    Spread::Point { at, value } => {
                        let force = factored(self.pull_on(item, line.at(at), line.at(at))) * value;
                        self.point_load(&line, at, force);
                    }
                    Spread::Line { between: [from, to], values: [first, last] } => {
                        let levels = self.plan.conditions.levels.iter().copied();
                        for Stretch([start, end]) in line.cut([from, to], self.body.sea.up, levels)
                        {
                            let middle = line.at(start.midpoint(end));
                            // A weight that varies under a pull that varies makes a parabola.
                            let steps = if first == last { 1 } else { super::pieces::STEPS };
                            for stretch in Stretch([start, end]).divided(steps) {
                                let forces = stretch.stations().map(|at| {
                                    let value = first + (last - first) * (at - from) / (to - from);
                                    factored(self.pull_on(item, line.at(at), middle)) * value
                                });
                                self.line_load(&line, stretch, forces);
                            }
                        }
                    }
                }
            }
        }
    }

    /// The force on a unit of an included weight at `position`, which is as wet as `middle`.
    fn pull_on(&mut self, item: &Item, position: Vector, middle: Vector) -> Vector {
        let lift = item.density.and_then(|density| Some(self.buoyancy_at(middle)?.lift / density));
        self.plan.on_weights.at(position) + lift.unwrap_or_default()
    }

    fn member_load(&mut self, line: &Line, axis: Axis, spread: Spread) {
        let (member, action, axes) = (line.member, Action::Force, Axes::Global);
        self.loads.push(Load::Member { member, action, axes, axis, spread });
    }

    fn line_load(&mut self, line: &Line, stretch: Stretch, samples: [Vector; 3]) {
        let ends = Stretch::linear(samples);
        let between = stretch.0.map(|at| at.min(line.geometry.length));
        for axis in AXES {
            let values = ends.map(|end| end[axis.index()]);
            if values != [0.0; 2] {
                self.member_load(line, axis, Spread::Line { between, values });
            }
        }
    }

    fn point_load(&mut self, line: &Line, at: f64, force: Vector) {
        for axis in AXES.into_iter().filter(|axis| force[axis.index()] != 0.0) {
            self.member_load(line, axis, Spread::Point { at, value: force[axis.index()] });
        }
    }

    /// A force at an end of a member, carried to its joint.
    fn end_load(&mut self, line: &Line, end: usize, force: Vector) {
        let joint = self.body.structure.frame[line.member].joints[end];
        self.joint_load(joint, force, Vector::from(line.geometry.offsets[end]).cross(&force));
    }

    fn joint_load(&mut self, joint: JointId, force: Vector, moment: Vector) {
        let load = [force.x, force.y, force.z, moment.x, moment.y, moment.z];
        if load != [0.0; 6] {
            self.loads.push(Load::Joint { joint, load });
        }
    }
}
