import { Listeners } from '../../sim/listeners';
import type { AccessSize, Memory } from '../../sim/memory';
import { extract } from '../../sim/registers';
import type { AccessKind, BusFault } from '../bus/access';
import { type Module, type RegisterPort, storedIn } from '../module';
import { CHIP_SELECT_RESETS, CSCR, EIMCR, EIMCR_RESET } from '../registers/external-interface';

export const HIGH_LANE = 0xff00;
export const LOW_LANE = 0x00ff;
export const BOTH_LANES = 0xffff;
const ADDRESS_PINS = 0x3fffff;
const SHOW_WAITING_OUT_IDLE = 2;
/** By address bits 25:24 (table 7-1). */
const SELECT_OF = [3, 0, 2, 1];
const NO_SELECT = -1;

/** A part on a chip select. It is given what is on the address and data pins. */
export interface ExternalDevice {
  /** The data pins that it is wired to. */
  readonly lanes: number;
  /** What it stores, for debuggers. */
  readonly memory?: Memory;
  /** Whether a read gives what `memory` holds, with no side effect. */
  readonly readsAsMemory: boolean;
  read(address: number): number;
  /** `lanes` are those whose byte enable is asserted. */
  write(address: number, data: number, lanes: number): void;
}

/** One transfer on the external bus. */
export interface BusCycle {
  /** The chip select, or -1 for a show cycle. */
  select: number;
  /** The whole address, of which the low 22 bits reach the pins. */
  address: number;
  /** DATA[15:0], and which of its two bytes are in use. */
  data: number;
  lanes: number;
  kind: AccessKind;
  write: boolean;
  start: number;
  clocks: number;
  /** The chip select's control register. */
  control: number;
}

const atReset = () => ({
  selects: CHIP_SELECT_RESETS.map((control) => ({ control })),
  configuration: EIMCR_RESET,
  /** A transfer that would start on this cycle waits a clock, unless it is a read from `idleSpares`. */
  idleAt: -1,
  idleSpares: NO_SELECT,
  /** What the address pins hold between transfers. Reset takes them low (table 4-1). */
  lastAddress: 0,
});

/** The external interface module (manual 7): four chip selects, their port sizes and their timing. */
export class ExternalInterface implements Module {
  /** The keepers hold the last load or store, so that a fetch can skip the bus without changing anything. */
  readonly state = { ...atReset(), keeper: 0 };
  readonly registers: Record<string, RegisterPort> = {
    EIMCR: storedIn(this.state, 'configuration', () => this.refresh()),
  };
  readonly devices: (ExternalDevice | undefined)[] = [];
  readonly cycleWatchers = new Listeners<[BusCycle]>();
  /** Called when a register that decides the pins may have changed. */
  readonly reconfigured = new Listeners();
  /** When the last call of `transfer` ended. */
  endTime = 0;
  /** For each chip select, a number that changes whenever it is used. Only for show. */
  readonly activity = [0, 0, 0, 0];

  constructor() {
    for (let select = 0; select < 4; select++) {
      this.registers[`CS${select}CR`] = {
        peek: () => this.state.selects[select].control,
        write: (control) => {
          this.state.selects[select].control = control;
          this.refresh();
        },
      };
    }
  }

  reset(): void {
    Object.assign(this.state, atReset());
    this.refresh();
  }

  refresh(): void {
    this.reconfigured.emit();
  }

  deviceAt(address: number): ExternalDevice | undefined {
    return this.devices[SELECT_OF[(address >> 24) & 3]];
  }

  refusal(address: number, write: boolean, supervisor: boolean): BusFault | undefined {
    const { control } = this.state.selects[SELECT_OF[(address >> 24) & 3]];
    if (!(control & CSCR.CSEN)) return 'chip-select-disabled';
    if (!supervisor && control & CSCR.SP) return 'supervisor-only';
    return write && control & CSCR.WP ? 'write-protected' : undefined;
  }

  /** Whether even an internal access on this cycle could be delayed or shown. */
  needsEveryAccess(cycle: number): boolean {
    return cycle === this.state.idleAt || (this.cycleWatchers.active && (this.state.configuration & EIMCR.SHEN) !== 0);
  }

  /** The clocks of each fetch from here, if fetches are all alike and can skip the bus. Otherwise 0. */
  plainFetchClocks(address: number): number {
    const select = SELECT_OF[(address >> 24) & 3];
    const { control } = this.state.selects[select];
    const device = this.devices[select];
    const lanes = portLanes(control);
    if (this.cycleWatchers.active || control & (CSCR.EDC | CSCR.CSA)) return 0;
    if (!device?.readsAsMemory || device.lanes !== lanes) return 0;
    this.activity[select]++;
    return (lanes === BOTH_LANES ? 1 : 2) * (extract(control, CSCR.WSC) + 1);
  }

  /** Makes an access as one or more transfers, from `time` on, and returns what was read. */
  transfer(address: number, size: AccessSize, kind: AccessKind, value: number, time: number): number {
    const { state } = this;
    const select = SELECT_OF[(address >> 24) & 3];
    const { control } = state.selects[select];
    const device = this.devices[select];
    const write = kind === 'write';
    const waitStates = extract(control, CSCR.WSC);
    const clocks = 1 + Math.min(waitStates + (write && control & CSCR.WWS ? 1 : 0), 15);
    const port = portLanes(control);
    const step = port === BOTH_LANES && size > 1 ? 2 : 1;
    const mask = step === 2 ? 0xffff : 0xff;
    let start = time;
    let result = 0;
    for (let done = 0; done < size; done += step) {
      const pins = (address + done) & ADDRESS_PINS;
      const lanes = port !== BOTH_LANES || step === 2 ? port : pins & 1 ? LOW_LANE : HIGH_LANE;
      let data = state.keeper;
      if (write) {
        const part = (value >>> (8 * (size - step - done))) & mask;
        data = step === 2 ? part : part * 0x0101;
        device?.write(pins, data, lanes);
      } else if (device) data = (device.read(pins) & device.lanes) | (data & ~device.lanes);
      result = (result << (8 * step)) | ((lanes === HIGH_LANE ? data >> 8 : data) & mask);

      if (start === state.idleAt && (write || state.idleSpares !== select)) start++;
      if (this.cycleWatchers.active) {
        this.cycleWatchers.emit({ select, address: address + done, data, lanes, kind, write, start, clocks, control });
      }
      start += clocks;
      const holds = waitStates > 0 && (control & CSCR.CSA) !== 0;
      if (holds || (!write && control & CSCR.EDC)) {
        state.idleAt = start;
        state.idleSpares = holds ? NO_SELECT : select;
      }
      if (kind === 'fetch') continue;
      state.keeper = data;
      state.lastAddress = pins;
    }
    this.activity[select]++;
    this.endTime = start;
    return result >>> 0;
  }

  /** Times an internal access that starts at `time`, shows it if show cycles are on (7.5.6), and returns its end. */
  passInternal(address: number, size: AccessSize, kind: AccessKind, value: number, time: number): number {
    const { configuration, idleAt } = this.state;
    const show = configuration & EIMCR.SHEN;
    if (show === 0) return time + 1;
    const start = time === idleAt && show === SHOW_WAITING_OUT_IDLE ? time + 1 : time;
    if (start !== idleAt && this.cycleWatchers.active) {
      const word = value << (8 * (4 - size - (address & 3)));
      const data = configuration & EIMCR.HDB ? word >>> 16 : word & 0xffff;
      const write = kind === 'write';
      const cycle = { select: NO_SELECT, address, data, lanes: BOTH_LANES, kind, write, start, clocks: 1, control: 0 };
      this.cycleWatchers.emit(cycle);
    }
    return start + 1;
  }
}

/** The reserved value of DSZ acts as 16 bits. */
function portLanes(control: number): number {
  const size = extract(control, CSCR.DSZ);
  if (size >= 2) return BOTH_LANES;
  return size === 0 ? HIGH_LANE : LOW_LANE;
}
