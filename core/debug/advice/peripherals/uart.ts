import type { Access } from '../../../chip/bus/access';
import { Source } from '../../../chip/registers/interrupts';
import { UART_FIFO_SIZE, UCR1, USR, UTS } from '../../../chip/registers/uart';
import { describeSerialFormat } from '../../../sim/serial-format';
import { isHeldByRts, receiverLinks, rtsLink, uartLinks, uartPinLinks } from '../chains/modules';
import { routedSources } from '../chains/sources';
import type { Suspicion } from '../suspicions';
import type { Watch } from '../watch';
import { formatFaults } from './serial-formats';
import { heedsOnly, suspectUses, wordsFor } from './waiting';

const [RXD, TXD, RTS] = [0, 1, 2];
const RECEIVING = UCR1.UARTEN | UCR1.RXEN;
const RRDY_BIT = Math.log2(USR.RRDY);

export function watchUart(watch: Watch, port: number): void {
  const { board } = watch;
  const mismatch: Suspicion = {
    id: 'serial-mismatch',
    holds: () => formatFaults(board, port).length > 0 && !isLooped(watch, port),
    words: () => ({
      message: `UART${port} is set to ${describeSerialFormat(board.chip.uarts[port].format)}, but its terminal to ${describeSerialFormat(board.terminals[port].format)}, so characters are garbled.`,
      fix: `Change ${formatFaults(board, port).join(' and ')}, or change the terminal to match.`,
      section: formatFaults(board, port)[0].includes('BRGR') ? '11.4.5' : '11.4.4',
    }),
  };
  watchTransmitter(watch, port, mismatch);
  watchReceiver(watch, port, mismatch);
}

function isLooped({ board }: Watch, port: number): boolean {
  return (board.chip.uarts[port].state.test & (UTS.LOOP | UTS.LOOPIR)) !== 0;
}

function watchTransmitter(watch: Watch, port: number, mismatch: Suspicion): void {
  const { board, registers, suspicions } = watch;
  const uart = board.chip.uarts[port];
  const { state } = uart;
  const name = `U${port}TX`;
  const written = `A character was written to UTX, to be sent by UART${port}`;
  let loss: { why: string; cycle: number } | undefined;

  const states: Suspicion[] = [
    {
      id: 'module-disabled',
      holds: () => !(state.control1 & UCR1.UARTEN),
      words: () => wordsFor(written, uartLinks(board, port, 'TXEN')),
    },
    {
      id: 'pin-not-connected',
      holds: () => !uart.isUartPin(TXD) && !isLooped(watch, port),
      words: () => wordsFor(`${written} on TXD${port}`, uartPinLinks(board, port, 'TXD')),
    },
    {
      // A program that gave RTS to the UART means to be held by it.
      id: 'bad-setting',
      holds: () => !(state.portControl & (1 << RTS)) && isHeldByRts(board, port) && state.transmitFifo.length > 0,
      words: () => wordsFor(written, [rtsLink(board)]),
    },
    mismatch,
  ];

  function explainLoss(why: string, { pc }: Access): void {
    if (why === 'transmitter-off') {
      watch.report('module-disabled', pc, () => {
        const { message, fix, section } = wordsFor(written, uartLinks(board, port, 'TXEN'));
        return { message: `${message} The character is lost.`, fix: `${fix} Do that before writing ${name}.`, section };
      });
      return;
    }
    watch.report('fifo-full', pc, () => ({
      message: `A character was written to UTX while UART${port}'s transmit FIFO already held ${UART_FIFO_SIZE}, with U${port}SR[TRDY] clear, so it is lost.`,
      fix: `Before each write to ${name}, wait until U${port}SR[TRDY] (bit 13) is 1.`,
      section: '11.4.2',
    }));
  }

  watch.own(
    uart.losses.add((why) => {
      if (why !== 'overrun') loss = { why, cycle: watch.now };
    }),
  );
  registers.onWrite([name], (access) => {
    if (loss?.cycle === watch.now) explainLoss(loss.why, access);
    else for (const each of states) if (each.holds()) suspicions.raise(`${name} ${each.id}`, access.pc, each);
    loss = undefined;
  });
}

function watchReceiver(watch: Watch, port: number, mismatch: Suspicion): void {
  const { board, registers, suspicions } = watch;
  const uart = board.chip.uarts[port];
  const { state } = uart;
  const [data, control] = [registers.named(`U${port}RX`), registers.named(`U${port}CR1`)];
  const source = 1 << (Source.uartReceive + port);
  const words = () => wordsFor(`The program is waiting for UART${port} to receive`, receiverLinks(board, port));
  // Start-up code turns the receiver on for every program. Only one that was used has been switched off on purpose.
  let wasUsed = (control.everSet & RECEIVING) === RECEIVING;
  const states: Suspicion[] = [
    { id: 'module-disabled', holds: () => !wasUsed && !uart.receiverEnabled, words },
    {
      id: 'pin-not-connected',
      holds: () => uart.receiverEnabled && !uart.isUartPin(RXD) && !isLooped(watch, port),
      words,
    },
  ];
  const awaitsInterrupt = (): boolean => (state.control1 & UCR1.RRDYEN) !== 0 && (routedSources(board) & source) !== 0;
  const testsReady = new Map<number, boolean>();
  const counts = ({ pc }: Access): boolean => {
    if (!testsReady.has(pc)) testsReady.set(pc, watch.code.testsBit(pc, RRDY_BIT));
    return testsReady.get(pc) === true;
  };

  for (const [name, isPoll] of [
    [data.name, undefined],
    [`U${port}SR`, counts],
  ] as const) {
    const uses = states.map((each) => suspectUses(watch, `${name} polled ${each.id}`, each, isPoll));
    registers.onRead([name], (access) => {
      const { receiverEnabled } = uart;
      if (receiverEnabled && !wasUsed) wasUsed = isPoll?.(access) ?? true;
      if (!receiverEnabled || !uart.isUartPin(RXD)) for (const used of uses) used(access);
    });
  }
  watch.restarted.add((by) => {
    if (by === 'reset') wasUsed = false;
  });

  for (const each of states) {
    const byInterrupt: Suspicion = {
      ...each,
      holds: () => awaitsInterrupt() && each.holds(),
      ripe: () => uart.receiverEnabled || heedsOnly(watch, [], source),
    };
    registers.onWrite([control.name, 'NIER', 'FIER'], ({ pc }) => {
      if (byInterrupt.holds()) suspicions.raise(`${data.name} ${each.id}`, control.writer ?? pc, byInterrupt);
    });
  }

  // Typing shows that the receiver is wanted, whether or not the program is looking.
  const typed = (pc: number): void => {
    if (!uart.receiverEnabled) return;
    suspicions.raise(`U${port}TX ${mismatch.id}`, registers.named(`U${port}BRGR`).writer ?? pc, mismatch);
  };
  registers.onWrite([control.name], ({ pc }) => {
    if (board.terminals[port].queued > 0) typed(pc);
  });
  let reader: number | undefined;
  registers.onRead([data.name], ({ pc }) => {
    reader = pc;
  });
  watch.own(
    board.onInput(({ input }) => {
      if (input.type === 'send' && input.port === port) typed(watch.cpu.pc);
    }),
    uart.losses.add((why) => {
      if (why !== 'overrun') return;
      const place = { pc: reader ?? control.writer ?? watch.cpu.pc, cycle: board.scheduler.now, callers: [] };
      const flow = port === 0 ? ', or let CTS hold the sender back with U0CR2[CTSC] and U0PCR[PC3]' : '';
      watch.report('overrun', place, () => ({
        message: `A character reached UART${port} while its receive FIFO held ${UART_FIFO_SIZE}, so it is lost and URX[OVRRUN] is set. ${data.readAt < 0 ? `Nothing has read ${data.name}.` : `${data.name} is not read often enough.`}`,
        fix: `Read ${data.name} sooner, such as from the receive interrupt (U${port}CR1[RRDYEN])${flow}.`,
        section: '11.4.1',
      }));
    }),
  );
}
