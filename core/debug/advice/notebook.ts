import type { Board } from '../../board/board';
import { Listeners } from '../../sim/listeners';
import { CodeMap } from '../code-map';
import type { Advice, AdviceSettings, Words } from './advice';
import { ADVICE_KINDS, type AdviceId } from './kinds';

/** More places than this with one kind of mistake teach nothing more. */
export const MAX_PER_KIND = 20;
/** How far out from the library to look for the program's own call. */
const MAX_CALLERS = 8;

/** Where and when something happened. */
export interface Place {
  pc: number;
  cycle: number;
  /** The calls that led there, the innermost first. */
  callers: readonly number[];
}

interface Entry {
  advice: Advice;
  key: string;
  noticedAt: number;
}

/** The advice given so far: each kind once for each place. */
export class Notebook {
  list: readonly Advice[] = [];
  readonly listeners = new Listeners<[Advice]>();
  /** Adds what is known of how a state came about, to words that only describe it. */
  explain = (words: Words): Words => words;
  private entries: Entry[] = [];
  /** The instructions that each kind has no more to say about. */
  private readonly settled = new Map<AdviceId, Set<number>>();
  private map?: CodeMap;

  constructor(
    private readonly board: Board,
    public settings: AdviceSettings,
    private readonly isReplaying: () => boolean,
  ) {}

  get code(): CodeMap {
    this.map ??= new CodeMap(this.board.image);
    return this.map;
  }

  /** A quick test, for mistakes that are made over and over. */
  wants(id: AdviceId, pc: number): boolean {
    return !this.settled.get(id)?.has(pc) && !this.settings.off?.includes(id);
  }

  placeAt(pc: number): Place {
    const { calls, cycles } = this.board.chip.cpu;
    const callers: number[] = [];
    for (let index = calls.depth - 1; index >= 0 && callers.length < MAX_CALLERS; index--) {
      callers.push(calls.fromAt(index));
    }
    return { pc, cycle: cycles, callers };
  }

  add(id: AdviceId, { pc, cycle, callers }: Place, words: Words): void {
    if (!this.wants(id, pc) || this.isReplaying()) return;
    this.settled.set(id, (this.settled.get(id) ?? new Set<number>()).add(pc));
    const { code } = this;
    const own = [pc, ...callers].find((address) => !code.lineAt(address)?.file.startsWith('runtime/')) ?? pc;
    const line = code.lineAt(own);
    const key = line ? `${line.file}:${line.line}` : String(own);
    const ofKind = this.entries.filter(({ advice }) => advice.id === id);
    if (ofKind.length >= MAX_PER_KIND || ofKind.some((entry) => entry.key === key)) return;
    const advice = {
      id,
      title: ADVICE_KINDS[id].title,
      ...this.explain(words),
      pc,
      where: code.describe(own),
      line,
      cycle,
    };
    this.keep([...this.entries, { advice, key, noticedAt: this.board.cycles }]);
    if (this.settings.stopOn?.includes(id)) this.board.requestStop();
    this.listeners.emit(advice);
  }

  forgetAfter(cycle: number): void {
    const kept = this.entries.filter(({ noticedAt }) => noticedAt <= cycle);
    if (kept.length === this.entries.length) return;
    this.settled.clear();
    this.keep(kept);
  }

  private keep(entries: Entry[]): void {
    this.entries = entries;
    this.list = entries.map(({ advice }) => advice);
  }
}
