import type { Board } from '../../../board/board';
import { INTERRUPT_SOURCES, type InterruptSource, Source } from '../../../chip/registers/interrupts';
import { field, type RegisterField } from '../field';
import type { Link } from './link';
import {
  alarmLinks,
  counterLinks,
  intervalTimerLinks,
  ispiLinks,
  keypadLinks,
  receiverLinks,
  uartLinks,
} from './modules';

/** How an interrupt source works inside its module. */
export interface SourceFacts {
  /** What the module needs before its event can come. */
  setUp(board: Board): Link[];
  /** The event's flags, and the enables that pass them on. A module with two has them in the same order. */
  flags: RegisterField[];
  enables: RegisterField[];
  /** What sets the flag. */
  event: string;
  /** What a handler does to end the request. */
  clear: string;
  /** The register that a program which polls would use. */
  polled?: string;
  /** A register whose use by the handler is progress, even if the request stays. */
  served?: string;
}

const NO_SET_UP = (): Link[] => [];

/** A source with one flag and one enable. */
function plain(flag: RegisterField, enable: RegisterField, rest: Omit<SourceFacts, 'flags' | 'enables'>): SourceFacts {
  return { flags: [flag], enables: [enable], polled: flag.register.name, ...rest };
}

const FACTS: Record<Source, (index: number) => SourceFacts> = {
  [Source.software]: (index) => ({
    setUp: NO_SET_UP,
    flags: [],
    enables: [],
    event: '',
    clear: `This source is always on, so the handler must clear bit ${index} of NIER or FIER.`,
  }),
  [Source.rtsDelta]: () =>
    plain(field('U0SR', 'RTSD'), field('U0CR1', 'RTSDEN'), {
      setUp: NO_SET_UP,
      event: 'It is set when RTS0 changes.',
      clear: 'Write 1 to U0SR[RTSD] (bit 5) in the handler.',
      polled: undefined,
    }),
  [Source.keypad]: () => ({
    setUp: keypadLinks,
    flags: [field('KPSR', 'KPKD'), field('KPSR', 'KPKR')],
    enables: [field('KPSR', 'KDIE'), field('KPSR', 'KRIE')],
    event: 'It is set once the keys have been steady for about 16 ms.',
    clear: 'Write 1 to KPSR[KPKD] (bit 0) or KPSR[KPKR] (bit 1) in the handler.',
    polled: 'KPSR',
  }),
  [Source.alarm]: () =>
    plain(field('TODCSR', 'AIF'), field('TODCSR', 'AIE'), {
      setUp: alarmLinks,
      event: 'It is set when the time of day reaches the alarm.',
      clear: 'Write TODFAR in the handler, which is the only way to clear it.',
    }),
  [Source.intervalTimer]: () =>
    plain(field('ITCSR', 'ITIF'), field('ITCSR', 'ITIE'), {
      setUp: intervalTimerLinks,
      event: 'It is set each time that the counter reaches zero.',
      clear: 'Write 1 to ITCSR[ITIF] (bit 2) in the handler; writing 0 leaves it set.',
    }),
  [Source.pwm]: (channel) =>
    plain(field(`PWMCR${channel}`, 'IRQ'), field(`PWMCR${channel}`, 'IRQEN'), {
      setUp: (board) => counterLinks(board, channel),
      event: 'It is set as each period begins.',
      clear: `Read PWMCR${channel} in the handler, which clears it.`,
    }),
  [Source.uartTransmit]: (port) =>
    plain(field(`U${port}SR`, 'TRDY'), field(`U${port}CR1`, 'TRDYEN'), {
      // While there is room, the flag is set whether or not the transmitter runs.
      setUp: (board) => (field(`U${port}SR`, 'TRDY').valueOn(board) ? [] : uartLinks(board, port, 'TXEN')),
      event: 'It is set while the transmit FIFO has room.',
      clear: `Write a character to U${port}TX, or clear U${port}CR1[TRDYEN] (bit 13) when there is nothing left to send.`,
      polled: `U${port}TX`,
      served: `U${port}TX`,
    }),
  [Source.uartReceive]: (port) =>
    plain(field(`U${port}SR`, 'RRDY'), field(`U${port}CR1`, 'RRDYEN'), {
      setUp: (board) => receiverLinks(board, port),
      event: `It is set while as many characters wait as U${port}CR1[RxFL] asks for. Type in the terminal.`,
      clear: `Read U${port}RX in the handler until CHARRDY (bit 15) is 0.`,
      polled: `U${port}RX`,
      served: `U${port}RX`,
    }),
  [Source.ispi]: () =>
    plain(field('SPSR', 'IRQ'), field('SPCR', 'IRQ_EN'), {
      setUp: (board) => ispiLinks(board),
      event: 'It is set as a transfer ends.',
      clear: 'Read or write SPDR in the handler, which clears it.',
    }),
  [Source.edgePort]: (pin) => ({
    setUp: NO_SET_UP,
    flags: [field('EPFR', `EPF${pin}`)],
    enables: [],
    event: `It is set by the edge on INT${pin} that EPPAR[EPPA${pin}] chooses.`,
    clear: `Write 1 to EPFR[EPF${pin}] (bit ${pin}) in the handler; writing 0 leaves it set.`,
    polled: 'EPFR',
  }),
};

export interface KnownSource extends InterruptSource, SourceFacts {
  group: Source;
  /** Which of its group it is. */
  index: number;
  mask: number;
}

export const SOURCES: readonly KnownSource[] = INTERRUPT_SOURCES.map((source) => {
  const group: Source = Math.max(
    ...Object.keys(FACTS)
      .map(Number)
      .filter((first) => first <= source.bit),
  );
  const index = source.bit - group;
  return { ...source, ...FACTS[group](index), group, index, mask: 1 << source.bit };
});

export const sourcesIn = (mask: number): KnownSource[] => SOURCES.filter((source) => mask & source.mask);

/** The sources that NIER or FIER lets through. */
export function routedSources({ chip: { interrupts } }: Board): number {
  return interrupts.state.normalEnables | interrupts.state.fastEnables;
}

/** Whether a source is a pin of the edge port that requests for as long as it is low. */
export function isLevelSensitive(board: Board, { group, index }: KnownSource): boolean {
  return group === Source.edgePort && field('EPPAR', `EPPA${index}`).valueOn(board) === 0;
}
