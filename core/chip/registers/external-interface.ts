import { bits, type DescribeContext, flag, layout, type RegisterBlock, registersAt } from '../../sim/registers';
import { describeDuration } from '../../text/numbers';

const BASE = 0x10004000;

function waitStates(count: number, { clockHz }: DescribeContext): string {
  return `${count} wait state${count === 1 ? '' : 's'}, ${describeDuration((count + 1) / clockHz)} a transfer`;
}

export const CSCR = layout({
  WSC: bits(15, 12, 'Wait states', waitStates),
  WWS: flag(11, 'Write wait state', 'writes take as long as reads', 'writes take a clock more'),
  EDC: flag(10, 'Extra dead cycle', 'none', 'an idle clock follows a read'),
  CSA: flag(9, 'Chip select assertion', 'as early as possible', 'a clock late, with an idle clock after'),
  OEA: flag(8, 'OE assertion', 'as early as possible', 'half a clock late'),
  WEN: flag(7, 'EB negation in a write', 'as late as possible', 'half a clock early'),
  EBC: flag(6, 'Byte enables', 'for reads and writes', 'for writes only'),
  DSZ: bits(5, 4, 'Data port', ['8 bits on DATA[15:8]', '8 bits on DATA[7:0]', '16 bits']),
  SP: flag(3, 'Supervisor protect', 'user mode allowed', 'supervisor only'),
  WP: flag(2, 'Write protect', 'writes allowed', 'read only'),
  PA: flag(1, 'Pin level while disabled', 'low', 'high'),
  CSEN: flag(0, 'Chip select enable', 'disabled', 'enabled'),
});

const CS0CR = { fields: CSCR.fields.filter(({ name }) => name !== 'PA') };

export const EIMCR = layout({
  SZEN: flag(6, 'UART1 pins', 'serial data', 'show TSIZ'),
  PSTEN: flag(5, 'UART0 pins', 'serial data', 'show PSTAT'),
  SPRAM: flag(4, 'On-chip RAM', 'user mode allowed', 'supervisor only'),
  SPROM: flag(3, 'On-chip ROM', 'user mode allowed', 'supervisor only'),
  HDB: flag(2, 'Data shown', 'low half', 'high half'),
  SHEN: bits(1, 0, 'Show cycles', ['off', 'on', 'on, waiting out idle clocks']),
});

/** The manual leaves all but PA and CSEN undefined for CS1 to CS3. */
export const CHIP_SELECT_RESETS: readonly number[] = [0xf861, CSCR.PA, CSCR.PA, 0];
export const EIMCR_RESET = EIMCR.SPRAM | EIMCR.SPROM;

export const EXTERNAL_INTERFACE_BLOCK: RegisterBlock = {
  name: 'EIM',
  title: 'External interface',
  base: BASE,
  section: '7',
  summary: ({ read }) => {
    const enabled = ['CS0', 'CS1', 'CS2', 'CS3'].filter((select) => read(`${select}CR`) & CSCR.CSEN);
    return `${enabled.join(', ') || 'no chip select'} enabled`;
  },
  registers: [
    ...['flash', '16-bit SRAM', '8-bit SRAM', 'LCD'].flatMap((device, select) =>
      registersAt(
        BASE,
        32,
        [
          [
            'CSCR',
            4 * select,
            `Chip select ${select} control (${device})`,
            '7.6.1',
            select ? CSCR : CS0CR,
            { reset: CHIP_SELECT_RESETS[select] },
          ],
        ],
        () => `CS${select}CR`,
      ),
    ),
    ...registersAt(BASE, 32, [
      ['EIMCR', 0x18, 'External interface configuration', '7.7', EIMCR, { reset: EIMCR_RESET }],
    ]),
  ],
};
