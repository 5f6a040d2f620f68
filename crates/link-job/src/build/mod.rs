//! From the job as written to a model and its analyses: names, defaults and limits.

mod analyses;
mod assembly;
mod frame;
mod functions;
mod histories;
mod links;
mod loads;
mod masses;
mod member_laws;
mod members;
mod record;
mod sacs;
mod statics;

pub(crate) use assembly::words;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use frame_core::{JointId, MemberId};
use link_hyst::{Analysis, LinkId, LoadId, Model};

use crate::diagnostic::is_unprintable;
use crate::findings::Findings;
use crate::format::{File, Name, Named};
use crate::json::Node;
use crate::names::Names;
use crate::text;

/// In metres per second squared.
const STANDARD_GRAVITY: f64 = 9.80665;

pub(crate) struct Built {
    pub(crate) title: String,
    pub(crate) model: Model,
    pub(crate) analyses: Vec<Analysis>,
    pub(crate) origins: Vec<usize>,
    pub(crate) files: Vec<PathBuf>,
}

/// Basic load cases, with their factors.
type Terms = Vec<(LoadId, f64)>;

/// The job, and the model as far as it is made.
struct Site<'a> {
    file: &'a File,
    root: &'a Node,
    gravity: f64,
    model: Model,
    joints: Names<JointId>,
    /// `None` for a member that is faulty.
    members: BTreeMap<[JointId; 2], Option<MemberId>>,
    links: Names<LinkId>,
    loads: Names<Terms>,
    functions: Names<functions::Signal>,
    /// The job file first.
    files: Vec<PathBuf>,
}

/// `None` exactly when there is an error.
pub(crate) fn build(
    file: &File,
    root: &Node,
    path: &Path,
    findings: &mut Findings,
) -> Option<Built> {
    let standard = STANDARD_GRAVITY / file.units.length.metres();
    let gravity = file.gravity.unwrap_or(standard);
    if (gravity / standard - 1.0).abs() > 0.05 {
        let unit = file.units.length.symbol();
        let cause = format!("gravity is not within 5% of {standard:.3} {unit}/s2");
        findings.error(
            "bad-value",
            root.key("gravity"),
            cause,
            "give it in the job's units, or leave it out",
        );
        return None;
    }
    let mut site = Site {
        file,
        root,
        gravity,
        model: Model::default(),
        joints: Names::new("joint", "joints"),
        members: BTreeMap::new(),
        links: Names::new("link", "links"),
        loads: Names::new("load case", "loads"),
        functions: Names::new("function", "functions"),
        files: vec![path.to_owned()],
    };
    let deck = match &file.sacs {
        Some(files) => Some(site.take_sacs(files, findings)?),
        None => None,
    };
    site.add_joints(findings);
    site.add_members(findings);
    site.add_links(findings);
    site.add_loads(findings);
    site.add_masses(deck.as_ref(), findings);
    site.add_functions(findings);
    let system = if findings.has_errors() { None } else { site.assemble(deck.as_ref(), findings) };
    let (analyses, origins) = site.analyses(system.as_ref(), findings).into_iter().unzip();
    drop(system);

    let title = file.title.as_deref().or(deck.as_ref().map(|deck| deck.model.title.as_str()));
    let title = title.unwrap_or_default().replace(is_unprintable, " ");
    let Site { model, files, .. } = site;
    (!findings.has_errors()).then_some(Built { title, model, analyses, origins, files })
}

impl Site<'_> {
    fn joint(&self, name: &str, at: &Node, findings: &mut Findings) -> Option<JointId> {
        self.joints.find(name, at, findings).copied()
    }

    /// `at` is the list of the two names.
    fn joint_pair(
        &self,
        names: &[Name; 2],
        at: &Node,
        findings: &mut Findings,
    ) -> Option<[JointId; 2]> {
        let [a, b] = [0, 1].map(|end| self.joint(&names[end], at.item(end), findings));
        Some([a?, b?])
    }

    /// `at` is the list of the two names.
    fn member(&self, names: &[Name; 2], at: &Node, findings: &mut Findings) -> Option<MemberId> {
        let [a, b] = self.joint_pair(names, at, findings)?;
        self.members.get(&[a, b]).copied().unwrap_or_else(|| {
            let [first, second] = [&*names[0], &*names[1]];
            let cure = match self.members.contains_key(&[b, a]) {
                true => format!("its end A comes first: write [{second:?}, {first:?}]"),
                false => "name the two joints of one member".to_owned(),
            };
            findings.fail("unknown-name", at, format!("there is no member {first}-{second}"), cure)
        })
    }

    /// The sum of some load cases, each times its factor.
    fn terms(&self, factors: &Named<f64>, at: &Node, findings: &mut Findings) -> Terms {
        let mut all = Terms::new();
        for (factor, entry) in factors.each(at) {
            let terms = self.loads.find(&entry.name, &entry.key, findings).into_iter().flatten();
            all.extend(terms.map(|&(load, own)| (load, own * factor)));
        }
        all
    }

    /// The name and bytes of a file that the job names.
    fn load(
        &mut self,
        written: &str,
        at: &Node,
        findings: &mut Findings,
    ) -> Option<(String, Vec<u8>)> {
        // Jobs travel between Windows and other systems.
        let path = self.files[0].parent().unwrap_or(Path::new("")).join(written.replace('\\', "/"));
        let name = path.display().to_string();
        let loaded = path.metadata().and_then(|found| match found.is_file() {
            true => text::load(&path),
            false => Err(std::io::Error::other("it is not a plain file")),
        });
        self.files.push(path);
        match loaded {
            Ok(bytes) => Some((name, bytes)),
            Err(error) => {
                let (cause, cure) = (
                    format!("cannot read {name}: {error}"),
                    "give its path from the job file's folder",
                );
                findings.fail("unreadable-file", at, cause, cure)
            }
        }
    }
}

/// An error unless an object has exactly one of these keys.
fn one_of(keys: &[(&str, bool)], at: &Node, findings: &mut Findings) -> Option<()> {
    let given: Vec<_> = keys.iter().filter(|key| key.1).map(|key| key.0).collect();
    let all: Vec<_> = keys.iter().map(|key| key.0).collect();
    let cure = format!("give exactly one of {}", all.join(", "));
    match given[..] {
        [_] => Some(()),
        [] => findings.fail("missing-key", at, "this does not say what it is", cure),
        [first, second, ..] => {
            let cause = format!("{first:?} and {second:?} cannot stand together");
            findings.fail("conflict", at.key(second), cause, cure)
        }
    }
}

/// An error if an object has a key that would have no effect, `reason` being such as "without a law".
fn forbid(given: bool, object: &Node, key: &str, reason: &str, findings: &mut Findings) {
    if given {
        let cause = format!("{key:?} cannot be given {reason}");
        findings.error("conflict", object.key(key), cause, "remove it");
    }
}
