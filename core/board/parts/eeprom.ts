import { Listeners } from '../../sim/listeners';
import { Memory } from '../../sim/memory';
import type { Wiring } from '../../sim/net';
import type { Scheduler, Timer } from '../../sim/scheduler';
import { FLOATING, SpiDevice } from './spi-device';

const SIZE = 32 * 1024;
const PAGE = 64;
const WRITE_MICROSECONDS = 5000;

enum Command {
  ignored = 0,
  writeStatus = 1,
  write = 2,
  read = 3,
  disableWrites = 4,
  readStatus = 5,
  enableWrites = 6,
}

const STATUS = { writing: 0x01, writeEnabled: 0x02, protection: 0x0c, kept: 0x8c };
/** The first protected address, for each value of the two protection bits. */
const PROTECTED_FROM = [SIZE, 0x6000, 0x4000, 0];

/** A 25LC256: 32 KiB of SPI EEPROM, written a page of 64 bytes at a time. Its WP and HOLD pins are tied high. */
export class Eeprom extends SpiDevice {
  readonly memory = new Memory(new Uint8Array(SIZE), 0xff);
  readonly state = {
    selected: false,
    output: FLOATING,
    bits: 0,
    shift: 0,
    command: Command.ignored,
    address: 0,
    status: 0,
    /** What the write cycle will store. */
    pending: [] as { address: number; value: number }[],
    pendingStatus: 0,
  };
  /** Called when a read or a write comes to nothing. */
  readonly refusals = new Listeners<[why: 'busy' | 'not-enabled']>();
  private readonly scheduler: Scheduler;
  private readonly writeCycle: Timer;

  constructor(wiring: Wiring) {
    super(wiring, true);
    this.scheduler = wiring.scheduler;
    this.writeCycle = wiring.scheduler.timer('eeprom', () => {
      for (const { address, value } of this.state.pending) this.memory.write(address & (SIZE - 1), 1, value);
      this.state.status = this.state.pendingStatus;
      this.state.pending = [];
    });
  }

  get busy(): boolean {
    return (this.state.status & STATUS.writing) !== 0;
  }

  /** A write that has not finished is lost. */
  powerOff(): void {
    this.writeCycle.cancel();
    Object.assign(this.state, { status: this.state.status & STATUS.kept, pending: [], command: Command.ignored });
  }

  protected clockIn(bit: number): void {
    const { state } = this;
    state.shift = ((state.shift << 1) | bit) & 0xffff;
    if (++state.bits % 8 !== 0) return;
    const byte = state.shift & 0xff;
    if (state.bits === 8 && this.busy && byte !== Command.readStatus) this.refusals.emit('busy');
    if (state.bits === 8) state.command = this.busy && byte !== Command.readStatus ? Command.ignored : byte;
    else if (state.bits === 24) state.address = state.shift & (SIZE - 1);
    else if (state.bits > 24 && state.command === Command.read) state.address = (state.address + 1) & (SIZE - 1);
    else if (state.bits > 24 && state.command === Command.write) {
      const { address } = state;
      state.pending = [...state.pending.filter((entry) => entry.address !== address), { address, value: byte }];
      state.address = (address & -PAGE) | ((address + 1) % PAGE);
    }
  }

  protected clockOut(): number {
    const { command, bits, status, address } = this.state;
    const place = 7 - (bits % 8);
    if (command === Command.readStatus) return (status >> place) & 1;
    return command === Command.read && bits >= 24 ? (this.memory.bytes[address] >> place) & 1 : FLOATING;
  }

  /** A command takes effect only if the chip select rises just after its last bit. */
  protected deselected(): void {
    const { state } = this;
    const { command, bits, status } = state;
    const enabled = (status & STATUS.writeEnabled) !== 0;
    const unprotected = state.address < PROTECTED_FROM[(status & STATUS.protection) >> 2];
    if (command === Command.write && bits > 24 && !enabled) this.refusals.emit('not-enabled');
    if (command === Command.enableWrites && bits === 8) state.status |= STATUS.writeEnabled;
    else if (command === Command.disableWrites && bits === 8) state.status &= ~STATUS.writeEnabled;
    else if (command === Command.writeStatus && bits === 16 && enabled) this.startWrite(state.shift);
    else if (command === Command.write && bits > 24 && bits % 8 === 0 && enabled && unprotected)
      this.startWrite(status);
    else if (!this.busy) state.pending = [];
    state.bits = 0;
    state.command = Command.ignored;
  }

  private startWrite(statusAfter: number): void {
    this.state.status |= STATUS.writing;
    this.state.pendingStatus = statusAfter & STATUS.kept;
    this.writeCycle.after(this.scheduler.microseconds(WRITE_MICROSECONDS));
  }
}
