import { WATCHDOG_HZ, WCR } from '../../../chip/registers/timers';
import { extract } from '../../../sim/registers';
import { describeDuration, hex } from '../../../text/numbers';
import type { Watch } from '../watch';

const [FIRST_KEY, SECOND_KEY] = [0x5555, 0xaaaa];
const FREEZE_BITS: Readonly<Record<string, string>> = { doze: 'WDZE', stop: 'WSTP', debug: 'WDBG' };

/** Explains a reset by the watchdog. Its place is where the watchdog was set up, since it can bite anywhere. */
export function watchWatchdog(watch: Watch): void {
  const { board, cpu, registers } = watch;
  const [control, service] = [registers.named('WCR'), registers.named('WSR')];
  let lastKey: number | undefined;
  let servicedAt = -1;

  registers.onWrite(['WSR'], ({ value }) => {
    if (lastKey === FIRST_KEY && (value & 0xffff) === SECOND_KEY) servicedAt = watch.now;
    lastKey = value & 0xffff;
  });
  watch.restarted.add((by) => {
    if (by === 'reset') [lastKey, servicedAt] = [undefined, -1];
  });

  function history(): string {
    if (lastKey !== undefined && service.writtenAt > servicedAt) {
      return `WSR was last given ${hex(lastKey, 4)}, but only 0x5555 followed by 0xAAAA counts as a service.`;
    }
    if (servicedAt < 0 || servicedAt > watch.now) return 'It was not serviced.';
    return `It was last serviced ${describeDuration((watch.now - servicedAt) / board.clockHz)} before.`;
  }

  watch.resetting.add((cause) => {
    if (cause !== 'watchdog') return;
    watch.report('watchdog-reset', { pc: control.writer ?? cpu.pc, cycle: watch.now - 1, callers: [] }, () => {
      const timeOut = extract(board.peek(control.declared.address, 4) ?? 0, WCR.WT);
      const doing = cpu.mode === 'run' ? 'running' : `in ${cpu.mode} mode`;
      const freeze = FREEZE_BITS[cpu.mode] ? ` WCR[${FREEZE_BITS[cpu.mode]}] freezes it in ${cpu.mode} mode.` : '';
      const [least, most] = [timeOut / WATCHDOG_HZ, (timeOut + 1) / WATCHDOG_HZ];
      const cure =
        timeOut === 0
          ? 'Raise WCR[WT], since with 0 no service is soon enough, and write 0x5555 and then 0xAAAA to WSR in every long loop.'
          : 'Write 0x5555 and then 0xAAAA to WSR in every long loop, or raise WCR[WT].';
      return {
        message: `The watchdog reset the chip while the CPU was ${doing} at ${watch.describeCode(cpu.pc)}. WCR[WDE] is set, and WCR[WT] = ${timeOut} allows ${least} to ${most} s between services, as its 2 Hz clock runs freely. ${history()}`,
        fix: cure + freeze,
        section: '9.5',
      };
    });
  });
}
