import { bits, extract, flag, layout, type RegisterBlock, registersAt } from '../../sim/registers';
import { describeDuration, describeFrequency, grouped } from '../../text/numbers';

const BASE = 0x10001000;

export const INTERVAL_TIMER_HZ = 8192;
export const TIME_OF_DAY_HZ = 256;
export const WATCHDOG_HZ = 2;

export const RSCR = layout({
  CKOS: flag(9, 'CLKOUT source', 'the system clock', 'the 32,768 Hz crystal'),
  CKOE: flag(8, 'CLKOUT enable', 'held low', 'running'),
  LVRSTIN: flag(3, 'Low-voltage reset', 'no', 'LVRSTIN reset the chip'),
  RST: flag(2, 'Pin reset', 'no', 'RSTIN reset the chip'),
  POR: flag(1, 'Power-on reset', 'no', 'the chip was powered on'),
  WDR: flag(0, 'Watchdog reset', 'no', 'the watchdog reset the chip'),
});

export const RESET_BLOCK: RegisterBlock = {
  name: 'RESET',
  title: 'Reset and CLKOUT',
  base: BASE,
  section: '9.3',
  summary: ({ read }) => {
    const causes = RSCR.fields.filter(({ low }) => low < 4 && (read('RSCR') >> low) & 1);
    return causes.map(({ title }) => title.toLowerCase()).join(', ') || 'status cleared';
  },
  registers: registersAt(BASE, 32, [
    ['RSCR', 0x00, 'Reset source and chip configuration', '9.3.4', RSCR, { reset: undefined }],
  ]),
};

export const TODCSR = layout({
  AE: flag(2, 'Alarm enable', 'alarm off', 'alarm on'),
  AIE: flag(1, 'Alarm interrupt enable', 'no interrupt', 'AIF interrupts'),
  AIF: flag(0, 'Alarm flag', 'not rung', 'rung; write TODFAR to clear', 'read-only'),
});

const SECONDS = layout({ SECONDS: bits(31, 0, 'Whole seconds', (seconds) => `${grouped(seconds)} s`) });
const FRACTION = layout({ FRACTION: bits(31, 24, 'Fraction of a second', (ticks) => `${ticks}/256 s`) });
const KEPT = { reset: undefined };

export const TIME_OF_DAY_BLOCK: RegisterBlock = {
  name: 'TOD',
  title: 'Time of day',
  base: BASE,
  section: '9.4',
  summary: ({ read }) =>
    `${grouped(read('TODSR'))} s, alarm ${read('TODCSR') & TODCSR.AE ? `at ${grouped(read('TODSAR'))} s` : 'off'}`,
  registers: registersAt(BASE, 32, [
    ['TODCSR', 0x04, 'Time-of-day control and status', '9.4.3', TODCSR],
    ['TODSR', 0x08, 'Seconds', '9.4.4', SECONDS, KEPT],
    ['TODFR', 0x0c, 'Fraction, as it was when TODSR was read', '9.4.5', FRACTION, KEPT],
    ['TODSAR', 0x10, 'Alarm seconds', '9.4.6', SECONDS, KEPT],
    ['TODFAR', 0x14, 'Alarm fraction', '9.4.7', FRACTION, KEPT],
  ]),
};

const watchdogTimeOut = (count: number): string => `resets after at most ${(count + 1) / WATCHDOG_HZ} s`;

export const WCR = layout({
  WT: bits(15, 10, 'Time-out', watchdogTimeOut),
  WSTP: flag(3, 'In stop mode', 'keeps counting', 'frozen', 'write-once'),
  WDE: flag(2, 'Watchdog enable', 'off', 'on until the next reset', 'write-once'),
  WDBG: flag(1, 'In debug mode', 'keeps counting', 'frozen', 'write-once'),
  WDZE: flag(0, 'In doze mode', 'keeps counting', 'frozen', 'write-once'),
});

const WSR = layout({ SERVICE: bits(15, 0, 'Write 0x5555, then 0xAAAA', undefined, 'write-only') });

export const WATCHDOG_BLOCK: RegisterBlock = {
  name: 'WDOG',
  title: 'Watchdog',
  base: BASE,
  section: '9.5',
  summary: ({ read }) => (read('WCR') & WCR.WDE ? watchdogTimeOut(extract(read('WCR'), WCR.WT)) : 'off'),
  registers: registersAt(BASE, 32, [
    ['WCR', 0x1c, 'Watchdog control', '9.5.8.1', WCR],
    ['WSR', 0x20, 'Watchdog service', '9.5.8.2', WSR, { access: 'write-only' }],
  ]),
};

export const ITCSR = layout({
  STOP: flag(7, 'In stop mode', 'keeps counting', 'frozen'),
  DOZE: flag(6, 'In doze mode', 'keeps counting', 'frozen'),
  DBG: flag(5, 'In debug mode', 'keeps counting', 'frozen'),
  OVW: flag(4, 'Counter overwrite', 'ITDR waits for the next reload', 'writing ITDR sets the counter'),
  ITIE: flag(3, 'Interrupt enable', 'no interrupt', 'ITIF interrupts'),
  ITIF: flag(2, 'Interrupt flag', 'not reached zero', 'reached zero; write 1 to clear', 'write-1-to-clear'),
  RLD: flag(1, 'Reload', 'rolls over to 0xFFFF', 'reloads from ITDR'),
  EN: flag(0, 'Timer enable', 'off', 'counting'),
});

function intervalOf(modulus: number): string {
  const seconds = (modulus + 1) / INTERVAL_TIMER_HZ;
  return `every ${describeDuration(seconds)} (${describeFrequency(1 / seconds)})`;
}

export const INTERVAL_TIMER_BLOCK: RegisterBlock = {
  name: 'PIT',
  title: 'Interval timer',
  base: BASE,
  section: '9.6',
  summary: ({ read }) =>
    read('ITCSR') & ITCSR.EN ? intervalOf(read('ITCSR') & ITCSR.RLD ? read('ITDR') : 0xffff) : 'off',
  registers: registersAt(BASE, 32, [
    ['ITCSR', 0x24, 'Interval timer control and status', '9.6.5', ITCSR],
    [
      'ITDR',
      0x28,
      'Interval timer modulus',
      '9.6.6',
      layout({ DATA: bits(15, 0, 'Modulus', intervalOf) }),
      { reset: 0xffff },
    ],
    [
      'ITADR',
      0x2c,
      'Interval timer counter',
      '9.6.7',
      layout({ COUNT: bits(15, 0, 'Counter') }),
      { access: 'read-only', reset: undefined },
    ],
  ]),
};
