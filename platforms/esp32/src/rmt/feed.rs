//! The interrupt's side of RMT: it refills each half of a channel's memory while the other is sent.

use core::{
    cell::RefCell,
    fmt, mem,
    sync::atomic::{AtomicU8, Ordering},
    task::Waker,
};

use critical_section::Mutex;
use esp_hal::{
    interrupt::{self, InterruptHandler, Priority},
    peripherals::{Interrupt, RMT},
    rmt::{CHANNEL_RAM_SIZE, PulseCode},
};
use glowline_core::one_wire::Cells;

use super::{
    BLOCKS,
    channel::Sender,
    codes::{Codes, END},
};
use crate::{DmaBuffer, clock::Pause};

const MEMORY: *mut PulseCode = esp_metadata_generated::property!("rmt.ram_start") as _;

/// The bytes of a frame that one block of memory holds.
const BLOCK_BYTES: u8 = (CHANNEL_RAM_SIZE / 8) as u8;

/// The RMT reads a code before it has sent the one before. This allows for more than that.
const READ_AHEAD_BITS: u32 = 4;

/// What a channel's state may be.
const IDLE: u8 = 0;
const SENDING: u8 = 1;
const CUT_SHORT: u8 = 2;

/// What a channel's driver shares with the interrupt.
struct Shared {
    /// It is outside the lock, so that waiting for a frame never delays an interrupt.
    state: AtomicU8,
    feed: Mutex<RefCell<Feed>>,
}

/// Places in the channel's memory count in bytes of the frame, which are 8 codes each.
struct Feed {
    codes: Codes,
    read_ahead: Pause,
    waker: Option<Waker>,
    channel: u8,
    size: u8,
    /// Where the next piece goes, and how long it can be.
    next: u8,
    room: u8,
}

/// The driver's side of a channel's refills.
pub(super) struct Feeder {
    shared: &'static Shared,
    /// The interrupt's handler, which serves every channel that is in use.
    serve: extern "C" fn(),
}

// The handlers are in RAM, since a miss in the flash cache would use up some of the time that they have.
// A program links only the one that it uses, with its statics.
impl Feeder {
    pub(super) fn whole() -> Self {
        static WHOLE: Shared = Shared::new();
        #[esp_hal::ram]
        extern "C" fn serve() {
            WHOLE.serve();
        }
        Self::new(&WHOLE, serve, 0, BLOCKS)
    }

    pub(super) fn pair(blocks: [u8; 2]) -> [Self; 2] {
        static PAIR: [Shared; 2] = [const { Shared::new() }; 2];
        #[esp_hal::ram]
        extern "C" fn serve() {
            for shared in &PAIR {
                shared.serve();
            }
        }
        [Self::new(&PAIR[0], serve, 0, blocks[0]), Self::new(&PAIR[1], serve, 1, blocks[1])]
    }

    fn new(shared: &'static Shared, serve: extern "C" fn(), channel: u8, blocks: u8) -> Self {
        shared.state.store(IDLE, Ordering::Relaxed);
        // A driver that was dropped leaves its buffer here.
        shared.with(|feed| {
            (feed.channel, feed.size, feed.codes.buffer) = (channel, blocks * BLOCK_BYTES, None)
        });
        Self { shared, serve }
    }

    pub(super) fn channel(&self) -> u8 {
        self.shared.with(|feed| feed.channel()).unwrap_or(0)
    }

    /// Turns the channel's interrupts on or off. They outrank all others, such as Wi-Fi's.
    pub(super) fn listen(&self, on: bool) {
        self.shared.with(|feed| {
            let channel = feed.channel();
            RMT::regs().int_ena().modify(|_, w| w.ch_tx_thr_event(channel).bit(on).ch_tx_end(channel).bit(on))
        });
        interrupt::bind_handler(Interrupt::RMT, InterruptHandler::new(self.serve, Priority::max()));
    }

    /// `cells` are in steps of `step` ticks, and a bit lasts `bit_nanos`.
    pub(super) fn set_pulses(&self, step: u16, cells: Cells, bit_nanos: u32) {
        let read_ahead = Pause::at_least(READ_AHEAD_BITS * bit_nanos);
        self.shared.with(|feed| {
            feed.codes.set_pulses(step, cells);
            feed.read_ahead = read_ahead;
        });
    }

    /// Starts sending the first `len` bytes of `buffer`, and returns whether the RMT took them.
    pub(super) fn start(&self, sender: &mut Sender, buffer: DmaBuffer, len: usize) -> bool {
        // esp-hal starts only from codes in an array, so one block comes from the stack and the rest is a refill.
        let mut block = [END; CHANNEL_RAM_SIZE];
        critical_section::with(|_| {
            self.shared.with(|feed| {
                feed.codes.begin(buffer, len);
                // SAFETY: the array is one block long.
                unsafe { feed.codes.write(block.as_mut_ptr(), BLOCK_BYTES.into()) };
                (feed.next, feed.room) = (BLOCK_BYTES, feed.size - BLOCK_BYTES);
            });
            // Dropping the transaction would stop the channel. esp-hal refuses only codes with no end marker.
            let has_started = sender.reborrow().transmit(&block).map(mem::forget).is_ok();
            if has_started {
                self.shared.state.store(SENDING, Ordering::Release);
                (self.serve)();
            }
            has_started
        })
    }

    #[inline]
    fn state(&self) -> u8 {
        // With interrupts masked, whoever waits must do the handler's work.
        if RMT::regs().int_st().read().bits() != 0 {
            (self.serve)();
        }
        self.shared.state.load(Ordering::Acquire)
    }

    /// Whether a frame is on the wire, or nothing if the last was cut short, which it says once.
    #[inline]
    pub(super) fn is_sending(&self) -> Option<bool> {
        match self.state() {
            CUT_SHORT => {
                self.shared.state.store(IDLE, Ordering::Relaxed);
                None
            }
            state => Some(state == SENDING),
        }
    }

    /// Waits for the last edge. A frame that was cut short is still reported afterwards.
    pub(super) fn finish(&self) {
        while self.state() == SENDING {}
    }

    /// Waits for the last edge, and gives back the buffer if a frame had it.
    pub(super) fn take_buffer(&self) -> Option<DmaBuffer> {
        self.finish();
        self.shared.with(|feed| feed.codes.buffer.take()).flatten()
    }

    /// Whether a frame is on the wire, whose end will then wake `waker`.
    pub(super) fn wake_at_end(&self, waker: &Waker) -> bool {
        let register = |feed: &mut Feed| {
            feed.waker = (self.shared.state.load(Ordering::Relaxed) == SENDING).then(|| waker.clone());
            feed.waker.is_some()
        };
        self.shared.with(register).unwrap_or(false)
    }
}

impl fmt::Debug for Feeder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Feeder").field("state", &self.shared.state).finish_non_exhaustive()
    }
}

impl Shared {
    const fn new() -> Self {
        let feed = Feed {
            codes: Codes::NONE,
            read_ahead: Pause::NONE,
            waker: None,
            channel: 0,
            size: 0,
            next: 0,
            room: 0,
        };
        Self { state: AtomicU8::new(IDLE), feed: Mutex::new(RefCell::new(feed)) }
    }

    /// Runs `work` in a critical section.
    #[inline(always)]
    fn with<R>(&self, work: impl FnOnce(&mut Feed) -> R) -> Option<R> {
        critical_section::with(|cs| Some(work(&mut *self.feed.borrow(cs).try_borrow_mut().ok()?)))
    }

    #[inline(always)]
    fn serve(&self) {
        let serve = |feed: &mut Feed| {
            self.state.store(feed.serve()?, Ordering::Release);
            feed.waker.take()
        };
        if let Some(Some(waker)) = self.with(serve) {
            waker.wake();
        }
    }
}

impl Feed {
    /// The mask spares each use of a register a check that could panic.
    #[inline(always)]
    fn channel(&self) -> u8 {
        self.channel & 1
    }

    /// Acts on the channel's events, and returns its new state if the frame has ended.
    #[inline(always)]
    fn serve(&mut self) -> Option<u8> {
        let (rmt, channel, held) = (RMT::regs(), self.channel(), self.codes.held);
        if rmt.int_raw().read().ch_tx_thr_event(channel).bit() {
            rmt.int_clr().write(|w| w.ch_tx_thr_event(channel).bit(true));
            self.room = self.size / 2;
        }
        if let (Some(held), count @ 1..) = (held, mem::take(&mut self.room)) {
            self.refill(held, count);
        }
        if !rmt.int_raw().read().ch_tx_end(channel).bit() {
            return None;
        }
        rmt.int_clr().write(|w| w.ch_tx_end(channel).bit(true).ch_tx_thr_event(channel).bit(true));
        Some(if held.is_none() { IDLE } else { CUT_SHORT })
    }

    /// Writes the next `count` bytes, and then lets the RMT go on into them by putting `held` in its place.
    #[inline(always)]
    fn refill(&mut self, held: PulseCode, count: u8) {
        let start = if self.next == self.size { 0 } else { self.next };
        // SAFETY: only this channel's driver writes its memory. A piece is all of that after the first block, or
        // else the half that follows a piece which ended in the middle or at the end.
        unsafe {
            let memory = MEMORY.add(usize::from(self.channel()) * CHANNEL_RAM_SIZE);
            self.codes.write(memory.add(8 * usize::from(start)), count.into());
            memory.add(8 * usize::from(self.next) - 1).write_volatile(held);
        }
        self.next = start + count;
        if self.codes.held.is_none() {
            // A stop at the marker that was just replaced must not pass for the frame's own end.
            self.read_ahead.wait();
        }
    }
}
