//! Links in a frame.

mod direct;
mod element;
mod modal;
mod modes;
mod published;
mod statics;
mod sturdy;

use frame_core::*;
use link_hyst::*;

use crate::{assert_close, assert_second_order, assert_within};

const A: JointId = JointId::new(0);
const B: JointId = JointId::new(1);
const C: JointId = JointId::new(2);
const FIRST: LinkId = LinkId::new(0);

fn along(dof: Dof, value: f64) -> Vec6 {
    Dof::ALL.map(|other| if other == dof { value } else { 0.0 })
}

/// A joint that has only these freedoms.
fn joint(model: &mut Model, position: Vec3, free: &[Dof]) -> JointId {
    let held: Vec<_> = Dof::ALL.into_iter().filter(|dof| !free.contains(dof)).collect();
    model.frame.add_joint(Joint::new(model.frame.joints.len().to_string(), position).held(&held))
}

fn force(model: &mut Model, joint: JointId, dof: Dof, value: f64) -> LoadId {
    model.add_load(LoadCase::new("P", vec![Load::Joint { joint, load: along(dof, value) }]))
}

fn axial(model: &mut Model, ends: Ends, law: Result<Law, LawError>) -> LinkId {
    model.add_link(Link::new("L", ends).with(Dof::X, law.unwrap()))
}

/// Masses that move along Z, each on a link to the one before, and the first to the ground.
fn chain(storeys: impl IntoIterator<Item = (Result<Law, LawError>, f64)>) -> Model {
    let (mut model, mut below) = (Model::default(), None);
    for (law, mass) in storeys {
        let top = joint(&mut model, [0.0; 3], &[Dof::Z]);
        axial(&mut model, below.map_or(Ends::Ground(top), |below| Ends::Joints([below, top])), law);
        model.masses.push(Mass::new(top, along(Dof::Z, mass)));
        below = Some(top);
    }
    model
}

fn spring(stiffness: f64) -> Result<Law, LawError> {
    Law::linear(stiffness, 0.0)
}

fn member(model: &mut Model, joints: [JointId; 2], e: f64, area: f64, inertia: f64) -> MemberId {
    let section = Section::general(Properties::new(area, inertia, inertia, inertia));
    model.frame.add_member(Member::new(joints, section, Material::new(e, 0.4 * e)))
}

fn history(excitation: Excitation, points: &[[f64; 2]], step: f64, duration: f64) -> History {
    let mut history = History::new(step, duration);
    history.loads.push((excitation, TimeFunction::new(points.to_vec()).unwrap(), 1.0));
    history
}

fn pushed(load: LoadId, joint: JointId, dof: Dof, target: f64, steps: usize) -> Statics {
    let mut analysis = Statics::new(vec![(load, 1.0)], steps);
    analysis.control = Control::Displacement { joint, dof, target };
    analysis
}

/// What an observer saw at one instant.
struct Seen {
    time: f64,
    load_factor: f64,
    joints: Vec<Vec6>,
    links: Vec<[Option<SpringResult>; 6]>,
    members: Vec<SpringResult>,
}

impl Seen {
    fn z(&self, joint: JointId) -> f64 {
        self.joints[joint.index()][2]
    }

    fn force(&self, link: LinkId) -> f64 {
        self.links[link.index()].iter().flatten().next().unwrap().force
    }
}

/// A run that has reached its end, with all its instants.
struct Trace {
    run: Run,
    seen: Vec<Seen>,
}

impl Trace {
    #[track_caller]
    fn of(
        system: &System<'_>,
        links: usize,
        analyse: impl FnOnce(&mut dyn FnMut(&Instant<'_>)) -> Result<Run, AnalysisError>,
    ) -> Self {
        let mut seen = Vec::new();
        let run = analyse(&mut |now| {
            seen.push(Seen {
                time: now.time,
                load_factor: now.load_factor,
                joints: system
                    .structure()
                    .frame()
                    .joint_ids()
                    .map(|id| now.displacement(id))
                    .collect(),
                links: (0..links).map(|link| now.link(LinkId::new(link))).collect(),
                members: now.member_laws().collect(),
            });
        });
        let run = run.unwrap();
        assert_eq!(run.stall, None);
        Self { run, seen }
    }

    #[track_caller]
    fn at(&self, time: f64) -> &Seen {
        self.seen.iter().rfind(|seen| (seen.time - time).abs() < 1e-9).unwrap()
    }

    fn end(&self) -> &Seen {
        self.seen.last().unwrap()
    }

    #[track_caller]
    fn balanced(self) -> Self {
        assert!(self.run.energy.relative_error().abs() < 1e-7, "{:?}", self.run.energy);
        self
    }
}

/// A static analysis from the end of another run, or from rest.
#[track_caller]
fn statics(model: &Model, after: Option<&Trace>, analysis: &Statics) -> Trace {
    let system = System::new(model).unwrap();
    let from = after.map_or(system.at_rest(), |trace| trace.run.end.clone());
    Trace::of(&system, model.links.len(), |see| system.run_static(&from, analysis, see))
}

#[track_caller]
fn direct(model: &Model, after: Option<&Trace>, analysis: &DirectHistory) -> Trace {
    let system = System::new(model).unwrap();
    let from = after.map_or(system.at_rest(), |trace| trace.run.end.clone());
    Trace::of(&system, model.links.len(), |see| system.run_direct(&from, analysis, see))
}

#[track_caller]
fn modal(model: &Model, count: usize, analysis: &ModalHistory) -> Trace {
    let system = System::new(model).unwrap();
    let modes = system.modes(count).unwrap();
    Trace::of(&system, model.links.len(), |see| modes.run(analysis, see)).balanced()
}

/// The movement of an oscillator from rest, under a load whose static movement is the time.
fn ramp_response(frequency: f64, ratio: f64, time: f64) -> f64 {
    let (t, lag) = (time.max(0.0), 2.0 * ratio / frequency);
    let root = frequency * (1.0 - ratio * ratio).abs().sqrt();
    let (even, odd) = match ratio {
        1.0 => (1.0, t),
        ..1.0 => ((root * t).cos(), (root * t).sin() / root),
        _ => ((root * t).cosh(), (root * t).sinh() / root),
    };
    t - lag + (-ratio * frequency * t).exp() * (lag * even + (2.0 * ratio * ratio - 1.0) * odd)
}
