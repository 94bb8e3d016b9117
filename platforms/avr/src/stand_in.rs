//! What the drivers' signatures take from `avr-device`, so that rustdoc can show them on a host.

pub(crate) mod interrupt {
    pub(crate) struct CriticalSection<'a>(&'a ());
    pub(crate) struct Mutex<T>(fn() -> T);
}

/// The part's registers. On a board this is the module of [`avr-device`](https://docs.rs/avr-device) for the part.
pub mod pac {
    macro_rules! peripherals {
        ($($name:ident)*) => {$(
            #[derive(Debug)]
            #[doc(hidden)]
            pub struct $name(());
        )*};
    }

    peripherals!(AC ADC CPU EEPROM EXINT PORTB PORTC PORTD SPI TC0 TC1 TC2 TWI USART0 WDT);
}
