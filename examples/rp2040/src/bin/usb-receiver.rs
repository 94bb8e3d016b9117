//! Makes the Pico a USB serial port, and shows what a computer sends on eight strips of 32 LPD8806 pixels.
//!
//! Connect the strips' data to GP2 to GP9 and all their clocks to GP18, through level shifters. It speaks
//! Adalight, or TPM2 if GP14 is tied to ground at start-up, or the pump's protocol if GP15 is.
//!
//! `cargo add embassy-futures@0.1 embedded-hal-async@1`
//! `cargo add embassy-usb@0.6 --no-default-features`
//!
//! Wiring: data0 = GP2, data1 = GP3, data2 = GP4, data3 = GP5
//! Wiring: data4 = GP6, data5 = GP7, data6 = GP8, data7 = GP9

#![no_std]
#![no_main]

use core::cell::Cell;

use embassy_futures::{
    block_on,
    join::join3,
    select::{Either, select},
    yield_now,
};
use embassy_rp::{
    bind_interrupts,
    gpio::{Input, Pull},
    peripherals::USB,
    usb,
};
use embassy_usb::{
    Builder, Config,
    class::cdc_acm::{CdcAcmClass, Receiver, Sender, State},
};
use embedded_hal_async::delay::DelayNs;
use glowline::{
    dma::Dma,
    prelude::*,
    rp2040::{self, Clock, ClockedLanes},
    stream::{
        Silence,
        adalight::{self, BLANK_AFTER_MILLIS},
        pump::{self, LaneOrder, PACKET_LEN},
        tpm2,
    },
};
use panic_halt as _;

/// The pixels in each strip. The computer sends those of the first strip, then the second, and so on.
const EACH: usize = 32;

/// The vendor and product that pid.codes keeps for private tests. A product needs its own.
const USB_ID: (u16, u16) = (0x1209, 0x0001);

/// Longer than a computer stalls within a frame, and shorter than it takes to start a program again.
const PAUSE_MILLIS: u32 = 50;

type Strips = ClockedLanes<Lpd8806, { 8 * EACH }>;
type Port = usb::Driver<'static, USB>;

bind_interrupts!(struct Irqs {
    USBCTRL_IRQ => usb::InterruptHandler<USB>;
});

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = embassy_rp::init(Default::default());
    let jumpers = [Input::new(board.PIN_14, Pull::Up), Input::new(board.PIN_15, Pull::Up)];
    let strips = rp2040::strip!(board, Lpd8806, [EACH; 8],
        data: [PIN_2, PIN_3, PIN_4, PIN_5, PIN_6, PIN_7, PIN_8, PIN_9], clock: PIN_18);
    let port = usb::Driver::new(board.USB, Irqs);
    // The pull-ups take a moment to raise the pins.
    block_on(Clock.delay_us(100));
    match jumpers.map(|jumper| jumper.is_low()) {
        [true, _] => show_frames(port, strips, &[], tpm2::Parser::new(), tpm2::Parser::feed),
        [_, true] => pump_bytes(port, strips),
        _ => show_frames(port, strips, adalight::HELLO, adalight::Parser::new(), adalight::Parser::feed),
    }
}

/// Shows each frame that `feed` finds, and blanks the strips when the computer falls silent.
///
/// `parser` is as new, and is copied afresh after each pause.
fn show_frames<P: Clone>(
    port: Port,
    mut strips: Strips,
    greeting: &[u8],
    parser: P,
    feed: impl Fn(&mut P, &mut &[u8], &mut [Rgb]) -> bool,
) -> ! {
    // A frame is shown once, and a still picture would freeze the dither.
    strips.set_dither(Dither::Off);
    // The chips may power up lit.
    strips.show().unwrap();
    let mut running = parser.clone();
    listen(port, greeting, &mut |event| match event {
        Event::Bytes(mut bytes) => {
            while feed(&mut running, &mut bytes, strips.pixels_mut()) {
                strips.show().unwrap();
            }
        }
        Event::Pause => running = parser.clone(),
        Event::Silence => {
            strips.fill(BLACK);
            strips.show().unwrap();
        }
    })
}

/// Passes bytes straight to the pins. The computer encodes them, so strips of any length will do.
fn pump_bytes(port: Port, strips: Strips) -> ! {
    // At the chip's default clock rate, a packet leaves sooner than USB brings the next.
    let (bus, _pixels) = strips.release();
    let (mut wires, _clock) = bus.release();
    let mut parser = pump::Parser::new(LaneOrder::STRAIGHT);
    listen(port, &[], &mut |event| match event {
        Event::Bytes(mut bytes) => {
            while let Some(packet) = parser.feed(&mut bytes) {
                wires.buffer()[..PACKET_LEN].copy_from_slice(packet);
                let Ok(()) = wires.start(PACKET_LEN);
            }
        }
        Event::Pause => parser.reset(),
        // Only the computer knows how long the strips are, so only it can blank them.
        Event::Silence => {}
    })
}

/// What happens on the port.
enum Event<'a> {
    /// These arrived.
    Bytes(&'a [u8]),
    /// Nothing has for a moment, so a frame that is under way was cut.
    Pause,
    /// Nothing has for 15 seconds.
    Silence,
}

/// Runs a serial port (CDC-ACM), which needs no driver on the computer, and hands each event to `handle`.
/// While that runs the computer waits, so no byte is lost.
///
/// Any `greeting` is sent when the port is opened, and in each idle second.
fn listen(port: Port, greeting: &[u8], handle: &mut dyn FnMut(Event<'_>)) -> ! {
    let mut config = Config::new(USB_ID.0, USB_ID.1);
    config.product = Some("Glowline receiver");
    let (mut descriptors, mut capabilities, mut control) = ([0; 128], [0; 32], [0; 64]);
    let mut state = State::new();
    let mut builder = Builder::new(port, config, &mut descriptors, &mut capabilities, &mut [], &mut control);
    let (sender, receiver) = CdcAcmClass::new(&mut builder, &mut state, PACKET_LEN as u16).split();
    let (mut device, heard) = (builder.build(), Cell::new(false));
    block_on(join3(device.run(), greet(sender, greeting, &heard), receive(receiver, &heard, handle))).0
}

/// A task of its own, since a write waits for a computer that may never read.
async fn greet<'d>(mut sender: Sender<'d, usb::Driver<'d, USB>>, greeting: &[u8], heard: &Cell<bool>) {
    while !greeting.is_empty() {
        if !sender.dtr() {
            yield_now().await;
            continue;
        }
        if !heard.take() {
            // It fails only if the cable is pulled, and then nobody is listening.
            let _ = sender.write_packet(greeting).await;
        }
        Clock.delay_ms(1_000).await;
    }
}

async fn receive<'d>(
    mut receiver: Receiver<'d, usb::Driver<'d, USB>>,
    heard: &Cell<bool>,
    mut handle: impl FnMut(Event<'_>),
) -> ! {
    let (mut pause, mut silence) = (Silence::new(PAUSE_MILLIS), Silence::new(BLANK_AFTER_MILLIS));
    let mut packet = [0; PACKET_LEN];
    loop {
        let read = async {
            receiver.wait_connection().await;
            receiver.read_packet(&mut packet).await
        };
        if let Either::First(Ok(len)) = select(read, Clock.delay_ms(1)).await {
            handle(Event::Bytes(&packet[..len]));
            let now = rp2040::millis();
            pause.heard(now);
            silence.heard(now);
            heard.set(true);
        } else if pause.expired(rp2040::millis()) {
            handle(Event::Pause);
        } else if silence.expired(rp2040::millis()) {
            handle(Event::Silence);
        }
        // A steady stream must not keep the computer's control requests waiting.
        yield_now().await;
    }
}
