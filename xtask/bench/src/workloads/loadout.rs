//! A jacket on its side, on compression-only cans whose rows rise and fall from stage to stage.

use super::cards::{Cards, Joint};
use super::{between, dice};

const GROUPS: &str = "\
GRUP
GRUP LEG         41.0001.0000 29.0011.6036.00 1    1.001.00      0.50N490.00
GRUP BRC         18.0000.6250 29.0011.6036.00 1    1.001.00      0.50N490.00
GRUP CAN         24.0001.0000C29.0011.6036.00 1    1.001.00      0.50N490.00
";
const STAGES: usize = 200;
/// Members to each leg or brace between nodes.
const PIECES: usize = 4;

/// In feet and kips: `frames` cross-frames, each with `legs` legs below and as many above.
pub(super) fn deck(legs: usize, frames: usize) -> String {
    let mut cards = Cards::default();
    let row = |frame: usize| format!("S{frame:03}");
    let mut nodes = Vec::new();
    for frame in 0..frames {
        let taper = 1.0 - 0.4 * frame as f64 / (frames - 1) as f64;
        let pair = |leg: usize| {
            let (x, y) =
                (50.0 * taper * (leg as f64 - (legs - 1) as f64 / 2.0), 40.0 * frame as f64);
            let [low, high] = [0.0, 50.0 * taper].map(|z| cards.joint([x, y, z], ""));
            let foot = cards.joint([x, y, -4.0], "111000");
            cards.settle(&row(frame), [0.0, 0.0, -1.0]);
            cards.member([foot, low], "CAN", "");
            [low, high]
        };
        nodes.push((0..legs).map(pair).collect::<Vec<_>>());
    }

    cards.load_case("DEAD");
    for (frame, here) in nodes.iter().enumerate() {
        for (leg, &[low, high]) in here.iter().enumerate() {
            let mut braces = vec![[low, high]];
            if let Some(&[side_low, side_high]) = here.get(leg + 1) {
                braces.extend([[low, side_low], [high, side_high], [low, side_high]]);
            }
            if let Some(next) = nodes.get(frame + 1) {
                tube(&mut cards, [low, next[leg][0]], "LEG", -0.43);
                tube(&mut cards, [high, next[leg][1]], "LEG", -0.43);
                braces.push([low, next[leg][1]]);
                braces.extend(
                    next.get(leg + 1).iter().flat_map(|far| [[low, far[0]], [high, far[1]]]),
                );
            }
            braces.into_iter().for_each(|ends| tube(&mut cards, ends, "BRC", -0.13));
        }
    }
    let mut dice = dice();
    let tops = || nodes.iter().flatten().map(|pair| pair[1]);
    cards.load_case("MISC");
    tops().for_each(|top| cards.joint_load(top, [0.0, 0.0, -between(&mut dice, 2.0, 8.0)]));
    cards.load_case("WIND");
    tops().for_each(|top| cards.joint_load(top, [1.5, 0.4, 0.0]));
    (0..frames).for_each(|frame| cards.load_case(&row(frame)));

    cards.combination(&[("DEAD", 1.0), ("MISC", 1.0)]);
    let mut rows: Vec<_> = (0..frames).map(row).collect();
    for _ in 1..STAGES {
        dice.shuffle(&mut rows);
        let wind = if dice.bool() { 1.0 } else { -1.0 };
        let mut terms = vec![("DEAD", 1.0), ("MISC", 1.0), ("WIND", wind)];
        terms.extend(rows[..3].iter().map(|row| (row.as_str(), between(&mut dice, -1.0, 2.0))));
        cards.combination(&terms);
    }
    cards.deck("JACKET LOAD-OUT ON COMPRESSION-ONLY CANS", "OPTIONS      EN       SD", GROUPS)
}

/// A straight run of members, with its weight per foot.
fn tube(cards: &mut Cards, [start, end]: [Joint; 2], group: &str, weight: f64) {
    let (from, to) = (cards.position(start), cards.position(end));
    let mut last = start;
    for piece in 1..=PIECES {
        let share = piece as f64 / PIECES as f64;
        let position = [0, 1, 2].map(|axis| from[axis] + share * (to[axis] - from[axis]));
        let next = if piece == PIECES { end } else { cards.joint(position, "") };
        cards.member([last, next], group, "");
        cards.line_load([last, next], weight);
        last = next;
    }
}
