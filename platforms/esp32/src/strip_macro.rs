//! A whole strip in one line.

/// Makes a [`Strip`](glowline_core::Strip) from a chip, a number of pixels and the pins that it is wired to.
///
/// ```ignore
/// let board = esp_hal::init(Default::default());
/// ```
///
/// A one-wire chip, such as the WS2812B (NeoPixel), needs only `data`. It goes on the RMT:
///
/// ```ignore
/// let mut strip = esp32::strip!(board, Ws2812b, 60, data: GPIO7);
/// ```
///
/// With Wi-Fi or Bluetooth on, add `spi`. DMA then sends each frame whole, and no interrupt can disturb it:
///
/// ```ignore
/// let mut strip = esp32::strip!(board, Ws2812b, 64, data: GPIO7, spi: SPI2);
/// ```
///
/// A clocked chip, such as the APA102 (DotStar), also needs `clock`. So does the TLS3001, whose clock pin stays unconnected:
///
/// ```ignore
/// let mut strip = esp32::strip!(board, Lpd8806, 64, data: GPIO7, clock: GPIO6);
/// ```
///
/// An HL1606 or a 74HC595 also needs `latch`, and gets its levels by software PWM:
///
/// ```ignore
/// let mut strip = esp32::strip!(board, Hl1606, 64, data: GPIO7, clock: GPIO6, latch: GPIO10);
/// ```
///
/// The length is any constant expression. A pin is the name of a field of `board`, whose other fields stay usable.
/// The pixels and the buffers are statics of the right size. These keys may follow the pins, in any order:
///
/// | Key | For | Chooses | Default |
/// |---|---|---|---|
/// | `spi: SPI2` | Any chip | The SPI | The RMT for a one-wire chip, and `SPI2` for the others |
/// | `dma: DMA_CH1` | A strip on the SPI | The DMA channel | `DMA_CH0` |
/// | `rmt: first` | A one-wire chip | A channel from `RmtChannel::pair`, for two strips on the RMT | The whole RMT |
/// | `inverted: true` | A one-wire chip | An inverted line, for a level shifter of one transistor | `false` |
/// | `timer: TIMG0` | Software PWM | The timer group | `TIMG1` |
/// | `budget: Budget::percent(10)` | Software PWM | A constant [`Budget`](glowline_core::switched::Budget) | 5% of the CPU, at 60 Hz |
///
/// The result's type is one of the [short names](crate#the-parts) `OneWireStrip`, `ClockedStrip` and `PwmStrip`. A chip that does not suit the keys, a strip
/// that is too long, a pin of the flash chip and a budget that cannot be met are all compile errors. If a budget can be met
/// at 160 MHz and the CPU runs at 80 MHz, where it cannot, `show()` returns an error.
#[doc(alias = "addLeds", alias = "NeoPixel", alias = "DotStar", alias = "Adafruit_NeoPixel")]
#[macro_export]
macro_rules! strip {
    ($board:ident, $chip:ty, $len:expr, data: [$($pins:tt)*] $($keys:tt)*) => {
        ::core::compile_error!(
            "the ESP32 has no lanes; give each strip a `strip!` of its own, with one pin as `data`: \
             two one-wire strips fit on the RMT (see `RmtChannel::pair`), and one more strip on the SPI"
        )
    };
    ($board:ident, $chip:ty, $len:expr, $($keys:tt)+) => {
        $crate::__strip!(@read [$board, $chip, $len] [] [] [] [] [] [] [] [] [] $($keys)+,)
    };
    ($($other:tt)*) => {
        ::core::compile_error!(
            "`strip!` takes the board, the chip, the length and the pins, as in `strip!(board, Ws2812b, 60, data: GPIO7)`"
        )
    };
}

/// The rules of [`strip!`]. Each key goes to its own place: inverted, data, clock, latch, spi, dma, rmt, timer and budget.
#[doc(hidden)]
#[macro_export]
macro_rules! __strip {
    (@read $all:tt [] $d:tt $c:tt $l:tt $s:tt $m:tt $r:tt $t:tt $b:tt inverted: $it:expr, $($rest:tt)*) => {
        $crate::__strip!(@read $all [$it] $d $c $l $s $m $r $t $b $($rest)*)
    };
    (@read $all:tt $i:tt [] $c:tt $l:tt $s:tt $m:tt $r:tt $t:tt $b:tt data: $it:ident, $($rest:tt)*) => {
        $crate::__strip!(@read $all $i [$it] $c $l $s $m $r $t $b $($rest)*)
    };
    (@read $all:tt $i:tt $d:tt [] $l:tt $s:tt $m:tt $r:tt $t:tt $b:tt clock: $it:ident, $($rest:tt)*) => {
        $crate::__strip!(@read $all $i $d [$it] $l $s $m $r $t $b $($rest)*)
    };
    (@read $all:tt $i:tt $d:tt $c:tt [] $s:tt $m:tt $r:tt $t:tt $b:tt latch: $it:ident, $($rest:tt)*) => {
        $crate::__strip!(@read $all $i $d $c [$it] $s $m $r $t $b $($rest)*)
    };
    (@read $all:tt $i:tt $d:tt $c:tt $l:tt [] $m:tt $r:tt $t:tt $b:tt spi: $it:ident, $($rest:tt)*) => {
        $crate::__strip!(@read $all $i $d $c $l [$it] $m $r $t $b $($rest)*)
    };
    (@read $all:tt $i:tt $d:tt $c:tt $l:tt $s:tt [] $r:tt $t:tt $b:tt dma: $it:ident, $($rest:tt)*) => {
        $crate::__strip!(@read $all $i $d $c $l $s [$it] $r $t $b $($rest)*)
    };
    (@read $all:tt $i:tt $d:tt $c:tt $l:tt $s:tt $m:tt [] $t:tt $b:tt rmt: $it:expr, $($rest:tt)*) => {
        $crate::__strip!(@read $all $i $d $c $l $s $m [$it] $t $b $($rest)*)
    };
    (@read $all:tt $i:tt $d:tt $c:tt $l:tt $s:tt $m:tt $r:tt [] $b:tt timer: $it:ident, $($rest:tt)*) => {
        $crate::__strip!(@read $all $i $d $c $l $s $m $r [$it] $b $($rest)*)
    };
    (@read $all:tt $i:tt $d:tt $c:tt $l:tt $s:tt $m:tt $r:tt $t:tt [] budget: $it:expr, $($rest:tt)*) => {
        $crate::__strip!(@read $all $i $d $c $l $s $m $r $t [$it] $($rest)*)
    };
    (@read $all:tt $i:tt $d:tt $c:tt $l:tt $s:tt $m:tt $r:tt $t:tt $b:tt $(,)?) => {
        $crate::__strip!(@make $all $d $c $l $s $m $r $t $b $i)
    };
    (@read $all:tt $i:tt $d:tt $c:tt $l:tt $s:tt $m:tt $r:tt $t:tt $b:tt $key:tt $($rest:tt)*) => {
        ::core::compile_error!(::core::concat!(
            "`strip!` cannot read `", ::core::stringify!($key), "` here; its keys are `data`, `clock`, `latch`, `spi`, \
             `dma`, `rmt`, `inverted`, `timer` and `budget`, each given once, and a pin is a bare name, as in `data: GPIO7`"
        ))
    };

    (@make [$board:ident, $chip:ty, $len:expr] [$data:ident] [] [] [] [] [$($rmt:expr)?] [] [] [$($inverted:expr)?]) => {
        $crate::strips::on_rmt::<$chip, { $len }>(
            $crate::__strip!(@first $([$rmt])? [$board.RMT]),
            $crate::__strip!(@pin $board $data),
            $crate::__strip!(@first $([$inverted])? [false]),
            $crate::strips::once($crate::dma_buffer![$crate::strip_checks::rmt_bytes::<$chip>($len)]),
            $crate::__strip!(@pixels $chip, $len),
        )
    };
    (@make [$board:ident, $chip:ty, $len:expr] [$data:ident] [] [] [$spi:ident] $dma:tt [] [] [] [$($inverted:expr)?]) => {
        $crate::strips::on_spi::<$chip, { $len }>(
            $crate::__strip!(@port $board $data [] [$spi] $dma),
            $crate::__strip!(@first $([$inverted])? [false]),
            $crate::strips::once($crate::dma_buffer![$crate::strip_checks::spi_bytes::<$chip>($len)]),
            $crate::__strip!(@pixels $chip, $len),
        )
    };
    (@make [$board:ident, $chip:ty, $len:expr] [$data:ident] [$clock:ident] [] $spi:tt $dma:tt [] [] [] []) => {
        $crate::strips::clocked::<$chip, { $len }>(
            $crate::__strip!(@port $board $data [$clock] $spi $dma),
            $crate::strips::once($crate::dma_buffer![$crate::strip_checks::clocked_bytes::<$chip>($len)]),
            $crate::__strip!(@pixels $chip, $len),
        )
    };
    (@make [$board:ident, $chip:ty, $len:expr] [$data:ident] [$clock:ident] [$latch:ident] $spi:tt $dma:tt []
        [$($timer:ident)?] [$($budget:expr)?] []
    ) => {{
        #[allow(unused_imports)]
        use $crate::strip_checks::NoChain as _;
        const __GLOWLINE_PLANS: $crate::strip_checks::Plans<$chip> = $crate::strip_checks::Plans::new(
            <$chip>::chain($crate::strip_checks::chain_len::<$chip>($len)),
            $crate::__strip!(@first $([$budget])? [$crate::strip_checks::DEFAULT_BUDGET]),
        );
        $crate::strips::switched::<$chip, { $len }>(
            $crate::__strip!(@port $board $data [$clock] $spi $dma),
            $crate::__strip!(@pin $board $latch),
            $crate::__strip!(@first $([$board.$timer])? [$board.TIMG1]),
            &__GLOWLINE_PLANS,
            $crate::strips::once($crate::pwm_buffers![__GLOWLINE_PLANS.buffer_len()]),
            $crate::__strip!(@pixels $chip, $len),
        )
    }};
    (@make $all:tt [] $($keys:tt)*) => {
        ::core::compile_error!("`strip!` needs the pin of the strip's data line, as in `data: GPIO7`")
    };
    (@make $all:tt $data:tt [] [$latch:ident] $($keys:tt)*) => {
        ::core::compile_error!("a chip with a `latch` also needs a clock pin, as in `clock: GPIO6`")
    };
    (@make $($keys:tt)*) => {
        ::core::compile_error!(
            "these keys do not go together: a one-wire chip takes `inverted`, and `rmt` or else `spi` and `dma`; \
             a chip with a `clock` takes `spi` and `dma`; and only one with a `latch` takes `timer` and `budget`"
        )
    };

    (@port $board:ident $data:ident [$($clock:ident)?] [$($spi:ident)?] [$($dma:ident)?]) => {
        $crate::SpiPort::new(
            $crate::__strip!(@first $([$board.$spi])? [$board.SPI2]),
            $crate::__strip!(@pin $board $data),
            $crate::__strip!(@first $([$crate::__strip!(@pin $board $clock)])? [$crate::strips::NoPin]),
            $crate::__strip!(@first $([$board.$dma])? [$board.DMA_CH0]),
        )
    };
    (@pin $board:ident $pin:ident) => {{
        const _: () = $crate::strip_checks::check_pin(::core::stringify!($pin));
        $board.$pin
    }};
    (@pixels $chip:ty, $len:expr) => {{
        static __GLOWLINE_PIXELS: $crate::strips::StaticPixels<<$chip as $crate::strips::Chip>::Pixel, { $len }> =
            $crate::strips::StaticPixels::new();
        __GLOWLINE_PIXELS.take()
    }};
    (@first [$chosen:expr] $($default:tt)?) => {
        $chosen
    };
}
