import type { ListingRow } from '../../../core/debug/types';
import { literalAddress } from '../../../core/isa/disassemble';
import { hex } from '../../../core/text/numbers';

/** Shows the words that the listed instructions load as data, not as the instructions that they happen to spell. */
export function withLiterals(rows: readonly ListingRow[], pc: number): ListingRow[] {
  const literals = new Set<number | undefined>();
  return rows.map((row, index) => {
    const { address, opcode } = row;
    const word = address - (address % 4);
    if (opcode === undefined) return row;
    if (!literals.has(word) || word === pc - (pc % 4)) {
      literals.add(literalAddress(opcode, address));
      return row;
    }
    const low = address === word ? rows.at(index + 1)?.opcode : undefined;
    return { ...row, text: low === undefined ? '' : `.long ${hex((opcode << 16) | low)}`, source: undefined };
  });
}
