// Puts an RP2040 together from rp2040js and our corrections, and runs a program on it.
// Not modelled: core 1, the boot ROM, misses in the flash cache, and contention for the buses.
// DMA moves a word as soon as it is asked for one.
import { Simulator } from 'rp2040js';
import { NO_CONTROLS } from '../controls.js';
import { JobError } from '../error.js';
import { TAIL_SECONDS } from '../harness.js';
import { scramble } from '../noise.js';
import { addControls } from './controls.js';
import { Core } from './core.js';
import { PicoHarness } from './harness.js';
import { addPins, pinNamed } from './pins.js';
import { timePio } from './pio.js';
import { Pwm } from './pwm.js';
import { Spi } from './spi.js';
import { HZ, Time, leap } from './time.js';
import { UsbHost } from './usb.js';

const [PWM, TIMER, WATCHDOG] = [0x40050, 0x40054, 0x40058];
const SPIS = [{ base: 0x4003c, dreq: 16 }, { base: 0x40040, dreq: 18 }];

/** The chip without its processor running. */
export function assemble() {
  const { rp2040: chip, clock } = new Simulator();
  const time = new Time(clock, HZ);
  const pins = addPins(chip);
  timePio(chip, time);
  new Pwm(chip, PWM, time);
  const spis = SPIS.map((place, index) => new Spi(chip, index, place, pins, time));
  /** @type {import('./harness.js').Watchdog} */
  const watchdog = chip.peripherals[WATCHDOG];
  /** @type {import('./time.js').Timer} */
  const timer = chip.peripherals[TIMER];
  return { chip, time, pins, spis, timer, watchdog, systemHz: () => chip.clkSys };
}

/**
 * How to make a chip of this family, and how to start its processor once its memories are filled.
 * @template Parts
 * @typedef {object} Model
 * @property {() => Parts} assemble
 * @property {(parts: Parts, conditions?: import('../avr/conditions.js').Conditions) => import('./harness.js').Core} start
 */

/** @type {Model<ReturnType<typeof assemble>>} */
export const PICO = { assemble, start: ({ chip, time }) => new Core(chip, time) };

/**
 * @template {ReturnType<typeof assemble>} Parts
 * @param {Model<Parts>} model
 * @param {Uint8Array} image The start of flash.
 * @param {import('../main.js').Options & { usb?: import('./usb.js').Write[], leapMillis?: number }} options
 * @param {import('../main.js').StartRecording} record
 */
export function runOn(model, image, options, record) {
  if (options.uart) throw new JobError("the Pico's emulator takes no UART input");
  const parts = model.assemble();
  const { chip, time, pins, spis } = parts;
  chip.flash.set(image);
  const ramSeed = options.conditions?.ramSeed;
  if (typeof ramSeed === 'number') scramble(chip.sram, ramSeed);
  const core = model.start(parts, options.conditions);
  const harness = new PicoHarness(parts.watchdog, core, time, spis[0], options.input);
  addControls(chip, pins, time, options.controls ?? NO_CONTROLS);
  if (options.leapMillis) leap(parts.timer, options.leapMillis);
  /** @type {number[]} */
  const uartOutput = [];
  chip.uart[0].onByte = (byte) => uartOutput.push(byte);
  const usb = new UsbHost(chip, time, options.usb ?? []);

  const probed = Object.values(options.wiring).map((name) => pinNamed(pins, name));
  const recorder = record(Object.keys(options.wiring));
  probed.forEach((pin, signal) => pin.watch((level) => recorder.set(time.now, signal, level)));

  while (!harness.halted && time.now < options.maxCycles) harness.step();
  const cycles = time.now;
  if (harness.halted && parts.systemHz() !== time.hz) {
    throw new JobError(`the firmware runs at ${parts.systemHz()} Hz; the emulator models only ${time.hz} Hz`);
  }
  // Peripherals run on in the tail. A run that was cut off gets none, as on AVR.
  if (harness.halted) time.advance(TAIL_SECONDS * time.hz);
  recorder.close(time.now);

  return {
    ...harness.outcome,
    cycles,
    isrCycles: core.isrCycles,
    spiBytes: spis[0].bytes + spis[1].bytes,
    collisions: spis[0].collisions + spis[1].collisions,
    peakStack: core.peakStack,
    uartOutput,
    usbOutput: usb.output,
  };
}
