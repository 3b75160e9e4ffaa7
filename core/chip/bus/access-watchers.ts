import type { Unsubscribe } from '../../sim/listeners';
import { Mark, type Memory } from '../../sim/memory';
import { RAM, ROM } from '../registers/memory-map';
import type { Access, WatchedRange } from './access';

interface Watcher extends WatchedRange {
  listener: (access: Access) => void;
}

function covers(range: WatchedRange, address: number, size: number, write: boolean): boolean {
  return address < range.end && address + size > range.start && (write ? range.writes : range.reads);
}

/** Those who watch loads and stores. It keeps the CPU's fast paths away from what they watch, and nothing else. */
export class AccessWatchers {
  /** Reads of ROM below this must go through the bus. */
  romStart = 0;
  private watchers: readonly Watcher[] = [];

  constructor(private readonly ram: Memory) {}

  get active(): boolean {
    return this.watchers.length > 0;
  }

  add(range: WatchedRange, listener: Watcher['listener']): Unsubscribe {
    const { start, end, reads, writes, skipsRepeats } = range;
    const watcher = { start, end, reads, writes, skipsRepeats, listener };
    this.set([...this.watchers, watcher]);
    return () => this.set(this.watchers.filter((other) => other !== watcher));
  }

  wantsEvery(address: number, size: number, write: boolean): boolean {
    const { watchers } = this;
    for (let index = 0; index < watchers.length; index++) {
      if (!watchers[index].skipsRepeats && covers(watchers[index], address, size, write)) return true;
    }
    return false;
  }

  report(access: Access): void {
    const { address, size, write } = access;
    const { watchers } = this;
    for (let index = 0; index < watchers.length; index++) {
      if (covers(watchers[index], address, size, write)) watchers[index].listener(access);
    }
  }

  private set(watchers: readonly Watcher[]): void {
    const { marks } = this.ram;
    const eachMark = ({ start, end }: Watcher, change: (mark: number) => number): void => {
      const last = Math.min(end - RAM.base, RAM.size);
      for (let offset = Math.max(start - RAM.base, 0); offset < last; offset++) marks[offset] = change(marks[offset]);
    };
    for (const watcher of this.watchers) eachMark(watcher, (mark) => mark & ~Mark.watched);
    for (const watcher of watchers) eachMark(watcher, (mark) => mark | Mark.watched);
    this.watchers = watchers;
    const onRom = watchers.filter(({ start, reads }) => reads && start < ROM.size);
    this.romStart = Math.min(Math.max(0, ...onRom.map(({ end }) => end)), ROM.size);
  }
}
