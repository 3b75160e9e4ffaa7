import type { Scheduler, Timer } from './scheduler';
import { type LineSettings, parityBit, TICKS_PER_BIT } from './serial-format';

const HUNTING = -1;
const QUALIFYING_ONES = 4;
/** The ticks of a bit, counted from 0, whose majority decides it. */
const FIRST_VOTE = 7;
const AFTER_VOTES = 10;

export interface ReceivedCharacter {
  data: number;
  parityError: boolean;
  framingError: boolean;
  isBreak: boolean;
}

/**
 * A receiver that samples sixteen times a bit (manual 11.6). A start bit is a low sample after four high ones, and
 * must stay low for six more. The samples are worked out in runs, when the line changes or a character is due.
 */
export class SerialReceiver {
  readonly state = {
    settings: { clocksPerTick: 1, dataBits: 8, parity: 'none', stopBits: 1, infrared: false } as LineSettings,
    /** Whether a new character may begin. */
    listening: false,
    frozen: false,
    line: true,
    /** An infrared pulse reads as low until this cycle. */
    pulseEnd: -1,
    sampleAt: 0,
    /** The next sample's tick within the frame. */
    tick: HUNTING,
    ones: 0,
    votes: 0,
    bits: 0,
  };
  private readonly timer: Timer;

  constructor(
    name: string,
    private readonly scheduler: Scheduler,
    private readonly received: (character: ReceivedCharacter) => void,
  ) {
    this.timer = scheduler.timer(name, () => {
      this.catchUp();
      this.arm();
    });
  }

  get busy(): boolean {
    return this.timer.armed;
  }

  configure(settings: LineSettings, listening: boolean): void {
    const { state } = this;
    this.catchUp();
    if (!state.frozen) state.sampleAt = Math.min(state.sampleAt, this.scheduler.now + settings.clocksPerTick);
    Object.assign(state.settings, settings);
    state.listening = listening;
    this.arm();
  }

  setLine(high: boolean): void {
    const { state } = this;
    if (high === state.line) return;
    this.catchUp();
    state.line = high;
    if (high && state.settings.infrared) {
      state.pulseEnd = this.scheduler.now + TICKS_PER_BIT * state.settings.clocksPerTick;
    }
    this.arm();
  }

  /** Drops the character that is on its way in. */
  abort(): void {
    this.state.frozen = false;
    this.state.listening = false;
    this.state.tick = HUNTING;
    this.timer.cancel();
  }

  freeze(): void {
    this.catchUp();
    this.state.frozen = true;
    this.timer.cancel();
  }

  thaw(clocksFrozen: number): void {
    this.state.sampleAt += clocksFrozen;
    this.state.frozen = false;
    this.arm();
  }

  /** The stop bit's place in the frame. A second stop bit is not looked at. */
  private get stopBit(): number {
    const { dataBits, parity } = this.state.settings;
    return 1 + dataBits + (parity === 'none' ? 0 : 1);
  }

  private arm(): void {
    const { settings, tick, sampleAt, pulseEnd, line, ones, listening, frozen } = this.state;
    const low = settings.infrared ? sampleAt <= pulseEnd : !line;
    if (frozen || (tick === HUNTING && !(low && listening && ones >= QUALIFYING_ONES))) {
      this.timer.cancel();
      return;
    }
    const lastVote = this.stopBit * TICKS_PER_BIT + AFTER_VOTES - 1;
    this.timer.at(sampleAt + (lastVote - Math.max(tick, 0)) * settings.clocksPerTick);
  }

  private catchUp(): void {
    const { state } = this;
    if (state.frozen) return;
    if (state.settings.infrared) this.sample(false, Math.min(state.pulseEnd, this.scheduler.now));
    this.sample(state.settings.infrared || state.line, this.scheduler.now);
  }

  /** Takes all the samples up to `until`, over which the line held one level. */
  private sample(high: boolean, until: number): void {
    const { state } = this;
    while (state.sampleAt <= until) {
      const available = Math.floor((until - state.sampleAt) / state.settings.clocksPerTick) + 1;
      if (high && state.tick < FIRST_VOTE) state.tick = HUNTING;
      if (state.tick === HUNTING) {
        if (high || state.ones < QUALIFYING_ONES || !state.listening) {
          this.pass(high, available);
          return;
        }
        state.tick = state.votes = state.bits = 0;
      }
      const phase = state.tick & (TICKS_PER_BIT - 1);
      const voting = phase >= FIRST_VOTE && phase < AFTER_VOTES;
      const count = Math.min(available, voting ? AFTER_VOTES - phase : (FIRST_VOTE - phase) & (TICKS_PER_BIT - 1));
      this.pass(high, count);
      state.tick += count;
      if (voting && high) state.votes += count;
      if (voting && phase + count === AFTER_VOTES) this.decideBit();
    }
  }

  private pass(high: boolean, count: number): void {
    const { state } = this;
    state.sampleAt += count * state.settings.clocksPerTick;
    state.ones = high ? Math.min(state.ones + count, QUALIFYING_ONES) : 0;
  }

  private decideBit(): void {
    const { state } = this;
    const bit = state.tick >> 4;
    const one = state.votes >= 2;
    state.votes = 0;
    if (one) state.bits |= 1 << bit;
    if (bit === 0 && one) state.tick = HUNTING;
    else if (bit >= this.stopBit || bit < 0) this.finish(one);
  }

  private finish(stopBitSeen: boolean): void {
    const { state } = this;
    const { dataBits, parity, clocksPerTick } = state.settings;
    const data = (state.bits >> 1) & ((1 << dataBits) - 1);
    const isBreak = state.bits === 0;
    state.tick = HUNTING;
    if (!stopBitSeen && !isBreak) {
      // There may be no falling edge to find, so whatever follows the stop bit can be a start bit (11.4.1).
      state.sampleAt += (TICKS_PER_BIT - AFTER_VOTES) * clocksPerTick;
      state.ones = QUALIFYING_ONES;
    }
    const parityError = parity !== 'none' && ((state.bits >> (1 + dataBits)) & 1) !== parityBit(data, parity);
    this.received({ data, parityError, framingError: !stopBitSeen, isBreak });
  }
}
