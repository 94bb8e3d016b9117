//! Limits on how many pages and connections are open.

use std::sync::{
    Arc,
    atomic::{AtomicUsize, Ordering},
};

/// A count of things in use.
#[derive(Clone, Default)]
pub struct Seats(Arc<AtomicUsize>);

/// One of them, until it is dropped.
pub struct Seat(Seats);

impl Seats {
    pub fn are_empty(&self) -> bool {
        self.0.load(Ordering::Relaxed) == 0
    }

    pub fn take(&self, most: usize) -> Option<Seat> {
        let (earlier, seat) = (self.0.fetch_add(1, Ordering::Relaxed), Seat(self.clone()));
        (earlier < most).then_some(seat)
    }
}

impl Drop for Seat {
    fn drop(&mut self) {
        self.0.0.fetch_sub(1, Ordering::Relaxed);
    }
}
