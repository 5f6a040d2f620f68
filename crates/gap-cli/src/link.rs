//! `gap-cli link`: one law, driven from rest.

use clap::{Args, Subcommand};
use link_hyst::{Beyond, Law, LawError, Stroke};

use crate::exit::{Status, Stop};
use crate::help::{self, examples};
use crate::output::Destination;

/// A law, with the names that it has in a job file.
#[derive(Debug, Subcommand)]
#[command(subcommand_value_name = "LAW", subcommand_help_heading = "Laws")]
pub(crate) enum LawArgs {
    /// A spring and a dashpot in parallel
    #[command(after_help = examples(&[help::LINEAR]))]
    Linear {
        /// Force per deformation
        #[arg(long, value_name = "K", allow_hyphen_values = true)]
        stiffness: f64,
        /// Force per velocity
        #[arg(long, value_name = "C", allow_hyphen_values = true, default_value_t = 0.0)]
        damping: f64,
        #[command(flatten)]
        path: Path,
    },
    /// Wen's smooth plasticity
    #[command(after_help = examples(&[help::WEN]))]
    Wen {
        /// The stiffness before yield
        #[arg(long, value_name = "K", allow_hyphen_values = true)]
        stiffness: f64,
        /// The yield force
        #[arg(long = "yield", value_name = "F", allow_hyphen_values = true)]
        yield_force: f64,
        /// The stiffness after yield over that before, from 0 to 1
        #[arg(long, value_name = "R", allow_hyphen_values = true)]
        ratio: f64,
        /// 1 or more; larger is sharper
        #[arg(long, value_name = "N", allow_hyphen_values = true)]
        exponent: f64,
        #[command(flatten)]
        path: Path,
    },
    /// Compression only
    #[command(after_help = examples(&[help::GAP]))]
    Gap(Contact),
    /// Tension only
    #[command(after_help = examples(&[help::HOOK]))]
    Hook(Contact),
    /// Multilinear elastic
    #[command(after_help = examples(&[help::ELASTIC]))]
    Elastic {
        #[command(flatten)]
        table: Table,
        /// Outside the table keep the end forces, as an F-DEL curve does, and not the end slopes
        #[arg(long)]
        flat_ends: bool,
    },
    /// Multilinear plastic, with kinematic hardening
    #[command(after_help = examples(&[help::KINEMATIC]))]
    Kinematic(Table),
    /// A spring in series with a dashpot
    #[command(after_help = examples(&[help::MAXWELL]))]
    Maxwell {
        /// Of the spring
        #[arg(long, value_name = "K", allow_hyphen_values = true)]
        stiffness: f64,
        /// The dashpot's force at a velocity of one
        #[arg(long, value_name = "C", allow_hyphen_values = true)]
        damping: f64,
        /// The power of the velocity, from 0.05 to 5
        #[arg(long, value_name = "A", allow_hyphen_values = true, default_value_t = 1.0)]
        exponent: f64,
        #[command(flatten)]
        path: Path,
    },
}

#[derive(Debug, Args)]
pub(crate) struct Contact {
    /// The stiffness once engaged
    #[arg(long, value_name = "K", allow_hyphen_values = true)]
    stiffness: f64,
    /// Taken up before there is any force
    #[arg(long, value_name = "D", allow_hyphen_values = true, default_value_t = 0.0)]
    opening: f64,
    #[command(flatten)]
    path: Path,
}

#[derive(Debug, Args)]
pub(crate) struct Table {
    /// Deformation and force, in order of deformation
    #[arg(long, value_name = "D:F,...", value_delimiter = ',', value_parser = point)]
    #[arg(required = true, allow_hyphen_values = true)]
    points: Vec<[f64; 2]>,
    #[command(flatten)]
    path: Path,
}

#[derive(Debug, Args)]
pub(crate) struct Path {
    /// The deformations to go to in turn, from zero; extension is positive
    #[arg(long = "path", value_name = "D1,D2", value_delimiter = ',', value_parser = number)]
    #[arg(required = true, allow_hyphen_values = true)]
    deformations: Vec<f64>,
    /// The time from each point to the next; a law with a dashpot needs this or --times
    #[arg(long, value_name = "DT", value_parser = number, allow_hyphen_values = true)]
    step: Option<f64>,
    /// The time at each point of the path, which starts at time zero
    #[arg(long, value_name = "T1,T2", value_delimiter = ',', value_parser = number)]
    #[arg(allow_hyphen_values = true, conflicts_with = "step")]
    times: Vec<f64>,
}

fn number(word: &str) -> Result<f64, &'static str> {
    let finite = word.trim().parse().ok().filter(|number: &f64| number.is_finite());
    finite.ok_or("write a finite number, such as -9.6 or 1e-3")
}

fn point(word: &str) -> Result<[f64; 2], &'static str> {
    let (deformation, force) =
        word.split_once(':').ok_or("write deformation:force, such as -2:-50")?;
    Ok([number(deformation)?, number(force)?])
}

impl LawArgs {
    fn law(&self) -> (Result<Law, LawError>, &Path) {
        match self {
            Self::Linear { stiffness, damping, path } => (Law::linear(*stiffness, *damping), path),
            Self::Wen { stiffness, yield_force, ratio, exponent, path } => {
                (Law::wen(*stiffness, *yield_force, *ratio, *exponent), path)
            }
            Self::Gap(gap) => (Law::gap(gap.stiffness, gap.opening), &gap.path),
            Self::Hook(hook) => (Law::hook(hook.stiffness, hook.opening), &hook.path),
            Self::Elastic { table, flat_ends } => {
                let beyond = if *flat_ends { Beyond::SameForce } else { Beyond::SameSlope };
                (Law::multilinear_elastic(&table.points, beyond), &table.path)
            }
            Self::Kinematic(table) => (Law::multilinear_kinematic(&table.points), &table.path),
            Self::Maxwell { stiffness, damping, exponent, path } => {
                (Law::maxwell(*stiffness, *damping, *exponent), path)
            }
        }
    }
}

impl Path {
    fn strokes(&self, law: &Law) -> Result<Vec<Stroke>, Stop> {
        let (points, times) = (&self.deformations, &self.times);
        let durations = match self.step {
            Some(step) if step > 0.0 => vec![step; points.len()],
            Some(_) => {
                let cure = "give the time from one point of --path to the next";
                return Err(Stop::bad_argument("--step must be above zero", cure));
            }
            None if times.is_empty() && law.is_viscous() => {
                let cause =
                    "the force in a dashpot depends on its velocity, and the path has no times";
                return Err(Stop::bad_argument(cause, "add --step DT, or --times T1,T2"));
            }
            None if times.is_empty() => {
                return Ok(points.iter().copied().map(Stroke::slow).collect());
            }
            None if times.len() != points.len() => {
                let cause =
                    format!("--path has {} values and --times has {}", points.len(), times.len());
                return Err(Stop::bad_argument(&cause, "give one time for each point"));
            }
            None => [0.0].iter().chain(times).zip(times).map(|(from, to)| to - from).collect(),
        };
        // A path may begin by naming the point of rest.
        let at_rest = |index: usize| index == 0 && points[0] == 0.0 && durations[0] == 0.0;
        let stroke = |(index, (&to, &duration)): (usize, (&f64, &f64))| match duration {
            _ if at_rest(index) => Ok(Stroke::slow(to)),
            ..=0.0 => Err(Stop::bad_argument(
                &format!("time {} of --times is no later than the one before", index + 1),
                "give times that increase; the path starts from rest at time zero",
            )),
            _ => Ok(Stroke::steady(to, duration)),
        };
        points.iter().zip(&durations).enumerate().map(stroke).collect()
    }
}

pub(crate) fn link(args: &LawArgs) -> Result<Status, Stop> {
    let (law, path) = args.law();
    let law = law.map_err(|error| {
        let cure = format!(
            "correct --{}; --help after the law's name explains each value",
            error.parameter
        );
        Stop::bad_argument(&format!("--{error}"), &cure)
    })?;
    let trials = law.follow(path.strokes(&law)?);
    let points: Vec<_> = trials.map(|trial| [trial.state.deformation(), trial.force]).collect();
    if let Some(index) = points.iter().position(|[_, force]| !force.is_finite()) {
        let cause = format!("the force at point {} of --path is too large to hold", index + 1);
        return Err(Stop::bad_argument(&cause, "check the sizes and units of the values"));
    }
    let to = Destination::stdout("the forces");
    let mut out = to.open()?;
    let written = gap_report::write_path_csv(&mut out, &points);
    written.and_then(|()| out.commit()).map_err(|error| to.failed(&error))?;
    Ok(Status::Solved)
}
