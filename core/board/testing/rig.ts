import { REGISTERS_BY_NAME } from '../../chip/registers';
import { assembleProgram } from '../../toolchain/testing/assemble';
import { Board, type BoardOptions } from '../board';
import type { BoardInput } from '../inputs';

export const SECOND = 16_384_000;
export const MS = SECOND / 1000;
/** Clocks in one period of the crystal. */
export const CRYSTAL = 500;
export const RAM = 0x30000000;

/**
 * A board that runs `code` in supervisor mode with EE set and a stack, and then halts. Every exception goes to
 * `handler`, which also halts unless the code defines it.
 */
export function boardRunning(code: string, options?: BoardOptions): Board {
  const image = assembleProgram(`
      .include "mmc2001.inc"
      .macro  put register, value
      lrw     r1, \\register
      lrw     r14, \\value
      st      r14, (r1)
      .endm
      .macro  setpsr value
      lrw     r1, \\value
      mtcr    r1, psr
      .endm
      .section .vectors, "a"
      .long   start
      .rept   31
      .long   handler
      .endr
      .text
    start:
      lrw     r1, 0x30008000
      mov     r0, r1
      setpsr  0x80000100
    main:
      ${code}
    end:
      bkpt
      ${/^\s*handler:/m.test(code) ? '' : 'handler: bkpt'}`);
  return new Board(image, options);
}

export function ran(code: string): Board {
  const board = boardRunning(code);
  if (board.runFor(SECOND) !== 'bkpt') throw new Error('The program did not end.');
  return board;
}

export function labelOf(board: Board, name: string): number {
  const symbol = board.image.symbols.find((each) => each.name === name);
  if (!symbol) throw new Error(`There is no label ${name}.`);
  return symbol.address;
}

export const vectorTaken = (board: Board): number => (board.readCpu('psr') >> 16) & 127;

/** The clocks that `code` takes, after `setUp`. */
export function clocksOf(code: string, setUp = ''): number {
  const board = boardRunning(`${setUp}\nfrom: ${code}\nto: sync`);
  const times: number[] = [];
  board.chip.cpu.setBreakpoints([labelOf(board, 'from'), labelOf(board, 'to')], () => times.push(board.cycles) === 2);
  if (board.runFor(SECOND) !== 'stopped') throw new Error('The code did not reach its end.');
  return times[1] - times[0];
}

/** A board whose CPU idles, so that a test can play the firmware's part at the registers. */
export class Rig {
  readonly board: Board;

  constructor(options?: BoardOptions) {
    this.board = boardRunning('idle: br idle\nwait: wait\nbr idle\ndoze: doze\nbr idle\nstop: stop\nbr idle', options);
    this.run(100);
  }

  get cycles(): number {
    return this.board.cycles;
  }

  /** A load, with its side effects. */
  read(name: string): number {
    const { address, bits } = this.register(name);
    return this.board.chip.bus.registers.read(address, bits === 32 ? 4 : 2, false);
  }

  /** Stores to each register in turn. */
  write(values: Record<string, number>): this {
    for (const [name, value] of Object.entries(values)) {
      const { address, bits } = this.register(name);
      this.input({ type: 'write-memory', address, size: bits === 32 ? 4 : 2, value });
    }
    return this;
  }

  input(input: BoardInput): this {
    this.board.input(input);
    return this;
  }

  run(clocks: number): this {
    this.board.passTime(this.cycles + clocks);
    return this;
  }

  /** Runs to just after a tick of a clock with this period. */
  align(period: number): this {
    return this.run(period - (this.cycles % period));
  }

  enter(mode: 'wait' | 'doze' | 'stop' | 'debug'): this {
    if (mode === 'debug') return this.drive('DE', 0).run(4).drive('DE', null);
    return this.input({ type: 'write-cpu', register: 'pc', value: labelOf(this.board, mode) }).run(1);
  }

  /** Ends a sleep with a software interrupt, or leaves debug mode. */
  wake(): this {
    const enables = this.read('NIER');
    return this.input({ type: 'resume' })
      .write({ NIER: enables | 1 })
      .run(1)
      .write({ NIER: enables });
  }

  drive(pin: string, level: 0 | 1 | null): this {
    return this.input({ type: 'drive-pin', pin, level });
  }

  pulse(pin: string, level: 0 | 1, clocks: number): this {
    return this.drive(pin, level).run(clocks).drive(pin, null);
  }

  level(pin: string): string {
    return this.board.net(pin).level;
  }

  /** Whether an interrupt source is asserted. */
  requests(source: number): boolean {
    return ((this.read('INTSRC') >>> source) & 1) === 1;
  }

  /** A list that gathers the cycle of each edge on a pin from now on. */
  edges(pin: string): number[] {
    const cycles: number[] = [];
    this.board.net(pin).watchEdges((_, cycle) => cycles.push(cycle));
    return cycles;
  }

  /** What a terminal has received. */
  text(port = 0): string {
    return String.fromCharCode(...this.board.terminals[port].transcript.read());
  }

  private register(name: string): { address: number; bits: number } {
    const register = REGISTERS_BY_NAME.get(name);
    if (!register) throw new Error(`There is no register ${name}.`);
    return register;
  }
}

export const gaps = (cycles: readonly number[]): number[] =>
  cycles.slice(1).map((cycle, index) => cycle - cycles[index]);
