//! A frame with links, taken through load or time.

mod channel;
mod direct;
mod function;
mod instant;
mod link;
mod march;
mod modal;
mod model;
mod modes;
mod newton;
mod oscillator;
mod outcome;
mod programme;
mod record;
mod recorder;
mod statics;
mod step;
mod system;

pub use channel::Channel;
pub use direct::{DirectHistory, Integrator, Rayleigh};
pub use function::{Excitation, History, TimeFunction};
pub use instant::{Energy, Instant, SpringResult};
pub use link::{Ends, Link, Orientation, Spring};
pub use modal::ModalHistory;
pub use model::{Behaviour, LinkId, LoadId, Mass, MemberLaw, Model};
pub use modes::{ModeSummary, Modes};
pub use outcome::{AnalysisError, Culprit, Run, Stage, Stall};
pub use programme::{Analysis, AnalysisId, Procedure, ProgrammeError};
pub use record::{Extreme, ModeRecord, Outcome, Record, Series, Snapshot};
pub use statics::{Control, Statics};
pub use system::System;
