import { Board } from '../../board/board';
import type { Unsubscribe } from '../../sim/listeners';
import { Session } from '../session';
import type { Decoder } from './decoders/decoder';
import { decoderFor } from './decoding';
import { type Source, sourceOf } from './sources';
import { CHUNK_SIZE, Trace } from './trace';

/** The changes that all the traces may hold between them, at 24 bytes each: 48 MiB. */
export const MAX_CHANGES = 2 ** 21;
/** How far back a channel that has just been added is filled in. */
export const RECALL_SECONDS = 4;
const RECALL_SLICE_CYCLES = 50_000;

interface Lane {
  trace: Trace;
  source: Source;
  watches: Unsubscribe[];
  /** The board has jumped past the end of the trace, so what it does now cannot be joined on. */
  adrift: boolean;
  /** The trace began just now, and the history may know what came before. */
  lacksPast: boolean;
}

/**
 * Records channels of a board that can go back in time. Going back keeps what was recorded, since running on will
 * only do the same again; a new input drops it from there on.
 */
export class Capture {
  readonly board: Board;
  private readonly lanes = new Map<string, Lane>();
  private channels = new Map<string, { trace: Trace; decoder?: Decoder }>();
  private readonly watches: Unsubscribe[];
  /** How many changes have been reported, kept or not. */
  private reported = 0;

  constructor(
    private readonly session: Session,
    private readonly budget = MAX_CHANGES,
  ) {
    this.board = session.board;
    this.watches = [
      this.board.onRestore((leftCycle) => {
        this.extendTo(leftCycle);
        for (const lane of this.lanes.values()) lane.adrift ||= this.board.cycles > lane.trace.end;
      }),
      session.onNewFuture((cycle) => {
        for (const { trace, adrift } of this.lanes.values())
          if (!adrift && cycle >= trace.start) trace.dropAfter(cycle);
        this.catchUp();
      }),
    ];
  }

  /** Takes the whole list. A channel that stays keeps what it has. */
  record(ids: readonly string[]): void {
    const unwanted = new Map(this.lanes);
    const traceOf = (id: string): Trace => {
      unwanted.delete(id);
      return (this.lanes.get(id) ?? this.open(id)).trace;
    };
    this.channels = new Map(ids.map((id) => [id, { trace: traceOf(id), decoder: decoderFor(id, traceOf) }]));
    for (const [id, { watches }] of unwanted) {
      for (const stop of watches) stop();
      this.lanes.delete(id);
    }
  }

  /** The channels' traces, each of which covers the board's present. */
  channelTraces(): Map<string, Trace> {
    this.catchUp();
    return new Map([...this.channels].map(([id, { trace }]) => [id, trace]));
  }

  decoderOf(id: string): Decoder | undefined {
    return this.channels.get(id)?.decoder;
  }

  get lacksPast(): boolean {
    return [...this.lanes.values()].some(({ lacksPast }) => lacksPast);
  }

  /**
   * Fills in the time before new traces began, by playing the history again on a second board. It yields between
   * slices, during which the first board may run on.
   */
  *recallPast(): Generator<void, void> {
    this.catchUp();
    const lacking = [...this.lanes].filter(([, lane]) => lane.lacksPast);
    for (const [, lane] of lacking) lane.lacksPast = false;
    const until = Math.max(0, ...lacking.map(([, { trace }]) => trace.start));
    const from = Math.max(until - RECALL_SECONDS * this.board.clockHz, this.session.timeline().start);
    if (until <= from) return;

    const revisions = lacking.map(([, { trace }]) => trace.revision);
    const { image, clockHz } = this.board;
    const replay = Session.playing(new Board(image, { clockHz }), this.session.recording(from));
    const past = new Capture(replay, this.budget);
    const pastTraces = lacking.map(([id]) => past.open(id).trace);
    replay.start({ type: 'seek', cycle: until });
    while (!replay.advance(RECALL_SLICE_CYCLES)) {
      // A signal this fast would crowd out its own past.
      if (past.reported > this.budget) return;
      yield;
    }
    past.catchUp();
    lacking.forEach(([, { trace }], index) => {
      if (trace.revision === revisions[index]) trace.prepend(pastTraces[index]);
    });
    this.trim();
  }

  dispose(): void {
    this.record([]);
    for (const stop of this.watches) stop();
  }

  private open(id: string): Lane {
    const source = sourceOf(this.board, id);
    const trace = new Trace(this.board.cycles, source.read());
    const lane: Lane = { trace, source, watches: [], adrift: false, lacksPast: true };
    lane.watches = source.watch((cycle, value) => {
      if (lane.adrift) return;
      trace.record(cycle, value);
      if (++this.reported % CHUNK_SIZE === 0) this.trim();
    });
    this.lanes.set(id, lane);
    return lane;
  }

  private extendTo(cycle: number): void {
    for (const { trace, adrift } of this.lanes.values()) if (!adrift) trace.end = Math.max(trace.end, cycle);
  }

  /** Starts afresh each trace that the board has left, in either direction. */
  private catchUp(): void {
    const now = this.board.cycles;
    for (const lane of this.lanes.values()) {
      if (!lane.adrift && now >= lane.trace.start) continue;
      lane.trace.restart(now, lane.source.read());
      lane.adrift = false;
      lane.lacksPast = true;
    }
    this.extendTo(now);
  }

  /** The longest trace loses its oldest changes, so a fast signal does not cost a slow one its past. */
  private trim(): void {
    const traces = [...this.lanes.values()].map(({ trace }) => trace);
    while (traces.reduce((sum, { length }) => sum + length, 0) > this.budget) {
      const longest = traces.reduce((most, trace) => (trace.length > most.length ? trace : most));
      if (longest.length <= CHUNK_SIZE) return;
      longest.dropOldestChunk();
    }
  }
}
