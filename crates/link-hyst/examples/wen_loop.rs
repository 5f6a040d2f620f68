//! A Wen law on its own, out to +10 and back to -10, in kip and inch. It needs no feature:
//! `cargo run -p link-hyst --no-default-features --example wen_loop`.

#![expect(clippy::print_stdout)]

use link_hyst::{Law, LawError, LawState, Stroke};

fn main() -> Result<(), LawError> {
    let wen = Law::wen(100.0, 50.0, 0.1, 1.0)?;
    let mut state = LawState::default();
    for to in [0.2, 0.8, 9.6, 10.0, 9.6, 8.6, -9.6, -10.0] {
        let trial = wen.trial(&state, Stroke::slow(to));
        println!("deformation {to:5.1}  force {:8.3}  tangent {:7.3}", trial.force, trial.tangent);
        // Keeping the state commits the trial. Dropping it would revert.
        state = trial.state;
    }
    Ok(())
}
