//! Each part's pins and peripherals.
//!
//! A pin has its field, its port and bit, and its other names. The numbers are those of `pins_arduino.h`, in the
//! Arduino core's variants `standard`, `leonardo` and `mega`. A pin with no number goes by its datasheet name.

#[cfg(any(feature = "atmega328p", not(target_arch = "avr")))]
define_board! {
    pins: {
        D0: 'D' 0 [PD0], D1: 'D' 1 [PD1], D2: 'D' 2 [PD2], D3: 'D' 3 [PD3], D4: 'D' 4 [PD4],
        D5: 'D' 5 [PD5], D6: 'D' 6 [PD6], D7: 'D' 7 [PD7], D8: 'B' 0 [PB0], D9: 'B' 1 [PB1 OC1A],
        D10: 'B' 2 [PB2 SS], D11: 'B' 3 [PB3 MOSI], D12: 'B' 4 [PB4 MISO], D13: 'B' 5 [PB5 SCK],
        A0: 'C' 0 [PC0], A1: 'C' 1 [PC1], A2: 'C' 2 [PC2], A3: 'C' 3 [PC3], A4: 'C' 4 [PC4],
        A5: 'C' 5 [PC5],
    }
    hint: "D0 to D13, or A0 to A5",
    spi: { MOSI: [D11 PB3], SCK: [D13 PB5], SS: [D10 PB2], }
    peripherals: [AC ADC CPU EEPROM EXINT SPI TC1 TC2 TWI USART0 WDT]
}

#[cfg(all(target_arch = "avr", feature = "atmega32u4"))]
define_board! {
    pins: {
        D0: 'D' 2 [PD2], D1: 'D' 3 [PD3], D2: 'D' 1 [PD1], D3: 'D' 0 [PD0], D4: 'D' 4 [PD4],
        D5: 'C' 6 [PC6], D6: 'D' 7 [PD7], D7: 'E' 6 [PE6], D8: 'B' 4 [PB4], D9: 'B' 5 [PB5 OC1A],
        D10: 'B' 6 [PB6], D11: 'B' 7 [PB7], D12: 'D' 6 [PD6], D13: 'C' 7 [PC7], D14: 'B' 3 [PB3 MISO],
        D15: 'B' 1 [PB1 SCK], D16: 'B' 2 [PB2 MOSI], D17: 'B' 0 [PB0 SS], D30: 'D' 5 [PD5],
        A0: 'F' 7 [PF7], A1: 'F' 6 [PF6], A2: 'F' 5 [PF5], A3: 'F' 4 [PF4], A4: 'F' 1 [PF1],
        A5: 'F' 0 [PF0], PE2: 'E' 2 [],
    }
    hint: "D0 to D17, or A0 to A5",
    spi: { MOSI: [D16 PB2], SCK: [D15 PB1], SS: [D17 PB0], }
    peripherals: [AC ADC BOOT_LOAD CPU EEPROM EXINT JTAG PLL SPI TC1 TC3 TC4 TWI USART1 USB_DEVICE WDT]
}

#[cfg(all(target_arch = "avr", any(feature = "atmega1280", feature = "atmega2560")))]
define_board! {
    pins: {
        D0: 'E' 0 [PE0], D1: 'E' 1 [PE1], D2: 'E' 4 [PE4], D3: 'E' 5 [PE5], D4: 'G' 5 [PG5],
        D5: 'E' 3 [PE3], D6: 'H' 3 [PH3], D7: 'H' 4 [PH4], D8: 'H' 5 [PH5], D9: 'H' 6 [PH6],
        D10: 'B' 4 [PB4], D11: 'B' 5 [PB5 OC1A], D12: 'B' 6 [PB6], D13: 'B' 7 [PB7], D14: 'J' 1 [PJ1],
        D15: 'J' 0 [PJ0], D16: 'H' 1 [PH1], D17: 'H' 0 [PH0], D18: 'D' 3 [PD3], D19: 'D' 2 [PD2],
        D20: 'D' 1 [PD1], D21: 'D' 0 [PD0], D22: 'A' 0 [PA0], D23: 'A' 1 [PA1], D24: 'A' 2 [PA2],
        D25: 'A' 3 [PA3], D26: 'A' 4 [PA4], D27: 'A' 5 [PA5], D28: 'A' 6 [PA6], D29: 'A' 7 [PA7],
        D30: 'C' 7 [PC7], D31: 'C' 6 [PC6], D32: 'C' 5 [PC5], D33: 'C' 4 [PC4], D34: 'C' 3 [PC3],
        D35: 'C' 2 [PC2], D36: 'C' 1 [PC1], D37: 'C' 0 [PC0], D38: 'D' 7 [PD7], D39: 'G' 2 [PG2],
        D40: 'G' 1 [PG1], D41: 'G' 0 [PG0], D42: 'L' 7 [PL7], D43: 'L' 6 [PL6], D44: 'L' 5 [PL5],
        D45: 'L' 4 [PL4], D46: 'L' 3 [PL3], D47: 'L' 2 [PL2], D48: 'L' 1 [PL1], D49: 'L' 0 [PL0],
        D50: 'B' 3 [PB3 MISO], D51: 'B' 2 [PB2 MOSI], D52: 'B' 1 [PB1 SCK], D53: 'B' 0 [PB0 SS],
        A0: 'F' 0 [PF0], A1: 'F' 1 [PF1], A2: 'F' 2 [PF2], A3: 'F' 3 [PF3], A4: 'F' 4 [PF4],
        A5: 'F' 5 [PF5], A6: 'F' 6 [PF6], A7: 'F' 7 [PF7], A8: 'K' 0 [PK0], A9: 'K' 1 [PK1],
        A10: 'K' 2 [PK2], A11: 'K' 3 [PK3], A12: 'K' 4 [PK4], A13: 'K' 5 [PK5], A14: 'K' 6 [PK6],
        A15: 'K' 7 [PK7], PD4: 'D' 4 [], PD5: 'D' 5 [], PD6: 'D' 6 [], PE2: 'E' 2 [], PE6: 'E' 6 [],
        PE7: 'E' 7 [], PG3: 'G' 3 [], PG4: 'G' 4 [], PH2: 'H' 2 [], PH7: 'H' 7 [], PJ2: 'J' 2 [],
        PJ3: 'J' 3 [], PJ4: 'J' 4 [], PJ5: 'J' 5 [], PJ6: 'J' 6 [], PJ7: 'J' 7 [],
    }
    hint: "D0 to D53, or A0 to A15",
    spi: { MOSI: [D51 PB2], SCK: [D52 PB1], SS: [D53 PB0], }
    peripherals: [
        AC ADC BOOT_LOAD CPU EEPROM EXINT JTAG SPI TC1 TC2 TC3 TC4 TC5 TWI USART0 USART1 USART2 USART3 WDT
    ]
}

// PB5 is the reset pin.
#[cfg(all(target_arch = "avr", feature = "attiny85"))]
define_board! {
    pins: {
        D0: 'B' 0 [PB0], D1: 'B' 1 [PB1], D2: 'B' 2 [PB2], D3: 'B' 3 [PB3], D4: 'B' 4 [PB4],
    }
    hint: "D0 to D4",
    spi: {}
    peripherals: [AC ADC BOOT_LOAD CPU EEPROM EXINT TC1 USI WDT]
}
