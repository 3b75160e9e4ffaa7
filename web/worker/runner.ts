import type { Activity, Stop } from '../../core/debug/types';
import { afterMessages } from './breathe';
import type { Machine } from './machine';
import { Pacer } from './pacer';
import type { Reporter } from './reporter';
import type { Sound } from './sound';

/** The longest that the board runs before messages get a turn. */
const TURN_MS = 6;

/**
 * The rest between the turns of a board that is keeping up. It is short while it sounds or may be about to, since the
 * audio's buffer is small; about a paint while there is something to see; and long otherwise, to spare the battery.
 */
const REST_MS = { sounding: 4, changing: 14, still: 50 };
/** For how long an input or a piece of news keeps the rests short. */
const ALERT_MS = 70;

/** A slice is what runs between two looks at the wall clock. It shrinks when the board is slow to simulate. */
const SLICE_CLOCKS = { least: 1000, most: 250_000 };
const SLOW_SLICE_MS = 3;

/** Runs the board as its session asks, at the chosen speed, in turns between which messages are heard. */
export class Runner {
  private readonly pacer = new Pacer();
  private machine?: Machine;
  private sound?: Sound;
  private speed = 1;
  /** What the pacer and the speaker are set up for, since when, and the cycle that the last turn ended on. */
  private activity?: Activity;
  private activitySince = 0;
  private cycles = 0;
  private slice = SLICE_CLOCKS.least;
  private rest?: ReturnType<typeof setTimeout>;
  private turnQueued = false;
  private lastStop?: Stop;
  private lastInputMs = -Infinity;

  constructor(private readonly reporter: Reporter) {}

  load(machine: Machine, generation: number): void {
    this.sound?.silence();
    this.machine?.services.dispose();
    this.machine = machine;
    this.reporter.newBoard(generation);
    this.activity = undefined;
  }

  setSpeed(speed: number): void {
    this.speed = speed;
    this.activity = undefined;
  }

  setSound(sound: Sound): void {
    this.sound?.silence();
    this.sound = sound;
    this.activity = undefined;
  }

  /** To be called after anything that may have changed the board or what its session is doing. */
  readonly wake = (): void => {
    this.reporter.stale = true;
    this.queueTurn();
  };

  /** A resting board is behind the clock, and has to catch up for an input or a pause to come at its true time. */
  catchUp(): void {
    const { machine } = this;
    this.lastInputMs = performance.now();
    if (machine?.session.activity !== 'running' || this.speed === Infinity) return;
    this.follow(machine);
    this.advance(machine);
  }

  /** The page can take another frame. A board that has had news sends it at once, which keeps frames in step with paints. */
  ready(): void {
    this.reporter.pageReady = true;
    if (this.activity === 'paused' ? this.reporter.stale : this.restMs() === REST_MS.changing) this.queueTurn();
  }

  private queueTurn(): void {
    if (this.turnQueued) return;
    this.turnQueued = true;
    afterMessages(this.turn);
  }

  private readonly turn = (): void => {
    this.turnQueued = false;
    clearTimeout(this.rest);
    const { machine } = this;
    if (!machine) return;
    this.follow(machine);
    const behind = this.advance(machine);
    this.sound?.flush();
    this.follow(machine);
    if (this.activity === 'travelling') this.reporter.reportJourney(performance.now() - this.activitySince);
    else
      this.reporter.report(machine, { speedReached: this.pacer.speedReached, sounding: this.sound?.sounding ?? false });
    if (machine.session.activity === 'paused') return;
    if (behind) this.queueTurn();
    else this.rest = setTimeout(this.turn, this.restMs());
  };

  private restMs(): number {
    const lately = performance.now() - ALERT_MS;
    if (this.sound?.sounding || this.lastInputMs > lately) return REST_MS.sounding;
    return this.reporter.lastNewsMs > lately ? REST_MS.changing : REST_MS.still;
  }

  /** Brings the pacer, the speaker and the services into line with what the session is now doing. */
  private follow({ board, session, stops }: Machine): void {
    const { activity, stop } = session;
    if (activity !== this.activity || board.cycles !== this.cycles) {
      this.activity = activity;
      this.activitySince = performance.now();
      this.cycles = board.cycles;
      this.pacer.start(this.activitySince, board.cycles, this.speed, board.clockHz);
      if (activity === 'running') this.sound?.play(board, this.speed);
      else if (stop?.reason === 'ended') this.sound?.finish();
      else this.sound?.silence();
    }
    if (stop === this.lastStop) return;
    this.lastStop = stop;
    if (stop) stops.emit(stop);
  }

  /** Runs what is due, for one turn at most. True if there is more to do at once. */
  private advance({ board, session }: Machine): boolean {
    const began = performance.now();
    const { activity } = session;
    if (activity === 'paused') return false;
    const goal = activity === 'running' ? board.cycles + this.pacer.due(began, board.cycles) : Infinity;
    let now = began;
    while (session.activity === activity && board.cycles < goal && now - began < TURN_MS) {
      session.advance(Math.min(this.slice, goal - board.cycles));
      const before = now;
      now = performance.now();
      const fitting = now - before > SLOW_SLICE_MS ? this.slice >> 1 : this.slice << 1;
      this.slice = Math.max(SLICE_CLOCKS.least, Math.min(SLICE_CLOCKS.most, fitting));
    }
    this.cycles = board.cycles;
    this.reporter.stale = true;
    return board.cycles < goal;
  }
}
