//! Clocked chips on any two pins.

use core::convert::Infallible;

use glowline_core::{
    Bus, Error, Frame, Rest, Timer,
    clocked::{ClockedBus, ClockedChip, Run},
};

use crate::{
    CPU_HZ, Pin,
    framing::Framing,
    part::{self, port_address},
    staging::{self, Wire},
};

/// With no pause, the clock is high for half of this, and low for a cycle more than half.
const BRISK_CYCLES: u32 = 4;
/// A bit takes this, and [`CYCLES_PER_PAUSE`] for each unit of a pause, half of it high and half low.
const PAUSED_CYCLES: u32 = 8;
const CYCLES_PER_PAUSE: u32 = 6;
const SLOWEST_HZ: u32 = rate(u8::MAX);

const fn rate(pause: u8) -> u32 {
    CPU_HZ.div_ceil(if pause == 0 { BRISK_CYCLES } else { PAUSED_CYCLES + CYCLES_PER_PAUSE * pause as u32 })
}

/// A software SPI for clocked chips, on any two pins. It is several times as fast as `BitBang`.
///
/// It is quickest with a ceiling on the clock of at least a quarter of the CPU's. Interrupts stay on, and
/// the other pins of both ports are left alone, even if a handler drives them.
///
/// ```ignore
/// let bus = TwoPins::new(board.D2, board.D3, board.clock);
/// let mut strip = Strip::<Ws2801, _, _>::new(bus, static_pixels![Rgb; PIXELS].unwrap());
/// ```
#[derive(Debug)]
pub struct TwoPins<D, K, T> {
    pins: Shifting<D, K>,
    timer: T,
    rest: Rest,
}

/// Both pins are low between bytes.
#[derive(Debug)]
struct Shifting<D, K> {
    data: D,
    clock: K,
    pause: u8,
}

impl<const DATA_PORT: char, const DATA: u8, const CLOCK_PORT: char, const CLOCK: u8, T: Timer>
    TwoPins<Pin<DATA_PORT, DATA>, Pin<CLOCK_PORT, CLOCK>, T>
{
    /// A bus at the default rate of whichever chip it is given to. `timer` is usually a `&Clock`.
    #[inline]
    pub fn new(mut data: Pin<DATA_PORT, DATA>, mut clock: Pin<CLOCK_PORT, CLOCK>, timer: T) -> Self {
        clock.drive(false);
        data.drive(false);
        Self { pins: Shifting { data, clock, pause: 0 }, timer, rest: Rest::default() }
    }

    /// Gives back the data pin, the clock pin and the timer. The pins stay low outputs.
    pub fn release(self) -> (Pin<DATA_PORT, DATA>, Pin<CLOCK_PORT, CLOCK>, T) {
        (self.pins.data, self.pins.clock, self.timer)
    }
}

impl<const DATA_PORT: char, const DATA: u8, const CLOCK_PORT: char, const CLOCK: u8>
    Shifting<Pin<DATA_PORT, DATA>, Pin<CLOCK_PORT, CLOCK>>
{
    /// The one copy of `put` for all but the pixels' own loop.
    #[inline(never)]
    fn put_run(&mut self, run: Run) {
        (0..run.count).for_each(|_| self.put(run.byte));
    }
}

impl<const DATA_PORT: char, const DATA: u8, const CLOCK_PORT: char, const CLOCK: u8> Wire
    for Shifting<Pin<DATA_PORT, DATA>, Pin<CLOCK_PORT, CLOCK>>
{
    #[inline(always)]
    fn put(&mut self, byte: u8) {
        // SAFETY: the writes toggle only the two pins, which this value owns.
        unsafe {
            core::arch::asm!(
                include_str!("two_pins.s"),
                byte = inout(reg) byte => _,
                pause = in(reg) self.pause,
                changes = out(reg) _,
                data_mask = out(reg_upper) _,
                clock_mask = out(reg_upper) _,
                left = out(reg_upper) _,
                data = const port_address(DATA_PORT),
                data_bit = const DATA,
                clock = const port_address(CLOCK_PORT),
                clock_bit = const CLOCK,
                options(nomem, nostack),
            );
        }
    }

    #[inline(always)]
    fn put_portably<C: ClockedChip>(&mut self, frame: &Frame<'_, C>) {
        staging::encode_portably(frame, |byte| self.put_run(Run { byte, count: 1 }));
    }
}

impl<const DATA_PORT: char, const DATA: u8, const CLOCK_PORT: char, const CLOCK: u8, T: Timer> Framing
    for TwoPins<Pin<DATA_PORT, DATA>, Pin<CLOCK_PORT, CLOCK>, T>
{
    #[inline(always)]
    fn rest_and_timer(&mut self) -> (&mut Rest, &mut impl Timer) {
        (&mut self.rest, &mut self.timer)
    }

    #[inline(always)]
    fn write_run(&mut self, run: Run) {
        self.pins.put_run(run);
    }
}

impl<D, K, T> ClockedBus for TwoPins<D, K, T> {
    #[inline]
    fn slowest_hz(&self) -> u32 {
        SLOWEST_HZ
    }

    #[inline]
    fn set_clock_rate(&mut self, ceiling_hz: u32) -> u32 {
        self.pins.pause = match CPU_HZ.div_ceil(ceiling_hz.max(1)) {
            ..=BRISK_CYCLES => 0,
            cycles => cycles.saturating_sub(PAUSED_CYCLES).div_ceil(CYCLES_PER_PAUSE).clamp(1, 255) as u8,
        };
        rate(self.pins.pause)
    }
}

impl<C: ClockedChip, const DATA_PORT: char, const DATA: u8, const CLOCK_PORT: char, const CLOCK: u8, T: Timer>
    Bus<C> for TwoPins<Pin<DATA_PORT, DATA>, Pin<CLOCK_PORT, CLOCK>, T>
{
    type Error = Infallible;

    const SPARE_RAM_BYTES: usize = part::SPARE_RAM_BYTES;

    #[inline]
    fn attach(&mut self) {
        const {
            assert!(
                C::CLOCK.max_hz >= SLOWEST_HZ,
                "`TwoPins` cannot run slowly enough for this chip; `BitBang` would work"
            );
        }
        self.attach_to::<C>();
    }

    #[inline]
    fn now_micros(&mut self) -> Option<u32> {
        self.timer.now_micros()
    }

    #[inline]
    fn send(&mut self, frame: &Frame<'_, C>) -> Result<(), Error<Infallible>> {
        let len = frame.pixels.len();
        self.open_frame::<C>(len, frame.resync);
        // The assembly multiplies.
        if const { cfg!(feature = "attiny85") } {
            self.pins.put_portably(frame);
        } else {
            staging::write_pixels(frame, &mut self.pins);
        }
        self.close_frame::<C>(len);
        Ok(())
    }
}
