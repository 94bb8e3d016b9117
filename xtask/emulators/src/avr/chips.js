// What differs between the chips. avr8js ships the ATmega328P's tables; the others' are here.
import * as avr from 'avr8js';

/**
 * What every part has.
 * @typedef {object} Processor
 * @property {string} name
 * @property {number} hz
 * @property {number} flashBytes
 * @property {number} ramStart
 * @property {number} ramBytes
 * @property {number} interruptEntry Cycles taken to push the program counter and reach the vector.
 * @property {Record<string, avr.AVRPortConfig>} ports By letter.
 * @property {avr.AVRTimerConfig[]} timers
 * @property {[number, number, number]} gpior The data addresses of GPIOR0 to GPIOR2.
 * @property {number} clkpr The data address of the clock's prescaler.
 * @property {import('./instructions.js').Extension[]} extensions The optional instructions that it has.
 * @property {'serial' | 'usb' | 'none'} bootloader
 */

/**
 * What is modelled only on an ATmega.
 * @typedef {object} Peripherals
 * @property {number} adcInterrupt
 * @property {avr.SPIConfig} spi
 * @property {typeof avr.usart0Config} usart
 * @property {Record<'ss' | 'sck' | 'mosi' | 'oc1a' | 'rxd' | 'txd' | 'xck' | 'led', string>} pins
 */

/** @typedef {Processor & Peripherals} Chip */
/** @typedef {Omit<Chip, 'hz'>} Part */

/** @type {Pick<Part, 'gpior' | 'clkpr' | 'extensions' | 'bootloader'>} */
const ATMEGA = { gpior: [0x3e, 0x4a, 0x4b], clkpr: 0x61, extensions: ['MUL', 'JMP'], bootloader: 'serial' };

/** @type {Part} */
const ATMEGA328P = {
  ...ATMEGA,
  name: 'ATmega328P',
  flashBytes: 32 * 1024,
  ramStart: 0x100,
  ramBytes: 2 * 1024,
  interruptEntry: 4,
  ports: { B: avr.portBConfig, C: avr.portCConfig, D: avr.portDConfig },
  timers: [avr.timer0Config, avr.timer1Config, avr.timer2Config],
  adcInterrupt: avr.adcConfig.adcInterrupt,
  spi: avr.spiConfig,
  usart: avr.usart0Config,
  pins: { ss: 'PB2', sck: 'PB5', mosi: 'PB3', oc1a: 'PB1', rxd: 'PD0', txd: 'PD1', xck: 'PD4', led: 'PB5' },
};

/**
 * The word address of an interrupt vector, counting reset as 0.
 * @param {number} number
 */
const vector = (number) => 2 * number;

/**
 * A port without pin interrupts.
 * @param {number} PIN
 * @returns {avr.AVRPortConfig}
 */
const port = (PIN) => ({ PIN, DDR: PIN + 1, PORT: PIN + 2, externalInterrupts: [] });

/** @type {Chip['ports']} */
const MEGA_PORTS = {
  A: port(0x20),
  B: port(0x23),
  C: port(0x26),
  D: port(0x29),
  E: port(0x2c),
  F: port(0x2f),
  G: port(0x32),
  H: port(0x100),
  J: port(0x103),
  K: port(0x106),
  L: port(0x109),
};

/**
 * Timer 0 or 2, which has the ATmega328P's registers but other vectors and pins.
 * @param {avr.AVRTimerConfig} registers
 * @param {number} firstVector
 * @param {string} a Output-compare pin A.
 * @param {string} b Output-compare pin B.
 * @returns {avr.AVRTimerConfig}
 */
const megaTimer8 = (registers, firstVector, a, b) => ({
  ...registers,
  compAInterrupt: vector(firstVector),
  compBInterrupt: vector(firstVector + 1),
  ovfInterrupt: vector(firstVector + 2),
  compPortA: MEGA_PORTS[a[1]].PORT,
  compPinA: Number(a[2]),
  compPortB: MEGA_PORTS[b[1]].PORT,
  compPinB: Number(b[2]),
  externalClockPort: 0,
});

/**
 * Timer 1, 3, 4 or 5.
 * @param {number} number
 * @param {number} base Address of TCCRnA.
 * @param {number} firstVector
 * @param {string} a Output-compare pin A; B and C are the next two bits of its port.
 * @returns {avr.AVRTimerConfig}
 */
const megaTimer16 = (number, base, firstVector, a) => ({
  ...avr.timer1Config,
  TIFR: 0x35 + number,
  TIMSK: 0x6e + number,
  TCCRA: base,
  TCCRB: base + 1,
  TCCRC: base + 2,
  TCNT: base + 4,
  ICR: base + 6,
  OCRA: base + 8,
  OCRB: base + 10,
  OCRC: base + 12,
  OCFC: 0x08,
  OCIEC: 0x08,
  captureInterrupt: vector(firstVector),
  compAInterrupt: vector(firstVector + 1),
  compBInterrupt: vector(firstVector + 2),
  compCInterrupt: vector(firstVector + 3),
  ovfInterrupt: vector(firstVector + 4),
  compPortA: MEGA_PORTS[a[1]].PORT,
  compPinA: Number(a[2]),
  compPortB: MEGA_PORTS[a[1]].PORT,
  compPinB: Number(a[2]) + 1,
  compPortC: MEGA_PORTS[a[1]].PORT,
  compPinC: Number(a[2]) + 2,
  externalClockPort: 0,
});

/** @type {Part} */
const ATMEGA2560 = {
  ...ATMEGA,
  name: 'ATmega2560',
  extensions: ['MUL', 'JMP', 'ELPM', 'EIJMP'],
  // avr8js infers the three-byte program counter from this.
  flashBytes: 256 * 1024,
  ramStart: 0x200,
  ramBytes: 8 * 1024,
  interruptEntry: 5,
  ports: MEGA_PORTS,
  timers: [
    megaTimer8(avr.timer0Config, 21, 'PB7', 'PG5'),
    megaTimer16(1, 0x80, 16, 'PB5'),
    megaTimer8(avr.timer2Config, 13, 'PB4', 'PH6'),
    megaTimer16(3, 0x90, 31, 'PE3'),
    megaTimer16(4, 0xa0, 41, 'PH3'),
    megaTimer16(5, 0x120, 46, 'PL3'),
  ],
  adcInterrupt: vector(29),
  spi: { ...avr.spiConfig, spiInterrupt: vector(24) },
  usart: {
    ...avr.usart0Config,
    rxCompleteInterrupt: vector(25),
    dataRegisterEmptyInterrupt: vector(26),
    txCompleteInterrupt: vector(27),
  },
  pins: { ss: 'PB0', sck: 'PB1', mosi: 'PB2', oc1a: 'PB5', rxd: 'PE0', txd: 'PE1', xck: 'PE2', led: 'PB7' },
};

/**
 * Its vectors are the Mega's, with USART1 in the place of USART0. Timer4 is not modelled.
 * @type {Part}
 */
const ATMEGA32U4 = {
  ...ATMEGA,
  name: 'ATmega32U4',
  flashBytes: 32 * 1024,
  ramStart: 0x100,
  ramBytes: 2560,
  interruptEntry: 4,
  bootloader: 'usb',
  ports: Object.fromEntries([...'BCDEF'].map((letter) => [letter, MEGA_PORTS[letter]])),
  timers: [
    megaTimer8(avr.timer0Config, 21, 'PB7', 'PD0'),
    megaTimer16(1, 0x80, 16, 'PB5'),
    { ...megaTimer16(3, 0x90, 31, 'PC6'), compPortB: 0, compPortC: 0 },
  ],
  adcInterrupt: ATMEGA2560.adcInterrupt,
  spi: ATMEGA2560.spi,
  usart: { ...ATMEGA2560.usart, UCSRA: 0xc8, UCSRB: 0xc9, UCSRC: 0xca, UBRRL: 0xcc, UBRRH: 0xcd, UDR: 0xce },
  pins: { ...ATMEGA2560.pins, rxd: 'PD2', txd: 'PD3', xck: 'PD5', led: 'PC7' },
};

/**
 * Timer1 shares Timer0's flag and mask registers, and is not modelled. A vector is one word.
 * @type {avr.AVRTimerConfig}
 */
const TINY_TIMER0 = {
  ...avr.timer0Config,
  ovfInterrupt: 5,
  compAInterrupt: 10,
  compBInterrupt: 11,
  TIFR: 0x58,
  TIMSK: 0x59,
  TCCRA: 0x4a,
  TCCRB: 0x53,
  TCNT: 0x52,
  OCRA: 0x49,
  OCRB: 0x48,
  TOV: 0x02,
  TOIE: 0x02,
  OCFA: 0x10,
  OCIEA: 0x10,
  OCFB: 0x08,
  OCIEB: 0x08,
  compPortA: 0x38,
  compPinA: 0,
  compPortB: 0x38,
  compPinB: 1,
  externalClockPort: 0,
};

/** @type {Omit<Processor, 'hz'>} */
const ATTINY85 = {
  name: 'ATtiny85',
  flashBytes: 8 * 1024,
  ramStart: 0x60,
  ramBytes: 512,
  interruptEntry: 4,
  ports: { B: port(0x36) },
  timers: [TINY_TIMER0],
  gpior: [0x31, 0x32, 0x33],
  clkpr: 0x46,
  extensions: [],
  bootloader: 'none',
};

/**
 * By their names in the table of boards.
 * @type {Record<string, Part | Omit<Processor, 'hz'>>}
 */
export const PARTS = {
  atmega328p: ATMEGA328P,
  atmega2560: ATMEGA2560,
  atmega1280: {
    ...ATMEGA2560,
    name: 'ATmega1280',
    flashBytes: 128 * 1024,
    interruptEntry: 4,
    extensions: ['MUL', 'JMP', 'ELPM'],
  },
  atmega32u4: ATMEGA32U4,
  attiny85: ATTINY85,
};
