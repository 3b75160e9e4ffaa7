import { type Field, flag, type RegisterBlock, registersAt } from '../../sim/registers';

/** The first bit of each kind of source in the interrupt controller's registers (table 10-2). */
export enum Source {
  software = 0,
  rtsDelta = 5,
  keypad = 6,
  alarm = 7,
  intervalTimer = 8,
  pwm = 10,
  uartTransmit = 16,
  uartReceive = 18,
  ispi = 20,
  edgePort = 21,
}

export interface InterruptSource {
  bit: number;
  name: string;
  title: string;
}

/** `#` in the name and title stands for the number within the group. */
function sources(first: Source, count: number, name: string, title: string): InterruptSource[] {
  return Array.from({ length: count }, (_, index) => ({
    bit: first + index,
    name: name.replace('#', String(index)),
    title: title.replace('#', String(index)),
  }));
}

export const INTERRUPT_SOURCES: readonly InterruptSource[] = [
  ...sources(Source.software, 3, 'SOFTWARE#', 'Software interrupt #'),
  ...sources(Source.rtsDelta, 1, 'UART0_RTS', 'UART0 RTS change'),
  ...sources(Source.keypad, 1, 'KPP', 'Keypad'),
  ...sources(Source.alarm, 1, 'TOD', 'Time-of-day alarm'),
  ...sources(Source.intervalTimer, 1, 'PIT', 'Interval timer'),
  ...sources(Source.pwm, 6, 'PWM#', 'PWM# period'),
  ...sources(Source.uartTransmit, 2, 'UART#_TX', 'UART# transmit'),
  ...sources(Source.uartReceive, 2, 'UART#_RX', 'UART# receive'),
  ...sources(Source.ispi, 1, 'ISPI', 'ISPI transfer'),
  ...sources(Source.edgePort, 8, 'INT#', 'Pin INT#'),
];

function perSource(prefix: string, clear: string, set: string): { fields: Field[] } {
  const fields = Array.from({ length: 32 }, (_, bit) => {
    const title = INTERRUPT_SOURCES.find((source) => source.bit === bit)?.title ?? 'Unused source';
    return { name: `${prefix}${bit}`, ...flag(bit, title, clear, set) };
  });
  return { fields: fields.reverse() };
}

function namesIn(mask: number): string {
  const names = INTERRUPT_SOURCES.filter(({ bit }) => (mask >>> bit) & 1).map(({ name }) => name);
  return names.join(', ') || 'none';
}

const BASE = 0x10000000;

export const INTERRUPT_BLOCK: RegisterBlock = {
  name: 'INTC',
  title: 'Interrupt controller',
  base: BASE,
  section: '10',
  summary: ({ read }) => `normal: ${namesIn(read('NIER'))}; fast: ${namesIn(read('FIER'))}`,
  registers: registersAt(BASE, 32, [
    [
      'INTSRC',
      0x00,
      'Interrupt sources',
      '10.2.1',
      perSource('IN', 'quiet', 'requesting'),
      { access: 'read-only', reset: 7 },
    ],
    ['NIER', 0x04, 'Normal interrupt enables', '10.2.2', perSource('EN', 'disabled', 'enabled')],
    ['FIER', 0x08, 'Fast interrupt enables', '10.2.3', perSource('EF', 'disabled', 'enabled')],
    ['NIPND', 0x0c, 'Normal interrupts pending', '10.2.4', perSource('NP', 'none', 'pending'), { access: 'read-only' }],
    ['FIPND', 0x10, 'Fast interrupts pending', '10.2.5', perSource('FP', 'none', 'pending'), { access: 'read-only' }],
  ]),
};
