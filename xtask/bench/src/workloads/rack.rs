//! A frame with crossed tension-only rods on every third grid line, under wind from all round.

use super::cards::{BAR, Cards};
use super::{between, dice, headings};

const GROUPS: &str = "\
GRUP
GRUP COL         40.6001.6000 20.507.90035.50 1    1.001.00      0.50N7.8500
GRUP BEM         32.4001.0000 20.507.90035.50 1    1.001.00      0.50N7.8500
GRUP ROD         6.00000.6000T20.507.90035.50 1    1.001.00      0.50N7.8500
";

/// In metres and kN, with `lines` column lines each way.
pub(super) fn deck(lines: usize, storeys: usize) -> String {
    let (mut cards, mut dice) = (Cards::default(), dice());
    let plan = || (0..lines).flat_map(|i| (0..lines).map(move |j| (i, j)));
    let mut columns = Vec::new();
    for (i, j) in plan() {
        let joint = |level: usize| {
            let position = [6.0 * i as f64, 5.0 * j as f64, 4.0 * level as f64];
            cards.joint(position, if level == 0 { "111111" } else { "" })
        };
        columns.push((0..=storeys).map(joint).collect::<Vec<_>>());
    }
    cards.load_case("DEAD");
    for ((i, j), level) in plan().flat_map(|at| (1..=storeys).map(move |level| (at, level))) {
        let here = &columns[i * lines + j];
        cards.member([here[level - 1], here[level]], "COL", "");
        for (to_i, to_j, line) in [(i + 1, j, j), (i, j + 1, i)] {
            if to_i == lines || to_j == lines {
                continue;
            }
            let there = &columns[to_i * lines + to_j];
            cards.member([here[level], there[level]], "BEM", "");
            cards.line_load([here[level], there[level]], -between(&mut dice, 3.0, 9.0));
            if line % 3 == 0 {
                cards.member([here[level - 1], there[level]], "ROD", BAR);
                cards.member([there[level - 1], here[level]], "ROD", BAR);
            }
        }
    }
    for (case, [x, y]) in [("WNDX", [1.0, 0.0]), ("WNDY", [0.0, 1.0])] {
        cards.load_case(case);
        for &joint in columns.iter().flat_map(|column| &column[1..]) {
            let force = between(&mut dice, 2.0, 7.0);
            cards.joint_load(joint, [force * x, force * y, 0.0]);
        }
    }
    for [x, y] in headings(24) {
        cards.combination(&[("DEAD", 1.2), ("WNDX", 1.5 * x), ("WNDY", 1.5 * y)]);
    }
    cards.deck("BRACED FRAME WITH TENSION-ONLY RODS", "OPTIONS      MN", GROUPS)
}
