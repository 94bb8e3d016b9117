//! Time that runs at a speed which may change.

use crate::Speed;

/// A clock whose speed can change with no jump. Draw any pattern with its time.
///
/// [`Effect::with_speed`](crate::Effect::with_speed) scales all the time since start-up, so it suits a
/// speed that is fixed. Use this one for a knob.
///
/// ```
/// use glowline::patterns::{Speed, Tempo};
///
/// let mut tempo = Tempo::new();
/// assert_eq!(tempo.now(60_000), 60_000);
/// tempo.set_speed(Speed::percent(50));
/// assert_eq!(tempo.now(60_020), 60_010);
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Tempo {
    speed: Speed,
    last: u32,
    now: u32,
    /// The part of a millisecond that has built up, in 256ths.
    remainder: u8,
}

impl Tempo {
    /// A clock at the normal speed, which tells the same time as the board's until that changes.
    pub const fn new() -> Self {
        Self { speed: Speed::NORMAL, last: 0, now: 0, remainder: 0 }
    }

    /// Runs at `speed` from the last call of [`now`](Self::now) on. At 0% it stands still.
    pub const fn set_speed(&mut self, speed: Speed) {
        self.speed = speed;
    }

    /// The time to draw with, when the board's clock reads `millis`.
    // Inlined, its multiplications would share a stack frame with the whole program.
    #[cfg_attr(target_arch = "avr", inline(never))]
    pub fn now(&mut self, millis: u32) -> u32 {
        // Signed, so that a clock which is set back takes this one back in proportion.
        let elapsed = millis.wrapping_sub(core::mem::replace(&mut self.last, millis)) as i32;
        let speed = u32::from(self.speed.in_256ths());
        let fine = u32::from(elapsed as u8) * speed + u32::from(self.remainder);
        self.remainder = fine as u8;
        self.now = self.now.wrapping_add(((elapsed >> 8) as u32).wrapping_mul(speed)).wrapping_add(fine >> 8);
        self.now
    }
}

impl Default for Tempo {
    fn default() -> Self {
        Self::new()
    }
}
