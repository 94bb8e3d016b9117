// Puts an RP2350 together from rp2350js, our corrections, and the peripherals that it shares with the RP2040.
// Not modelled: core 1, the RISC-V cores, security, misses in the flash cache, and contention for the buses.
import { BasePeripheral, RP2350 } from 'rp2350js';
import { Pwm } from '../rp2040/pwm.js';
import { Spi } from '../rp2040/spi.js';
import { NANOS_PER_CYCLE, Time } from '../rp2040/time.js';
import { Core } from './core.js';
import { addPins } from './pins.js';
import { timePio } from './pio.js';

export { FLASH_START } from './boot.js';

/** The Pico 2's usual system clock, and the only one that is modelled. */
export const HZ = 150e6;

const [PSM, PLL_SYS, PWM] = [0x40018, 0x40050, 0x400a8];
const TIMERS = [0x400b0, 0x400b8];
const SPIS = [{ base: 0x40080, dreq: 24 }, { base: 0x40088, dreq: 26 }];

/** The power-on state machine. rp2350js's has only the RP2040's 17 stages, and core 1 is the 25th. */
class Psm extends BasePeripheral {
  static #STAGES = 0x1ffffff;
  #registers = new Uint32Array(3);

  /** @param {number} offset */
  readUint32(offset) {
    const [, forcedOff] = this.#registers;
    return this.#registers[offset / 4] ?? Psm.#STAGES & ~forcedOff;
  }

  /**
   * @param {number} offset
   * @param {number} value
   */
  writeUint32(offset, value) {
    this.#registers[offset / 4] = value & Psm.#STAGES;
  }
}

/**
 * rp2350js ignores the PLL. Its clock keeps its 8 ns to a cycle, which adds up with no rounding, and the
 * microsecond timers are shown the true time. So the ADC and a USB reset are a sixth too quick.
 * @param {RP2350} chip
 * @param {Time} time
 */
function keepTrueTime(chip, time) {
  for (const base of TIMERS) {
    const timer = /** @type {any} */ (chip.peripherals[base]);
    timer.clock = {
      get nanos() {
        return (time.now * 1000) / (HZ / 1e6);
      },
    };
    for (const { clockAlarm } of timer.alarms) {
      const schedule = clockAlarm.schedule.bind(clockAlarm);
      clockAlarm.schedule = (/** @type {number} */ nanos) => schedule(Math.ceil((nanos * HZ) / 1e9) * NANOS_PER_CYCLE);
    }
  }
}

/** The chip without its processor running. */
export function assemble() {
  const rp2350 = new RP2350({ coreArch: 'arm' });
  // rp2350js is a fork of rp2040js, and has the same shape where the shared models touch it.
  const chip = /** @type {import('rp2040js').RP2040} */ (/** @type {unknown} */ (rp2350));
  const time = new Time(/** @type {any} */ (rp2350.clock), HZ);
  const pins = /** @type {import('../rp2040/pins.js').Pin[]} */ (/** @type {unknown} */ (addPins(rp2350)));
  rp2350.peripherals[PSM] = new Psm(rp2350, 'PSM');
  keepTrueTime(rp2350, time);
  timePio(rp2350, time);
  new Pwm(chip, PWM, time);
  const spis = SPIS.map((place, index) => new Spi(chip, index, place, pins, time));
  return {
    rp2350,
    chip,
    time,
    pins,
    spis,
    timer: /** @type {import('../rp2040/time.js').Timer} */ (rp2350.peripherals[TIMERS[0]]),
    watchdog: /** @type {import('../rp2040/harness.js').Watchdog} */ (rp2350.watchdog),
    systemHz: () => /** @type {any} */ (rp2350.peripherals[PLL_SYS]).foutpostdiv,
  };
}

/** @type {import('../rp2040/machine.js').Model<ReturnType<typeof assemble>>} */
export const PICO_2 = {
  assemble,
  start: ({ rp2350, time }, conditions) => new Core(rp2350, time, conditions?.bootloader ?? false),
};
