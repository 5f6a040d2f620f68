//! Work that is done on any thread, and taken in order.

use std::collections::VecDeque;
use std::sync::mpsc::{self, Receiver, TryRecvError};

/// Pieces that are started and not yet taken, for each thread.
const AHEAD: usize = 2;

/// Gives `take` the result of each piece in turn, until it fails. A thread that has finished one
/// piece starts the next without waiting for the others.
pub(super) fn in_order<P: Send, T: Send, E>(
    mut pieces: impl Iterator<Item = P>,
    work: impl Fn(P) -> T + Sync,
    mut take: impl FnMut(T) -> Result<(), E>,
) -> Result<(), E> {
    let work = &work;
    rayon::in_place_scope_fifo(|scope| {
        let start = |piece| {
            let (done, result) = mpsc::channel();
            scope.spawn_fifo(move |_| drop(done.send(work(piece))));
            result
        };
        let most = AHEAD * rayon::current_num_threads();
        let mut started: VecDeque<_> = pieces.by_ref().take(most).map(start).collect();
        // A piece that panics has no result, and the scope passes the panic on.
        while let Some(result) = started.pop_front().and_then(|next| awaited(&next)) {
            take(result)?;
            started.extend(pieces.next().map(start));
        }
        Ok(())
    })
}

/// A caller that is itself in the pool works meanwhile, since it may be the only thread.
fn awaited<T>(result: &Receiver<T>) -> Option<T> {
    loop {
        match result.try_recv() {
            Err(TryRecvError::Empty) if rayon::yield_now() == Some(rayon::Yield::Executed) => {}
            Err(TryRecvError::Empty) => return result.recv().ok(),
            ended => return ended.ok(),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering};

    use super::{AHEAD, in_order};

    #[test]
    fn results_come_in_order_and_an_error_starts_no_more() {
        for threads in [1, 2, 5] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let (worked, mut taken) = (AtomicUsize::new(0), Vec::new());
            let work = |piece| (worked.fetch_add(1, Ordering::Relaxed), piece).1;
            let take = |piece| {
                taken.push(piece);
                if piece == 99 { Err("enough") } else { Ok(()) }
            };
            assert_eq!(pool.install(|| in_order(0..1000, work, take)), Err("enough"));
            assert_eq!(taken, (0..100).collect::<Vec<_>>());
            assert!(worked.into_inner() < 100 + AHEAD * threads);
        }
    }

    #[test]
    #[should_panic = "a fault"]
    fn a_panic_is_not_taken_for_the_end() {
        let _ = in_order(0..9, |piece| assert!(piece != 3, "a fault"), Ok::<_, ()>);
    }
}
