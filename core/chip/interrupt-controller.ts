import { Listeners, type Unsubscribe } from '../sim/listeners';
import type { Scheduler } from '../sim/scheduler';
import { type InterruptLine, type Module, storedIn } from './module';

export type InterruptRequest = 'none' | 'normal' | 'fast';

/** Sources 0 to 2 are tied high, so that enabling one is a software interrupt. */
const SOFTWARE_SOURCES = 0b111;

/** The interrupt controller (manual 10): two masks over 32 sources, and no priorities of its own. */
export class InterruptController implements Module {
  readonly state = { normalEnables: 0, fastEnables: 0 };
  sources = SOFTWARE_SOURCES;
  /** A fast request takes the normal one away, even while the PSR masks it (10.1). */
  request: InterruptRequest = 'none';
  readonly registers = {
    INTSRC: { peek: () => this.sources },
    NIER: storedIn(this.state, 'normalEnables', () => this.refresh()),
    FIER: storedIn(this.state, 'fastEnables', () => this.refresh()),
    NIPND: { peek: () => this.normalPending },
    FIPND: { peek: () => this.fastPending },
  };
  private readonly watchers = new Listeners<[sources: number, cycle: number]>();

  constructor(private readonly scheduler: Scheduler) {}

  get normalPending(): number {
    return this.sources & this.state.normalEnables;
  }

  get fastPending(): number {
    return this.sources & this.state.fastEnables;
  }

  line(source: number): InterruptLine {
    const bit = 1 << source;
    return (asserted) => {
      if (asserted === ((this.sources & bit) !== 0)) return;
      this.sources ^= bit;
      this.refresh();
    };
  }

  /** Reports each change of a source or of an enable register. */
  watch(listener: (sources: number, cycle: number) => void): Unsubscribe {
    return this.watchers.add(listener);
  }

  reset(): void {
    this.state.normalEnables = this.state.fastEnables = 0;
    this.refresh();
  }

  refresh(): void {
    if (this.fastPending) this.request = 'fast';
    else this.request = this.normalPending ? 'normal' : 'none';
    if (this.watchers.active) this.watchers.emit(this.sources, this.scheduler.now);
  }
}
