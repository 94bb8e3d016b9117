//! Follows a test's script on WS2812B pixels, or with the fade clock.
//!
//! The first byte is the CPU's clock in megahertz. The second is 0 for the RMT, 1 for the RMT in the background,
//! 2 for the SPI, 3 for the fade clock, and 4 or 5 for one of two RMT channels in the background.

#![no_std]
#![no_main]

use embassy_futures::poll_once;
use esp_hal::clock::CpuClock;
use glowline::esp32::{Clock, FadeRmt, RmtChannel, RmtPulses, dma_buffer, one_wire_bus};
use glowline::one_wire::{OneWireBus, Pulses};
use glowline::{prelude::*, switched::FadeClock};
use glowline_esp32_rig::{Emulator, port, sleep_on};
use glowline_scenario::Host;

#[esp_hal::main]
fn main() -> ! {
    let host = &Emulator;
    let cpu_clock = if host.byte() == 80 { CpuClock::_80MHz } else { CpuClock::_160MHz };
    let (p, buffer) =
        (esp_hal::init(esp_hal::Config::default().with_cpu_clock(cpu_clock)), dma_buffer![4_096].unwrap());
    match host.byte() {
        0 => follow(host, OneWireBus::new(RmtPulses::new(p.RMT, p.GPIO7, buffer), Clock)),
        1 => follow(host, OneWireBus::new(RmtPulses::new(p.RMT, p.GPIO7, buffer).in_background(), Clock)),
        2 => follow(host, one_wire_bus(port!(p), buffer)),
        3 => fade(host, FadeRmt::new(p.RMT, p.GPIO3)),
        way => {
            let [first, second] = RmtChannel::pair(p.RMT);
            let pulses = RmtPulses::new(if way == 4 { first } else { second }, p.GPIO7, buffer);
            follow(host, OneWireBus::new(pulses.in_background(), Clock));
        }
    }
    host.halt()
}

/// Each show is window 1, and reports whether it succeeded. The end of the script drops the strip.
fn follow(host: &impl Host, bus: OneWireBus<impl Pulses, Clock>) {
    let mut strip = Strip::<Ws2812b, _, _>::new(bus, [BLACK; 200]);
    let timed = |show: &mut dyn FnMut() -> bool| {
        host.mark(1);
        let is_ok = show();
        host.mark(0);
        host.report(&[is_ok.into()]);
    };
    loop {
        match host.byte() {
            b'D' => {
                strip.set_len(host.byte().into()).unwrap();
                strip.pixels_mut().fill_with(|| host.color());
            }
            b'S' => timed(&mut || strip.show().is_ok()),
            b's' => timed(&mut || host.masked(|| strip.show().is_ok())),
            b'A' => timed(&mut || sleep_on(strip.show_async()).is_ok()),
            // An async show that is dropped after so many microseconds.
            b'C' => {
                let (end, mut show) = (Clock.micros() + host.long(), core::pin::pin!(strip.show_async()));
                while poll_once(&mut show).is_pending() && Clock.micros() < end {}
            }
            b'B' => timed(&mut || loop {
                match strip.bus_mut().is_busy() {
                    Ok(true) => {}
                    outcome => break outcome.is_ok(),
                }
            }),
            b'W' => host.idle_micros(host.long()),
            b'M' => host.masked(|| host.idle_micros(host.long())),
            _ => return,
        }
    }
}

/// Reads periods and how long each is to run, and reports what they became.
fn fade(host: &impl Host, mut clock: FadeRmt) {
    while let micros @ 1.. = host.long() {
        host.report(&clock.set_period_micros(micros).unwrap_or(0).to_le_bytes());
        host.idle_micros(host.long());
    }
    host.halt()
}
