import {
  bits,
  type DescribeContext,
  extract,
  flag,
  layout,
  type RegisterBlock,
  registersAt,
} from '../../sim/registers';
import { describeDuration, describeFrequency, grouped } from '../../text/numbers';

const BASE = 0x10008000;

export const SPCR = layout({
  DOZE: flag(15, 'In doze mode', 'keeps running', 'stops after this transfer'),
  SPI_EN: flag(14, 'Enable pin', 'negated', 'asserted'),
  SNS: flag(13, 'Enable sense', 'active low', 'active high'),
  DRV: flag(12, 'Drive', 'totem pole', 'open drain'),
  MSTR: flag(11, 'Mode', 'slave', 'master'),
  IRQ_EN: flag(10, 'Interrupt enable', 'no interrupt', 'interrupts after each transfer'),
  PHA: flag(9, 'Clock phase', 'sample on the leading edge', 'sample on the trailing edge'),
  POL: flag(8, 'Clock polarity', 'idles low', 'idles high'),
  SPIGP: flag(7, 'SPI_GP pin', 'low', 'high'),
  BAUD: bits(6, 4, 'Bit rate', (rate) => `divide by ${grouped(8 << rate)}`),
  COUNT: bits(3, 0, 'Clock count', (count) => (count ? `${count + 1}-bit transfers` : 'ISPI disabled')),
});

export const SPICR = layout({
  LPBK: flag(14, 'Loop-back', 'off', 'receives what it sends'),
  IVL_EN: flag(13, 'Interval mode', 'manual transfers', 'timed transfers'),
  INTERVAL: bits(
    12,
    0,
    'Interval count',
    (count, { clockHz }) => `${describeDuration((2 * (count + 2)) / clockHz)} between transfers`,
  ),
});

export const SPSR = layout({
  OVR: flag(15, 'Overrun', 'none', 'a word was lost; any write clears this'),
  IRQ: flag(14, 'Interrupt request', 'none', 'a transfer ended; touching SPDR clears this', 'read-only'),
  XCH: flag(13, 'Exchange', 'idle', 'transfer under way', 'read-only'),
});

/** System clocks to a bit (table 12-2). */
export function ispiDivider(control: number): number {
  return 8 << extract(control, SPCR.BAUD);
}

function summarise({ read, clockHz }: DescribeContext): string {
  const control = read('SPCR');
  if (!(control & SPCR.COUNT)) return 'off';
  const format = `${extract(control, SPCR.COUNT) + 1} bits, POL ${extract(control, SPCR.POL)}, PHA ${extract(control, SPCR.PHA)}`;
  if (!(control & SPCR.MSTR)) return `slave, ${format}`;
  const mode = read('SPICR') & SPICR.IVL_EN ? 'interval' : 'manual';
  return `${mode} master at ${describeFrequency(clockHz / ispiDivider(control))}, ${format}`;
}

export const ISPI_BLOCK: RegisterBlock = {
  name: 'ISPI',
  title: 'Interval-mode SPI',
  base: BASE,
  section: '12',
  summary: summarise,
  registers: registersAt(BASE, 16, [
    ['SPDR', 0, 'ISPI data', '12.4.1', layout({ DATA: bits(15, 0, 'Received when read, sent when written') })],
    ['SPCR', 2, 'ISPI control', '12.4.2', SPCR],
    ['SPICR', 4, 'ISPI interval control', '12.4.3', SPICR],
    ['SPSR', 6, 'ISPI status', '12.4.4', SPSR],
  ]),
};
