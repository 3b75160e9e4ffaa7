// The package's public API. Every name here must keep working in later releases, so it shows nothing of the inside,
// and its declarations refer to no other file.

import { Board as Machine } from './board/board';
import { lcdView } from './board/parts/lcd-glass';
import { REGISTERS_BY_NAME } from './chip/registers';
import type { Image } from './image/image';
import { readImage } from './image/read';
import { decodeSource } from './text/decode-source';
import { InputError } from './text/input-error';
import { hex } from './text/numbers';
import { parseDuration } from './text/quantities';
import { build as buildImage } from './toolchain/build';
import { formatDiagnostic } from './toolchain/diagnostic';

/** A program that a board can run. It comes from `build` or `readFirmware`. */
export interface Firmware {
  /** Each in the form `main.c:3:5: warning: ...`. */
  readonly warnings: readonly string[];
}

export interface BuildSettings {
  /** True by default. False is the level for debugging. */
  optimise?: boolean;
  /** Macros for the preprocessor. */
  defines?: Readonly<Record<string, string>>;
  /** Where code goes: by default, in ROM. */
  code?: 'rom' | 'flash' | 'external';
  /** Where data, heap and stack go: by default, on the chip. */
  ram?: 'onchip' | 'external';
}

const images = new WeakMap<Firmware, Image>();

function firmwareOf(image: Image, warnings: readonly string[]): Firmware {
  const firmware = { warnings };
  images.set(firmware, image);
  return firmware;
}

/** Builds C and assembly files, given by name. Throws an error that lists the diagnostics if the build fails. */
export function build(files: Readonly<Record<string, string | Uint8Array>>, settings: BuildSettings = {}): Firmware {
  const sources = Object.entries(files).map(([name, text]) => ({
    name,
    text: typeof text === 'string' ? text : decodeSource(name, text),
  }));
  const { optimise, defines, code, ram } = settings;
  const { image, diagnostics } = buildImage(sources, { optimise, defines, code, ram });
  const messages = diagnostics.map(formatDiagnostic);
  if (!image) throw new InputError(messages.join('\n'));
  return firmwareOf(image, messages);
}

/** Reads an ELF, S-record or Intel HEX file. One that is named `.bin` is raw, and loads at `at`, or at 0. */
export function readFirmware(name: string, bytes: Uint8Array, options: { at?: number } = {}): Firmware {
  const { image, warnings } = readImage(name, bytes, { at: options.at });
  return firmwareOf(image, warnings);
}

/** A development board, just out of reset. It runs only inside `run`, and the same calls always give the same result. */
export class Board {
  readonly #machine: Machine;

  /** `clockHz` is from 8 to 34 MHz, and by default 16,384,000. */
  constructor(firmware: Firmware, options: { clockHz?: number } = {}) {
    const image = images.get(firmware);
    if (!image) throw new InputError('A board needs firmware from build() or readFirmware().');
    this.#machine = new Machine(image, { clockHz: options.clockHz });
  }

  /** Simulated time, in clocks of the CPU. */
  get cycles(): number {
    return this.#machine.cycles;
  }

  /** The status that the program ended with, or undefined while it runs. */
  get exitStatus(): number | undefined {
    return this.#machine.exitStatus;
  }

  /** The LCD's four rows of twenty characters. */
  get lcd(): string[] {
    return lcdView(this.#machine.lcd, 0).text;
  }

  /** Runs for a duration of simulated time, such as `250us`, `10ms` or `2s`, or until the program ends. */
  run(duration: string): 'time' | 'bkpt' {
    const seconds = parseDuration(String(duration));
    if (seconds === undefined) throw new InputError(`${duration} is not a duration such as 250us, 10ms or 2s.`);
    return this.#machine.runFor(Math.round(seconds * this.#machine.clockHz)) === 'bkpt' ? 'bkpt' : 'time';
  }

  /** What the terminal on a UART has received, up to its last MiB, read as UTF-8. */
  output(port: 0 | 1 = 0): string {
    return new TextDecoder().decode(this.#machine.terminals[port].transcript.read());
  }

  /** Types into the terminal on a UART, which sends it at the baud rate as the board runs. */
  send(data: string | Uint8Array, port: 0 | 1 = 0): void {
    const bytes = Array.from(typeof data === 'string' ? new TextEncoder().encode(data) : data);
    this.#machine.input({ type: 'send', port, bytes });
  }

  /** Presses or releases a key. Rows and columns are from 0 to 7. */
  setKey(row: number, col: number, down: boolean): void {
    this.#machine.input({ type: 'key', row, col, down });
  }

  /** Holds a pin such as `INT0` at a level, or with null lets go of it. */
  setPin(pin: string, level: 0 | 1 | null): void {
    this.#machine.input({ type: 'drive-pin', pin, level });
  }

  /** Turns a potentiometer to a position from 0 to 1. */
  setPotentiometer(channel: 0 | 1, position: number): void {
    this.#machine.input({ type: 'potentiometer', channel, position });
  }

  /** A pin's level. One that floats reads 0. */
  pin(name: string): 0 | 1 {
    return this.#machine.net(name).high ? 1 : 0;
  }

  /**
   * Reads an unsigned value, with no side effect, from an address, a symbol, or a register such as `ITCSR`. The size in
   * bytes is by default that of the symbol or register, or else 4.
   */
  read(place: number | string, size?: 1 | 2 | 4): number {
    const symbol = this.#machine.image.symbols.find(({ name }) => name === place);
    const register = REGISTERS_BY_NAME.get(String(place));
    const address = typeof place === 'number' ? place : (symbol ?? register)?.address;
    if (address === undefined) throw new InputError(`There is no symbol or register named ${place}.`);
    const ownSize = symbol ? symbol.size : (register?.bits ?? 32) / 8;
    const value = this.#machine.peek(address, size ?? (ownSize === 1 || ownSize === 2 ? ownSize : 4));
    if (value === undefined) throw new InputError(`There is nothing to read at ${hex(address)}.`);
    return value;
  }
}
