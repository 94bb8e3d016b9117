//! The steps of `strip!`: look the pins up, fill in what was not named, and build one kind of strip.

/// A macro's items are not hygienic, so theirs have names that a user's length or budget will not mention.
#[doc(hidden)]
#[macro_export]
macro_rules! __strip {
    (@find $data:ident [$($clock:ident)?] $spi:tt $($rest:tt)*) => {
        $crate::__private::part::spi! { [$data $($clock)?] $spi ($crate::__strip) $($rest)* }
    };
    (@find [$($data:ident),+ $(,)?] $clock:tt [] $pacer:tt $($rest:tt)*) => {
        $crate::__private::part::lanes! { $pacer ($crate::__strip) $pacer $($rest)* }
    };
    (@find [$($data:ident),+ $(,)?] $($rest:tt)*) => {
        ::core::compile_error!("lanes use no SPI; leave `spi` out")
    };
    (@find $($rest:tt)*) => {
        ::core::compile_error!("`data` takes a pin's name, such as `PA7`, or a list, such as `[PB0, PB1]`")
    };

    (@found $spi:ident $dma:ident $timer:ident $pacer:ident @port $board:ident $data:ident $clock:ident) => {{
        let binding = $crate::__strip!(
            @binding [] $dma $crate::__private::hal::dma::InterruptHandler<$crate::__private::hal::peripherals::$dma>
        );
        $crate::SpiPort::new($board.$spi, $board.$data, $board.$clock, $board.$dma, binding)
    }};

    // What the user named goes before the default, and the first of each is taken.
    (
        @found $spi:ident $dma:ident $timer:ident $pacer:ident
        [$($own_pacer:ident)?] [$($own_dma:ident)?] [$($own_timer:ident)?] $($rest:tt)*
    ) => {
        $crate::__strip! { @chosen $spi [$($own_dma)? $dma] [$($own_timer)? $timer] [$($own_pacer)? $pacer] $($rest)* }
    };
    (
        @chosen $spi:ident [$dma:ident $($_dma:ident)?] [$timer:ident $($_timer:ident)?] [$pacer:ident $($_pacer:ident)?]
        [$($clocks:expr)?] $interrupts:tt { $board:ident, $($strip:tt)* }
    ) => {{
        $(const _: $crate::Clocks = $clocks;)?
        let clock = $crate::__private::start_clock(
            $board.$timer,
            $crate::__strip!(@binding $interrupts $timer $crate::ClockHandler<$crate::__private::hal::peripherals::$timer>),
        );
        let dma = $board.$dma;
        let binding = $crate::__strip!(
            @binding $interrupts $dma
            $crate::__private::hal::dma::InterruptHandler<$crate::__private::hal::peripherals::$dma>
        );
        $crate::__strip! {
            @build $board $spi $pacer clock dma binding $interrupts
            ($crate::__strip!(@first $($clocks,)? $crate::__private::clocks_of(stringify!($spi), stringify!($pacer)),))
            $($strip)*
        }
    }};
    (@first $first:expr, $($others:expr,)*) => { $first };

    (@binding [$own:path] $($rest:tt)*) => { $own };
    (@binding [] $peripheral:ident $handler:ty) => {
        $crate::__private::part::interrupt! { $peripheral ($crate::__strip) $handler }
    };
    (@bind $interrupt:ident $handler:ty) => {{
        $crate::__private::hal::bind_interrupts!(struct Binding { $interrupt => $handler; });
        Binding
    }};

    (@memory $chip:ty, $len:expr, $bytes:expr) => { $crate::__strip!(@memory $chip, $len, $bytes, lead 0) };
    (@memory $chip:ty, $len:expr, $bytes:expr, lead $lead:literal) => {{
        static __GLOWLINE_MEMORY:
            $crate::__private::Memory<<$chip as $crate::__private::core::Chip>::Pixel, { $len }, { $bytes }, $lead> =
            $crate::__private::Memory::new();
        __GLOWLINE_MEMORY.take()
    }};

    // One-wire.
    (
        @build $board:ident $spi:ident $pacer:ident $time:ident $dma:ident $binding:ident $interrupts:tt ($clocks:expr)
        $chip:ty, $len:expr, $data:ident [] [] [] [$($inverted:expr)?]
    ) => {
        $crate::__private::one_wire::<$chip, _>(
            $crate::SpiPort::data_only($board.$spi, $board.$data, $dma, $binding),
            $time,
            $crate::__strip!(@first $($inverted,)? false,),
            $crate::__strip!(@memory $chip, $len, $crate::__private::one_wire_bytes::<$chip>($clocks, $len), lead 3),
        )
    };
    // Clocked.
    (
        @build $board:ident $spi:ident $pacer:ident $time:ident $dma:ident $binding:ident $interrupts:tt $clocks:tt
        $chip:ty, $len:expr, $data:ident [$clock:ident] [] [] []
    ) => {
        $crate::__private::clocked::<$chip, _>(
            $crate::SpiPort::new($board.$spi, $board.$data, $board.$clock, $dma, $binding),
            $time,
            $crate::__strip!(@memory $chip, $len, $crate::__private::clocked_bytes::<$chip>($len)),
        )
    };
    // Software PWM.
    (
        @build $board:ident $spi:ident $pacer:ident $time:ident $dma:ident $binding:ident $interrupts:tt ($clocks:expr)
        $chip:ty, $len:expr, $data:ident [$clock:ident] [$latch:ident] [$($budget:expr)?] []
    ) => {{
        const __GLOWLINE_PLAN: $crate::__private::core::switched::Plan<$chip> = $crate::__private::pwm_plan::<$chip>(
            $clocks,
            $len,
            <$chip>::chain($crate::__private::core::switched::chain_len::<$chip>($len)),
            $crate::__strip!(@first $($budget,)? $crate::__private::BUDGET,),
        );
        let _ = $time;
        let port = $crate::SpiPort::new($board.$spi, $board.$data, $board.$clock, $dma, $binding);
        let refresher = $crate::Refresher::new(
            $crate::Shifter::new(port, [$board.$latch.into()]),
            $board.$pacer,
            $crate::__strip!(@binding $interrupts $pacer $crate::RefreshHandler<$crate::__private::hal::peripherals::$pacer>),
        );
        $crate::__private::pwm(
            refresher,
            __GLOWLINE_PLAN,
            $crate::__strip!(@memory $chip, $len, __GLOWLINE_PLAN.buffer_len()),
            $crate::__strip!(@memory $chip, 0, __GLOWLINE_PLAN.buffer_len()).1,
        )
    }};
    // One-wire lanes.
    (
        @build $board:ident $spi:ident $pacer:ident $time:ident $dma:ident $binding:ident $interrupts:tt ($clocks:expr)
        $chip:ty, $lens:expr, [$($data:ident),+ $(,)?] [] [] [] [$($inverted:expr)?]
    ) => {{
        const __GLOWLINE_LANES: $crate::__private::core::parallel::Lanes =
            $crate::__private::lanes(&$lens, [$(stringify!($data)),+], None);
        $crate::__private::one_wire_lanes::<$chip, _, _, _, _>(
            ([$($board.$data.into()),+], __GLOWLINE_LANES),
            ($board.$pacer, $dma, $binding),
            $time,
            $crate::__strip!(@first $($inverted,)? false,),
            $crate::__strip!(
                @memory $chip, __GLOWLINE_LANES.total(),
                $crate::__private::one_wire_lane_bytes::<$chip>($clocks, &__GLOWLINE_LANES)
            ),
        )
    }};
    // Clocked lanes.
    (
        @build $board:ident $spi:ident $pacer:ident $time:ident $dma:ident $binding:ident $interrupts:tt $clocks:tt
        $chip:ty, $lens:expr, [$($data:ident),+ $(,)?] [$clock:ident] [] [] []
    ) => {{
        const __GLOWLINE_LANES: $crate::__private::core::parallel::Lanes =
            $crate::__private::lanes(&$lens, [$(stringify!($data)),+], Some(stringify!($clock)));
        $crate::__private::clocked_lanes::<$chip, _, _, _, _>(
            ([$($board.$data.into()),+], __GLOWLINE_LANES),
            $board.$clock.into(),
            ($board.$pacer, $dma, $binding),
            $time,
            $crate::__strip!(
                @memory $chip, __GLOWLINE_LANES.total(), $crate::__private::clocked_lane_bytes::<$chip>(&__GLOWLINE_LANES)
            ),
        )
    }};
    (@build $($rest:tt)*) => {
        ::core::compile_error!(
            "these keys do not go together; `latch` needs a `clock` and a single `data` pin, `budget` needs a `latch`, \
             and `inverted` is for one-wire chips, which have no `clock`"
        )
    };
}
