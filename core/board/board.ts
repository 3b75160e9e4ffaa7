import { Chip } from '../chip/chip';
import { SIGNAL_PINS } from '../chip/pinout';
import { BYTE_RAM, DEFAULT_CLOCK_HZ, EXTERNAL_RAM, MAX_CLOCK_HZ, MIN_CLOCK_HZ } from '../chip/registers/memory-map';
import type { Image } from '../image/image';
import { Listeners, type Unsubscribe } from '../sim/listeners';
import type { AccessSize, Memory } from '../sim/memory';
import { type Net, Wiring } from '../sim/net';
import { assignState, copyState, type Part } from '../sim/part';
import { Scheduler } from '../sim/scheduler';
import { InputError } from '../text/input-error';
import { grouped } from '../text/numbers';
import { applyInput, checkInput } from './apply-input';
import { bootMethod, bootRom, checkFits } from './boot';
import type { BoardInput, StampedInput } from './inputs';
import { Adc } from './parts/adc';
import { Controls } from './parts/controls';
import { Eeprom } from './parts/eeprom';
import { Flash } from './parts/flash';
import { Lcd } from './parts/lcd';
import { Probe } from './parts/probe';
import { NarrowSram, WideSram } from './parts/sram';
import { SupplyMeter } from './parts/supply-meter';
import { Terminal } from './parts/terminal';
import { type BoardSnapshot, SNAPSHOT_VERSION } from './snapshot-format';
import type { ChipMode } from './view';

export interface BoardOptions {
  /** From 8 to 34 MHz. The default is 16,384,000. */
  clockHz?: number;
}

/** Why a run ended: its time was up, the program ended with `bkpt`, or a watcher asked it to stop. */
export type RunResult = 'time' | 'bkpt' | 'stopped';

const STILL_RUNNING = -1;

const mapValues = <From, To>(record: Readonly<Record<string, From>>, map: (value: From) => To): Record<string, To> =>
  Object.fromEntries(Object.entries(record).map(([name, value]) => [name, map(value)]));

/** The chip, with the board's parts on its pins and an image in its memories. Time is in clocks of the CPU. */
export class Board {
  readonly clockHz: number;
  readonly scheduler: Scheduler;
  readonly wiring: Wiring;
  readonly chip: Chip;
  readonly controls: Controls;
  readonly terminals: readonly Terminal[];
  readonly srams = [new WideSram(EXTERNAL_RAM.size), new NarrowSram(BYTE_RAM.size)] as const;
  readonly flash: Flash;
  readonly lcd: Lcd;
  readonly adc: Adc;
  readonly eeprom: Eeprom;
  readonly probe: Probe;
  readonly supply: SupplyMeter;
  private readonly program = { state: { exitStatus: STILL_RUNNING } };
  private readonly parts: Readonly<Record<string, Part>>;
  private readonly memories: Readonly<Record<string, Memory>>;
  private readonly inputListeners = new Listeners<[StampedInput]>();
  private readonly restoreListeners = new Listeners<[fromCycle: number]>();

  constructor(
    readonly image: Image,
    { clockHz = DEFAULT_CLOCK_HZ }: BoardOptions = {},
  ) {
    if (!Number.isInteger(clockHz) || clockHz < MIN_CLOCK_HZ || clockHz > MAX_CLOCK_HZ) {
      throw new InputError(
        `The clock must be a whole number of hertz from ${grouped(MIN_CLOCK_HZ)} to ${grouped(MAX_CLOCK_HZ)}.`,
      );
    }
    checkFits(image);
    const scheduler = new Scheduler(clockHz);
    const wiring = new Wiring(scheduler, SIGNAL_PINS);
    wiring.silent = true;
    const chip = new Chip(wiring);
    const controls = new Controls(wiring);
    this.clockHz = clockHz;
    this.scheduler = scheduler;
    this.wiring = wiring;
    this.chip = chip;
    this.controls = controls;
    this.terminals = chip.uarts.map((uart, port) => new Terminal(wiring, port, uart));
    this.flash = new Flash(scheduler);
    this.lcd = new Lcd(scheduler);
    this.adc = new Adc(wiring);
    this.eeprom = new Eeprom(wiring);
    this.probe = new Probe(wiring);
    this.supply = new SupplyMeter(scheduler);

    const { program, flash, lcd, adc, eeprom, probe, supply, srams } = this;
    const { keys, buttons, resetButton } = controls;
    const [terminal0, terminal1] = this.terminals;
    const onBoard = {
      controls,
      keys,
      buttons,
      resetButton,
      terminal0,
      terminal1,
      flash,
      lcd,
      adc,
      eeprom,
      probe,
      supply,
    };
    this.parts = { ...chip.parts, ...onBoard, program };
    const { rom, ram } = chip.bus;
    const [externalRam, byteRam] = srams.map(({ memory }) => memory);
    this.memories = { rom, ram, externalRam, byteRam, flash: flash.memory, eeprom: eeprom.memory };

    chip.eim.devices.push(flash, ...srams, lcd);
    chip.onReset(() => flash.reset());
    chip.bkptListeners.add(() => {
      program.state.exitStatus = chip.cpu.r[2] & 0xff;
    });
    chip.modeListeners.add(() => {
      if (chip.cpu.mode !== 'debug') program.state.exitStatus = STILL_RUNNING;
      supply.enter(this.mode);
    });
    this.powerUp();
  }

  get cycles(): number {
    return this.chip.cpu.cycles;
  }

  get instructions(): number {
    return this.chip.cpu.instructions;
  }

  get mode(): ChipMode {
    const { mode } = this.chip.cpu;
    if (mode !== 'reset' || !this.chip.resets.standby) return mode;
    return this.controls.state.power || this.controls.state.battery ? 'standby' : 'off';
  }

  /** The low byte of r2, from the time that a `bkpt` halts the CPU. */
  get exitStatus(): number | undefined {
    const { exitStatus } = this.program.state;
    return exitStatus === STILL_RUNNING ? undefined : exitStatus;
  }

  /** Whether a `bkpt` has halted the CPU, the UARTs have drained, and nothing is about to start it again. */
  get ended(): boolean {
    if (this.program.state.exitStatus === STILL_RUNNING) return false;
    const { uarts, resets, sequencer } = this.chip;
    const draining = uarts.some(({ sending }) => sending) || this.terminals.some(({ receiving }) => receiving);
    return !draining && !this.probe.busy && !resets.qualifying && !sequencer.intervention;
  }

  /** Whether the CPU is not running and no event lies ahead, so that only an input can change anything. */
  get quiescent(): boolean {
    return !this.chip.sequencer.hasWork && this.scheduler.next === Infinity && !this.ended;
  }

  /** Runs to the first boundary between instructions at or after `cycle`. How a run is sliced never changes it. */
  runUntil(cycle: number): RunResult {
    return this.run(cycle, true);
  }

  runFor(cycles: number): RunResult {
    return this.runUntil(this.cycles + cycles);
  }

  /** As `runUntil`, but time goes on for the peripherals after the program has ended. */
  passTime(cycle: number): RunResult {
    return this.run(cycle, false);
  }

  /** Runs one instruction or enters one handler, past any breakpoint. A CPU that is not running is given a second. */
  step(): RunResult {
    const { cpu, sequencer } = this.chip;
    const giveUp = this.cycles + this.clockHz;
    while (!sequencer.hasWork) {
      const result = this.runUntil(Math.max(Math.min(this.scheduler.next, giveUp), this.cycles + 1));
      if (result !== 'time' || cpu.mode === 'run' || this.cycles >= giveUp) return result;
    }
    cpu.breakpoints.passOver(this.cycles);
    return this.runFor(1);
  }

  /** For watchers: ends the run at the next boundary between instructions. */
  requestStop(): void {
    this.chip.sequencer.stopRequested = true;
  }

  input(input: BoardInput): void {
    checkInput(this, input);
    this.inputListeners.emit({ cycle: this.cycles, input });
    applyInput(this, input);
  }

  /** Called just before each input takes effect. */
  onInput(listener: (input: StampedInput) => void): Unsubscribe {
    return this.inputListeners.add(listener);
  }

  /** Reads memory or a register, and changes nothing. Undefined where there is nothing to read. */
  peek(address: number, size: AccessSize): number | undefined {
    return this.chip.bus.peek(address >>> 0, size);
  }

  /** `name` is r0 to r15, r0' to r15' for the alternate file, pc, or a control register such as psr. */
  readCpu(name: string): number {
    return this.chip.cpu.readNamed(name);
  }

  net(pin: string): Net {
    return this.wiring.net(pin);
  }

  /** Has the address, data and strobe pins trace every transfer, which slows code that uses the external bus. */
  watchBusPins(): Unsubscribe {
    return this.chip.busPins.watch();
  }

  snapshot(): BoardSnapshot {
    this.chip.bus.ram.suspectEveryPage();
    return {
      version: SNAPSHOT_VERSION,
      clockHz: this.clockHz,
      cpu: this.chip.cpu.save(),
      timers: this.scheduler.save(),
      parts: mapValues(this.parts, ({ state }) => copyState(state)),
      memories: mapValues(this.memories, (memory) => memory.save()),
    };
  }

  /** The snapshot must be of a board with the same image and clock. */
  restore({ clockHz, cpu, timers, parts, memories }: BoardSnapshot): void {
    if (clockHz !== this.clockHz)
      throw new InputError(`The snapshot is of a board with a ${grouped(clockHz)} Hz clock.`);
    const fromCycle = this.cycles;
    this.chip.bus.ram.suspectEveryPage();
    this.scheduler.restore(cpu.cycles, timers);
    this.chip.cpu.restore(cpu);
    for (const [name, part] of Object.entries(this.parts)) assignState(part.state, parts[name]);
    for (const [name, memory] of Object.entries(this.memories)) memory.restore(memories[name]);
    this.refreshPins();
    this.restoreListeners.emit(fromCycle);
  }

  /** A restore makes no edges and cancels watchers' timers, so watchers take their bearings again here. */
  onRestore(listener: (fromCycle: number) => void): Unsubscribe {
    return this.restoreListeners.add(listener);
  }

  private run(cycle: number, stopAtEnd: boolean): RunResult {
    const { cpu, sequencer } = this.chip;
    const target = Math.ceil(cycle);
    sequencer.stopRequested = false;
    while (!(stopAtEnd && this.ended)) {
      if (!(cpu.cycles < target)) return 'time';
      // With no event ahead, sleep would jump to the end of time.
      sequencer.advance(Math.min(target, Number.MAX_SAFE_INTEGER));
      if (sequencer.stopRequested) return 'stopped';
      if (cpu.cycles >= Number.MAX_SAFE_INTEGER) return 'time';
    }
    return 'bkpt';
  }

  private refreshPins(): void {
    this.wiring.silently(() => {
      for (const part of Object.values(this.parts)) part.refresh?.();
      this.chip.busPins.rest();
      // A level-sensitive interrupt follows its pin, which a later part may have moved.
      this.parts.EPORT.refresh?.();
    });
  }

  private powerUp(): void {
    const { chip, image } = this;
    const method = bootMethod(image);
    for (const { address, bytes } of [...(method === 'monitor' ? bootRom(image) : []), ...image.segments]) {
      const memory = chip.bus.memoryAt(address);
      memory?.load(address & (memory.size - 1), bytes);
    }
    this.controls.state.bootExternal = method === 'flash';
    chip.once.state.probeAttached = true;
    this.refreshPins();
    chip.resets.trigger('power-on');
    chip.resets.skipSequence();
    this.scheduler.advanceTo(this.cycles);
  }
}
