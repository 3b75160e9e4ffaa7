import {
  bits,
  type DescribeContext,
  extract,
  flag,
  layout,
  type RegisterBlock,
  registersAt,
} from '../../sim/registers';
import { describeFrequency, grouped } from '../../text/numbers';

const BASE = 0x10005000;

/** System clocks to a PCLK, by CLKSEL (table 15-2). */
export const PWM_DIVIDERS: readonly number[] = [4, 8, 16, 64, 256, 2048, 16384, 65536];

export const PWMCR = layout({
  DOZE: flag(11, 'In doze mode', 'keeps running', 'stops at the end of the period'),
  IRQ: flag(10, 'Interrupt flag', 'none', 'a period began; reading clears it'),
  IRQEN: flag(9, 'Interrupt enable', 'no interrupt', 'interrupts each period'),
  LOAD: flag(8, 'Force a new period', 'done', 'waiting for PCLK'),
  DATA: flag(7, 'Pin level', 'low', 'high'),
  DIR: flag(6, 'GPIO direction', 'input', 'output'),
  POL: flag(5, 'Polarity', 'high, then low', 'low, then high'),
  MODE: flag(4, 'Pin function', 'GPIO', 'PWM'),
  COUNTEN: flag(3, 'Counter enable', 'stopped', 'counting'),
  CLKSEL: bits(
    2,
    0,
    'Clock select',
    PWM_DIVIDERS.map((divider) => `divide by ${grouped(divider)}`),
  ),
});

const inClocks = (count: number): string => `${grouped(count)} PCLKs`;
const PWMPR = layout({ PERIOD: bits(9, 0, 'Period', inClocks) });
const PWMWR = layout({ WIDTH: bits(9, 0, 'Pulse width', inClocks) });
const PWMCTR = layout({ COUNT: bits(9, 0, 'Counter') });

function summarise(channel: number, { read, clockHz }: DescribeContext): string {
  const control = read(`PWMCR${channel}`);
  const period = read(`PWMPR${channel}`);
  const gpio = `GPIO ${control & PWMCR.DIR ? 'output' : 'input'}, ${control & PWMCR.DATA ? 'high' : 'low'}`;
  if (!(control & PWMCR.COUNTEN)) return control & PWMCR.MODE ? 'stopped' : gpio;
  const rate = describeFrequency(clockHz / PWM_DIVIDERS[extract(control, PWMCR.CLKSEL)] / Math.max(period, 1));
  if (!(control & PWMCR.MODE)) return `timer at ${rate}; ${gpio}`;
  const duty = period ? Math.min(read(`PWMWR${channel}`) / period, 1) : 0;
  return `${rate}, ${Math.round(100 * (control & PWMCR.POL ? 1 - duty : duty))}% high`;
}

export const PWM_BLOCKS: readonly RegisterBlock[] = [0, 1, 2, 3, 4, 5].map((channel) => ({
  name: `PWM${channel}`,
  title: `Pulse-width modulator ${channel}`,
  base: BASE + 8 * channel,
  section: '15',
  summary: (context) => summarise(channel, context),
  registers: registersAt(
    BASE + 8 * channel,
    16,
    [
      ['PWMCR', 0, `PWM${channel} control`, '15.2.1', PWMCR],
      ['PWMPR', 2, `PWM${channel} period`, '15.2.2', PWMPR],
      ['PWMWR', 4, `PWM${channel} width`, '15.2.3', PWMWR],
      ['PWMCTR', 6, `PWM${channel} counter`, '15.2.4', PWMCTR, { access: 'read-only' }],
    ],
    (family) => `${family}${channel}`,
  ),
}));
