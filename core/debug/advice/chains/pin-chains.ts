import type { Board } from '../../../board/board';
import { UART_PINS } from '../../../chip/registers/uart';
import { describeSerialFormat } from '../../../sim/serial-format';
import { field, peekRegister, type RegisterField } from '../field';
import { formatFaults } from '../peripherals/serial-formats';
import { interruptChain } from './interrupt-chain';
import { type Chain, fieldLink, type Link, needsClear, needsSet } from './link';
import {
  columnsLink,
  counterLinks,
  ispiLinks,
  receiverLinks,
  rtsLink,
  uartKeepsPins,
  uartLinks,
  uartPinLinks,
} from './modules';
import { SOURCES } from './sources';

type Chains = (board: Board, name: string, index: number) => Chain[];

const shown = (board: Board, what: RegisterField): Link => fieldLink(board, what, 'closed', '');

function pinLink(board: Board, name: string): Link {
  const net = board.net(name);
  const now = net.wave ? 'a wave' : String(net.level);
  const fix = 'Two drivers are fighting over it. Take the clip off the pin, or make the pin an input.';
  return { name, title: 'The pin', state: net.level === 'conflict' ? 'broken' : 'closed', now, fix, section: '4' };
}

function gpioOutput(
  board: Board,
  name: string,
  direction: RegisterField,
  data: RegisterField,
  ...first: Link[]
): Chain {
  const output = needsSet(board, direction, `Set ${direction.located} to make ${name} an output.`);
  return { title: `${name} as a GPIO output`, links: [...first, output, shown(board, data), pinLink(board, name)] };
}

function sourceChains(board: Board, name: string): Chain[] {
  return SOURCES.filter((source) => source.name === name).map((source) => interruptChain(board, source));
}

function terminalLink(board: Board, port: number): Link {
  const { format } = board.terminals[port];
  const faults = formatFaults(board, port);
  const state = faults.length > 0 ? 'broken' : 'closed';
  const fix = `Set the terminal to follow the chip, or change ${faults.join(' and ')}.`;
  return {
    name: 'Terminal',
    title: 'Same speed and format',
    state,
    now: describeSerialFormat(format),
    fix,
    section: '11.4.5',
  };
}

const pwm: Chains = (board, name, channel) => {
  const control = `PWMCR${channel}`;
  const [period, width] = [field(`PWMPR${channel}`, 'PERIOD'), field(`PWMWR${channel}`, 'WIDTH')];
  const pulses = width.valueOn(board) > 0 && width.valueOn(board) < period.valueOn(board);
  const mode = field(control, 'MODE');
  const links = [
    ...counterLinks(board, channel),
    needsSet(board, period, `Write the period to ${period.register.name}.`),
    fieldLink(board, width, pulses ? 'closed' : 'broken', `Only a width above 0 and below the period makes pulses.`),
    needsSet(board, mode),
    pinLink(board, name),
  ];
  const gpio = gpioOutput(board, name, field(control, 'DIR'), field(control, 'DATA'), needsClear(board, mode));
  const chains = [{ title: `${name} as a PWM output`, links }, gpio];
  return !mode.valueOn(board) && field(control, 'DIR').valueOn(board) && !period.valueOn(board)
    ? chains.reverse()
    : chains;
};

const edge: Chains = (board, name, pin) => {
  const output = gpioOutput(board, name, field('EPDDR', `EPDD${pin}`), field('EPDR', `EPD${pin}`));
  // The first four have buttons, and the rest LEDs.
  return pin < 4 ? [...sourceChains(board, name), output] : [output, ...sourceChains(board, name)];
};

function uartFunction(board: Board, name: string, port: number): Link[] {
  const [pin, terminal] = [pinLink(board, name), terminalLink(board, port)];
  if (name.startsWith('RXD')) return [terminal, pin, ...receiverLinks(board, port)];
  if (name.startsWith('RTS')) return [pin, rtsLink(board)];
  if (name.startsWith('CTS')) return [shown(board, field('U0CR2', 'CTSC')), ...uartPinLinks(board, port, 'CTS'), pin];
  const { sending, state } = board.chip.uarts[port];
  const busy = sending || state.transmitFifo.length > 0;
  const data: Link = {
    name: `U${port}TX`,
    title: 'Something to send',
    state: busy ? 'closed' : 'waiting',
    now: busy ? `${state.transmitFifo.length} in the FIFO` : 'the FIFO is empty',
    fix: `Write a character to U${port}TX.`,
    section: '11.4.2',
  };
  const flow = port === 0 ? [rtsLink(board)] : [];
  return [...uartLinks(board, port, 'TXEN'), data, ...flow, ...uartPinLinks(board, port, 'TXD'), pin, terminal];
}

const uart: Chains = (board, name, port) => {
  const bit = UART_PINS.findIndex((pin) => name.startsWith(pin));
  const asGpio = [uartKeepsPins(board, port), needsClear(board, field(`U${port}PCR`, `PC${bit}`))];
  return [
    { title: `${name} as a pin of UART${port}`, links: uartFunction(board, name, port) },
    gpioOutput(board, name, field(`U${port}DDR`, `PDC${bit}`), field(`U${port}PDR`, `PD${bit}`), ...asGpio),
  ];
};

const ispi: Chains = (board, name) => {
  const pin = pinLink(board, name);
  if (name === 'SPI_GP') return [{ title: 'SPI_GP as an output', links: [shown(board, field('SPCR', 'SPIGP')), pin] }];
  const exchange = field('SPSR', 'XCH');
  const transfer = fieldLink(board, exchange, exchange.valueOn(board) ? 'closed' : 'waiting', 'Write a word to SPDR.');
  const sense = needsClear(
    board,
    field('SPCR', 'SNS'),
    "Clear SPCR[SNS] (bit 13): the board's parts are selected by a low.",
  );
  return [{ title: `${name}, with the ISPI as master`, links: [...ispiLinks(board, true), sense, transfer, pin] }];
};

const column: Chains = (board, name, index) => [
  gpioOutput(board, name, field('KDDR', `KCDD${index}`), field('KPDR', `KCD${index}`)),
];

const row: Chains = (board, name, index) => {
  const pin = pinLink(board, name);
  const key: Link = { ...pin, state: board.net(name).high ? 'waiting' : pin.state, fix: `Hold a key in row ${index}.` };
  const links = [columnsLink(board), needsClear(board, field('KDDR', `KRDD${index}`)), key];
  return [
    { title: `${name} as a row of the keypad`, links },
    ...sourceChains(board, 'KPP'),
    gpioOutput(board, name, field('KDDR', `KRDD${index}`), field('KPDR', `KRD${index}`)),
  ];
};

function busUse(now: string): Link {
  const fix = 'It moves only while the CPU reads or writes there.';
  return { name: 'CPU', title: 'An external access', state: 'waiting', now, fix, section: '7.3' };
}

const chipSelect: Chains = (board, name, select) => {
  const links = [needsSet(board, field(`CS${select}CR`, 'CSEN')), busUse('between accesses'), pinLink(board, name)];
  return [{ title: `${name} as a chip select`, links }];
};

const bus: Chains = (board, name) => {
  const enabled = ['CS0', 'CS1', 'CS2', 'CS3'].filter((select) => peekRegister(board, `${select}CR`) & 1);
  const selects: Link = {
    name: 'CSnCR[CSEN]',
    title: 'A chip select enabled',
    state: enabled.length > 0 ? 'closed' : 'broken',
    now: enabled.join(', ') || 'none',
    fix: 'Set CSEN (bit 0) in the control register of a chip select.',
    section: '7.6.1',
  };
  return [{ title: `${name} on the external bus`, links: [selects, busUse('between accesses'), pinLink(board, name)] }];
};

const clockOut: Chains = (board, name) => [
  {
    title: 'CLKOUT',
    links: [needsSet(board, field('RSCR', 'CKOE')), shown(board, field('RSCR', 'CKOS')), pinLink(board, name)],
  },
];

const BY_NAME: readonly [RegExp, Chains][] = [
  [/^PWM\d$/, pwm],
  [/^INT\d$/, edge],
  [/^([TR]XD|[RC]TS)\d$/, uart],
  [/^SPI_/, ispi],
  [/^COL\d$/, column],
  [/^ROW\d$/, row],
  [/^CS\d$/, chipSelect],
  [/^(ADDR|DATA|EB|RW|OE)/, bus],
  [/^CLKOUT$/, clockOut],
];

/** A chain for each use of a pin, the likeliest first. A pin that no register controls has none. */
function pinChains(board: Board, name: string): Chain[] {
  const chains = BY_NAME.find(([pattern]) => pattern.test(name))?.[1];
  return chains?.(board, name, Number(name.at(-1))) ?? [];
}

/** Why a pin or an interrupt source is quiet. */
export function chainsFor(board: Board, { kind, name }: { kind: 'pin' | 'interrupt'; name: string }): Chain[] {
  return kind === 'pin' ? pinChains(board, name) : sourceChains(board, name);
}
