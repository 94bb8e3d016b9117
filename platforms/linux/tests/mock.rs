//! The buses on a mock of the kernel, judged by the chip models.

use std::{
    cell::{Cell, OnceCell},
    io,
    rc::Rc,
    time::Duration,
};

use embedded_hal::spi::SpiBus;
use glowline_chipsets::*;
use glowline_core::{
    Bus, Canvas, Chip, LedController, Pixel, Rgb, Strip,
    color::*,
    one_wire::{OneWireChip, frame_bytes},
};
use glowline_linux::{Error, OneWire, Spi, Transport};
use glowline_sim::{Leds, ModelConfig, MosiIdle, SimSpi, behind_inverter, models};

/// Refuses long transfers, rounds the rate down as a Raspberry Pi does, and dawdles after a full one.
///
/// Like a Pi, it pauses for a clock after each byte of a short transfer, and splits a very long one.
#[derive(Clone)]
struct Kernel {
    leds: Leds,
    bufsiz: usize,
    core_hz: u32,
    idle: MosiIdle,
    early: Duration,
    fail_next: Rc<Cell<bool>>,
    /// Set up by the first transfer, since a bus keeps to one rate.
    port: OnceCell<SimSpi>,
}

impl Kernel {
    fn new<C: Chip>(len: usize, bufsiz: usize) -> Self {
        let leds = Leds::new(models::by_name(C::NAME, ModelConfig::default().with_len(len)).unwrap());
        Self {
            leds,
            bufsiz,
            core_hz: 250_000_000,
            idle: MosiIdle::LastBit,
            early: Duration::ZERO,
            fail_next: Rc::default(),
            port: OnceCell::new(),
        }
    }

    /// With MOSI at rest from the start, and each first bit a microsecond early.
    fn unkind<C: Chip>(len: usize, idle: MosiIdle) -> Self {
        let kernel = Self { idle, early: Duration::from_micros(1), ..Self::new::<C>(len, 4_096) };
        let _ = kernel.leds.spi(1).with_idle(idle);
        kernel
    }

    fn spi(&self) -> Spi<Self, glowline_sim::SimTimer> {
        Spi::new(self.clone(), self.leds.timer())
    }

    fn one_wire(&self) -> OneWire<Self, glowline_sim::SimTimer> {
        OneWire::new(self.clone(), self.leds.timer())
    }
}

impl Transport for Kernel {
    fn max_transfer(&self) -> usize {
        self.bufsiz
    }

    fn transfer(&mut self, bytes: &[u8], hz: u32) -> io::Result<()> {
        assert!((1..=self.bufsiz).contains(&bytes.len()), "a transfer of {} bytes", bytes.len());
        let hz = self.core_hz / self.core_hz.div_ceil(hz).next_multiple_of(2);
        let open = || self.leds.spi(hz).with_idle(self.idle).with_early_first_bit(self.early);
        let mut spi = self.port.get_or_init(open).clone();
        if self.fail_next.take() {
            spi.write(&bytes[..bytes.len() / 2]).unwrap();
            return Err(io::ErrorKind::TimedOut.into());
        }
        let (piece_len, pause) = match bytes.len() {
            ..96 => (1, Duration::from_secs(1) / hz),
            _ => (65_532, Duration::from_millis(1)),
        };
        for (index, piece) in bytes.chunks(piece_len).enumerate() {
            self.leds.wait(if index == 0 { Duration::ZERO } else { pause });
            spi.write(piece).unwrap();
        }
        if bytes.len() + 8 > self.bufsiz {
            self.leds.wait(Duration::from_millis(5));
        }
        Ok(())
    }
}

fn picture(len: usize, shift: usize) -> Vec<Rgb> {
    (0..len).map(|index| [RED, GREEN, BLUE, BLACK, YELLOW][(index + shift) % 5]).collect()
}

/// Shows two pictures with no wait between them, and checks the light.
#[track_caller]
fn check<C: Chip + Default, B: Bus<C, Error = Error>>(bus: B, leds: &Leds, len: usize) {
    let mut strip = Strip::<C, _, _>::new(bus, vec![C::Pixel::default(); len]);
    for shift in 0..2 {
        let pixels: Vec<_> = picture(len, shift).into_iter().map(C::Pixel::from_rgb).collect();
        strip.pixels_mut().copy_from_slice(&pixels);
        strip.show().unwrap();
    }
    leds.settle();
    assert_eq!(leds.colors(), picture(len, 1), "{}", C::NAME);
    assert_eq!(leds.violations(), [], "{}", C::NAME);
}

fn refusal<C: Chip + Default, B: Bus<C, Error = Error>>(bus: B, len: usize) -> String {
    Strip::<C, _, _>::new(bus, vec![C::Pixel::default(); len]).show().unwrap_err().to_string()
}

#[test]
fn chips_that_bear_a_pause_are_split() {
    macro_rules! each {
        ($($chip:ty),*) => {$(
            let kernel = Kernel::new::<$chip>(2_100, 4_096);
            check::<$chip, _>(kernel.spi(), &kernel.leds, 2_100);
        )*};
    }
    each!(Lpd8806, Apa102, Sk9822, P9813, Sm16716, Hd108);
}

#[test]
fn chips_that_do_not_get_one_transfer_or_advice_that_works() {
    macro_rules! each {
        ($($chip:ty, $bus:ident, $len:literal => $bufsiz:literal;)*) => {$(
            let kernel = Kernel::new::<$chip>($len, 4_096);
            let message = refusal::<$chip, _>(kernel.$bus(), $len);
            assert!(message.contains(concat!("`spidev.bufsiz=", $bufsiz, "`")), "{message}");
            kernel.leds.settle();
            assert_eq!(kernel.leds.take_frames(), []);

            let kernel = Kernel::new::<$chip>($len, $bufsiz);
            check::<$chip, _>(kernel.$bus(), &kernel.leds, $len);
        )*};
    }
    each! {
        Ws2801, spi, 1_366 => 8192;
        Ws2803, spi, 1_363 => 8192;
        Tls3001, spi, 500 => 8192;
        Ws2812b, one_wire, 600 => 8192;
    }
}

#[test]
fn a_frame_may_fill_a_transfer_exactly() {
    let kernel = Kernel::new::<Ws2801>(100, 300);
    check::<Ws2801, _>(kernel.spi(), &kernel.leds, 100);
}

#[test]
fn one_wire_pulses_survive_the_kernels_rounding() {
    macro_rules! each {
        ($name:ident, $chip:ty) => {
            for core_hz in [250_000_000, 400_000_000, 500_000_000] {
                for len in [1, 24] {
                    let kernel = Kernel { core_hz, ..Kernel::new::<$chip>(len, 4_096) };
                    check::<$chip, _>(kernel.one_wire(), &kernel.leds, len);
                }
            }
        };
    }
    for_each_chip!(one_wire, each);
}

#[test]
fn chips_with_no_clock_are_right_wherever_mosi_rests() {
    let top_bits = [0, 4, 16].map(|bytes_back| MosiIdle::TopBit { bytes_back });
    for idle in top_bits.into_iter().chain([MosiIdle::LastBit]) {
        for len in 1..=12 {
            macro_rules! each {
                ($name:ident, $chip:ty) => {
                    let kernel = Kernel::unkind::<$chip>(len, idle);
                    check::<$chip, _>(kernel.one_wire(), &kernel.leds, len);
                };
            }
            for_each_chip!(one_wire, each);
            let kernel = Kernel::unkind::<Tls3001>(len, idle);
            check::<Tls3001, _>(kernel.spi(), &kernel.leds, len);
        }
    }
}

#[test]
fn mosi_that_idles_high_needs_the_option() {
    fn is_right<C: OneWireChip<Pixel = Rgb>>(is_told: bool) -> bool {
        let kernel = Kernel::unkind::<C>(8, MosiIdle::High);
        let bus = if is_told { kernel.one_wire().idles_high() } else { kernel.one_wire() };
        let mut strip = Strip::<C, _, _>::new(bus, picture(8, 0));
        (0..2).for_each(|_| strip.show().unwrap());
        kernel.leds.settle();
        kernel.leds.take_frames().iter().map(|frame| frame.colors()).eq([picture(8, 0), picture(8, 0)])
    }
    macro_rules! each {
        ($name:ident, $chip:ty) => {
            assert!(is_right::<$chip>(true), "{}", <$chip>::NAME);
        };
    }
    for_each_chip!(one_wire, each);
    assert!(!is_right::<Ws2812b>(false));
}

#[test]
fn inverted_line_is_right_wherever_mosi_rests() {
    fn is_right<C: OneWireChip<Pixel = Rgb>>(len: usize, idle: MosiIdle) -> bool {
        let model = models::by_name(C::NAME, ModelConfig::default().with_len(len)).unwrap();
        let kernel = Kernel { leds: Leds::new(behind_inverter(model)), ..Kernel::unkind::<C>(len, idle) };
        let bus = kernel.one_wire().inverted();
        let bus = if idle == MosiIdle::High { bus.idles_high() } else { bus };
        let mut strip = Strip::<C, _, _>::new(bus, picture(len, 0));
        (0..2).for_each(|_| strip.show().unwrap());
        kernel.leds.settle();
        kernel.leds.take_frames().iter().map(|frame| frame.colors()).eq([picture(len, 0), picture(len, 0)])
    }
    let top_bits = [0, 8, 16].map(|bytes_back| MosiIdle::TopBit { bytes_back });
    for idle in [MosiIdle::Low, MosiIdle::High, MosiIdle::LastBit].into_iter().chain(top_bits) {
        macro_rules! each {
            ($name:ident, $chip:ty) => {
                for len in [1, 12] {
                    assert!(is_right::<$chip>(len, idle), "{len} of {} on {idle:?}", <$chip>::NAME);
                }
            };
        }
        for_each_chip!(one_wire, each);
    }
}

#[test]
fn a_frame_that_a_pi_would_split_is_refused_whatever_bufsiz_is() {
    let kernel = Kernel::new::<Ws2812b>(5_461, 1 << 17);
    for message in [
        refusal::<Ws2812b, _>(kernel.one_wire(), 5_462),
        refusal::<Ws2801, _>(kernel.spi(), 21_845),
        refusal::<Tls3001, _>(kernel.spi(), 5_000),
    ] {
        assert!(message.contains("never sends more than 65532, so put fewer pixels"), "{message}");
    }
    check::<Ws2812b, _>(kernel.one_wire(), &kernel.leds, 5_461);
    let kernel = Kernel::new::<Apa102>(16_400, 1 << 17);
    check::<Apa102, _>(kernel.spi(), &kernel.leds, 16_400);
}

#[test]
fn the_longest_one_wire_strips_of_the_first_release_fit_a_transfer() {
    use glowline_chipsets::{Tm1812, chip_table::place};

    fn longest<C: OneWireChip>() -> usize {
        let cells = |hz: u32| C::TIMING.cells(hz, 16);
        let steady = |hz: u32| cells(hz).filter(|&at_hz| Some(at_hz) == cells(hz - hz / 25));
        let period = (1..=200).find_map(|step| steady(step * 100_000)).unwrap().period;
        (1..).take_while(|&len| frame_bytes::<C>(len) * usize::from(period) <= 4_096).count()
    }
    macro_rules! each {
        ($name:ident, $chip:ty) => {
            // The first release's chips end with the TM1812.
            if place::<$chip>() <= place::<Tm1812>() {
                let len = longest::<$chip>();
                let kernel = Kernel::new::<$chip>(len, 4_096);
                check::<$chip, _>(kernel.one_wire(), &kernel.leds, len);
            }
        };
    }
    for_each_chip!(one_wire, each);
}

#[test]
fn the_frame_after_a_failed_transfer_is_whole() {
    fn recovers<C: Chip<Pixel = Rgb> + Default>(kernel: &Kernel, bus: impl Bus<C, Error = Error>) {
        let mut strip = Strip::<C, _, _>::new(bus, picture(20, 0));
        strip.show().unwrap();
        kernel.fail_next.set(true);
        assert!(strip.show().unwrap_err().to_string().contains("the SPI transfer failed: timed out"));
        strip.pixels_mut().copy_from_slice(&picture(20, 2));
        strip.show().unwrap();
        kernel.leds.settle();
        assert_eq!(kernel.leds.colors(), picture(20, 2), "{}", C::NAME);
    }
    let kernel = Kernel::new::<Ws2801>(20, 4_096);
    recovers::<Ws2801>(&kernel, kernel.spi());
    let kernel = Kernel::new::<Lpd8806>(20, 4_096);
    recovers::<Lpd8806>(&kernel, kernel.spi());
    let kernel = Kernel::new::<Ws2812b>(20, 4_096);
    recovers::<Ws2812b>(&kernel, kernel.one_wire());
}

#[test]
#[cfg(target_os = "linux")]
fn opening_says_what_is_wrong() {
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/not-spidev");
    std::fs::write(path, "").unwrap();
    let message = Spi::open(path).unwrap_err().to_string();
    assert!(message.contains("not-spidev as an SPI device"), "{message}");
    let message = OneWire::open(format!("{path}-either")).unwrap_err().to_string();
    assert!(message.contains("dtparam=spi=on"), "{message}");
}

#[test]
fn the_one_line_strip_lights_every_chip() {
    macro_rules! each {
        ($name:ident, $chip:ty) => {
            let kernel = Kernel::new::<$chip>(12, 4_096);
            let mut strip = glowline_linux::strip!(@on kernel.clone(), kernel.leds.timer(), $chip, 12);
            strip[..].copy_from_slice(&picture(12, 0));
            strip.show().unwrap();
            kernel.leds.finish();
            assert_eq!((kernel.leds.colors(), kernel.leds.violations()), (picture(12, 0), vec![]), "{}", <$chip>::NAME);
        };
    }
    for_each_chip!(clocked, each);
    for_each_chip!(gapless, each);
    for_each_chip!(one_wire, each);
}
