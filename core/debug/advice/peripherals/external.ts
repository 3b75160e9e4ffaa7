// The parts on the external bus: their timing, their width, and writes that they ignore.

import { BOTH_LANES, type BusCycle, LOW_LANE } from '../../../chip/eim/external-interface';
import { CSCR } from '../../../chip/registers/external-interface';
import type { Unsubscribe } from '../../../sim/listeners';
import { extract } from '../../../sim/registers';
import { describeDuration } from '../../../text/numbers';
import type { Words } from '../advice';
import { field } from '../field';
import type { Watch } from '../watch';

/** By chip select. `port` is the value of DSZ that matches its wiring. */
const PARTS = [
  { name: 'flash', nanoseconds: 90, port: 2 },
  { name: '16-bit SRAM', nanoseconds: 0, port: 2 },
  { name: '8-bit SRAM', nanoseconds: 0, port: 1 },
  { name: 'LCD', nanoseconds: 450, port: 1 },
] as const;

const FLASH_WRITES: Readonly<Record<'no-command' | 'busy', Words>> = {
  'no-command': {
    message: 'This store went to the flash on CS0, which like ROM ignores any write that is not part of a command.',
    fix: 'Keep variables in RAM. To program a halfword, first write 0xAA to 0x2D000AAA, 0x55 to 0x2D000554 and 0xA0 to 0x2D000AAA.',
    section: '7.4',
  },
  busy: {
    message: 'The flash on CS0 was sent a command while it was still programming or erasing, and ignored it.',
    fix: 'After each command, read the flash until its toggle bit, DQ6, stops changing.',
    section: '7.4',
  },
};

const LCD_BUSY: Words = {
  message: 'The LCD on CS3 was written while its busy flag was set, and ignored the write.',
  fix: 'Before each write, read 0x2C000000 until the busy flag, bit 7, is 0. Most commands take 37 µs, and clearing takes 1.52 ms.',
  section: '7.4',
};

export function watchExternalParts(watch: Watch): void {
  const { board, cpu } = watch;
  const { eim, bus } = board.chip;
  const clocksNeeded = PARTS.map(({ nanoseconds }) => Math.ceil((nanoseconds * board.clockHz) / 1e9));
  /** The setting of each chip select that has had its advice, so that the bus need not be watched any longer. */
  const advised = new Map<number, number>();
  let stopWatching: Unsubscribe | undefined;

  const isTooFast = (select: number, control: number): boolean => extract(control, CSCR.WSC) + 1 < clocksNeeded[select];
  const isWrongPort = (select: number, control: number): boolean => extract(control, CSCR.DSZ) !== PARTS[select].port;

  function tooFast({ select, clocks }: BusCycle): Words {
    const { name, nanoseconds } = PARTS[select];
    const waitStates = field(`CS${select}CR`, 'WSC');
    const needed = clocksNeeded[select] - 1;
    return {
      message: `The ${name} needs an access of ${nanoseconds} ns, but ${waitStates.name} = ${waitStates.valueOn(board)} is too few wait states: it gives ${describeDuration(clocks / board.clockHz)}. That works here, but would not on a real board.`,
      fix: `Set ${waitStates.located} to ${needed} or more.`,
      section: '7.6.1',
    };
  }

  function wrongPort({ select }: BusCycle): Words {
    const { name, port } = PARTS[select];
    const size = field(`CS${select}CR`, 'DSZ');
    return {
      message: `The ${name} is wired to ${port === 2 ? 'all of DATA[15:0]' : 'DATA[7:0]'}, but the port width ${size.name} is ${size.valueOn(board)} (${size.meaningOn(board)}), so bytes go astray.`,
      fix: `Set ${size.located} to ${port}.`,
      section: '7.5.1',
    };
  }

  function inspect(cycle: BusCycle): void {
    const { select, control, lanes, write, clocks } = cycle;
    if (select < 0 || advised.get(select) === control) return;
    const fast = clocks < clocksNeeded[select];
    // A written byte is on both halves of the bus, so a narrow part gets it either way.
    const arrives = PARTS[select].port === 1 && (lanes === LOW_LANE || (write && lanes !== BOTH_LANES));
    const astray = isWrongPort(select, control) && !arrives;
    if (fast) watch.report('wait-states', bus.pc, () => tooFast(cycle));
    if (astray) watch.report('bad-setting', bus.pc, () => wrongPort(cycle));
    if (!fast && !astray) return;
    advised.set(select, control);
    follow();
  }

  /** Watching each transfer slows code in external memory, so it is done only while a setting is in doubt. */
  function follow(): void {
    const inDoubt = eim.state.selects.some(
      ({ control }, select) =>
        control & CSCR.CSEN &&
        advised.get(select) !== control &&
        (isTooFast(select, control) || isWrongPort(select, control)),
    );
    if (inDoubt) stopWatching ??= bus.watchCycles(inspect);
    else {
      stopWatching?.();
      stopWatching = undefined;
    }
  }

  follow();
  watch.restarted.add(() => {
    advised.clear();
    follow();
  });
  watch.own(
    eim.reconfigured.add(follow),
    () => stopWatching?.(),
    board.lcd.ignoredWrites.add(() => watch.report('device-busy', cpu.instructionPc, () => LCD_BUSY)),
    board.flash.ignoredWrites.add((why) =>
      watch.report(why === 'busy' ? 'device-busy' : 'rom-write', cpu.instructionPc, () => FLASH_WRITES[why]),
    ),
  );
}
