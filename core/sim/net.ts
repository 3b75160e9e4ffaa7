import { Listeners, type Unsubscribe } from './listeners';
import type { Scheduler, Timer } from './scheduler';
import type { Wave } from './wave';

/** The strongest drivers decide a net. Parts on the board drive through resistors, so the chip can overrule them. */
export enum Strength {
  pull = 1,
  resistor,
  strong,
}

/** High, low, a wave, or null for not driving. */
export type Drive = boolean | Wave | null;
export type Level = 'low' | 'high' | 'floating' | 'conflict';

const isWave = (signal: Drive | 'conflict'): signal is Wave => typeof signal === 'object' && signal !== null;
const sameDrive = (a: Drive, b: Drive): boolean => a === b || (isWave(a) && isWave(b) && a.equals(b));

/** One part's connection to a net. */
export class Pin {
  value: Drive = null;

  constructor(
    readonly net: Net,
    public strength: Strength,
  ) {}

  /** What the net carries. A floating or fought-over net reads low. */
  get high(): boolean {
    return this.net.high;
  }

  drive(value: Drive, strength = this.strength): void {
    if (strength === this.strength && sameDrive(value, this.value)) return;
    this.value = value;
    this.strength = strength;
    this.net.resolve();
  }

  listen(listener: (high: boolean) => void): void {
    this.net.parts.add(listener);
  }
}

function strongest(pins: readonly Pin[]): Drive | 'conflict' {
  let signal: Drive | 'conflict' = null;
  let strength = 0;
  for (let index = 0; index < pins.length; index++) {
    const pin = pins[index];
    if (pin.value === null || pin.strength < strength) continue;
    signal = pin.strength > strength || pin.value === signal ? pin.value : 'conflict';
    strength = pin.strength;
  }
  return signal;
}

/** A wire. It has no state of its own: after a restore, every part drives its pins again. */
export class Net {
  /** Parts hear of each change of level, but not of a wave's edges. */
  readonly parts = new Listeners<[high: boolean]>();
  /** Called just before the net's signal is replaced, while `highTime` can still look back over it. */
  readonly beforeChange = new Listeners();
  /** How many times the signal has been replaced. */
  changes = 0;
  private readonly pins: Pin[] = [];
  private links: Net[] = [];
  private signal: Drive | 'conflict' = null;
  private since = 0;
  private highBefore = 0;
  private readonly watchers = new Listeners<[high: boolean, cycle: number]>();
  private readonly waveEdge: Timer;
  private watchersSawHigh = false;

  constructor(
    readonly name: string,
    private readonly wiring: Wiring,
  ) {
    this.waveEdge = wiring.scheduler.observerTimer(() => this.report(!this.watchersSawHigh));
  }

  get high(): boolean {
    const { signal } = this;
    return signal === true || (isWave(signal) && signal.highAt(this.wiring.scheduler.now));
  }

  get level(): Level {
    if (this.signal === null) return 'floating';
    if (this.signal === 'conflict') return 'conflict';
    return this.high ? 'high' : 'low';
  }

  get wave(): Wave | undefined {
    return isWave(this.signal) ? this.signal : undefined;
  }

  /** A running total of clocks spent high, up to a cycle that is not before the last change. */
  highTime(cycle = this.wiring.scheduler.now): number {
    const { signal } = this;
    if (isWave(signal)) return this.highBefore + signal.highTime(cycle) - signal.highTime(this.since);
    return this.highBefore + (signal === true ? cycle - this.since : 0);
  }

  /** Reports every edge, those of waves too. An edge of CLKOUT or a bus strobe can fall between clocks. */
  watchEdges(listener: (high: boolean, cycle: number) => void): Unsubscribe {
    const first = !this.watchers.active;
    const unsubscribe = this.watchers.add(listener);
    if (first) this.startWatching();
    return unsubscribe;
  }

  connect(strength: Strength): Pin {
    const pin = new Pin(this, strength);
    this.pins.push(pin);
    return pin;
  }

  /** Opens or closes a switch between two nets. */
  link(other: Net, closed: boolean): void {
    if (this.links.includes(other) === closed) return;
    this.links = closed ? [...this.links, other] : this.links.filter((net) => net !== other);
    other.links = closed ? [...other.links, this] : other.links.filter((net) => net !== this);
    this.resolve();
    other.resolve();
  }

  resolve(): void {
    if (this.links.length === 0) {
      this.carry(strongest(this.pins));
      return;
    }
    const joined: Net[] = [this];
    for (const net of joined) for (const other of net.links) if (!joined.includes(other)) joined.push(other);
    const signal = strongest(joined.flatMap((net) => net.pins));
    for (const net of joined) net.carry(signal);
  }

  /** Takes up the present time, after a restore has moved it. */
  rebase(): void {
    this.since = this.wiring.scheduler.now;
    this.startWatching();
  }

  private carry(signal: Drive | 'conflict'): void {
    if (signal === this.signal) return;
    if (this.wiring.silent) {
      this.signal = signal;
      return;
    }
    if (this.beforeChange.active) this.beforeChange.emit();
    const wasHigh = this.signal === true;
    this.highBefore = this.highTime();
    this.since = this.wiring.scheduler.now;
    this.signal = signal;
    this.changes++;
    if (this.watchers.active) this.report(this.high);
    if (wasHigh !== (signal === true)) this.parts.emit(!wasHigh);
  }

  private startWatching(): void {
    this.watchersSawHigh = this.high;
    this.report(this.watchersSawHigh);
  }

  private report(high: boolean): void {
    const { now } = this.wiring.scheduler;
    const { wave } = this;
    if (wave && this.watchers.active) this.waveEdge.at(wave.nextEdge(now, !high));
    else this.waveEdge.cancel();
    if (high === this.watchersSawHigh) return;
    this.watchersSawHigh = high;
    this.watchers.emit(high, now);
  }
}

/** All the nets of a board, by name. */
export class Wiring {
  /** While set, nobody hears of changes. */
  silent = false;
  private readonly nets = new Map<string, Net>();

  constructor(
    readonly scheduler: Scheduler,
    names: readonly string[],
  ) {
    for (const name of names) this.nets.set(name, new Net(name, this));
  }

  has(name: string): boolean {
    return this.nets.has(name);
  }

  net(name: string): Net {
    const net = this.nets.get(name);
    if (!net) throw new RangeError(`There is no pin named ${name}.`);
    return net;
  }

  /** Lets `drive` put the pins into a saved state without making edges. */
  silently(drive: () => void): void {
    this.silent = true;
    drive();
    this.silent = false;
    for (const net of this.nets.values()) net.rebase();
  }
}
