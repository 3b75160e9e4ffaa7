// Where each trace's values come from.

import type { Board } from '../../board/board';
import { BOTH_LANES, HIGH_LANE } from '../../chip/eim/external-interface';
import { BUS_PINS } from '../../chip/pinout';
import { INTERRUPT_SOURCES, REGISTERS_BY_NAME } from '../../chip/registers';
import { Vector } from '../../chip/registers/cpu';
import { UART_PINS, UCR1, UCR2 } from '../../chip/registers/uart';
import type { Unsubscribe } from '../../sim/listeners';
import { interruptChannel } from './channels';
import { BUS_IDLE, packTransfer } from './decoders/bus';
import { SPI_FORMAT } from './decoders/spi';
import { packUartSettings } from './decoders/uart';

export interface Source {
  /** Its value at present. */
  read(): number;
  /** Reports each change. Reporting the same value again does no harm. */
  watch(record: (cycle: number, value: number) => void): Unsubscribe[];
}

/** A source that is read again whenever one of some events happens. */
function polled(board: Board, read: () => number | boolean, events: (poll: () => void) => Unsubscribe[]): Source {
  return { read: () => Number(read()), watch: (record) => events(() => record(board.cycles, Number(read()))) };
}

function pin(board: Board, name: string): Source {
  const net = board.net(name);
  return {
    read: () => Number(net.high),
    watch: (record) => [
      net.watchEdges((high, cycle) => record(cycle, Number(high))),
      ...(BUS_PINS.includes(name) ? [board.watchBusPins()] : []),
    ],
  };
}

/** The pin that the jumper gives to the speaker, whichever that is at the time. */
function speaker(board: Board): Source {
  const onJumper = (channel = board.controls.state.speakerChannel): Source => pin(board, `PWM${channel}`);
  return {
    read: () => onJumper().read(),
    watch(record) {
      let [stop] = onJumper().watch(record);
      const rewire = (source: Source): void => {
        stop();
        [stop] = source.watch(record);
      };
      const jumperMoved = board.onInput(({ cycle, input }) => {
        if (input.type !== 'speaker-jumper') return;
        rewire(onJumper(input.channel));
        record(cycle, onJumper(input.channel).read());
      });
      return [() => stop(), board.onRestore(() => rewire(onJumper())), jumperMoved];
    },
  };
}

function bus(board: Board): Source {
  return {
    read: () => BUS_IDLE,
    watch: (record) => [
      board.chip.bus.watchCycles(({ address, data, lanes, write, start, clocks }) => {
        const transfer = {
          address,
          data: (data & lanes) >> (lanes === HIGH_LANE ? 8 : 0),
          wide: lanes === BOTH_LANES,
          write,
        };
        record(start, packTransfer(transfer, Math.floor(start / clocks) % 2 === 1));
        record(start + clocks, BUS_IDLE);
      }),
    ],
  };
}

function handler(board: Board, vector: Vector): Source {
  const { cpu, modeListeners } = board.chip;
  return polled(
    board,
    () => cpu.calls.frames().some((frame) => frame.vector === vector),
    (poll) => [cpu.observe({ exception: poll, exceptionReturn: poll }), modeListeners.add(poll)],
  );
}

function request(board: Board, bit: number): Source {
  const { interrupts } = board.chip;
  return polled(
    board,
    () => ((interrupts.normalPending | interrupts.fastPending) >> bit) & 1,
    (poll) => [interrupts.watch(poll)],
  );
}

/** A value made from 16-bit registers, which change by a store, by an edit in the inspector, or by a reset. */
function settings(board: Board, names: string[], combine: (...values: number[]) => number): Source {
  const addresses = names.map((name) => REGISTERS_BY_NAME.get(name)?.address ?? 0);
  const { bus, modeListeners } = board.chip;
  return polled(
    board,
    () => combine(...addresses.map((address) => board.peek(address, 2) ?? 0)),
    (poll) => {
      const afterInput = board.scheduler.observerTimer(poll);
      return [
        ...addresses.map((start) => bus.watchAccess({ start, end: start + 2, reads: false, writes: true }, poll)),
        board.onInput(({ cycle, input }) => input.type === 'write-memory' && afterInput.at(cycle + 1)),
        modeListeners.add(poll),
      ];
    },
  );
}

const FRAMING = UCR2.PREN | UCR2.PROE | UCR2.STPB | UCR2.WS;

/** `line` is a pin such as TXD0. Its settings are 0 while the UART is off or the pin is a plain one. */
function serialSettings(board: Board, line: string): Source {
  const pinBit = UART_PINS.indexOf(line.startsWith('TXD') ? 'TXD' : 'RXD');
  const names = ['CR1', 'CR2', 'BRGR', 'PCR'].map((register) => `U${line.at(-1)}${register}`);
  return settings(board, names, (control1, control2, divider, pins) =>
    control1 & UCR1.UARTEN && (pins >> pinBit) & 1
      ? packUartSettings(control1 & (UCR1.UARTEN | UCR1.IREN), control2 & FRAMING, divider)
      : 0,
  );
}

/** The id of the trace that holds how a serial line, or "SPI", was set up. Only decoders use these. */
export const settingsOf = (line: string): string => `settings:${line}`;

export function sourceOf(board: Board, id: string): Source {
  const interrupt = INTERRUPT_SOURCES.find(({ name }) => id === interruptChannel(name));
  if (interrupt) return request(board, interrupt.bit);
  switch (id) {
    case 'speaker':
      return speaker(board);
    case 'bus':
      return bus(board);
    case 'cpu:handler':
      return handler(board, Vector.interrupt);
    case 'cpu:fast':
      return handler(board, Vector.fastInterrupt);
    case 'cpu:asleep':
      return polled(
        board,
        () => board.mode === 'wait' || board.mode === 'doze' || board.mode === 'stop',
        (poll) => [board.chip.modeListeners.add(poll)],
      );
    case settingsOf('SPI'):
      return settings(board, ['SPCR'], (control) => control & SPI_FORMAT);
    default:
      return id.startsWith(settingsOf('')) ? serialSettings(board, id.slice(settingsOf('').length)) : pin(board, id);
  }
}
