import type { Unsubscribe } from '../../sim/listeners';
import { type Pin, Strength } from '../../sim/net';
import type { Timer } from '../../sim/scheduler';
import type { Surroundings } from '../module';
import { CSCR } from '../registers/external-interface';
import { type BusCycle, type ExternalInterface, HIGH_LANE, LOW_LANE } from './external-interface';

const ACTIVE_HIGH_SELECT = 3;

function driveBits(pins: readonly Pin[], value: number, strength: Strength): void {
  for (let bit = 0; bit < pins.length; bit++) pins[bit].drive(((value >> bit) & 1) === 1, strength);
}

/**
 * The pins of the external bus (manual 7.8, A.4.3). Devices are handed whole transfers, so these pins are only for
 * the eye: they trace each transfer, to the half clock, while something watches them.
 */
export class BusPins {
  private readonly address: Pin[];
  private readonly data: Pin[];
  private readonly selects: Pin[];
  private readonly byteEnables: Pin[];
  private readonly readWrite: Pin;
  private readonly outputEnable: Pin;
  private readonly timer: Timer;
  /** Changes still to be made, in order of time. */
  private changes: { cycle: number; make: () => void }[] = [];
  private watchers = 0;
  private stopFollowing: Unsubscribe | undefined;

  constructor(
    chip: Surroundings,
    private readonly eim: ExternalInterface,
  ) {
    const numbered = (name: string, length: number): Pin[] => Array.from({ length }, (_, bit) => chip.pin(name + bit));
    this.address = numbered('ADDR', 22);
    this.data = numbered('DATA', 16);
    this.selects = numbered('CS', 4);
    this.byteEnables = numbered('EB', 2);
    this.readWrite = chip.pin('RW');
    this.outputEnable = chip.pin('OE');
    this.timer = chip.scheduler.observerTimer(() => this.makeNextChange());
    eim.reconfigured.add(() => this.restSelects());
  }

  watch(): Unsubscribe {
    if (this.watchers++ === 0) this.stopFollowing = this.eim.cycleWatchers.add((cycle) => this.trace(cycle));
    return () => {
      if (--this.watchers === 0) this.stopFollowing?.();
    };
  }

  /** While nothing watches, the pins can at least show the last load or store. */
  showLastTransfer(): void {
    if (this.watchers === 0) this.rest();
  }

  rest(): void {
    this.changes = [];
    this.timer.cancel();
    driveBits(this.address, this.eim.state.lastAddress, Strength.strong);
    driveBits(this.data, this.eim.state.keeper, Strength.pull);
    for (const pin of [this.readWrite, this.outputEnable, ...this.byteEnables]) pin.drive(true);
    this.restSelects();
  }

  /** A disabled chip select is a plain output, except CS0 (7.5.3). */
  private restSelects(): void {
    this.eim.state.selects.forEach(({ control }, select) => {
      const plainOutput = select > 0 && !(control & CSCR.CSEN);
      this.selects[select].drive(plainOutput ? (control & CSCR.PA) !== 0 : select !== ACTIVE_HIGH_SELECT);
    });
  }

  private trace({ select, address, data, lanes, write, start, clocks, control }: BusCycle): void {
    const end = start + clocks;
    const shaped = control & CSCR.WSC ? control : control & CSCR.EBC;
    const selected = start + (shaped & CSCR.CSA ? 1 : 0);
    const strobed = Math.min(selected + (!write && shaped & CSCR.OEA ? 1 : 0.5), end - 0.5);
    this.at(start, () => {
      driveBits(this.address, address, Strength.strong);
      this.readWrite.drive(!write);
    });
    this.at(select < 0 ? start : strobed, () => driveBits(this.data, data, write ? Strength.strong : Strength.pull));
    if (select >= 0) {
      const strobes = write ? [] : [this.outputEnable];
      if (write || !(shaped & CSCR.EBC)) {
        if (lanes & HIGH_LANE) strobes.push(this.byteEnables[0]);
        if (lanes & LOW_LANE) strobes.push(this.byteEnables[1]);
      }
      const strobeEnd = write && shaped & CSCR.WEN ? Math.max(end - 0.5, strobed + 0.5) : end;
      this.at(selected, () => this.selects[select].drive(select === ACTIVE_HIGH_SELECT));
      this.at(strobed, () => driveBits(strobes, 0, Strength.strong));
      this.at(strobeEnd, () => driveBits(strobes, -1, Strength.strong));
    }
    this.at(end, () => {
      this.restSelects();
      this.readWrite.drive(true);
      driveBits(this.data, data, Strength.pull);
    });
  }

  private at(cycle: number, make: () => void): void {
    let index = this.changes.length;
    while (index > 0 && this.changes[index - 1].cycle > cycle) index--;
    this.changes.splice(index, 0, { cycle, make });
    this.timer.at(this.changes[0].cycle);
  }

  private makeNextChange(): void {
    this.changes.shift()?.make();
    if (this.changes.length > 0) this.timer.at(this.changes[0].cycle);
  }
}
