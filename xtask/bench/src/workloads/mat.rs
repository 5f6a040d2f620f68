//! A grillage on compression-only soil, tipped every way until much of it lifts off.

use super::cards::{BAR, Cards};
use super::{between, dice, headings};

const GROUPS: &str = "\
SECT
SECT SOIL      TUB2.0000  1.0000  1.0000  1.0000 2.00000.500
GRUP
GRUP GRD         90.0004.0000 20.507.90035.50 1    1.001.00      0.50N7.8500
GRUP SOL SOIL                C20.507.90035.50 1    1.001.00      0.50N7.8500
";

/// In metres and kN, with `lines` beams each way.
pub(super) fn deck(lines: usize) -> String {
    let (mut cards, mut dice) = (Cards::default(), dice());
    let plan = || (0..lines).flat_map(|i| (0..lines).map(move |j| [i, j]));
    let at = |[i, j]: [usize; 2], z| [1.5 * i as f64, 1.5 * j as f64, z];
    let fixity = |place| if place == [0, 0] { "110001" } else { "" };
    let grid: Vec<_> = plan().map(|place| cards.joint(at(place, 0.0), fixity(place))).collect();
    for (index, [i, j]) in plan().enumerate() {
        let ground = cards.joint(at([i, j], -1.0), "111111");
        cards.member([ground, grid[index]], "SOL", BAR);
        for (line, stride) in [(i, lines), (j, 1)] {
            if line + 1 < lines {
                cards.member([grid[index], grid[index + stride]], "GRD", "");
            }
        }
    }
    cards.load_case("DEAD");
    for &joint in &grid {
        cards.joint_load(joint, [0.0, 0.0, -between(&mut dice, 15.0, 25.0)]);
    }
    for (axis, case) in ["TIPX", "TIPY"].into_iter().enumerate() {
        cards.load_case(case);
        for (place, &joint) in plan().zip(&grid) {
            let across = 2.0 * place[axis] as f64 / (lines - 1) as f64 - 1.0;
            cards.joint_load(joint, [0.0, 0.0, 37.5 * across]);
        }
    }
    for [x, y] in headings(12) {
        cards.combination(&[("DEAD", 1.0), ("TIPX", 0.9 * x), ("TIPY", 0.9 * y)]);
    }
    cards.deck("GRILLAGE ON COMPRESSION-ONLY SOIL", "OPTIONS      MN       SD", GROUPS)
}
