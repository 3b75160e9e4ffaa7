import type { SerialFormat } from '../sim/serial-format';
import type { ProbeCommand } from './inputs';

/** What the chip is doing. Standby is power off with the battery in. */
export type ChipMode = 'run' | 'wait' | 'doze' | 'stop' | 'debug' | 'reset' | 'standby' | 'off';

export interface PinView {
  /** At this instant. A conflict is two drivers fighting. */
  level: 'low' | 'high' | 'floating' | 'conflict';
  /** The share of recent time spent high, steadied for the eye; the true level, 0 or 1, while paused. */
  duty: number;
  /** Whether it changes too fast to follow, or carries bus cycles that do. */
  switching: boolean;
  /** Whether the chip is driving it. */
  output: boolean;
  /** The level that the user holds it at. */
  forced: 0 | 1 | null;
}

export interface TerminalView {
  /** The format in use, which is the chip's while `follows` is set. */
  format: SerialFormat;
  follows: boolean;
  chipFormat: SerialFormat;
  /** Bytes received from the chip so far. */
  received: number;
  /** Bytes typed and not yet sent. */
  queued: number;
}

export interface LcdView {
  /** 4 rows of 20 cells of 8 dot rows, in that order. In each byte, bit 4 is the leftmost dot. */
  dots: Uint8Array;
  /** The four rows as text, for screen readers and scenarios. */
  text: string[];
  busy: boolean;
}

export interface SupplyView {
  /** Estimates in amperes. The average is since time zero. */
  present: number;
  average: number;
  secondsIn: Record<ChipMode, number>;
}

export interface ProbeView {
  attached: boolean;
  busy: boolean;
  /** The TAP controller's state, in the manual's words. */
  tapState: string;
  /** The latest finished commands, oldest first. */
  log: { command: ProbeCommand; values: number[]; error?: string }[];
}

/** All that can be seen of a board from outside at one moment. Plain data. */
export interface BoardView {
  cycles: number;
  clockHz: number;
  mode: ChipMode;
  /** By the name in the pin-out, for every pin that carries a signal. */
  pins: Record<string, PinView>;
  /** A byte for each row, with bit n set while the key in column n is down. */
  keys: number[];
  keyBounce: boolean;
  buttons: boolean[];
  resetButton: boolean;
  power: boolean;
  battery: boolean;
  bootExternal: boolean;
  speakerChannel: number;
  potentiometers: number[];
  rts: boolean;
  terminals: TerminalView[];
  lcd: LcdView;
  /** Whether each is in the middle of a write or an erase. */
  eepromBusy: boolean;
  flashBusy: boolean;
  supply: SupplyView;
  probe: ProbeView;
}
