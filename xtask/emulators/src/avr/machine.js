// Puts a chip together from its parts and runs a program on it.
// Not modelled: sleep, the phase of any prescaler, receiving as an SPI master, and every
// peripheral but the ports, the timers, SPI, the first USART and the ADC's first eight channels.
// An ATtiny has only its port and Timer0.
import { NO_CONTROLS } from '../controls.js';
import { TAIL_SECONDS } from '../harness.js';
import { leaveSerialBootloader, scramble } from './conditions.js';
import { addControls } from './controls.js';
import { Core } from './core.js';
import { AvrHarness } from './harness.js';
import { Pins } from './pins.js';
import { Spi } from './spi.js';
import { divideClock, leaveUsbBootloader } from './startup.js';
import { addTimer } from './timer.js';
import { UsartSpi } from './usart-spi.js';
import { Usart } from './usart.js';

/**
 * Adds an ATmega's peripherals, in the state that the program finds them in.
 * @param {Core} core
 * @param {import('./chips.js').Chip} chip
 * @param {Pins} pins
 * @param {import('../main.js').Options} options
 */
function addPeripherals(core, chip, pins, options) {
  const { cpu } = core;
  const now = () => core.now;
  const spi = new Spi(cpu, chip, pins, now, options.conditions.mosiIdle);
  const usart = new Usart(cpu, chip, pins, now);
  const usartSpi = new UsartSpi(cpu, chip, pins, now);
  addControls(cpu, chip, pins, options.controls ?? NO_CONTROLS);

  if (options.conditions.bootloader) {
    (chip.bootloader === 'usb' ? leaveUsbBootloader : leaveSerialBootloader)(cpu, chip, pins);
  }
  usart.expect(options.uart);

  const outcome = () => ({
    spiBytes: spi.bytes,
    collisions: spi.collisions + usartSpi.collisions,
    modeFaults: spi.modeFaults,
    uartOutput: usart.transmitted,
    uartOverruns: usart.overruns,
  });
  return { spi, outcome };
}

/**
 * @param {import('./chips.js').Chip | import('./chips.js').Processor} chip At the rate that its clock really runs.
 * @param {Uint16Array} program
 * @param {import('../main.js').Options} options
 * @param {import('../main.js').StartRecording} record
 */
export function run(chip, program, options, record) {
  const { ramSeed, bootloader } = options.conditions;
  const core = new Core(chip, program);
  const { cpu } = core;
  const pins = new Pins(cpu, chip, () => core.now);

  const { wiring } = options;
  const probed = Object.values(wiring).map((name) => pins.get(name));
  const recorder = record(Object.keys(wiring));
  probed.forEach((pin, signal) => pin.probes.push((cycle, level) => recorder.set(cycle, signal, level)));

  for (const timer of chip.timers) addTimer(core, timer);
  const peripherals = 'spi' in chip ? addPeripherals(core, chip, pins, options) : null;
  const harness = new AvrHarness(core, chip, peripherals?.spi ?? { bytes: 0, divider: 0 }, options.input);
  if (ramSeed !== null) scramble(cpu, chip, ramSeed);
  if (bootloader && chip.bootloader !== 'serial') divideClock(cpu, chip, probed);

  while (!harness.halted && cpu.cycles < options.maxCycles) harness.step();

  // A run that was cut off gets no tail: in mid-frame it would look like a stall on the wire.
  const end = cpu.cycles + (harness.halted ? Math.round(TAIL_SECONDS * chip.hz) : 0);
  pins.flush(end);
  recorder.close(end);

  return {
    ...harness.outcome,
    cycles: cpu.cycles,
    isrCycles: core.isrCycles,
    peakStack: core.peakStack,
    ...(peripherals?.outcome() ?? { spiBytes: 0 }),
  };
}
