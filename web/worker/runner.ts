import type { Activity } from '../../core/debug/types';
import { afterMessages } from './breathe';
import { Feeds } from './feeds';
import type { Machine } from './machine';
import { Pacer } from './pacer';
import type { Frame, Status } from './protocol';
import type { Sound } from './sound';

/** The longest that the board runs before messages get a turn. */
const TURN_MS = 6;

/** The rest between turns of a board that is keeping up: short while it sounds, since the audio's buffer is small. */
const SOUNDING_REST_MS = 4;
const QUIET_REST_MS = 14;

/** A slice is what runs between two looks at the wall clock. It shrinks when the board is slow to simulate. */
const SLICE_CLOCKS = { least: 1000, most: 250_000 };
const SLOW_SLICE_MS = 3;

/** A journey through history shows nothing, unless it lasts long enough for the page to need a way to stop it. */
const LONG_JOURNEY_MS = 200;

/** Runs the board as its session asks, at the chosen speed, and sends the page a frame whenever it can take one. */
export class Runner {
  readonly feeds = new Feeds();
  private readonly pacer = new Pacer();
  private machine?: Machine;
  private generation = 0;
  private sound?: Sound;
  private speed = 1;
  /** What the pacer and the speaker are set up for, since when, and the cycle that the last turn ended on. */
  private activity?: Activity;
  private activitySince = 0;
  private cycles = 0;
  private slice = SLICE_CLOCKS.least;
  private rest?: ReturnType<typeof setTimeout>;
  private turnQueued = false;
  private pageReady = true;
  private stale = true;
  private lastStatus?: Status;
  private lastStop?: Status['stop'];

  constructor(private readonly post: (frame: Frame) => void) {}

  load(machine: Machine, generation: number): void {
    this.sound?.silence();
    this.machine?.services.dispose();
    this.machine = machine;
    this.generation = generation;
    this.activity = this.lastStatus = undefined;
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
    this.stale = true;
    this.queueTurn();
  };

  /** The page can take another frame. A running board sends it at the end of its next turn. */
  ready(): void {
    this.pageReady = true;
    if (this.activity === 'paused' && this.stale) this.queueTurn();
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
    this.sendFrame(machine);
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
    this.stale = true;
    return board.cycles < goal;
  }

  private sendFrame(machine: Machine): void {
    if (!this.pageReady || !this.stale) return;
    const now = performance.now();
    const { generation, lastStatus } = this;
    let frame: Frame;
    if (this.activity === 'travelling') {
      if (!lastStatus || lastStatus.running || now - this.activitySince < LONG_JOURNEY_MS) return;
      frame = { generation, status: { ...lastStatus, running: true, stop: undefined }, terminals: [], feeds: [] };
    } else {
      this.stale = false;
      machine.forgetView();
      const status = statusOf(machine, this.pacer.speedReached);
      frame = { generation, status, terminals: machine.takeTerminalUpdates(), feeds: this.feeds.gather(machine, now) };
    }
    this.lastStatus = frame.status;
    this.pageReady = false;
    this.post(frame);
  }
}

function statusOf({ board, session }: Machine, speedReached: number | undefined): Status {
  const { cycles, clockHz, mode, exitStatus } = board;
  return {
    running: session.activity !== 'paused',
    cycles,
    clockHz,
    mode,
    exitStatus,
    speedReached,
    stop: session.stop,
  };
}
