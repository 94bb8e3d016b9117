//! A chip, a bus and some pixels.

mod family;

use core::ops::{Index, IndexMut};
use core::slice::SliceIndex;

use crate::{
    BufferTooShort, Bus, Canvas, Chip, Error, Frame, LedController, Output, Storage,
    output::{DitherCycle, StripLoad},
};

/// An LED strip: its pixels, its settings, and the hardware that sends them.
///
/// Your board's `strip!` macro makes one. Set pixels with `strip[i]`, fill them and change the brightness through
/// [`Canvas`], and light the LEDs with [`show`](LedController::show).
///
/// ```
/// use glowline::{prelude::*, sim::simulated_one_wire};
///
/// // Sixty simulated NeoPixels. On a board, `strip!` takes the place of this line.
/// let (mut strip, leds) = simulated_one_wire::<Ws2812b>(60).unwrap();
/// strip[0] = RED;
/// strip[1..3].fill(BLUE);
/// strip.show().unwrap();
///
/// leds.finish();
/// assert_eq!(leds.colors()[..4], [RED, BLUE, BLUE, BLACK]);
/// ```
///
/// `C` is the LED chip, `B` is the [bus](Bus) (the pins and peripherals that send to the chips), and `S` is the
/// [storage](Storage) for the pixels. A function that takes `&mut impl LedController` need name none of them.
#[doc(
    alias = "CFastLED",
    alias = "addLeds",
    alias = "Adafruit_NeoPixel",
    alias = "Adafruit_DotStar",
    alias = "setPixelColor",
    alias = "getPixelColor"
)]
#[derive(Debug)]
pub struct Strip<C, B, S> {
    chip: C,
    bus: B,
    output: Output,
    dither: DitherCycle,
    /// Set while a frame is under way, so that it stays set if the frame never completes.
    resync: bool,
    len: usize,
    storage: S,
}

impl<C: Chip, B: Bus<C>, S: Storage<C::Pixel>> Strip<C, B, S> {
    /// Puts a strip together from a bus and its pixels, as `strip!` does for you.
    ///
    /// The strip is as long as `pixels`, and has the chip's usual colour order and clock rate.
    ///
    /// Nothing is sent until the first `show()`.
    ///
    /// ```
    /// use glowline::{Untimed, clocked::HalSpi, prelude::*};
    /// # let (_, leds) = glowline::sim::simulated::<Apa102>(60).unwrap();
    /// # let (spi, delay) = (leds.spi(4_000_000), leds.timer());
    ///
    /// let bus = HalSpi::new(spi, 4_000_000, Untimed(delay));
    /// let strip = Strip::<Apa102, _, _>::new(bus, [BLACK; 60]);
    /// assert_eq!(strip.len(), 60);
    /// ```
    #[inline(always)] // A call would copy a pixel array once more.
    pub fn new(mut bus: B, pixels: S) -> Self {
        const {
            assert!(
                S::RAM_BYTES <= B::SPARE_RAM_BYTES,
                "the pixels do not fit in RAM; use fewer, or `static_pixels!`, since AVR copies an array that is moved"
            );
        }
        bus.attach();
        Self::attached(bus, pixels)
    }

    /// The current that the pixels would draw, for [`PowerLimit::share`](crate::PowerLimit::share), which has an example.
    pub fn load(&mut self) -> StripLoad<'_> {
        self.load_with(self.bus.max_level())
    }
}

#[cfg(feature = "async")]
impl<C: Chip, B: crate::AsyncBus<C>, S: Storage<C::Pixel>> Strip<C, B, S> {
    /// As [`new`](Self::new), for a bus that is only async.
    ///
    /// [`AsyncLedController`](crate::AsyncLedController) has an example.
    pub fn new_async(mut bus: B, pixels: S) -> Self {
        bus.attach();
        Self::attached(bus, pixels)
    }

    /// As [`load`](Self::load), for a bus that is only async.
    pub fn load_async(&mut self) -> StripLoad<'_> {
        self.load_with(self.bus.max_level())
    }
}

impl<C: Chip, B, S: Storage<C::Pixel>> Strip<C, B, S> {
    #[inline(always)]
    fn attached(bus: B, storage: S) -> Self {
        let (output, dither) = (Output::new(C::ORDER), DitherCycle::START);
        Self { chip: C::default(), bus, output, dither, resync: true, len: usize::MAX, storage }
    }

    fn load_with(&mut self, max_level: u8) -> StripLoad<'_> {
        StripLoad::new(&mut self.output, &self.chip, first(self.storage.as_ref(), self.len), max_level)
    }

    /// Readies a frame, and marks it as under way. The flag says whether it keeps to the power limit.
    #[inline(always)]
    fn begin(
        &mut self,
        max_level: u8,
        now_micros: impl FnOnce(&mut B) -> Option<u32>,
    ) -> (Frame<'_, C>, &mut B, bool) {
        let pixels = first(self.storage.as_ref(), self.len);
        let mut readied_micros = None;
        let thresholds = self.output.thresholds(&mut self.dither, || {
            readied_micros = now_micros(&mut self.bus);
            readied_micros
        });
        let (stage, within_limit) = self.output.stage(&self.chip, pixels, max_level, thresholds);
        let resync = core::mem::replace(&mut self.resync, true);
        (Frame { chip: &self.chip, pixels, stage, resync, readied_micros }, &mut self.bus, within_limit)
    }

    /// The result of a frame that has been sent.
    #[inline(always)]
    fn end<E>(&self, within_limit: bool) -> Result<(), Error<E>> {
        if within_limit {
            Ok(())
        } else {
            Err(Error::PowerLimit(self.output.below_idle(self.pixels().len())))
        }
    }

    /// Uses only the first `len` pixels of the storage.
    ///
    /// LEDs beyond the new end keep what they last showed, so show black before shortening a strip.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
    /// strip.set_len(24).unwrap();
    /// assert_eq!(strip.len(), 24);
    /// assert!(strip.set_len(61).is_err()); // It was made with 60.
    /// ```
    ///
    /// # Errors
    /// If the storage holds fewer. The length is then unchanged.
    #[doc(alias = "updateLength")]
    pub fn set_len(&mut self, len: usize) -> Result<(), BufferTooShort> {
        let capacity = self.storage.as_ref().len();
        if len > capacity {
            return Err(BufferTooShort { len: capacity, needed: len });
        }
        self.len = len;
        // The last trailer reached only as far as the old length.
        self.resync = true;
        Ok(())
    }
}

impl<C, B, S> Strip<C, B, S> {
    /// The settings that only this kind of chip has. [`chip_mut`](Self::chip_mut) changes them.
    pub fn chip(&self) -> &C {
        &self.chip
    }

    /// The settings that only this kind of chip has, to change. Each chip's page says what they are.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
    /// strip.chip_mut().global_brightness = GlobalBrightness::new(8).unwrap(); // An APA102's own dimmer.
    /// assert_eq!(strip.chip().global_brightness.get(), 8);
    /// ```
    pub fn chip_mut(&mut self) -> &mut C {
        &mut self.chip
    }

    /// The bus: the pins and peripherals that send to the chips.
    pub fn bus(&self) -> &B {
        &self.bus
    }

    /// The bus, to call methods of its own.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::{SimRefresh, simulated_pwm}};
    /// # let chain = Hl1606::chain(20);
    /// # let plan = Plan::new(chain, SimRefresh::costs(&chain), Budget::percent(20)).unwrap();
    /// # let (mut strip, leds) = simulated_pwm(plan, 20).unwrap();
    /// strip.fill(RED);
    /// strip.show().unwrap();
    /// strip.bus_mut().stop().unwrap(); // Stops the software PWM of an HL1606 strip.
    /// assert_eq!(leds.colors(), [BLACK; 20]);
    /// ```
    pub fn bus_mut(&mut self) -> &mut B {
        &mut self.bus
    }

    /// Gives back the bus and the storage. The LEDs keep their light.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(2).unwrap();
    /// strip.fill(RED);
    /// let (_bus, pixels) = strip.release();
    /// assert_eq!(pixels, [RED, RED]);
    /// ```
    pub fn release(self) -> (B, S) {
        (self.bus, self.storage)
    }
}

impl<C: Chip, B, S: Storage<C::Pixel>> Canvas<C::Pixel> for Strip<C, B, S> {
    #[inline]
    fn pixels(&self) -> &[C::Pixel] {
        first(self.storage.as_ref(), self.len)
    }

    #[inline]
    fn pixels_mut(&mut self) -> &mut [C::Pixel] {
        let all = self.storage.as_mut();
        let len = self.len.min(all.len());
        &mut all[..len]
    }

    fn output(&self) -> &Output {
        &self.output
    }

    fn output_mut(&mut self) -> &mut Output {
        &mut self.output
    }
}

/// `strip[3]` is one pixel, and `strip[..3]` is several. As with a slice, an index past the end panics.
impl<C: Chip, B, S: Storage<C::Pixel>, I: SliceIndex<[C::Pixel]>> Index<I> for Strip<C, B, S> {
    type Output = I::Output;

    #[inline]
    fn index(&self, index: I) -> &I::Output {
        &self.pixels()[index]
    }
}

impl<C: Chip, B, S: Storage<C::Pixel>, I: SliceIndex<[C::Pixel]>> IndexMut<I> for Strip<C, B, S> {
    #[inline]
    fn index_mut(&mut self, index: I) -> &mut I::Output {
        &mut self.pixels_mut()[index]
    }
}

impl<C: Chip, B: Bus<C>, S: Storage<C::Pixel>> LedController<C::Pixel> for Strip<C, B, S> {
    type BusError = B::Error;

    // Inlined, it would push the caller's stack frame past the 62 bytes that AVR reaches directly.
    #[cfg_attr(target_arch = "avr", inline(never))]
    fn show(&mut self) -> Result<(), Error<B::Error>> {
        let (frame, bus, within_limit) = self.begin(self.bus.max_level(), B::now_micros);
        bus.send(&frame)?;
        self.resync = false;
        self.end(within_limit)
    }
}

#[cfg(feature = "async")]
impl<C: Chip, B: crate::AsyncBus<C>, S: Storage<C::Pixel>> crate::AsyncLedController<C::Pixel>
    for Strip<C, B, S>
{
    type BusError = B::Error;

    async fn show_async(&mut self) -> Result<(), Error<B::Error>> {
        let (frame, bus, within_limit) = self.begin(self.bus.max_level(), B::now_micros);
        let sent = bus.send(&frame).await;
        self.resync = sent.is_err();
        // A bus that had no need to wait would let a loop of frames starve every other task.
        crate::asynch::yield_once().await;
        sent?;
        self.end(within_limit)
    }
}

#[inline]
fn first<P>(pixels: &[P], len: usize) -> &[P] {
    &pixels[..len.min(pixels.len())]
}
