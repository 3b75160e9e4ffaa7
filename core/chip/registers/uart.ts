import { bits, flag, layout, perPin, type RegisterBlock, registersAt } from '../../sim/registers';
import { describeSerialFormat, type SerialFormat } from '../../sim/serial-format';
import { grouped } from '../../text/numbers';

export const UART_FIFO_SIZE = 16;
/** The thresholds that TxFL and RxFL choose among (tables 11-2 and 11-3). */
export const UART_FIFO_LEVELS: readonly number[] = [1, 4, 8, 14];
/** By their bit in UPCR, UDDR and UPDR (table 11-4). */
export const UART_PINS = ['RXD', 'TXD', 'RTS', 'CTS'] as const;

const asCharacter = (code: number): string => (code >= 0x20 && code < 0x7f ? `'${String.fromCharCode(code)}'` : '');

export const URX = layout({
  CHARRDY: flag(15, 'Character ready', 'nothing to read', 'a character is here'),
  ERR: flag(14, 'Error', 'none', 'this character has an error'),
  OVRRUN: flag(13, 'Overrun', 'none', 'characters were lost after this one'),
  FRMERR: flag(12, 'Framing error', 'none', 'the stop bit was missing'),
  BRK: flag(11, 'Break', 'none', 'a break'),
  PRERR: flag(10, 'Parity error', 'none', 'the parity was wrong'),
  DATA: bits(7, 0, 'Received character', asCharacter),
});

const UTX = layout({ DATA: bits(7, 0, 'Character to send', undefined, 'write-only') });

export const UCR1 = layout({
  TxFL: bits(
    15,
    14,
    'Transmit FIFO level',
    UART_FIFO_LEVELS.map((level) => `ready with room for ${level} or more`),
  ),
  TRDYEN: flag(13, 'Transmit interrupt enable', 'no interrupt', 'TRDY interrupts'),
  TXEN: flag(12, 'Transmitter enable', 'off', 'on'),
  RxFL: bits(
    11,
    10,
    'Receive FIFO level',
    UART_FIFO_LEVELS.map((level) => `ready with ${level} or more waiting`),
  ),
  RRDYEN: flag(9, 'Receive interrupt enable', 'no interrupt', 'RRDY interrupts'),
  RXEN: flag(8, 'Receiver enable', 'off', 'on'),
  IREN: flag(7, 'Infrared', 'plain levels', 'IrDA pulses'),
  RTSDEN: flag(5, 'RTS interrupt enable', 'no interrupt', 'RTSD interrupts'),
  SNDBRK: flag(4, 'Send break', 'no', 'holding the line low'),
  DOZE: flag(1, 'In doze mode', 'keeps running', 'stops after this character'),
  UARTEN: flag(0, 'UART enable', 'off', 'on'),
});

export const UCR2 = layout({
  IRTS: flag(14, 'Ignore RTS', 'sends only while RTS is low', 'sends whatever RTS is'),
  CTSC: flag(13, 'CTS control', 'by the CTS bit', 'by the receiver'),
  CTS: flag(12, 'CTS pin', 'high (negated)', 'low (asserted)'),
  PREN: flag(8, 'Parity enable', 'no parity', 'parity'),
  PROE: flag(7, 'Parity sense', 'even', 'odd'),
  STPB: flag(6, 'Stop bits', 'one', 'two'),
  WS: flag(5, 'Word size', '7 bits', '8 bits'),
});

const baudRate = (divider: number, clockHz: number): number => clockHz / 16 / (divider + 1);

const UBRGR = layout({
  CD: bits(
    11,
    0,
    'Clock divider',
    (divider, { clockHz }) => `divide by ${divider + 1}: ${grouped(baudRate(divider, clockHz))} baud`,
  ),
});

export const USR = layout({
  TXMPTY: flag(15, 'Transmitter empty', 'sending', 'all sent', 'read-only'),
  RTSS: flag(14, 'RTS pin', 'high (negated)', 'low (asserted)', 'read-only'),
  TRDY: flag(13, 'Transmitter ready', 'FIFO above its level', 'wants data', 'read-only'),
  RRDY: flag(9, 'Receiver ready', 'FIFO below its level', 'has data', 'read-only'),
  RTSD: flag(5, 'RTS change', 'none', 'changed; write 1 to clear', 'write-1-to-clear'),
});

export const UTS = layout({
  FRCPERR: flag(13, 'Force a parity error', 'right parity', 'wrong parity'),
  LOOP: flag(12, 'Loop-back', 'off', 'receives what it sends'),
  LOOPIR: flag(10, 'Infrared loop-back', 'off', 'receives its own pulses'),
});

const UPCR = layout(perPin('PC', 4, (pin) => flag(pin, `${UART_PINS[pin]} function`, 'GPIO', 'UART')));
const UDDR = layout(perPin('PDC', 4, (pin) => flag(pin, `${UART_PINS[pin]} GPIO direction`, 'input', 'output')));
const UPDR = layout(perPin('PD', 4, (pin) => flag(pin, `${UART_PINS[pin]} GPIO level`, 'low', 'high')));

export function uartFormat(control1: number, control2: number, divider: number, clockHz: number): SerialFormat {
  const sense = control2 & UCR2.PROE ? 'odd' : 'even';
  return {
    baud: baudRate(divider, clockHz),
    dataBits: control2 & UCR2.WS ? 8 : 7,
    parity: control2 & UCR2.PREN ? sense : 'none',
    stopBits: control2 & UCR2.STPB ? 2 : 1,
    infrared: (control1 & UCR1.IREN) !== 0,
  };
}

const widths = [8, 16];
const anyWidth = [8, 16, 32];

export const UART_BLOCKS: readonly RegisterBlock[] = [0x10009000, 0x1000a000].map((base, port) => ({
  name: `UART${port}`,
  title: `Serial port ${port}`,
  base,
  section: '11',
  summary: ({ read, clockHz }) => {
    const [control1, control2, divider] = ['CR1', 'CR2', 'BRGR'].map((name) => read(`U${port}${name}`));
    return control1 & UCR1.UARTEN ? describeSerialFormat(uartFormat(control1, control2, divider, clockHz)) : 'off';
  },
  registers: registersAt(
    base,
    16,
    [
      ['URX', 0x00, `UART${port} receive`, '11.4.1', URX, { access: 'read-only', widths: anyWidth, wordEchoes: 16 }],
      ['UTX', 0x40, `UART${port} transmit`, '11.4.2', UTX, { access: 'write-only', widths: anyWidth, wordEchoes: 16 }],
      ['UCR1', 0x80, `UART${port} control 1`, '11.4.3', UCR1, { widths }],
      ['UCR2', 0x82, `UART${port} control 2`, '11.4.4', UCR2, { widths }],
      ['UBRGR', 0x84, `UART${port} baud rate`, '11.4.5', UBRGR, { widths }],
      ['USR', 0x86, `UART${port} status`, '11.4.6', USR, { widths, reset: USR.TXMPTY | USR.TRDY }],
      ['UTS', 0x88, `UART${port} test`, '11.4.7', UTS, { widths }],
      ['UPCR', 0x8a, `UART${port} port control`, '11.5.1', UPCR, { widths }],
      ['UDDR', 0x8c, `UART${port} data direction`, '11.5.2', UDDR, { widths }],
      ['UPDR', 0x8e, `UART${port} port data`, '11.5.3', UPDR, { widths, reset: undefined }],
    ],
    (family) => `U${port}${family.slice(1)}`,
  ),
}));
