/** The Pico's usual system clock, and the only one that is modelled. */
export const HZ = 125e6;

export const NANOS_PER_CYCLE = 1e9 / HZ;

/** The emulator's clock, in cycles. */
export class Time {
  #clock;

  /**
   * @param {import('rp2040js').Simulator['clock']} clock
   * @param {number} hz The cycles that the board runs in a second.
   */
  constructor(clock, hz) {
    this.#clock = clock;
    this.hz = hz;
  }

  get now() {
    return this.#clock.nanos / NANOS_PER_CYCLE;
  }

  /** The cycles until a peripheral next acts, or 0 if none will. */
  get untilNextEvent() {
    return Math.ceil(this.#clock.nanosToNextAlarm / NANOS_PER_CYCLE);
  }

  /**
   * Runs every event that falls due, each at its own time.
   * @param {number} cycles
   */
  advance(cycles) {
    this.#clock.tick(cycles * NANOS_PER_CYCLE);
  }

  /**
   * An event that can be set for a cycle, any number of times.
   * @param {() => void} action
   */
  event(action) {
    const alarm = this.#clock.createAlarm(action);
    return {
      /** @param {number} cycle */
      at: (cycle) => alarm.schedule((cycle - this.now) * NANOS_PER_CYCLE),
      cancel: () => alarm.cancel(),
    };
  }
}

/** @typedef {{ readUint32(offset: number): number }} Timer */

const [RAW_HIGH, RAW_LOW] = [0x24, 0x28];

/**
 * Moves the microsecond counter on by `millis` at each call of `millis()`, which alone reads the high word, and does so
 * twice. The low word is not carried into the high one, so the leaps must add up to less than 71 minutes.
 * @param {Timer} timer
 * @param {number} millis
 */
export function leap(timer, millis) {
  const read = timer.readUint32.bind(timer);
  let highReads = 0;
  timer.readUint32 = (offset) => {
    if (offset === RAW_HIGH) highReads += 1;
    return read(offset) + (offset === RAW_LOW ? Math.ceil(highReads / 2) * millis * 1000 : 0);
  };
}
