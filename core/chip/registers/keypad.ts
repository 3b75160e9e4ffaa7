import { flag, layout, perPin, type RegisterBlock, registersAt } from '../../sim/registers';

const BASE = 0x10003000;

const KPCR = layout({
  ...perPin('KCO', 8, (pin) => flag(8 + pin, `COL${pin} drive`, 'totem pole', 'open drain')),
  ...perPin('KRE', 8, (pin) => flag(pin, `ROW${pin} key detection`, 'ignored', 'watched')),
});

export const KPSR = layout({
  KRIE: flag(9, 'Release interrupt enable', 'no interrupt', 'KPKR interrupts'),
  KDIE: flag(8, 'Press interrupt enable', 'no interrupt', 'KPKD interrupts'),
  KRSS: flag(3, 'Set the release synchroniser', 'reads 0', 'set', 'write-only'),
  KDSC: flag(2, 'Clear the press synchroniser', 'reads 0', 'clear', 'write-only'),
  KPKR: flag(1, 'Key release', 'none seen', 'all keys were released', 'write-1-to-clear'),
  KPKD: flag(0, 'Key press', 'none seen', 'a key was pressed', 'write-1-to-clear'),
});

const KDDR = layout({
  ...perPin('KCDD', 8, (pin) => flag(8 + pin, `COL${pin} direction`, 'input', 'output')),
  ...perPin('KRDD', 8, (pin) => flag(pin, `ROW${pin} direction`, 'input, pulled up', 'output')),
});

const KPDR = layout({
  ...perPin('KCD', 8, (pin) => flag(8 + pin, `COL${pin}`, 'low', 'high')),
  ...perPin('KRD', 8, (pin) => flag(pin, `ROW${pin}`, 'low', 'high')),
});

const widths = [8, 16];
const countBits = (mask: number): number => mask.toString(2).replaceAll('0', '').length;

export const KEYPAD_BLOCK: RegisterBlock = {
  name: 'KPP',
  title: 'Keypad port',
  base: BASE,
  section: '14',
  summary: ({ read }) =>
    `${countBits(read('KDDR') >> 8)} columns driven, ${countBits(read('KPCR') & 0xff)} rows watched`,
  registers: registersAt(BASE, 16, [
    ['KPCR', 0, 'Keypad control', '14.3.1', KPCR, { widths }],
    ['KPSR', 2, 'Keypad status', '14.3.2', KPSR, { widths }],
    ['KDDR', 4, 'Keypad data direction', '14.3.3', KDDR, { widths }],
    ['KPDR', 6, 'Keypad data', '14.3.4', KPDR, { widths, reset: undefined }],
  ]),
};
