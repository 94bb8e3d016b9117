//! The ATmega328P's USART as an SPI master (datasheet: "USART in SPI Mode").

use avr_device::interrupt;
use glowline_core::switched::{Chain, Costs};

use super::{Port, handlers::Route, shifter::Sealed};
use crate::{Pin, costs, pac::USART0, rates};

/// Master SPI, mode 0, top bit first.
const UCSRC_MASTER_SPI: u8 = 0b1100_0000;

/// The USART as a [`Port`], with data on pin 1 and the clock on pin 4.
///
/// It leaves the SPI to a radio, but takes the Uno's only serial port. Plan with
/// [`plan_on_usart`](crate::plan_on_usart).
///
/// ```ignore
/// let port = UsartPort::new(board.USART0, pins.pd1, pins.pd4);
/// ```
#[derive(Debug)]
pub struct UsartPort {
    usart: USART0,
    data: Pin<'D', 1>,
    clock: Pin<'D', 4>,
}

impl UsartPort {
    /// Drives the pins low. The USART starts when it is given a clock rate.
    pub fn new(usart: USART0, mut data: Pin<'D', 1>, mut clock: Pin<'D', 4>) -> Self {
        data.drive(false);
        clock.drive(false);
        Self { usart, data, clock }
    }

    /// Turns the USART off, and gives it back with the data and clock pins.
    pub fn release(self) -> (USART0, Pin<'D', 1>, Pin<'D', 4>) {
        self.usart.ucsr0b().reset();
        self.usart.ucsr0c().reset();
        (self.usart, self.data, self.clock)
    }
}

impl Port for UsartPort {}

impl Sealed for UsartPort {
    #[inline]
    fn costs<C>(chain: &Chain<C>) -> Costs {
        costs::usart_costs(chain)
    }

    fn route(&self) -> Route {
        Route::Usart
    }

    #[inline]
    fn set_clock_rate(&mut self, ceiling_hz: u32) -> u32 {
        let (hz, half_period) = rates::usart_rate(ceiling_hz);
        // The datasheet wants the rate at zero while the transmitter is enabled.
        self.usart.ubrr0().write(|w| w.set(0));
        // SAFETY: the value is a valid mode.
        self.usart.ucsr0c().write(|w| unsafe { w.bits(UCSRC_MASTER_SPI) });
        self.usart.ucsr0b().write(|w| w.txen0().set_bit());
        self.usart.ubrr0().write(|w| w.set(half_period as u16 - 1));
        hz
    }

    fn write(&mut self, bytes: impl Iterator<Item = u8>) {
        let mut sent = false;
        for byte in bytes {
            while self.usart.ucsr0a().read().udre0().bit_is_clear() {}
            // A handler between the two could let the byte finish, and its flag would then be lost.
            interrupt::free(|_| {
                self.usart.udr0().write(|w| w.set(byte));
                self.usart.ucsr0a().write(|w| w.txc0().set_bit());
            });
            sent = true;
        }
        while sent && self.usart.ucsr0a().read().txc0().bit_is_clear() {}
    }
}
