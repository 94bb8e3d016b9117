//! The work that the firmware benchmarks share, on every board.

#![no_std]

use core::hint::black_box;

use glowline::{
    Bus, Pixel,
    clocked::{ClockedBus, ClockedChip},
    dma,
    one_wire::{OneWireChip, frame_bytes},
    prelude::*,
    switched::Chain,
};

/// Marks stretches of a run for the emulator to time.
pub trait Meter {
    /// Opens window `id`; 0 closes it, and 255 ends the run.
    fn mark(&self, id: u8);

    /// Spins, without sleeping, for at least `millis`.
    fn idle_millis(&self, millis: u32);

    /// Times `work` as window `id`.
    #[inline(always)]
    fn window<T>(&self, id: u8, work: impl FnOnce() -> T) {
        self.mark(id);
        black_box(work());
        self.mark(0);
    }

    /// Ends the run.
    fn halt(&self) -> ! {
        loop {
            self.mark(255);
        }
    }
}

/// Makes pixel *i* (*i*, 3*i*, 7*i*).
pub fn draw_ramp(pixels: &mut [Rgb]) {
    for (index, pixel) in pixels.iter_mut().enumerate() {
        let index = index as u8;
        *pixel = Rgb::new(index, index.wrapping_mul(3), index.wrapping_mul(7));
    }
}

/// Makes channel *k* 37*k* + 11.
pub fn draw_spread<'a>(channels: impl IntoIterator<Item = &'a mut u8>) {
    for (index, channel) in channels.into_iter().enumerate() {
        *channel = black_box((index as u8).wrapping_mul(37).wrapping_add(11));
    }
}

/// Times `counts[0]` plain frames of the ramp as window 1, then `counts[1]` with brightness, correction
/// and dithering as window 2. Each comes after a pause of `pause_millis`, and so does the end.
pub fn time_frames(
    meter: &impl Meter,
    strip: &mut impl LedController,
    counts: [u8; 2],
    pause_millis: u32,
) -> ! {
    time_frames_with(meter, strip, counts, pause_millis, |strip| strip.show().is_ok())
}

/// As [`time_frames`], with another way to `show` a frame.
#[inline(always)]
pub fn time_frames_with<L: LedController>(
    meter: &impl Meter,
    strip: &mut L,
    counts: [u8; 2],
    pause_millis: u32,
    show: impl Fn(&mut L) -> bool,
) -> ! {
    draw_ramp(strip.pixels_mut());
    let plain = (1, 255, color::correction::NONE, Dither::Off);
    let full = (2, 128, Rgb::new(255, 176, 240), Dither::Auto);
    for ((window, brightness, correction, dither), count) in [plain, full].into_iter().zip(counts) {
        strip.set_brightness(black_box(brightness));
        strip.set_correction(black_box(correction));
        strip.set_dither(black_box(dither));
        for _ in 0..count {
            meter.idle_millis(pause_millis);
            meter.window(window, || show(black_box(&mut *strip)));
        }
    }
    meter.idle_millis(pause_millis);
    meter.halt()
}

/// Times the ramp at brightness 128 four ways, `count` frames each: as it is in window 1, with gamma in 2,
/// with a limit of `milliamps` in 3, and with both in 4. Each frame comes after a pause, and so does the end.
pub fn time_everyday(
    meter: &impl Meter,
    strip: &mut impl LedController,
    milliamps: u32,
    count: u8,
    pause_millis: u32,
) {
    draw_ramp(strip.pixels_mut());
    strip.set_brightness(black_box(128));
    for way in 0..4 {
        strip.set_gamma(black_box((way & 1 != 0).then_some(Gamma::MONITOR)));
        strip.set_power_limit(black_box((way & 2 != 0).then_some(PowerLimit::milliamps(milliamps))));
        for _ in 0..count {
            meter.idle_millis(pause_millis);
            meter.window(way + 1, || black_box(&mut *strip).show().is_ok());
        }
    }
    meter.idle_millis(pause_millis);
}

/// The pixels of the everyday work on a 32-bit board.
pub const EVERYDAY_PIXELS: usize = 256;

/// Times one everyday frame each way on a 32-bit board, after an untimed one that readies the chips.
///
/// A frame takes up to `wire_micros`. The pauses are long enough for the bus to know that the wire is idle.
pub fn time_everyday_on_dma(meter: &impl Meter, strip: &mut impl LedController, wire_micros: u32) -> ! {
    assert!(strip.show().is_ok());
    time_everyday(meter, strip, 6 * EVERYDAY_PIXELS as u32, 1, wire_micros / 660 + 2);
    meter.halt()
}

/// Times that work on clocked chips, at `clock_hz` or else at their fastest.
#[inline(never)]
pub fn time_clocked<C: ClockedChip<Pixel = Rgb>>(
    meter: &impl Meter,
    clock_hz: u32,
    bus: impl Bus<C> + ClockedBus,
) -> ! {
    let mut strip = Strip::<C, _, _>::new(bus, [BLACK; EVERYDAY_PIXELS]);
    let hz = strip.set_clock_rate(clock_hz.min(C::CLOCK.max_hz)).unwrap();
    time_everyday_on_dma(meter, &mut strip, clocked_micros::<C>(hz))
}

/// Times that work on one-wire chips.
#[inline(never)]
pub fn time_one_wire<C: OneWireChip<Pixel = Rgb>>(meter: &impl Meter, bus: impl Bus<C>) -> ! {
    let mut strip = Strip::<C, _, _>::new(bus, [BLACK; EVERYDAY_PIXELS]);
    time_everyday_on_dma(meter, &mut strip, one_wire_micros::<C>())
}

/// The time that the everyday pixels take on the wire, at `clock_hz`.
pub const fn clocked_micros<C: ClockedChip>(clock_hz: u32) -> u32 {
    8_000 * dma::buffer_len::<C>(EVERYDAY_PIXELS) as u32 / (clock_hz / 1_000)
}

/// The most time that the everyday pixels take on the wire.
pub const fn one_wire_micros<C: OneWireChip>() -> u32 {
    let [high, low] = C::TIMING.zero;
    frame_bytes::<C>(EVERYDAY_PIXELS) as u32 * (high.typical + low.typical) as u32 / 110
}

/// The pixels of the everyday work on switched chips, on any board.
pub const SWITCHED_PIXELS: usize = 40;

/// The HL1606s of that work, at the levels of `bench-hl1606`, and a rate that an 8 MHz AVR can keep up.
pub const HL1606_WORK: (Chain<Hl1606>, Budget) =
    (Hl1606::chain(SWITCHED_PIXELS), Budget::percent(50).levels(48).refresh_hz(56));

/// Its 74HC595s, at the levels of `bench-hc595`.
pub const HC595_WORK: (Chain<Hc595>, Budget) =
    (Hc595::chain(3 * SWITCHED_PIXELS / 8), Budget::percent(50).levels(256).refresh_hz(56));

/// Times one everyday frame each way by software PWM, after an untimed one that starts the refresh.
///
/// So short a ramp is darker, so its limit is 4 mA a pixel. Each frame shows for a whole period at least.
pub fn time_everyday_switched(meter: &impl Meter, strip: &mut impl LedController) -> ! {
    assert!(strip.show().is_ok());
    time_everyday(meter, strip, 4 * SWITCHED_PIXELS as u32, 1, 38);
    meter.halt()
}

/// Shows a plain frame, and then times 100 ms of idling as window 1.
pub fn time_refresh<P: Pixel>(meter: &impl Meter, strip: &mut impl LedController<P>) -> ! {
    strip.set_brightness(black_box(255));
    strip.set_dither(black_box(Dither::Off));
    assert!(strip.show().is_ok());
    meter.idle_millis(20);
    meter.window(1, || meter.idle_millis(100));
    meter.halt()
}
