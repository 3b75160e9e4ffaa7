import type { Board } from '../../../board/board';

/** Over a character of ten bits, a larger error in speed moves the last sample out of its bit. */
const BAUD_TOLERANCE = 0.04;

/** The fields in which a UART differs from its terminal. Stop bits do not count, since a receiver needs only one. */
export function formatFaults({ chip, terminals, clockHz }: Board, port: number): string[] {
  if (terminals[port].state.follows) return [];
  const [own, far] = [chip.uarts[port].format, terminals[port].format];
  const divider = Math.max(Math.round(clockHz / 16 / far.baud) - 1, 0);
  const parity = { none: 'PREN] to 0', even: 'PREN] to 1 with PROE 0', odd: 'PREN] to 1 with PROE 1' }[far.parity];
  return [
    Math.abs(own.baud / far.baud - 1) > BAUD_TOLERANCE && `U${port}BRGR[CD] to ${divider}`,
    own.dataBits !== far.dataBits && `U${port}CR2[WS] to ${far.dataBits - 7}`,
    own.parity !== far.parity && `U${port}CR2[${parity}`,
    own.infrared !== far.infrared && `U${port}CR1[IREN] to ${Number(far.infrared)}`,
  ].filter((fault) => fault !== false);
}
