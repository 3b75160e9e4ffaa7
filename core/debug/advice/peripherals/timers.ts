import { Source } from '../../../chip/registers/interrupts';
import { ITCSR, TODCSR, WCR } from '../../../chip/registers/timers';
import { brokenIn, needsSet } from '../chains/link';
import { alarmLinks, intervalTimerLinks } from '../chains/modules';
import { field, peekRegister } from '../field';
import type { Suspicion } from '../suspicions';
import type { Watch } from '../watch';
import { heedsOnly, whileUsed, wordsFor } from './waiting';

const WRITE_ONCE = ['WSTP', 'WDE', 'WDBG', 'WDZE'] as const;

function watchIntervalTimer(watch: Watch): void {
  const { board, registers, suspicions } = watch;
  const control = registers.named('ITCSR');
  const polled = ['ITCSR', 'ITADR'];
  const off: Suspicion = {
    id: 'module-disabled',
    holds: () => !(control.everSet & ITCSR.EN),
    ripe: () => heedsOnly(watch, polled, 1 << Source.intervalTimer),
    words: () => wordsFor('The program is waiting for the interval timer', intervalTimerLinks(board)),
  };
  whileUsed(watch, { reads: polled }, off);
  const byInterrupt = { ...off, holds: () => off.holds() && (control.everSet & ITCSR.ITIE) !== 0 };
  registers.onWrite(['ITCSR'], ({ pc }) => suspicions.raise('ITCSR', pc, byInterrupt));
}

function watchAlarm(watch: Watch): void {
  const { board, registers, suspicions } = watch;
  const { state } = board.chip.timeOfDay;
  const [control, seconds] = [registers.named('TODCSR'), registers.named('TODSAR')];
  const own = ['TODCSR', 'TODSR', 'TODFR'];
  const words = () => wordsFor('The program is waiting for the alarm', alarmLinks(board));
  const waitsInVain = (): boolean => brokenIn(alarmLinks(board)).length > 0 && heedsOnly(watch, own, 1 << Source.alarm);
  const off: Suspicion = {
    id: 'module-disabled',
    holds: () => !(control.everSet & TODCSR.AE),
    ripe: waitsInVain,
    words,
  };
  whileUsed(watch, { reads: ['TODCSR'] }, off);

  const isOn = (): boolean => (state.control & (TODCSR.AE | TODCSR.AIF)) === TODCSR.AE;
  let wasPast = false;
  const states: Suspicion[] = [
    { ...off, holds: () => off.holds() && (state.control & TODCSR.AIE) !== 0 && seconds.writtenAt >= 0 },
    {
      id: 'bad-setting',
      holds: () => isOn() && (state.inhibited || wasPast),
      ripe: waitsInVain,
      atEnd: waitsInVain,
      words,
    },
  ];
  registers.onWrite(['TODSAR', 'TODSR'], () => {
    wasPast = seconds.writtenAt >= 0 && state.alarmSeconds < peekRegister(board, 'TODSR');
  });
  registers.onWrite(['TODCSR', 'TODSAR'], ({ pc }) => {
    for (const each of states) suspicions.raise(`TOD ${each.id}`, pc, each);
  });
}

function watchWatchdogSetUp(watch: Watch): void {
  const { board, registers } = watch;
  const control = registers.named('WCR');
  whileUsed(
    watch,
    { writes: ['WSR'] },
    {
      id: 'module-disabled',
      holds: () => !(control.everSet & WCR.WDE),
      // A program that never touched WCR has left the watchdog out on purpose.
      ripe: () => control.writtenAt >= 0,
      words: () => wordsFor('The program services the watchdog through WSR', [needsSet(board, field('WCR', 'WDE'))]),
    },
  );
  registers.onWrite(['WCR'], ({ pc, value, size }) => {
    const refused = size === 4 && WRITE_ONCE.find((name) => (value ^ peekRegister(board, 'WCR')) & WCR[name]);
    if (!refused) return;
    watch.report('bad-setting', pc, () => ({
      message: `This write tried to change WCR[${refused}], which can be written only once after a reset, so it keeps its value.`,
      fix: 'Set WSTP, WDE, WDBG and WDZE together, in one write. Once the watchdog is on, keep servicing it.',
      section: '9.5.8.1',
    }));
  });
}

export function watchTimers(watch: Watch): void {
  watchIntervalTimer(watch);
  watchAlarm(watch);
  watchWatchdogSetUp(watch);
}
