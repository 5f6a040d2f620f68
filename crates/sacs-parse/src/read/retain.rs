//! `RETAIN` and `MASTER`.

use super::card::Card;
use crate::Retain;

pub(super) fn retain(card: &mut Card) -> Retain {
    let leader = card.name(8..=11, "leading joint");
    let freedoms = [13, 15, 17, 19, 21, 23].map(|at| {
        let code = card.code(at..=at, "freedom", &[("1", true), ("0", false)]);
        code.is_some_and(|code| code.value)
    });
    card.require(13..=23, "freedom");
    card.require(25..=73, "following joint");
    let followers =
        (25..=70).step_by(5).filter_map(|at| card.optional_name(at..=at + 3, "following joint"));
    Retain { followers: followers.collect(), span: card.span(), leader, freedoms }
}
