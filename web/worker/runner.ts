import type { Activity, Stop } from '../../core/debug/types';
import { afterMessages } from './breathe';
import type { Machine } from './machine';
import { Pacer } from './pacer';
import type { Reporter } from './reporter';
import type { Sound } from './sound';

/** The longest that the board runs before messages get a turn. */
const TURN_MS = 6;

/** The rest between turns of a board that is keeping up: short while it sounds, since the audio's buffer is small. */
const SOUNDING_REST_MS = 4;
const QUIET_REST_MS = 14;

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

  /** The page can take another frame. A running board sends it at the end of its next turn. */
  ready(): void {
    this.reporter.pageReady = true;
    if (this.activity === 'paused' && this.reporter.stale) this.queueTurn();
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
    else this.reporter.report(machine, this.pacer.speedReached);
    if (machine.session.activity === 'paused') return;
    if (behind) this.queueTurn();
    else this.rest = setTimeout(this.turn, this.sound?.sounding ? SOUNDING_REST_MS : QUIET_REST_MS);
  };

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
