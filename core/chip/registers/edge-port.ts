import { bits, flag, layout, perPin, type RegisterBlock, registersAt } from '../../sim/registers';

const BASE = 0x10007000;
const TRIGGERS = ['low level', 'rising edge', 'falling edge', 'both edges'];

const EPPAR = layout(perPin('EPPA', 8, (pin) => bits(2 * pin + 1, 2 * pin, `INT${pin} trigger`, TRIGGERS)));
const EPDDR = layout(perPin('EPDD', 8, (pin) => flag(pin, `INT${pin} direction`, 'input', 'output')));
const EPDR = layout(perPin('EPD', 8, (pin) => flag(pin, `INT${pin}`, 'low', 'high')));
const EPFR = layout(
  perPin('EPF', 8, (pin) => flag(pin, `INT${pin} edge`, 'none', 'seen; write 1 to clear', 'write-1-to-clear')),
);

export const EDGE_PORT_BLOCK: RegisterBlock = {
  name: 'EPORT',
  title: 'Edge port',
  base: BASE,
  section: '13',
  summary: ({ read }) => {
    const outputs = [0, 1, 2, 3, 4, 5, 6, 7].filter((pin) => (read('EPDDR') >> pin) & 1);
    return outputs.length ? `outputs: ${outputs.map((pin) => `INT${pin}`).join(', ')}` : 'all inputs';
  },
  registers: registersAt(BASE, 16, [
    ['EPPAR', 0, 'Edge port pin assignment', '13.3.1', EPPAR],
    ['EPDDR', 2, 'Edge port data direction', '13.3.2', EPDDR],
    ['EPDR', 4, 'Edge port data', '13.3.3', EPDR, { reset: undefined }],
    ['EPFR', 6, 'Edge port flags', '13.3.4', EPFR],
  ]),
};
