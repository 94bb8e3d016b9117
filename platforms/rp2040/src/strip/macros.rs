//! The macro that makes a strip in one line.

/// Makes a [`Strip`](glowline_core::Strip) from the board, the chip, the number of pixels and the pins.
///
/// The pixels and the buffer are static, and of the right size. Pins are named as in embassy-rp, so GP19 is `PIN_19`,
/// and any will do. The rest of `board` stays usable. A one-wire chip, such as the WS2812B (NeoPixel), has only data:
///
/// ```ignore
/// let board = embassy_rp::init(Default::default());
/// let mut strip = rp2040::strip!(board, Ws2812b, 64, data: PIN_19);
/// ```
///
/// A clocked chip, such as the APA102 (DotStar), has a clock too. So does a TLS3001, whose clock pin stays unconnected.
///
/// ```ignore
/// let mut strip = rp2040::strip!(board, Lpd8806, 64, data: PIN_19, clock: PIN_18);
/// ```
///
/// An HL1606 or a 74HC595 also has a latch, and is dimmed by software PWM:
///
/// ```ignore
/// let mut strip = rp2040::strip!(board, Hl1606, 40, data: PIN_19, clock: PIN_18, latch: PIN_17);
/// ```
///
/// From two to eight strips on consecutive pins can be sent at once, as *lanes*. You draw on them as on one long strip.
/// Clocked lanes share a `clock`.
///
/// ```ignore
/// let wall = rp2040::strip!(board, Ws2812b, [60, 60, 30], data: [PIN_3, PIN_4, PIN_5]);
/// ```
///
/// A second strip needs another PIO block:
///
/// ```ignore
/// let shade = rp2040::strip!(board, Ws2812b, 60, data: PIN_0);
/// let base = rp2040::strip!(board, Apa102, 30, data: PIN_1, clock: PIN_2, pio: PIO1);
/// ```
///
/// | Optional key | Gives | Default |
/// |---|---|---|
/// | `inverted: true` | One-wire data for a level shifter that inverts, such as a single transistor | `false` |
/// | `pio: PIO1` | The PIO block, all of which it takes | `PIO0` |
/// | `pio: (&mut common, sm1)` | One state machine of a block that you have split with `Pio::new` | |
/// | `dma: DMA_CH5` | The DMA channel | `DMA_CH1` with `PIO1`, `DMA_CH2` with `PIO2`, or else `DMA_CH0` |
/// | `budget: Budget::percent(1).levels(16)` | The levels or the refresh rate of software PWM | As many levels as fit at 60 Hz |
/// | `irqs: Irqs` | Your own binding of `DMA_IRQ_1`, to `RefreshHandler` for software PWM or else to `WakeHandler` | It binds that itself, if software PWM or `show_async()` is used |
///
/// To name the result, use `OneWireStrip`, `ClockedStrip`, `PwmStrip`, `OneWireLanes` or `ClockedLanes`. With `irqs`, only
/// `PwmStrip` applies. Software PWM is planned for embassy-rp's default system clock.
///
/// A chip that does not suit the pins, a strip that does not fit in RAM and a budget that cannot be met are compile errors.
///
/// # Panics
/// If the same `strip!` runs twice, since it has only one set of pixels. On a block that is shared, also if there is no room
/// for the driver's instructions, or on an RP2350B if the block cannot reach the pins.
#[doc(alias = "addLeds", alias = "NeoPixel", alias = "DotStar")]
#[macro_export]
macro_rules! strip {
    ($board:ident, $chip:ty, $len:expr, $($keys:tt)+) => {
        $crate::__strip_keys!([$board, $chip, $len] [] [] [] [] [] [] [] [] $($keys)+,)
    };
    ($($other:tt)*) => {
        ::core::compile_error!(
            "`strip!` takes the board, the chip, the length and the pins, as in `strip!(board, Ws2812b, 60, data: PIN_19)`"
        )
    };
}

/// Sorts the keys into eight slots: `data`, `clock`, `latch`, `budget`, `pio`, `dma`, `irqs` and `inverted`.
#[doc(hidden)]
#[macro_export]
macro_rules! __strip_keys {
    ($head:tt [] $c:tt $l:tt $b:tt $p:tt $m:tt $i:tt $v:tt data: $value:tt, $($rest:tt)*) => {
        $crate::__strip_keys!($head [$value] $c $l $b $p $m $i $v $($rest)*)
    };
    ($head:tt $d:tt [] $l:tt $b:tt $p:tt $m:tt $i:tt $v:tt clock: $value:ident, $($rest:tt)*) => {
        $crate::__strip_keys!($head $d [$value] $l $b $p $m $i $v $($rest)*)
    };
    ($head:tt $d:tt $c:tt [] $b:tt $p:tt $m:tt $i:tt $v:tt latch: $value:ident, $($rest:tt)*) => {
        $crate::__strip_keys!($head $d $c [$value] $b $p $m $i $v $($rest)*)
    };
    ($head:tt $d:tt $c:tt $l:tt [] $p:tt $m:tt $i:tt $v:tt budget: $value:expr, $($rest:tt)*) => {
        $crate::__strip_keys!($head $d $c $l [$value] $p $m $i $v $($rest)*)
    };
    ($head:tt $d:tt $c:tt $l:tt $b:tt [] $m:tt $i:tt $v:tt pio: $value:tt, $($rest:tt)*) => {
        $crate::__strip_keys!($head $d $c $l $b [$value] $m $i $v $($rest)*)
    };
    ($head:tt $d:tt $c:tt $l:tt $b:tt $p:tt [] $i:tt $v:tt dma: $value:ident, $($rest:tt)*) => {
        $crate::__strip_keys!($head $d $c $l $b $p [$value] $i $v $($rest)*)
    };
    ($head:tt $d:tt $c:tt $l:tt $b:tt $p:tt $m:tt [] $v:tt irqs: $value:expr, $($rest:tt)*) => {
        $crate::__strip_keys!($head $d $c $l $b $p $m [$value] $v $($rest)*)
    };
    ($head:tt $d:tt $c:tt $l:tt $b:tt $p:tt $m:tt $i:tt [] inverted: $value:expr, $($rest:tt)*) => {
        $crate::__strip_keys!($head $d $c $l $b $p $m $i [$value] $($rest)*)
    };
    ($head:tt $d:tt $c:tt $l:tt $b:tt $p:tt $m:tt $i:tt $v:tt $(,)?) => {
        $crate::__strip_kind!($head $d $c $l $b $p $m $i $v)
    };
    ($head:tt $d:tt $c:tt $l:tt $b:tt $p:tt $m:tt $i:tt $v:tt $key:tt $($rest:tt)*) => {
        ::core::compile_error!(::core::concat!(
            "`strip!` cannot take `", ::core::stringify!($key), "` here; its keys are `data`, `clock`, `latch`, ",
            "`budget`, `pio`, `dma`, `irqs` and `inverted`, each at most once, as in `data: PIN_19, clock: PIN_18`"
        ))
    };
}

/// Chooses the driver by the pins that were given.
#[doc(hidden)]
#[macro_export]
macro_rules! __strip_kind {
    ([$board:ident, $chip:ty, $len:expr] [$data:ident] [] [] [] $pio:tt $dma:tt $irqs:tt [$($inverted:expr)?]) => {{
        use $crate::__strip::glowline_core as __core;
        let (pixels, buffer) = $crate::__strip_part!(memory $chip, $len, __core::one_wire::buffer_len::<$chip>($len));
        let (mut common, machine, channel) = $crate::__strip_part!(take $board $pio $dma [$data]);
        let wire = $crate::OneWirePio::new_owned(&mut common, machine, channel, $board.$data, buffer);
        let bus = __core::one_wire::OneWireBus::new($crate::__strip_part!(wake wire $irqs), $crate::Clock);
        $(let bus = if $inverted { bus.inverted() } else { bus };)?
        __core::Strip::<$chip, _, _>::new(bus, pixels)
    }};
    ([$board:ident, $chip:ty, $len:expr] [$data:ident] [$clock:ident] [] [] $pio:tt $dma:tt $irqs:tt []) => {{
        use $crate::__strip::glowline_core as __core;
        let (pixels, buffer) = $crate::__strip_part!(memory $chip, $len, __core::dma::buffer_len::<$chip>($len));
        let (mut common, machine, channel) = $crate::__strip_part!(take $board $pio $dma [$data $clock]);
        let wires = $crate::ClockedPio::new_owned(&mut common, machine, channel, $board.$data, $board.$clock, buffer);
        let bus = __core::dma::DmaBus::new($crate::__strip_part!(wake wires $irqs), $crate::Clock);
        __core::Strip::<$chip, _, _>::new(bus, pixels)
    }};
    ([$board:ident, $chip:ty, $lens:expr] [[$($data:ident),* $(,)?]] [] [] [] $pio:tt $dma:tt $irqs:tt [$($inverted:expr)?]) => {{
        use $crate::__strip::glowline_core as __core;
        const __LANES: __core::parallel::Lanes = $crate::__strip::checks::lanes($lens, &[$(::core::stringify!($data)),*]);
        let (pixels, buffer) =
            $crate::__strip_part!(memory $chip, __LANES.total(), __core::parallel::one_wire_buffer_len::<$chip>(&__LANES));
        let (mut common, machine, channel) = $crate::__strip_part!(take $board $pio $dma [$($data)*]);
        let data = [$(common.make_pio_pin($board.$data)),*];
        let wires = $crate::ParallelOneWirePio::new_owned(&mut common, machine, channel, data, buffer);
        let wires = $crate::__strip_part!(wake wires $irqs);
        let bus = __core::parallel::ParallelOneWireBus::new(wires, $crate::Clock, __LANES);
        $(let bus = if $inverted { bus.inverted() } else { bus };)?
        __core::Strip::<$chip, _, _>::new(bus, pixels)
    }};
    ([$board:ident, $chip:ty, $lens:expr] [[$($data:ident),* $(,)?]] [$clock:ident] [] [] $pio:tt $dma:tt $irqs:tt []) => {{
        use $crate::__strip::glowline_core as __core;
        const __LANES: __core::parallel::Lanes = $crate::__strip::checks::lanes($lens, &[$(::core::stringify!($data)),*]);
        let (pixels, buffer) =
            $crate::__strip_part!(memory $chip, __LANES.total(), __core::parallel::buffer_len::<$chip>(&__LANES));
        let (mut common, machine, channel) = $crate::__strip_part!(take $board $pio $dma [$($data)* $clock]);
        let data = [$(common.make_pio_pin($board.$data)),*];
        let wires = $crate::ParallelPio::new_owned(&mut common, machine, channel, data, $board.$clock, buffer);
        let wires = $crate::__strip_part!(wake wires $irqs);
        __core::Strip::<$chip, _, _>::new(__core::parallel::ParallelBus::new(wires, $crate::Clock, __LANES), pixels)
    }};
    ($head:tt [$data:ident] [$clock:ident] [$latch:ident] [] $($rest:tt)*) => {
        $crate::__strip_kind!($head [$data] [$clock] [$latch] [$crate::__strip::checks::DEFAULT_BUDGET] $($rest)*)
    };
    ([$board:ident, $chip:ty, $len:expr] [$data:ident] [$clock:ident] [$latch:ident] [$budget:expr] $pio:tt $dma:tt $irqs:tt []) => {{
        use $crate::__strip::glowline_core as __core;
        // Apart, so that the first error for a chip of another kind is the one that explains.
        const __CHAIN_LEN: usize = __core::switched::chain_len::<$chip>($len);
        const __PLAN: __core::switched::Plan<$chip> = $crate::__strip::checks::plan(<$chip>::chain(__CHAIN_LEN), $budget);
        let (pixels, buffer) = $crate::__strip_part!(memory $chip, $len, 2 * __PLAN.buffer_len());
        let (mut common, machine, channel) = $crate::__strip_part!(take $board $pio $dma [$data $clock $latch]);
        let latches = [common.make_pio_pin($board.$latch)];
        let shifter = $crate::Shifter::new_owned(&mut common, machine, channel, $board.$data, $board.$clock, latches);
        let refresher = $crate::Refresher::new(shifter, $crate::__strip_part!(refresh $irqs));
        let (front, back) = buffer.split_at_mut(const { __PLAN.buffer_len() });
        __core::Strip::<$chip, _, _>::new(__core::switched::Pwm::new(refresher, __PLAN, [front, back]), pixels)
    }};
    ($head:tt $data:tt [$clock:ident] $latch:tt $budget:tt $pio:tt $dma:tt $irqs:tt [$inverted:expr]) => {
        ::core::compile_error!("`inverted` is only for one-wire chips; give this strip a level shifter that does not invert")
    };
    ($head:tt [] $($rest:tt)*) => {
        ::core::compile_error!("`strip!` needs a data pin, as in `data: PIN_19`")
    };
    ($head:tt $data:tt $clock:tt [] [$budget:expr] $($rest:tt)*) => {
        ::core::compile_error!("`budget` is only for software PWM, which takes `data`, `clock` and `latch`")
    };
    ($head:tt $data:tt [] [$latch:ident] $($rest:tt)*) => {
        ::core::compile_error!("a strip with a `latch` needs a clock pin too, as in `clock: PIN_18`")
    };
    ($($other:tt)*) => {
        ::core::compile_error!("`data` takes a pin, such as `PIN_19`, or with no `latch` a list, such as `[PIN_2, PIN_3]`")
    };
}

/// The steps that every kind of strip shares.
#[doc(hidden)]
#[macro_export]
macro_rules! __strip_part {
    (memory $chip:ty, $len:expr, $bytes:expr) => {{
        type __Pixel = <$chip as $crate::__strip::glowline_core::Chip>::Pixel;
        static __MEMORY: $crate::__strip::Memory<
            __Pixel,
            { $len },
            { $crate::__strip::checks::within_ram::<__Pixel>($len, $bytes) },
        > = $crate::__strip::Memory::new();
        __MEMORY.take()
    }};

    // The default channel has the number of the block, so that a second strip need name only its block.
    (take $board:ident [] $dma:tt $pins:tt) => { $crate::__strip_part!(take $board [PIO0] $dma $pins) };
    (take $board:ident [PIO1] [] $pins:tt) => { $crate::__strip_part!(take $board [PIO1] [DMA_CH1] $pins) };
    (take $board:ident [PIO2] [] $pins:tt) => { $crate::__strip_part!(take $board [PIO2] [DMA_CH2] $pins) };
    (take $board:ident $pio:tt [] $pins:tt) => { $crate::__strip_part!(take $board $pio [DMA_CH0] $pins) };
    (take $board:ident [$pio:ident] $dma:tt $pins:tt) => {
        $crate::__strip_part!(take $board [($crate::__strip::take_block($board.$pio))] $dma $pins)
    };
    (take $board:ident [$parts:expr] [$dma:ident] [$($pin:ident)*]) => {{
        const _: () = $crate::__strip::checks::pins(&[$(::core::stringify!($pin)),*]);
        let (common, machine) = $parts;
        (common, machine, $board.$dma)
    }};

    (wake $wires:ident []) => { $crate::__strip::Waking($wires) };
    (wake $wires:ident [$irqs:expr]) => { $wires.waking($irqs) };
    (refresh []) => { $crate::__strip::bind_refresh() };
    (refresh [$irqs:expr]) => { $irqs };
}
