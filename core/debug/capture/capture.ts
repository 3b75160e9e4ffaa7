import { Board } from '../../board/board';
import type { Unsubscribe } from '../../sim/listeners';
import { Session } from '../session';
import type { Decoder } from './decoders/decoder';
import { decoderFor } from './decoding';
import { type Source, sourceOf } from './sources';
import { CHUNK_SIZE, Trace } from './trace';

/** The changes that all the traces may hold between them, at 24 bytes each: 48 MiB. */
export const MAX_CHANGES = 2 ** 21;
/** How much of the past is filled in at a time. */
export const RECALL_SECONDS = 4;
const RECALL_SLICE_CYCLES = 50_000;

interface Lane {
  trace: Trace;
  source: Source;
  watches: Unsubscribe[];
  /** The board has jumped past the end of the trace, so what it does now cannot be joined on. */
  adrift: boolean;
  /** There is no room for more of its past. */
  crowded: boolean;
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

  /** Whether the history could tell more of what happened since `wanted`. */
  canRecall(wanted: number): boolean {
    return this.lanesLacking(wanted).length > 0;
  }

  /**
   * Fills in some of the time before traces began, back towards `wanted`, by playing the history again on a second
   * board. It yields between slices, during which the first board may run on.
   */
  *recall(wanted: number): Generator<void, void> {
    const until = Math.max(...this.lanesLacking(wanted).map(([, { trace }]) => trace.start));
    const from = Math.max(until - RECALL_SECONDS * this.board.clockHz, this.session.timeline().start);
    const lacking = this.lanesLacking(Math.max(wanted, from));
    if (lacking.length === 0) return;

    const revisions = lacking.map(([, { trace }]) => trace.revision);
    const { image, clockHz } = this.board;
    const replay = Session.playing(new Board(image, { clockHz }), this.session.recording(from));
    const past = new Capture(replay, this.budget);
    const pastTraces = lacking.map(([id]) => past.open(id).trace);
    replay.start({ type: 'seek', cycle: until });
    // A signal too fast for the budget would only push out what had just been recalled.
    while (!replay.advance(RECALL_SLICE_CYCLES) && past.reported <= this.budget) yield;
    past.catchUp();
    const busiest = past.longestLane().trace;
    lacking.forEach(([, lane], index) => {
      if (lane.trace.revision !== revisions[index]) return;
      const joined = lane.trace.prepend(pastTraces[index]);
      // When one fast signal cut the replay short, the others get another turn.
      if (!joined && (past.reported <= this.budget || pastTraces[index] === busiest)) lane.crowded = true;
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
    const lane: Lane = { trace, source, watches: [], adrift: false, crowded: false };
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
      lane.crowded = false;
    }
    this.extendTo(now);
  }

  private lanesLacking(wanted: number): [string, Lane][] {
    const earliest = Math.max(wanted, this.session.timeline().start);
    return [...this.lanes].filter(([, { trace, crowded, adrift }]) => !crowded && !adrift && trace.start > earliest);
  }

  private longestLane(): Lane {
    return [...this.lanes.values()].reduce((most, lane) => (lane.trace.length > most.trace.length ? lane : most));
  }

  /** The longest trace loses its oldest changes, so a fast signal does not cost a slow one its past. */
  private trim(): void {
    while ([...this.lanes.values()].reduce((sum, { trace }) => sum + trace.length, 0) > this.budget) {
      const longest = this.longestLane();
      if (longest.trace.length <= CHUNK_SIZE) return;
      longest.trace.dropOldestChunk();
      longest.crowded = true;
    }
  }
}
