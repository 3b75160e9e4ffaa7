// The steps that watch a pin.

import type { Board } from '../../board/board';
import { BUS_PINS } from '../../chip/pinout';
import type { Unsubscribe } from '../../sim/listeners';
import { describeDuration, describeFrequency } from '../../text/numbers';
import { described, optional, orElse, record, words } from './fields';
import { describeRange, describeShare, describeTiming, inRange } from './phrases';
import { Mismatch, type Sliced, step } from './step';
import type { Trial } from './trial';
import { type Duration, fraction, hertz, over, pin, type Range, range, timing } from './values';

/** A wave has stopped, or not begun, if this many of its periods go by with no edge. */
const MOST_PERIODS_MISSED = 2;

function watchPin(board: Board, name: string, listener: (high: boolean, cycle: number) => void): Unsubscribe {
  const stops = [BUS_PINS.includes(name) ? board.watchBusPins() : undefined, board.net(name).watchEdges(listener)];
  return () => {
    for (const stop of stops) stop?.();
  };
}

function describeLevel(board: Board, name: string): string {
  const { level } = board.net(name);
  return { low: '0', high: '1', floating: 'floating: nothing drives it', conflict: 'driven both high and low' }[level];
}

interface Edge {
  cycle: number;
  /** The pin's running total of clocks spent high. */
  highTime: number;
}

interface Measurement {
  edges: number;
  /** 0 unless a whole period went by. */
  hz: number;
  duty: number;
  /** The longer of the stretches before the first edge and after the last, in seconds. */
  stillFor: number;
}

/** Over whole periods only, so that the result does not hang on where the window falls. */
function* measure(trial: Trial, name: string, window: Duration): Sliced<Measurement> {
  const { board } = trial;
  const net = board.net(name);
  const here = (cycle = board.cycles): Edge => ({ cycle, highTime: net.highTime(cycle) });
  const start = here();
  let edges = 0;
  let [first, lastLikeFirst, lastCycle] = [start, start, start.cycle];
  const stop = watchPin(board, name, (_, cycle) => {
    if (edges === 0) first = here(cycle);
    if (edges++ % 2 === 0) lastLikeFirst = here(cycle);
    lastCycle = cycle;
  });
  yield* trial.pass(window);
  stop();
  const periods = Math.max(Math.ceil(edges / 2) - 1, 0);
  const [from, to] = periods > 0 ? [first, lastLikeFirst] : [start, here()];
  const clocks = to.cycle - from.cycle;
  return {
    edges,
    hz: periods > 0 ? (periods * board.clockHz) / clocks : 0,
    duty: clocks > 0 ? (to.highTime - from.highTime) / clocks : Number(net.high),
    stillFor: Math.max(first.cycle - start.cycle, board.cycles - lastCycle) / board.clockHz,
  };
}

/** A range that was written out is taken as it is. */
function widened({ min, max }: Range, slack: number): Range {
  return min === max ? { min: min - slack, max: max + slack } : { min, max };
}

export const PIN_CHECKS = {
  'expect-pin': step(
    'A pin is at a level. One that nothing drives counts as 0.',
    record({ pin, level: words('level', { 0: 0, 1: 1 }), ...timing }),
    function* (trial, given) {
      const { board } = trial;
      const net = board.net(given.pin);
      const isRight = (high: boolean): boolean => Number(high) === given.level;
      // A pulse can be over before the instruction that it fell in.
      let pulsed = false;
      const condition = {
        holds: () => isRight(net.high) || (pulsed && given.for.seconds === 0),
        watch: (changed: () => void) =>
          watchPin(board, given.pin, (high) => {
            pulsed ||= isRight(high);
            changed();
          }),
      };
      if (yield* trial.reaches(condition, given.within, given.for)) return;
      throw new Mismatch(
        `${given.pin} is ${given.level}${describeTiming(given)}`,
        `${given.pin} is ${describeLevel(board, given.pin)}${pulsed ? `, though it was ${given.level} for a while` : ''}`,
      );
    },
  ),

  'expect-wave': step(
    'A pin carries a wave for the whole of a time. hz: 0 is a pin that keeps still.',
    record(
      {
        pin,
        hz: optional(range(hertz)),
        duty: described('The share of the time that it is high.', optional(range(fraction))),
        over,
        tolerance: described('A share of hz, and a difference in duty.', orElse(fraction, 0.01)),
      },
      { anyOf: ['hz', 'duty'] },
    ),
    function* (trial, { pin, hz, duty, over, tolerance }) {
      const found = yield* measure(trial, pin, over);
      const brokenOff = found.stillFor > Math.max(MOST_PERIODS_MISSED / found.hz, tolerance * over.seconds);
      const rightPitch =
        !hz || (hz.max === 0 ? found.edges === 0 : !brokenOff && inRange(found.hz, widened(hz, tolerance * hz.min)));
      if (rightPitch && (!duty || inRange(found.duty, widened(duty, tolerance + Number.EPSILON)))) return;

      const wanted = [hz && describeRange(hz, describeFrequency), duty && `duty ${describeRange(duty, describeShare)}`];
      const window = describeDuration(over.seconds);
      const wave = `${describeFrequency(found.hz)}, duty ${describeShare(found.duty)}`;
      let actual = `${pin} has ${wave}${brokenOff ? `, but keeps still for ${describeDuration(found.stillFor)} of that time` : ''}`;
      if (found.hz === 0)
        actual = `${pin} changes only ${found.edges === 1 ? 'once' : 'twice'}, which is less than a whole period`;
      if (found.edges === 0) actual = `${pin} never changes, and is ${describeLevel(trial.board, pin)}`;
      throw new Mismatch(
        hz?.max === 0 && !duty
          ? `${pin} keeps still for ${window}`
          : `${pin} has ${wanted.filter(Boolean).join(', ')} over ${window}`,
        actual,
      );
    },
  ),
};
