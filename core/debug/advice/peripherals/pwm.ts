import { Source } from '../../../chip/registers/interrupts';
import { PWMCR } from '../../../chip/registers/pwm';
import { needsSet } from '../chains/link';
import { counterLinks } from '../chains/modules';
import { routedSources } from '../chains/sources';
import { field } from '../field';
import type { Suspicion } from '../suspicions';
import type { Watch } from '../watch';
import { heedsOnly, suspectUses, whileUsed, wordsFor } from './waiting';

const PULSING = PWMCR.MODE | PWMCR.COUNTEN;

export function watchPwm(watch: Watch, channel: number): void {
  const { board, registers, suspicions } = watch;
  const { state } = board.chip.pwms[channel];
  const names = ['PWMCR', 'PWMPR', 'PWMWR', 'PWMCTR'].map((family) => family + channel);
  const [control, period, width, counter] = names.map((name) => registers.named(name));
  const source = 1 << (Source.pwm + channel);
  const is = (bits: number): boolean => (state.control & bits) === bits;
  // A bit that was once set has been cleared on purpose.
  const never = (bit: number): boolean => !(control.everSet & bit);
  const hasPulse = (): boolean => state.width > 0 && state.period > 0;
  const nothingElse = (): boolean => heedsOnly(watch, names, source);

  const stopped: Suspicion = {
    id: 'module-disabled',
    holds: () =>
      never(PWMCR.COUNTEN) &&
      ((is(PWMCR.MODE) && hasPulse()) || (is(PWMCR.IRQEN) && (routedSources(board) & source) !== 0)),
    ripe: nothingElse,
    words: () => wordsFor(`PWM${channel} is set up`, counterLinks(board, channel)),
  };
  const unconnected: Suspicion = {
    id: 'pin-not-connected',
    holds: () => never(PWMCR.MODE) && is(PWMCR.COUNTEN) && hasPulse(),
    words: () => wordsFor(`PWM${channel} is making pulses for its pin`, [needsSet(board, field(control.name, 'MODE'))]),
  };
  // A channel may be only a timer, whose pin is free for other things.
  const isTimer = (): boolean => is(PWMCR.IRQEN) || counter.readAt >= 0;
  const states: Suspicion[] = [
    stopped,
    { ...unconnected, holds: () => unconnected.holds() && !isTimer() },
    {
      id: 'bad-setting',
      holds: () => state.width > state.period && is(PULSING),
      words: () => ({
        message: `PWM${channel}'s width, ${width.name} = ${state.width}, is above its period, ${period.name} = ${state.period}, so the pin makes no pulses.`,
        fix: `Keep ${width.name} at or below ${period.name}. A width equal to the period is full duty.`,
        section: '15.2.3',
      }),
    },
    {
      id: 'pin-is-input',
      holds: () => is(PWMCR.DATA) && never(PWMCR.DIR | PWMCR.MODE | PWMCR.COUNTEN) && !board.net(`PWM${channel}`).high,
      words: () =>
        wordsFor(`${control.name}[DATA] was set to drive PWM${channel} high`, [
          needsSet(board, field(control.name, 'DIR')),
        ]),
    },
  ];

  const check = (pc: number): void => {
    for (const each of states) if (each.holds()) suspicions.raise(`${control.name} ${each.id}`, pc, each);
  };
  // A program that keeps changing the width means it to be seen, whatever else it is doing.
  const modulating = [
    { ...unconnected, holds: () => unconnected.holds() && isTimer() },
    { ...stopped, holds: () => stopped.holds() && !nothingElse(), ripe: undefined },
  ].map((each) => suspectUses(watch, `${width.name} ${each.id}`, each));
  registers.onWrite([control.name, period.name, width.name], (access) => {
    // A channel that plays sound comes here for every sample.
    if ((state.control & PULSING) === PULSING && state.width <= state.period) return;
    check(access.pc);
    if (registers.at(access.address) === width) for (const used of modulating) used(access);
  });
  registers.onWrite(['NIER', 'FIER'], ({ pc }) => {
    if (stopped.holds()) check(control.writer ?? pc);
  });
  whileUsed(
    watch,
    { reads: [counter.name, control.name] },
    {
      ...stopped,
      holds: () => never(PWMCR.COUNTEN) && (counter.readAt >= 0 || is(PWMCR.IRQEN)),
      words: () => wordsFor(`The program is waiting for PWM${channel}'s counter`, counterLinks(board, channel)),
    },
  );
}
