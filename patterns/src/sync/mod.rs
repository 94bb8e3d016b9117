//! Keeps the animations of several boards in step, over any radio or serial link.
//!
//! Patterns depend only on the time, so the boards need only agree on that. One of them is the leader.
//!
//! One board sends a [`Beacon`] of its time, about once a second. The others give what they receive
//! to a [`SyncedClock`], and draw with its time.
//!
//! ```
//! use glowline::patterns::sync::{Beacon, BeaconReader, SyncedClock};
//!
//! let sent = Beacon { millis: 90_000 }.to_bytes();
//!
//! let (mut reader, mut clock) = (BeaconReader::default(), SyncedClock::default());
//! for byte in sent {
//!     if let Some(beacon) = reader.push(byte) {
//!         clock.hear(beacon, 250);
//!     }
//! }
//! assert_eq!(clock.now(350), 90_100);
//! ```

mod beacon;
mod clock;

pub use beacon::{Beacon, BeaconReader};
pub use clock::{Heard, SyncedClock};
