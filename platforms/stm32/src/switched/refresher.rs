//! Software PWM on a timer and DMA (reference manual: "Upcounting mode").

use core::{array, fmt, marker::PhantomData};

use embassy_stm32::interrupt::typelevel::{Binding, Interrupt};
use embassy_stm32::{Peri, rcc};
use glowline_core::switched::{Chain, Costs, Mailbox, Refresh, Scanner, ShiftBus};

use super::handler::{RefreshHandler, Scan, Waits};
use crate::costs::{Clocks, costs, cycles_in};
use crate::part::{self, TimerInstance};
use crate::{DmaBuffer, Shifter};

/// Refreshes switched strips from timer `T`, for a `Pwm` bus.
///
/// DMA does the shifting. The handler masks interrupts while it pulses a latch, waits for the chain
/// to settle and starts the next transfer. Dropping this stops it, with the strips as last latched.
///
/// ```ignore
/// let shifter = Shifter::new(SpiPort::new(p.SPI1, p.PA7, p.PA5, p.DMA2_CH3, Irqs), [p.PA4.into()]);
/// let bus = Pwm::new(Refresher::new(shifter, p.TIM3, Irqs), PLAN, pwm_buffers![PLAN.buffer_len()].unwrap());
/// let mut strip = Strip::<Hl1606, _, _>::new(bus, [RED; 2]);
/// ```
pub struct Refresher<T: TimerInstance, const N: usize> {
    /// First, so that the handler stops before its pins are dropped.
    ticker: Ticker<T>,
    shifter: Shifter<'static, N>,
    timer: Peri<'static, T>,
    clocks: Clocks,
    waits: Waits,
    /// How long the first slot needs to shift.
    first_ticks: u16,
}

/// Keeps a timer's clock on, and stops its handler when dropped.
struct Ticker<T: TimerInstance>(PhantomData<T>);

impl<T: TimerInstance> Ticker<T> {
    fn stop(&mut self) -> Option<Scanner<DmaBuffer>> {
        let timer = part::timer_registers::<T>();
        let scan = T::shared().with_scan(|scan| {
            timer.cr1().write(|w| w.set_cen(false));
            timer.sr().write(|w| w.set_uif(false));
            scan.take()
        });
        scan.flatten().map(Scan::into_scanner)
    }
}

impl<T: TimerInstance> Drop for Ticker<T> {
    fn drop(&mut self) {
        self.stop();
        rcc::disable::<T>();
    }
}

impl<T: TimerInstance, const N: usize> Refresher<T, N> {
    /// Any timer will do, even one with no channels.
    pub fn new(
        shifter: Shifter<'static, N>,
        timer: Peri<'static, T>,
        _interrupts: impl Binding<T::UpdateInterrupt, RefreshHandler<T>>,
    ) -> Self {
        let port = &shifter.port;
        let clocks = Clocks { cpu_hz: port.cpu_hz, spi_hz: port.spi_hz, timer_hz: rcc::frequency::<T>().0 };
        rcc::enable_and_reset::<T>();
        part::timer_registers::<T>().dier().write(|w| w.set_uie(true));
        // SAFETY: the handler is bound, and it shares its state only within critical sections.
        unsafe { T::UpdateInterrupt::enable() };
        let ticker = Ticker(PhantomData);
        Self { ticker, shifter, timer, clocks, waits: Waits::default(), first_ticks: u16::MAX }
    }

    /// The clocks that a [plan](crate::plan) for this must be made for.
    pub fn clocks(&self) -> Clocks {
        self.clocks
    }

    /// Stops refreshing, and gives back the wires and the timer.
    pub fn release(self) -> (Shifter<'static, N>, Peri<'static, T>) {
        drop(self.ticker);
        (self.shifter, self.timer)
    }
}

impl<T: TimerInstance, const N: usize> Refresh for Refresher<T, N> {
    type Buffer = DmaBuffer;
    type Shifter = Shifter<'static, N>;

    fn costs<C>(&self, chain: &Chain<C>) -> Costs {
        costs(self.clocks, chain)
    }

    fn mailbox(&self) -> &Mailbox<DmaBuffer> {
        &T::shared().mailbox
    }

    fn prepare<C>(&mut self, chain: &Chain<C>) {
        self.stop();
        self.shifter.set_clock_rate(chain.clock_hz());
        let (Costs { quickest, cycles_per_tick, cpu_hz, .. }, latch) = (self.costs(chain), chain.latch());
        self.first_ticks = quickest.cycles.div_ceil(cycles_per_tick).try_into().unwrap_or(u16::MAX);
        self.waits = Waits {
            pulse_cycles: cycles_in(latch.pulse_nanos, cpu_hz),
            settle_cycles: cycles_in(latch.settle_nanos, cpu_hz),
            bit_cycles: self.shifter.port.bit_cycles,
            late_ticks: self.clocks.late_ticks() as u16,
        };
    }

    fn start(&mut self, scanner: Scanner<DmaBuffer>) {
        self.stop();
        self.shifter.port.flush();
        // SAFETY: the port is idle, a `Shifter` starts no transfer, and `stop` drops the loan before
        // `release` gives the port back.
        let feeder = unsafe { self.shifter.port.feeder.lend() };
        let scan = Scan::new(scanner, feeder, array::from_fn(|strip| self.shifter.line(strip)), self.waits);
        T::shared().with_scan(|place| {
            place.insert(scan).shift(&T::shared().mailbox);
            part::start_timer(part::timer_registers::<T>(), self.clocks.prescaler(), self.first_ticks);
        });
    }

    fn idle(&mut self) -> bool {
        // An interrupt stays pending only if it is masked or outranked, whichever way that was done.
        !(0..4).all(|_| {
            cortex_m::asm::isb();
            T::UpdateInterrupt::is_pending()
        })
    }

    fn stop(&mut self) -> Option<Scanner<DmaBuffer>> {
        self.ticker.stop()
    }

    fn shifter(&mut self) -> &mut Self::Shifter {
        &mut self.shifter
    }
}

impl<T: TimerInstance, const N: usize> fmt::Debug for Refresher<T, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Refresher").field("clocks", &self.clocks).finish_non_exhaustive()
    }
}
