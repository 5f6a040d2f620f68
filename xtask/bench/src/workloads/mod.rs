//! The generated workloads. The same scale always gives the same files.

pub(crate) mod building;
mod cards;
mod loadout;
mod mat;
mod rack;

/// Each static workload by name, with about `scale` times the standard number of joints.
pub(crate) fn decks(scale: f64) -> [(&'static str, String); 4] {
    let side = |standard, least| stretched(standard, scale.sqrt(), least);
    [
        ("loadout", loadout::deck(side(4, 2), side(16, 4))),
        ("rack", rack::deck(side(13, 4), 10)),
        ("mat", mat::deck(side(60, 6))),
        ("loadout-10x", loadout::deck(side(9, 2), side(64, 4))),
    ]
}

fn stretched(standard: usize, factor: f64, least: usize) -> usize {
    ((standard as f64 * factor).round() as usize).max(least)
}

fn dice() -> fastrand::Rng {
    fastrand::Rng::with_seed(1)
}

fn between(dice: &mut fastrand::Rng, low: f64, high: f64) -> f64 {
    low + (high - low) * dice.f64()
}

/// The cosine and sine of `count` uneven headings round the compass.
fn headings(count: usize) -> impl Iterator<Item = [f64; 2]> {
    let mut dice = dice();
    (0..count).map(move |index| {
        let angle = std::f64::consts::TAU * (index as f64 + 0.8 * dice.f64()) / count as f64;
        [angle.cos(), angle.sin()]
    })
}

#[cfg(test)]
mod tests {
    use gap_solve::{GapState, Problem, Solver};

    use super::decks;
    use crate::{deck, export};

    fn resolved(text: &str) -> Problem {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, text).unwrap();
        deck::problem(&[file.path().into()]).unwrap()
    }

    #[test]
    fn small_decks_solve_with_some_gaps_open_and_suit_the_peer() {
        for (name, text) in decks(0.02) {
            let problem = resolved(&text);
            export::problem(&problem).unwrap();
            let solver = Solver::new(&problem).unwrap();
            let mut released = 0;
            for case in problem.cases.iter().take(12) {
                let result = solver.solve(case).unwrap();
                let solution = result.solution().unwrap_or_else(|| panic!("{name} {}", case.name));
                assert!(solution.free_motion.is_none(), "{name} {}", case.name);
                released += solution.gaps.iter().filter(|g| g.state == GapState::Released).count();
            }
            assert!(released > 0, "{name} is linear");
        }
    }

    #[test]
    fn standard_decks_have_the_documented_sizes() {
        let sizes = decks(1.0).map(|(_, text)| {
            let lines = |start| text.lines().filter(move |line| line.starts_with(start));
            let joints = lines("JOINT ").filter(|line| !line.contains("PERSET")).count();
            let is_gap = |line: &&str| ["CAN", "ROD", "SOL"].contains(&&line[16..19]);
            [joints, lines("MEMBER ").filter(is_gap).count(), lines("LCOMB ").count()]
        });
        assert_eq!(sizes, [[1626, 64, 200], [1859, 2400, 24], [7200, 3600, 12], [16191, 576, 200]]);
    }
}
