//! Port pins, each owned by one value (datasheet: "I/O-Ports").

use core::convert::Infallible;

use embedded_hal::digital::{self, ErrorType};

use crate::{
    part::{is_jtag_pin, is_serial_port, port_address},
    startup,
};

/// The bits of UCSR0B that take pins 0 and 1 from their port. Some bootloaders leave both set.
const RECEIVER: u8 = 0x10;
const TRANSMITTER: u8 = 0x08;

/// Bit `BIT` of port `PORT`, not yet put to use.
///
/// Pins 0 and 1 work even after a bootloader that leaves the serial port on. A program that turns the
/// serial port on itself gives it those pins. On the ATmega32U4, a program that uses any of PF4 to PF7 turns JTAG off.
///
/// ```ignore
/// let mut button = board.D2.into_input();
/// ```
#[doc(alias = "pinMode")]
#[derive(Debug)]
pub struct Pin<const PORT: char, const BIT: u8>(());

impl<const PORT: char, const BIT: u8> Pin<PORT, BIT> {
    const LINE: Line = Line { port: port_address(PORT), mask: 1 << BIT };

    pub(crate) const fn new() -> Self {
        Self(())
    }

    pub(crate) const fn line(&self) -> Line {
        Self::LINE
    }

    /// An output that starts low.
    #[inline]
    pub fn into_output(mut self) -> OutputPin {
        self.drive(false);
        OutputPin(Self::LINE)
    }

    /// An input with its pull-up on, as a button needs.
    #[inline]
    pub fn into_input(self) -> InputPin {
        // The receiver leaves its pin an input.
        if const { is_serial_port(PORT) && BIT == 1 } {
            startup::disable_serial::<TRANSMITTER>();
        }
        if const { is_jtag_pin(PORT, BIT) } {
            startup::disable_jtag();
        }
        Self::LINE.modify(Register::Direction, false);
        Self::LINE.modify(Register::Output, true);
        InputPin(Self::LINE)
    }

    /// Makes the pin an output, with no glitch on the way.
    #[inline(always)]
    pub(crate) fn drive(&mut self, high: bool) {
        if const { is_serial_port(PORT) && BIT == 0 } {
            startup::disable_serial::<RECEIVER>();
        }
        if const { is_serial_port(PORT) && BIT == 1 } {
            startup::disable_serial::<TRANSMITTER>();
        }
        if const { is_jtag_pin(PORT, BIT) } {
            startup::disable_jtag();
        }
        Self::LINE.modify(Register::Output, high);
        Self::LINE.modify(Register::Direction, true);
    }
}

/// An output on any port. Drive it through embedded-hal's `OutputPin`.
///
/// ```ignore
/// let latches =
///     [board.A0.into_output(), board.A1.into_output(), board.A2.into_output(), board.A3.into_output()];
/// ```
#[doc(alias = "digitalWrite")]
#[derive(Debug)]
pub struct OutputPin(pub(crate) Line);

/// An input on any port. Read it through embedded-hal's `InputPin`.
///
/// ```ignore
/// let is_pressed = button.is_low() == Ok(true);
/// ```
#[doc(alias = "digitalRead")]
#[derive(Debug)]
pub struct InputPin(Line);

impl ErrorType for OutputPin {
    type Error = Infallible;
}

impl digital::OutputPin for OutputPin {
    #[inline]
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.force(false);
        Ok(())
    }

    #[inline]
    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.force(true);
        Ok(())
    }

    #[inline]
    fn set_state(&mut self, state: digital::PinState) -> Result<(), Infallible> {
        self.0.force(state.into());
        Ok(())
    }
}

impl ErrorType for InputPin {
    type Error = Infallible;
}

impl digital::InputPin for InputPin {
    #[inline]
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(self.0.read(Register::Input))
    }

    #[inline]
    fn is_low(&mut self) -> Result<bool, Infallible> {
        Ok(!self.0.read(Register::Input))
    }
}

#[derive(Clone, Copy)]
enum Register {
    Input,
    Direction,
    Output,
}

/// Where a pin's bits are.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line {
    port: usize,
    mask: u8,
}

impl Line {
    /// A line that toggles no pin.
    pub(crate) const NONE: Self = Self { port: port_address('B'), mask: 0 };

    /// The low and high bytes of the address that toggles the pin, and then its mask.
    #[inline(always)]
    pub(crate) const fn to_bytes(self) -> [u8; 3] {
        let [low, high] = self.port.to_le_bytes();
        [low, high, self.mask]
    }

    #[inline(always)]
    fn register(self, register: Register) -> *mut u8 {
        core::ptr::with_exposed_provenance_mut(self.port + register as usize)
    }

    #[inline(always)]
    fn read(self, register: Register) -> bool {
        // SAFETY: reading a port register has no side effect.
        unsafe { self.register(register).read_volatile() & self.mask != 0 }
    }

    /// Toggles through the input register, which no interrupt can disturb and no other pin notices.
    #[inline(always)]
    pub(crate) fn toggle(self) {
        // SAFETY: the write affects only this pin, which the caller owns.
        unsafe { self.register(Register::Input).write_volatile(self.mask) }
    }

    /// As [`set`](Self::set), with no branch: it toggles the pin's bit of the levels that are wrong.
    #[inline(always)]
    fn force(self, high: bool) {
        // SAFETY: the write affects only this pin, which the caller owns.
        unsafe {
            core::arch::asm!(
                "ldd {wrong}, Z + {output} \n eor {wrong}, {wanted}",
                "and {wrong}, {mask} \n st Z, {wrong}",
                mask = in(reg) self.mask,
                wrong = out(reg) _,
                output = const Register::Output as u8,
                wanted = in(reg) u8::from(high).wrapping_neg(),
                in("Z") self.port,
                options(nostack),
            );
        }
    }

    #[inline(always)]
    pub(crate) fn set(self, high: bool) {
        if self.read(Register::Output) != high {
            self.toggle();
        }
    }

    #[inline(always)]
    fn modify(self, register: Register, set: bool) {
        let address = self.register(register);
        // SAFETY: only this pin's bit changes, and no handler can run between the read and the write.
        avr_device::interrupt::free(|_| unsafe {
            let others = address.read_volatile() & !self.mask;
            address.write_volatile(if set { others | self.mask } else { others });
        });
    }
}
