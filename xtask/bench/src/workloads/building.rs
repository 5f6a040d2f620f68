//! A ten-storey frame on Wen bearings, shaken along both axes. `peer/history.py` reads the same job.

use std::f64::consts::TAU;

use serde_json::{Map, Value, json};

use super::stretched;

const STOREYS: usize = 10;
const STEP: f64 = 0.005;
const STEPS_TO_A_POINT: usize = 4;

/// The size of the workload.
#[derive(Clone, Copy)]
pub(crate) struct Building {
    /// Column lines along X and Y.
    lines: [usize; 2],
    pub(crate) steps: usize,
}

impl Building {
    /// Below the standard scale the motion is shorter too.
    pub(crate) fn scaled(scale: f64) -> Self {
        Self {
            lines: [8, 6].map(|standard| stretched(standard, scale.sqrt(), 2)),
            steps: STEPS_TO_A_POINT * stretched(1000, scale.min(1.0), 50),
        }
    }

    pub(crate) fn joints(self) -> usize {
        self.plan().count() * (STOREYS + 1)
    }

    fn plan(self) -> impl Iterator<Item = [usize; 2]> {
        (0..self.lines[0]).flat_map(move |i| (0..self.lines[1]).map(move |j| [i, j]))
    }

    /// Those of the two outer rings of columns. The rest slide freely.
    pub(crate) fn bearings(self) -> impl Iterator<Item = [usize; 2]> {
        self.plan().filter(move |at| (0..2).any(|k| at[k] < 2 || at[k] + 2 >= self.lines[k]))
    }

    /// The job file, with each step split into so many. Histories keep the unsplit steps only.
    pub(crate) fn job(self, splits: usize) -> Value {
        let name = |[i, j]: [usize; 2], level: usize| format!("L{level:02}-{i:02}-{j:02}");
        let (mut joints, mut masses, mut members) = (Map::new(), Map::new(), Vec::new());
        for level in 0..=STOREYS {
            for [i, j] in self.plan() {
                let here = name([i, j], level);
                let position = [6.0 * i as f64, 6.0 * j as f64, 3.5 * level as f64];
                joints.insert(here.clone(), json!(position));
                // Heavier to one side, so that the frame twists and no two bearings are alike.
                masses.insert(here.clone(), json!(12.0 + 6.0 * i as f64 / self.lines[0] as f64));
                let onward = [
                    (level < STOREYS, name([i, j], level + 1), "column"),
                    (i + 1 < self.lines[0], name([i + 1, j], level), "beam"),
                    (j + 1 < self.lines[1], name([i, j + 1], level), "beam"),
                ];
                for (_, there, section) in onward.into_iter().filter(|member| member.0) {
                    members.push(json!({"joints": [here, there], "section": section}));
                }
            }
        }
        let supports: Map<_, _> = self.plan().map(|at| (name(at, 0), json!(["z"]))).collect();
        let link = |at| (name(at, 0), json!({"joints": [name(at, 0)], "property": "bearing"}));
        let links: Map<_, _> = self.bearings().map(link).collect();
        let wen = json!({"wen": {"stiffness": 12e3, "yield": 80.0, "ratio": 0.1, "exponent": 2.0}});
        let corners = [[0, 0], self.lines.map(|lines| lines - 1)];
        json!({
            "format": 1,
            "title": "Ten storeys on Wen bearings",
            "units": {"force": "kN", "length": "m"},
            "joints": joints,
            "supports": supports,
            "materials": {"steel": {"e": 2.1e8, "g": 8.1e7}},
            "sections": {
                "column": {"general": {"area": 0.04, "torsion": 2.2e-3, "iy": 1.5e-3, "iz": 1.5e-3}},
                "beam": {"general": {"area": 0.016, "torsion": 2e-6, "iy": 9e-4, "iz": 4e-5}},
            },
            "members": members,
            "link_properties": {"bearing": {"u2": wen, "u3": wen}},
            "links": links,
            "masses": {"joints": masses},
            "functions": {"X": {"points": self.motion(0.0)}, "Y": {"points": self.motion(1.7)}},
            "analyses": {"QUAKE": {"direct": {
                "loads": [{"ground": "x", "function": "X"}, {"ground": "y", "function": "Y"}],
                "step": STEP / splits as f64,
                "duration": STEP * self.steps as f64,
                "rayleigh": {"mass": 0.05, "stiffness": 0.002},
            }}},
            "record": {
                "joints": [name(corners[0], 0), name(corners[1], STOREYS)],
                "links": corners.map(|at| name(at, 0)),
                "every": splits,
            },
        })
    }

    /// Five sines that peak near 0.4 g together. It is no real earthquake.
    fn motion(self, shift: f64) -> Vec<[f64; 2]> {
        let waves =
            [(0.7, 0.45, 0.3), (1.2, 1.1, 2.0), (1.2, 2.3, 4.1), (0.9, 3.7, 1.2), (0.5, 6.1, 5.0)];
        let point = |index: usize| {
            let t = STEP * (STEPS_TO_A_POINT * index) as f64;
            let wave = |&(size, hertz, phase): &(f64, f64, f64)| {
                size * (TAU * hertz * t + phase * (1.0 + shift)).sin()
            };
            [t, (t / 0.2).min(1.0) * waves.iter().map(wave).sum::<f64>()]
        };
        (0..=self.steps / STEPS_TO_A_POINT).map(point).collect()
    }
}

#[test]
fn a_small_building_yields_its_bearings() {
    use link_hyst::{Outcome, System};

    let standard = Building::scaled(1.0);
    assert_eq!([standard.joints(), standard.bearings().count(), standard.steps], [528, 40, 4000]);
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, Building::scaled(0.02).job(1).to_string()).unwrap();
    let (job, diagnostics) = link_job::read(file.path());
    let job = job.unwrap_or_else(|| panic!("{diagnostics:?}"));
    let outcomes =
        System::new(&job.model).unwrap().run_programme(&job.analyses, |_, _| ()).unwrap();
    let [Outcome::Stepped(record)] = &outcomes[..] else { panic!("there is one history") };
    assert!(outcomes[0].is_complete());
    let peaks = record.series.iter().map(|series| series.greatest.value.max(-series.least.value));
    assert!(peaks.fold(0.0, f64::max) > 80.0, "no link force passes yield");
}
