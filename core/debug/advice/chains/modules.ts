// What each module needs before it does anything. The chains of pins and of interrupts both start with these.

import type { Board } from '../../../board/board';
import { UART_PINS, UCR2, UTS } from '../../../chip/registers/uart';
import { hex } from '../../../text/numbers';
import { field, peekRegister } from '../field';
import { fieldLink, type Link, needsClear, needsSet, sleepLinks } from './link';

export function uartLinks(board: Board, port: number, half: 'TXEN' | 'RXEN'): Link[] {
  const control = `U${port}CR1`;
  return [
    needsSet(board, field(control, 'UARTEN')),
    needsSet(board, field(control, half)),
    ...sleepLinks(board, { doze: field(control, 'DOZE'), stop: 'always' }),
  ];
}

/** Whether the external interface has left a UART its pins. */
export function uartKeepsPins(board: Board, port: number): Link {
  return needsClear(board, field('EIMCR', port === 0 ? 'PSTEN' : 'SZEN'));
}

export function uartPinLinks(board: Board, port: number, pin: (typeof UART_PINS)[number]): Link[] {
  const select = field(`U${port}PCR`, `PC${UART_PINS.indexOf(pin)}`);
  return [
    needsSet(board, select, `Set ${select.located} to give ${pin}${port} to the UART.`),
    uartKeepsPins(board, port),
  ];
}

export function receiverLinks(board: Board, port: number): Link[] {
  const looped = board.chip.uarts[port].state.test & (UTS.LOOP | UTS.LOOPIR);
  return [...(looped ? [] : uartPinLinks(board, port, 'RXD')), ...uartLinks(board, port, 'RXEN')];
}

export function isHeldByRts(board: Board, port: number): boolean {
  return port === 0 && !(board.chip.uarts[0].state.control2 & UCR2.IRTS) && board.net('RTS0').high;
}

export function rtsLink(board: Board): Link {
  const ignore = field('U0CR2', 'IRTS');
  const fix = `RTS0 is high, which holds the transmitter. Assert RTS in the terminal, or set ${ignore.located}.`;
  return fieldLink(board, ignore, isHeldByRts(board, 0) ? 'broken' : 'closed', fix);
}

export function counterLinks(board: Board, channel: number): Link[] {
  const control = `PWMCR${channel}`;
  return [
    needsSet(board, field(control, 'COUNTEN')),
    ...sleepLinks(board, { doze: field(control, 'DOZE'), stop: 'always' }),
  ];
}

export function ispiLinks(board: Board, asMaster = field('SPCR', 'MSTR').valueOn(board) === 1): Link[] {
  const count = field('SPCR', 'COUNT');
  return [
    needsSet(board, count, `Set ${count.located}, the clock count, to the number of bits less one.`),
    ...(asMaster ? [needsSet(board, field('SPCR', 'MSTR')), needsSet(board, field('SPCR', 'SPI_EN'))] : []),
    ...sleepLinks(board, { doze: field('SPCR', 'DOZE'), stop: 'always' }),
  ];
}

/** A key can only be seen on a column that is driven low. */
export function columnsLink(board: Board): Link {
  const outputs = peekRegister(board, 'KDDR') >> 8;
  const low = outputs & ~(peekRegister(board, 'KPDR') >> 8);
  return {
    name: outputs ? 'KPDR[KCD7:0]' : 'KDDR[KCDD7:0]',
    title: 'A column driven low',
    state: low ? 'closed' : 'broken',
    now: low ? `low: ${hex(low, 2)}` : outputs ? 'high on every driven column' : '0: every column is an input',
    fix: 'Make the columns outputs in KDDR[15:8], and write 0 to them in KPDR[15:8].',
    section: '14.4.2',
  };
}

export function keypadLinks(board: Board): Link[] {
  const rows = peekRegister(board, 'KPCR') & 0xff;
  const rowsLink: Link = {
    name: 'KPCR[KRE7:0]',
    title: 'Rows watched',
    state: rows ? 'closed' : 'broken',
    now: rows ? hex(rows, 2) : '0: no row is watched',
    fix: 'Set the bit of each row in KPCR[7:0].',
    section: '14.3.1',
  };
  return [columnsLink(board), rowsLink];
}

export function alarmLinks(board: Board): Link[] {
  const { inhibited, alarmSeconds } = board.chip.timeOfDay.state;
  const past = alarmSeconds < peekRegister(board, 'TODSR') && !field('TODCSR', 'AIF').valueOn(board);
  const time = `${alarmSeconds} s`;
  const timeLink: Link = {
    name: 'TODSAR',
    title: 'Alarm time',
    state: inhibited || past ? 'broken' : 'closed',
    now: inhibited ? 'held until TODFAR is written' : past ? `${time}, which has passed` : time,
    fix: 'Write a time later than TODSR to TODSAR, and then always write TODFAR.',
    section: '9.4.6',
  };
  return [timeLink, needsSet(board, field('TODCSR', 'AE'))];
}

export function intervalTimerLinks(board: Board): Link[] {
  const freezes = { doze: field('ITCSR', 'DOZE'), stop: field('ITCSR', 'STOP') };
  return [needsSet(board, field('ITCSR', 'EN')), ...sleepLinks(board, freezes)];
}
