//! Noticing that the sender has stopped.

/// Notices when the sender has stopped. It fires once for each silence. Times are in milliseconds, and may wrap.
///
/// Use a short one to reset a parser after a cut frame, and a long one to blank the strip.
///
/// ```
/// use glowline::stream::Silence;
///
/// let mut silence = Silence::new(15_000);
/// silence.heard(1_000); // Call this for each frame that arrives.
///
/// assert!(!silence.expired(10_000));
/// assert!(silence.expired(16_000)); // Time to blank the strip.
/// assert!(!silence.expired(17_000));
/// ```
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Silence {
    limit_millis: u32,
    last_heard: Option<u32>,
}

impl Silence {
    /// A timeout that first runs when something is [`heard`](Self::heard).
    pub const fn new(limit_millis: u32) -> Self {
        Self { limit_millis, last_heard: None }
    }

    /// Starts the wait afresh.
    pub fn heard(&mut self, now_millis: u32) {
        self.last_heard = Some(now_millis);
    }

    /// Whether the limit has passed. After that, it is false until something more is heard.
    pub fn expired(&mut self, now_millis: u32) -> bool {
        self.last_heard.take_if(|last| now_millis.wrapping_sub(*last) >= self.limit_millis).is_some()
    }
}
