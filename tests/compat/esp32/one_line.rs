//! Every form and key of the ESP32's `strip!`, and the parts under it. Three strips show red and blue.
//!
//! Wiring: data0 = GPIO4, data1 = GPIO5

#![no_std]
#![no_main]

use esp_hal::{peripherals::Peripherals, timer::timg::TimerGroup};
use glowline::esp32::{
    self, BufferError, Clock, ClockedStrip, DmaBuffer, FadeRmt, LateRefill, OneWireStrip, PwmStrip,
    Refresher, RmtChannel, RmtPulses, Shifter, SpiDma, SpiPort, SpiPulses, dma_buffer, one_wire_buffer_len,
    one_wire_bus, pwm_buffers,
};
use glowline::{
    Error, chips::hl1606::Direct, clocked::FreeRunning, dma, one_wire, prelude::*, switched::Pwm,
};

esp_bootloader_esp_idf::esp_app_desc!();

const PIXELS: usize = 2;

#[esp_hal::main]
fn main() -> ! {
    let board = esp_hal::init(Default::default());
    let [first, second] = RmtChannel::pair(board.RMT);
    let mut door: OneWireStrip<Ws2812b, PIXELS> =
        esp32::strip!(board, Ws2812b, PIXELS, data: GPIO4, rmt: first);
    let mut sign = esp32::strip!(board, Sk6812Rgbw, 1 + 1, data: GPIO5, rmt: second);
    let mut shelf: ClockedStrip<Lpd8806, 2> = esp32::strip!(board, Lpd8806, 2, data: GPIO7, clock: GPIO6);
    (door[0], door[1], sign[0], sign[1], shelf[0], shelf[1]) = (RED, BLUE, RED, BLUE, RED, BLUE);
    loop {
        let _: Result<(), Error<LateRefill>> = door.show();
        sign.show().unwrap();
        shelf.show().unwrap();
        let shown_at: u32 = esp32::millis();
        while esp32::millis() == shown_at {}
    }
}

/// These cannot share a board with the strips above, and only have to compile.
#[allow(dead_code)]
mod other_boards {
    use super::*;

    fn on_the_whole_rmt(board: Peripherals) -> OneWireStrip<Ws2812b, 60> {
        esp32::strip!(board, Ws2812b, 60, data: GPIO7)
    }

    fn rmt_beside_spi(board: Peripherals) {
        let mut door = esp32::strip!(board, Ws2812b, 30, data: GPIO7);
        let mut shelf = esp32::strip!(board, Apa102, 40, data: GPIO3, clock: GPIO6);
        let _ = (door.show(), shelf.show());
    }

    fn both_channels(board: Peripherals) {
        let [first, second] = RmtChannel::pair(board.RMT);
        let mut door = esp32::strip!(board, Ws2812b, 30, data: GPIO7, rmt: first);
        let mut shelf = esp32::strip!(board, Sk6812Rgbw, 40, data: GPIO3, rmt: second);
        let _ = (door.show(), shelf.show());
    }

    async fn by_spi(board: Peripherals) -> OneWireStrip<Ws2812b, 60, SpiPulses> {
        let mut strip = esp32::strip!(board, Ws2812b, 60, data: GPIO7, spi: SPI2);
        strip.show_async().await.unwrap();
        strip
    }

    fn inverted(board: Peripherals) {
        let _ = esp32::strip!(board, Ws2812b, 60, data: GPIO4, inverted: true);
        let _ = esp32::strip!(board, Ws2812b, 60, data: GPIO7, inverted: false, dma: DMA_CH1, spi: SPI2,);
    }

    fn clocked(board: Peripherals) -> ClockedStrip<Tls3001, 8> {
        esp32::strip!(board, Tls3001, 8, data: GPIO7, clock: GPIO6, spi: SPI2, dma: DMA_CH2)
    }

    fn switched(board: Peripherals) -> PwmStrip<Hl1606, 40> {
        esp32::strip!(board, Hl1606, 40, data: GPIO7, clock: GPIO6, latch: GPIO10)
    }

    fn switched_with_every_key(board: Peripherals) -> PwmStrip<Hc595<u8>, 16> {
        esp32::strip!(
            board, Hc595<u8>, 16, data: GPIO7, clock: GPIO6, latch: GPIO10,
            budget: Budget::percent(10).refresh_hz(100), spi: SPI2, dma: DMA_CH1, timer: TIMG0
        )
    }

    fn one_wire_parts(board: Peripherals) -> Result<(), BufferError> {
        let buffer: DmaBuffer = dma_buffer![one_wire::buffer_len::<Ws2812b>(PIXELS)]?;
        let pulses = RmtPulses::new(board.RMT, board.GPIO7, buffer).in_background();
        let bus = one_wire::OneWireBus::new(pulses, Clock);
        let _ = Strip::<Ws2812b, _, _>::new(bus, [BLACK; PIXELS]);

        let port = SpiPort::data_only(board.SPI2, board.GPIO4, board.DMA_CH0);
        let bus = one_wire_bus(port, dma_buffer![one_wire_buffer_len::<Ws2812b>(PIXELS)]?).inverted();
        let _ = (Strip::<Ws2812b, _, _>::new(bus, [BLACK; PIXELS]), Clock.micros(), Clock.millis());
        Ok(())
    }

    fn clocked_parts(board: Peripherals) -> Result<(), BufferError> {
        let port = SpiPort::new(board.SPI2, board.GPIO7, board.GPIO6, board.DMA_CH0);
        let buffer = dma_buffer![dma::buffer_len::<Lpd6803>(PIXELS)]?;
        let bus = dma::DmaBus::new(SpiDma::new(port, buffer), Clock);
        let _ = Strip::<Lpd6803, _, _>::new(FreeRunning::new(bus), [BLACK; PIXELS]);
        Ok(())
    }

    fn switched_parts(board: Peripherals) -> Result<(), BufferError> {
        const PLAN: Plan<Hl1606> = Plan::unwrap(esp32::plan(Hl1606::chain(PIXELS), Budget::percent(5)));
        let _ = esp32::costs(esp32::MAX_CPU_HZ, PLAN.chain());
        let port = SpiPort::new(board.SPI2, board.GPIO7, board.GPIO6, board.DMA_CH0);
        let shifter = Shifter::new(port, [board.GPIO10.into()]);
        let refresher = Refresher::new(shifter, TimerGroup::new(board.TIMG1).timer0);
        let bus = Pwm::new(refresher, PLAN, pwm_buffers![PLAN.buffer_len()]?);
        let (refresher, _) = Strip::new(bus, [BLACK; PIXELS]).release().0.release();
        let _ = Direct::new(refresher.release(), FadeRmt::new(board.RMT, board.GPIO3), *PLAN.chain());
        Ok(())
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
