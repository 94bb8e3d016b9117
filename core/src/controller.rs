//! The traits that applications hold.

use crate::{ColorOrder, Dither, Error, Gamma, Output, Pixel, PowerLimit, Rgb};

/// A strip's pixels, and the settings that they are shown with: brightness, gamma, a power limit and more.
///
/// Settings take effect at the next `show()`, and never change the pixels.
///
/// ```
/// use glowline::prelude::*;
///
/// /// Works on any strip of RGB pixels, whatever its chip and board.
/// fn night_light(strip: &mut impl Canvas) {
///     strip.fill(color::hex(0xFF6010));
///     strip.set_brightness(20);
/// }
/// # let (mut strip, _) = glowline::sim::simulated::<Apa102>(60).unwrap();
/// night_light(&mut strip);
/// assert_eq!(strip[0], color::hex(0xFF6010)); // The brightness has not changed the pixel.
/// ```
pub trait Canvas<P: Pixel = Rgb> {
    /// The pixels, nearest the controller first.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
    /// strip[7] = RED;
    /// assert_eq!(strip.pixels().iter().position(|&pixel| pixel == RED), Some(7));
    /// ```
    fn pixels(&self) -> &[P];

    /// The pixels as a slice, to draw on.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(3).unwrap();
    /// strip[0] = RED;
    /// strip.pixels_mut().rotate_right(1); // Moves everything along by one.
    /// assert_eq!(strip.pixels(), [BLACK, RED, BLACK]);
    /// ```
    #[doc(alias = "leds", alias = "getPixels", alias = "getRGBData")]
    fn pixels_mut(&mut self) -> &mut [P];

    /// The present settings, to read.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
    /// assert_eq!(strip.output().brightness(), 255);
    /// ```
    fn output(&self) -> &Output;

    /// The settings, to change or to replace with another strip's.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
    /// let saved = strip.output().clone();
    /// strip.set_brightness(10);
    /// *strip.output_mut() = saved;
    /// assert_eq!(strip.output().brightness(), 255);
    /// ```
    fn output_mut(&mut self) -> &mut Output;

    /// The number of pixels.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
    /// let last = strip.len() - 1;
    /// strip[last] = BLUE;
    /// assert_eq!(last, 59);
    /// ```
    #[doc(alias = "numPixels", alias = "NUM_LEDS")]
    fn len(&self) -> usize {
        self.pixels().len()
    }

    /// Whether there are no pixels.
    fn is_empty(&self) -> bool {
        self.pixels().is_empty()
    }

    /// Sets every pixel to `color`.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(3).unwrap();
    /// strip.fill(GREEN);
    /// assert_eq!(strip.pixels(), [GREEN; 3]);
    /// ```
    #[doc(alias = "fill_solid", alias = "showColor")]
    fn fill(&mut self, color: P) {
        self.pixels_mut().fill(color);
    }

    /// Sets every pixel to black. The LEDs go dark at the next `show()`.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, leds) = simulated::<Apa102>(3).unwrap();
    /// # strip.fill(RED);
    /// # strip.show().unwrap();
    /// strip.clear();
    /// strip.show().unwrap();
    /// assert_eq!(leds.colors(), [BLACK; 3]);
    /// ```
    #[doc(alias = "clearData")]
    fn clear(&mut self) {
        self.fill(P::default());
    }

    /// Dims the whole strip, from 0 (dark) to 255 (full, the default).
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, leds) = simulated::<Apa102>(1).unwrap();
    /// strip.set_brightness(64);
    /// strip.fill(RED);
    /// strip.show().unwrap();
    /// assert_eq!(leds.colors(), [Rgb::new(64, 0, 0)]);
    /// ```
    #[doc(alias = "setBrightness")]
    fn set_brightness(&mut self, brightness: u8) {
        self.output_mut().set_brightness(brightness);
    }

    /// Corrects a strip whose white looks blue or green; see [`color::correction`](crate::color::correction).
    ///
    /// Each channel of `correction` scales that colour, and 255 leaves it as it is.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, leds) = simulated::<Apa102>(1).unwrap();
    /// strip.set_correction(color::correction::SMD_5050);
    /// strip.fill(WHITE);
    /// strip.show().unwrap();
    /// assert_eq!(leds.colors(), [Rgb::new(255, 176, 240)]);
    /// ```
    #[doc(alias = "setCorrection")]
    fn set_correction(&mut self, correction: Rgb) {
        self.output_mut().set_correction(correction);
    }

    /// Tints white warmer or cooler; see [`color::temperature`](crate::color::temperature).
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, leds) = simulated::<Apa102>(1).unwrap();
    /// strip.set_temperature(color::temperature::CANDLE);
    /// strip.fill(WHITE);
    /// strip.show().unwrap();
    /// assert_eq!(leds.colors(), [Rgb::new(255, 131, 0)]);
    /// ```
    #[doc(alias = "setTemperature")]
    fn set_temperature(&mut self, temperature: Rgb) {
        self.output_mut().set_temperature(temperature);
    }

    /// Sets a [`Gamma`] curve, which makes fades look even and colours less washed out. Off by default.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, leds) = simulated::<Apa102>(1).unwrap();
    /// strip.set_gamma(Some(Gamma::MONITOR));
    /// strip.fill(Rgb::new(255, 128, 0));
    /// strip.show().unwrap();
    /// assert_eq!(leds.colors(), [Rgb::new(255, 56, 0)]);
    /// ```
    #[doc(alias = "gamma8", alias = "gamma32", alias = "napplyGamma_video")]
    fn set_gamma(&mut self, gamma: Option<Gamma>) {
        self.output_mut().set_gamma(gamma);
    }

    /// Dims any frame that would draw more than the supply gives. Off by default.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, leds) = simulated::<Apa102>(60).unwrap();
    /// // A USB port gives 500 mA, and the board needs some of that.
    /// strip.set_power_limit(Some(PowerLimit::milliamps(400)));
    /// strip.fill(WHITE); // This would draw 3,660 mA.
    /// strip.show().unwrap();
    /// assert!(glowline::LedCurrent::TYPICAL.milliamps(&leds.colors()) <= 400);
    /// ```
    #[doc(alias = "setMaxPowerInVoltsAndMilliamps", alias = "setMaxPowerInMilliWatts")]
    fn set_power_limit(&mut self, limit: Option<PowerLimit>) {
        self.output_mut().set_power_limit(limit);
    }

    /// Turns dithering, which smooths dim fades, on or off. It is on by default; see [`Dither`].
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, _) = simulated::<Apa102>(60).unwrap();
    /// strip.set_dither(Dither::Off); // A camera can catch the alternating levels.
    /// assert_eq!(strip.output().dither(), Dither::Off);
    /// ```
    #[doc(alias = "setDither")]
    fn set_dither(&mut self, dither: Dither) {
        self.output_mut().set_dither(dither);
    }

    /// Sets the order in which the colours are sent, for a strip that shows red as green or blue.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::{Leds, ModelConfig, models}};
    /// # let config = ModelConfig::default().with_len(1).with_order(ColorOrder::Gbr);
    /// # let leds = Leds::new(models::by_name("APA102", config).unwrap());
    /// # let mut strip = Strip::<Apa102, _, _>::new(leds.bus(), [BLACK; 1]);
    /// strip.fill(GREEN);
    /// strip.show().unwrap();
    /// assert_eq!(leds.colors(), [BLUE]); // This strip is not wired as most are.
    ///
    /// strip.set_color_order(ColorOrder::Gbr);
    /// strip.show().unwrap();
    /// assert_eq!(leds.colors(), [GREEN]);
    /// ```
    #[doc(alias = "RGB_ORDER", alias = "updateType")]
    fn set_color_order(&mut self, order: ColorOrder) {
        self.output_mut().set_color_order(order);
    }
}

/// Gives a strip its [`show`](Self::show), which lights the LEDs.
///
/// Take `&mut impl LedController` to write a function for any chip on any board.
///
/// It can be a trait object, `dyn LedController<BusError = E>`, so a program may choose its chip at
/// run time.
///
/// ```
/// use glowline::{prelude::*, sim::simulated};
///
/// fn alarm(strip: &mut impl LedController) -> bool {
///     strip.fill(RED);
///     strip.show().is_ok()
/// }
///
/// let (mut dotstar, _) = simulated::<Apa102>(60).unwrap();
/// let (mut lpd8806, _) = simulated::<Lpd8806>(32).unwrap();
/// assert!(alarm(&mut dotstar) && alarm(&mut lpd8806));
/// ```
#[doc(alias = "CLEDController")]
pub trait LedController<P: Pixel = Rgb>: Canvas<P> {
    /// What can go wrong in the hardware.
    type BusError;

    /// Sends the pixels to the LEDs as one frame, with the brightness and the other settings applied.
    ///
    /// Some chips need a *rest*: a quiet time on the wire that tells them that a frame has ended. This waits for
    /// it only if the last frame was too recent, so a loop needs no delay.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::simulated};
    /// # let (mut strip, leds) = simulated::<Apa102>(1).unwrap();
    /// strip[0] = RED;
    /// assert_eq!(leds.colors(), [BLACK]);
    /// strip.show().unwrap();
    /// assert_eq!(leds.colors(), [RED]);
    /// ```
    ///
    /// # Errors
    /// See [`Error`]. The pixels and settings are kept, and the next frame is sent whole.
    fn show(&mut self) -> Result<(), Error<Self::BusError>>;
}
