// The processor at work: instructions, interrupts and sleep, and the time that they take.
import { JobError } from '../error.js';
import { Cpu, ENABLED, MIE, MSTATUS } from './cpu.js';
import { ROM_END, ROM_START, Rom } from './rom.js';
import { Alarm } from './time.js';

const [RA, SP] = [1, 2];

/**
 * A handler that is not in the firmware, such as Wi-Fi's. It has the highest priority, and waits while
 * interrupts are off.
 * @typedef {{ length: number, period: number }} Disturbance
 */

/**
 * @typedef {object} Program
 * @property {number} entry
 * @property {number} stackTop
 * @property {import('./symbols.js').Symbols} symbols
 */

export class Core {
  instructions = 0;
  /** Cycles spent in the firmware's interrupt handlers. */
  isrCycles = 0;
  /** Cycles for which interrupts have been off without a break. */
  maskedCycles = 0;

  #time;
  #clocks;
  #interrupts;
  #rom;
  #program;
  #lowestSp;
  #slowness;
  /** The length of the disturbance that is waiting, or 0. */
  #disturbance = 0;

  /**
   * @param {import('./machine.js').Board} board
   * @param {Program} program
   * @param {{ disturbance?: Disturbance | null, cyclesPerInstruction?: number }} options
   */
  constructor({ chip, bus, time, clocks, interrupts }, program, { disturbance, cyclesPerInstruction = 1 }) {
    const cpu = new Cpu(bus, chip.hasAtomics);
    this.cpu = cpu;
    this.#time = time;
    this.#clocks = clocks;
    this.#interrupts = interrupts;
    this.#program = program;
    this.#slowness = cyclesPerInstruction;
    this.#rom = new Rom(cpu, bus, program.symbols, () => clocks.cpuHz / 1e6 / cyclesPerInstruction);
    cpu.countCycles = () => time.now / clocks.cpuPeriod;
    cpu.pc = program.entry;
    cpu.x[SP] = this.#lowestSp = program.stackTop;
    // The bootloader leaves interrupts on, and esp-hal counts on it.
    cpu.csrs[MSTATUS] = ENABLED;
    if (chip.hasMie) interrupts.allowedLines = () => cpu.csrs[MIE];

    if (disturbance) {
      const alarm = new Alarm(time, () => {
        this.#disturbance = disturbance.length;
        alarm.after(disturbance.period);
      });
      // It comes at the end of each period, the first included.
      alarm.after(disturbance.period - disturbance.length);
    }
  }

  get peakStack() {
    return this.#program.stackTop - this.#lowestSp;
  }

  /** Whether an interrupt is waiting, even if interrupts are off. */
  get isCalled() {
    return this.#disturbance > 0 || this.#interrupts.line > 0;
  }

  get isMasked() {
    return (this.cpu.csrs[MSTATUS] & ENABLED) === 0;
  }

  /** Whether the next step starts a handler. */
  get isInterrupted() {
    return this.isCalled && !this.isMasked;
  }

  /** Runs one instruction, and returns how many it counts as. It takes no time. */
  execute() {
    const { cpu } = this;
    if (cpu.pc < ROM_END && cpu.pc >= ROM_START) return this.#rom.step();
    cpu.execute();
    return 1;
  }

  /** @param {number} instructions */
  cyclesOf(instructions) {
    return instructions * this.#slowness * this.#clocks.cpuPeriod;
  }

  /**
   * Runs one instruction, or sleeps until an interrupt.
   * @param {number} deadline When to wake in any case.
   */
  step(deadline) {
    const { cpu } = this;
    const time = this.#time;
    if (cpu.waiting) return this.#sleep(deadline);
    if (this.isInterrupted) {
      if (this.#disturbance) {
        const length = this.#disturbance;
        this.#disturbance = 0;
        return time.advanceTo(time.now + length);
      }
      cpu.interrupt(this.#interrupts.line);
    }
    const isInHandler = cpu.depth > 0;
    const instructions = this.execute();
    const cycles = this.cyclesOf(instructions);
    this.instructions += instructions;
    if (isInHandler) this.isrCycles += cycles;
    this.maskedCycles = this.isMasked ? this.maskedCycles + cycles : 0;
    if (cpu.x[SP] < this.#lowestSp && cpu.x[SP] > 0) this.#lowestSp = cpu.x[SP];
    time.advanceTo(time.now + cycles);
  }

  /**
   * Adds where the firmware was to a fault of its own, or to an instruction that rp2350js does not know.
   * @param {unknown} error
   */
  locate(error) {
    if (!(error instanceof JobError) && /** @type {Error} */ (error).constructor !== Error) return error;
    const [here, caller] = [this.cpu.pc, this.cpu.x[RA]].map((address) => this.#program.symbols.describe(address));
    return new JobError(`${/** @type {Error} */ (error).message}, in ${here}, with a return to ${caller}`);
  }

  /**
   * Sleep with interrupts off delays none, so it does not count as masked.
   * @param {number} deadline
   */
  #sleep(deadline) {
    const time = this.#time;
    while (!this.isCalled && time.now < deadline) time.advanceTo(Math.min(Math.ceil(time.due), deadline));
    this.cpu.waiting = !this.isCalled;
  }
}
