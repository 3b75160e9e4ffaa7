import { TAP_STATES } from '../chip/once/tap';
import { PAGE_SIZE } from '../sim/memory';
import { isRecord } from '../sim/part';
import { InputError } from '../text/input-error';
import { Board } from './board';
import { CHIP_MODES } from './parts/supply-meter';
import { type BoardSnapshot, SNAPSHOT_VERSION } from './snapshot-format';

export { type BoardSnapshot, SNAPSHOT_VERSION };

const MAX_LIST = 1 << 22;
const MAX_TEXT = 200;
const LARGEST_MEMORY = 1 << 20;

/** For lists whose length varies, by the last part of their path: what each item looks like, and how many fit. */
const LISTS: Record<string, [item: unknown, most: number]> = {
  transmitFifo: [0, 16],
  receiveFifo: [0, 16],
  heldFifo: [0, 8],
  words: [0, 4],
  values: [0, 8],
  'terminal0.queue': [0, MAX_LIST],
  'terminal1.queue': [0, MAX_LIST],
  'probe.queue': [{ action: '' }, 32],
  log: [{ command: { action: '' }, values: [] }, 32],
  scans: [{ words: [] }, 64],
  pending: [{ address: 0, value: 0 }, 64],
  clips: [{ pin: '', high: false }, 144],
  held: [{ index: 0, since: 0, releaseAt: 0 }, 64],
  bouncing: [{ index: 0, since: 0, made: 0, changes: 0 }, 64],
};

/** Values that would stall the board or index nothing if they strayed. */
const RULES: Record<string, (value: never) => boolean> = {
  'cpu.mode': (mode) => CHIP_MODES.includes(mode) && mode !== 'standby' && mode !== 'off',
  'supply.mode': (mode) => CHIP_MODES.includes(mode),
  controller: (state) => TAP_STATES.includes(state),
  cycles: (cycles) => Number.isSafeInteger(cycles) && cycles >= 0 && cycles < 2 ** 52,
  clocksPerTick: (clocks) => clocks >= 0.1 && clocks <= 2 ** 22,
  baud: (baud) => baud >= 1 && baud <= 4e6,
  dataBits: (bits) => bits === 7 || bits === 8,
  stopBits: (bits) => bits === 1 || bits === 2,
  parity: (parity) => ['none', 'even', 'odd'].includes(parity),
  divider: (divider) => Number.isInteger(divider) && divider >= 0 && divider < 4096,
  tick: (tick) => Number.isInteger(tick) && tick >= -1 && tick < 256,
  speakerChannel: (channel) => [0, 1, 2, 3, 4, 5].includes(channel),
  'lcd.shift': (shift) => Number.isInteger(shift) && shift >= 0 && shift < 80,
  'lcd.address': (address) => Number.isInteger(address) && address >= 0 && address < 128,
  received: (count) => Number.isSafeInteger(count) && count >= 0,
};

function lookUp<T>(table: Record<string, T>, path: string): T | undefined {
  return Object.entries(table).find(([name]) => path.endsWith(`.${name}`))?.[1];
}

function refuse(path: string): never {
  throw new InputError(`The snapshot is damaged at ${path.slice(1)}.`);
}

/** Holds `value` to the shape of a new board's state. */
function checkShape(value: unknown, model: unknown, path: string): void {
  if (Array.isArray(model)) {
    const [item, most] = lookUp(LISTS, path) ?? [model[0]];
    if (!Array.isArray(value) || (most === undefined ? value.length !== model.length : value.length > most))
      refuse(path);
    if (typeof item !== 'number') for (const each of value) checkShape(each, item, path);
    else if (!value.every(Number.isFinite)) refuse(path);
  } else if (isRecord(model)) {
    if (!isRecord(value)) refuse(path);
    for (const key of Object.keys(model)) checkShape(value[key], model[key], `${path}.${key}`);
    // Probe commands and their outcomes have further fields, all of them plain.
    for (const [key, extra] of Object.entries(value)) {
      if (!(key in model)) checkShape(extra, key === 'error' ? '' : 0, `${path}.${key}`);
    }
  } else {
    if (typeof value !== typeof model) refuse(path);
    if (typeof value === 'string' && value.length > MAX_TEXT) refuse(path);
    if (typeof value === 'number' && !(Math.abs(value) <= Number.MAX_SAFE_INTEGER)) refuse(path);
    if (lookUp(RULES, path)?.(value as never) === false) refuse(path);
  }
}

function checkPages(pages: unknown, path: string): void {
  if (!isRecord(pages)) refuse(path);
  for (const [offset, page] of Object.entries(pages)) {
    const inPlace = /^\d+$/.test(offset) && Number(offset) % PAGE_SIZE === 0 && Number(offset) < LARGEST_MEMORY;
    if (!inPlace || !(page instanceof Uint8Array) || page.length !== PAGE_SIZE) refuse(path);
  }
}

let model: BoardSnapshot | undefined;

/** Gives back a stranger's snapshot if a board can safely be restored from it, and otherwise says what is wrong. */
export function checkSnapshot(value: unknown): BoardSnapshot {
  if (!isRecord(value) || typeof value.version !== 'number') throw new InputError('This is not a snapshot of a board.');
  if (value.version > SNAPSHOT_VERSION) {
    throw new InputError(`The snapshot has format ${value.version}, which is newer than this release can open.`);
  }
  model ??= new Board({ segments: [], symbols: [], sections: [], debugSections: {} }).snapshot();
  const { memories, ...rest } = value;
  checkShape(rest, { version: 0, clockHz: 0, cpu: model.cpu, timers: {}, parts: model.parts }, '');
  if (!isRecord(memories)) refuse('.memories');
  for (const name of Object.keys(model.memories)) checkPages(memories[name], `.memories.${name}`);
  return value as unknown as BoardSnapshot;
}
