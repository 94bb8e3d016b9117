//! A clock that follows beacons.

use super::Beacon;

/// A beacon further than this from what was expected must be confirmed, and the clock may then leap forward.
const FAR_MILLIS: u32 = 500;

/// Two clocks' rates are compared over at least the first of these, and at best the second.
const SHORTEST_BASELINE_MILLIS: u32 = 2_000;
const LONGEST_BASELINE_MILLIS: u32 = 60_000;

/// A local time up to this much before the latest is a stale stamp. Any more, and the board's clock was reset.
const STALEST_MILLIS: u32 = 60_000;

/// 3%, in 65,536ths: more than any resonator is out by.
const MAX_SKEW: i32 = 2_000;

/// What [`SyncedClock::hear`] did with a beacon.
///
/// ```
/// use glowline::patterns::sync::{Beacon, Heard, SyncedClock};
///
/// let mut clock = SyncedClock::default();
/// assert_eq!(clock.hear(Beacon { millis: 5_000 }, 100), Heard::Followed);
/// // The radio delivers the same packet twice.
/// assert_eq!(clock.hear(Beacon { millis: 5_000 }, 105), Heard::Ignored);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Heard {
    /// The clock follows it.
    Followed,
    /// It was a duplicate, or so unexpected that the next must confirm it.
    Ignored,
    /// The clock is this many milliseconds ahead, and runs at half speed until the leader catches up.
    /// [`SyncedClock::rejoin`] would be quicker.
    Ahead(u32),
}

/// A beacon's time, and this board's own when it came.
#[derive(Clone, Copy, Debug)]
struct Sighting {
    leader: u32,
    local: u32,
}

impl Sighting {
    /// How much more the leader's clock has moved since `earlier` than this board's.
    fn gain_since(self, earlier: Self) -> i32 {
        self.leader.wrapping_sub(earlier.leader).wrapping_sub(self.local.wrapping_sub(earlier.local)) as i32
    }

    fn follows(self, earlier: Self) -> bool {
        let allowed = FAR_MILLIS + self.local.wrapping_sub(earlier.local) / 32;
        self.leader.wrapping_sub(earlier.leader) as i32 > 0
            && !(1..=STALEST_MILLIS).contains(&earlier.local.wrapping_sub(self.local))
            && self.gain_since(earlier).unsigned_abs() <= allowed
    }
}

/// A clock that follows the leading board's beacons. Draw with its time in place of the board's own.
///
/// It never runs backwards: it closes a small gap by running up to an eighth fast or slow, and leaps only
/// forward. It learns how the two clocks' rates differ, so it keeps in step through lost beacons. Until the
/// first beacon, it tells the board's own time.
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
/// use glowline::patterns::sync::{Beacon, SyncedClock};
///
/// let mut clock = SyncedClock::default();
/// // This board has been on for one second, and the leader for a minute.
/// clock.hear(Beacon { millis: 60_000 }, 1_000);
///
/// let now = clock.now(1_020);
/// assert_eq!(now, 60_020);
/// strip.draw_effect(effects::RAINBOW, now);
/// ```
#[derive(Clone, Debug, Default)]
pub struct SyncedClock {
    /// The latest local time, once there has been one.
    local: Option<u32>,
    now: u32,
    /// The milliseconds that have yet to be slewed away.
    error: i32,
    /// The time that has not yet earned a whole millisecond of slew.
    credit: u8,
    /// How much faster the leader runs, in 65,536ths, and the part of a millisecond that this has built up.
    skew: i32,
    skew_remainder: u16,
    /// Where the comparison of rates starts, and over how long the last was made.
    anchor: Option<Sighting>,
    baseline: u32,
    last: Option<Sighting>,
    unconfirmed: Option<Sighting>,
    may_go_back: bool,
}

impl SyncedClock {
    /// The shared time, when this board's own clock reads `local_millis`.
    ///
    /// A reading older than one that it has had gives the latest time again.
    pub fn now(&mut self, local_millis: u32) -> u32 {
        let elapsed = match self.local.map(|local| local_millis.wrapping_sub(local)) {
            None => local_millis,
            Some(elapsed) if elapsed as i32 >= 0 => elapsed,
            Some(elapsed) if elapsed.wrapping_neg() <= STALEST_MILLIS => return self.now,
            Some(_) => {
                (self.last, self.anchor) = (None, None);
                0
            }
        };
        self.local = Some(local_millis);
        // Seventeen minutes without a call keep the product within 32 bits.
        let counted = elapsed.min(1 << 20) as i32;
        let drift = counted * self.skew + i32::from(self.skew_remainder);
        self.skew_remainder = drift as u16;
        self.error = self.error.saturating_add(drift >> 16);

        let eighths =
            counted * if self.error < -(FAR_MILLIS as i32) { 4 } else { 1 } + i32::from(self.credit);
        self.credit = eighths as u8 % 8;
        let slew = self.error.min(eighths >> 3).max(-(eighths >> 3));
        self.error -= slew;
        self.now = self.now.wrapping_add(elapsed).wrapping_add_signed(slew);
        self.now
    }

    /// Takes a beacon that arrived when this board's own clock read `local_millis`.
    ///
    /// That may be before the last call of [`now`](Self::now), as when an interrupt handler stamps it.
    pub fn hear(&mut self, beacon: Beacon, local_millis: u32) -> Heard {
        let (now, sighting) =
            (self.now(local_millis), Sighting { leader: beacon.millis, local: local_millis });
        if self.last.is_some_and(|last| !sighting.follows(last)) {
            // Two that agree with each other mean that the leader has restarted, or is another board.
            if !self.unconfirmed.replace(sighting).is_some_and(|first| sighting.follows(first))
                || self.last.is_some_and(|last| last.leader.wrapping_sub(sighting.leader) < FAR_MILLIS)
            {
                return Heard::Ignored;
            }
            self.anchor = None;
        }
        (self.last, self.unconfirmed) = (Some(sighting), None);
        self.compare_rates(sighting);

        let waited = self.local.map_or(0, |local| local.wrapping_sub(local_millis));
        let leader =
            beacon.millis.wrapping_add(waited).wrapping_add_signed((waited as i32 * self.skew) >> 16);
        self.error = leader.wrapping_sub(now) as i32;
        if core::mem::take(&mut self.may_go_back) || self.error > FAR_MILLIS as i32 {
            (self.now, self.error) = (leader, 0);
        }
        if self.error < -(FAR_MILLIS as i32) {
            Heard::Ahead(self.error.unsigned_abs())
        } else {
            Heard::Followed
        }
    }

    /// Lets the next beacon set the clock outright, even backwards. Call it at start-up to join at once.
    ///
    /// ```
    /// # use glowline::patterns::sync::{Beacon, SyncedClock};
    /// let mut clock = SyncedClock::default();
    /// clock.rejoin();
    /// // The leader was switched on after this board.
    /// clock.hear(Beacon { millis: 2_000 }, 30_000);
    /// assert_eq!(clock.now(30_000), 2_000);
    /// ```
    pub fn rejoin(&mut self) {
        (self.last, self.anchor, self.may_go_back) = (None, None, true);
    }

    fn compare_rates(&mut self, sighting: Sighting) {
        let anchor = *self.anchor.get_or_insert(sighting);
        let baseline = sighting.local.wrapping_sub(anchor.local);
        if baseline >= self.baseline.max(SHORTEST_BASELINE_MILLIS) {
            let gain = sighting.gain_since(anchor).clamp(i16::MIN.into(), i16::MAX.into());
            let skew = (gain.unsigned_abs() << 16) / baseline;
            self.skew = (skew as i32).min(MAX_SKEW) * gain.signum();
            self.baseline = baseline.min(LONGEST_BASELINE_MILLIS);
            if baseline >= LONGEST_BASELINE_MILLIS {
                self.anchor = Some(sighting);
            }
        }
    }
}
