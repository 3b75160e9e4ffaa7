import { type LineRow, readLineHeader, readSequence, type Sequence } from './line-program';
import { isDropped, Sections } from './reader';
import { lastAtOrBefore } from './search';

export type { LineRow };

export const MAX_LINE_ROWS = 500_000;

const addressOf = (row: LineRow): number => row.address;

/** Which source line each address came from. It needs no other part of the debug information. */
export class LineTable {
  readonly problems: readonly string[];
  /** The rows that start a statement, in address order. Optimised code can have several at one address. */
  readonly statements: readonly LineRow[];
  /** The files that have code. */
  readonly files: readonly string[];
  private readonly sequences: Sequence[] = [];

  constructor(debugSections: Readonly<Record<string, Uint8Array>>) {
    const sections = new Sections(debugSections, 'some source lines');
    let rowCount = 0;
    sections.eachUnit('.debug_line', (reader, offsetSize, offset) => {
      const header = readLineHeader(reader, { sections, offsetSize, offset });
      while (!reader.done) {
        const { rows, end } = readSequence(reader, header, MAX_LINE_ROWS - rowCount);
        rowCount += rows.length;
        const live = rows.filter((row) => row.address < end);
        if (live.length > 0 && !isDropped(live[0].address) && end <= 2 ** 32) this.sequences.push({ rows: live, end });
      }
    });
    this.problems = sections.problems;
    this.sequences.sort((a, b) => a.rows[0].address - b.rows[0].address);
    this.statements = this.sequences
      .flatMap(({ rows }) => rows.filter((row) => row.statement && row.line > 0))
      .sort((a, b) => a.address - b.address);
    this.files = [...new Set(this.statements.map((row) => row.file))];
  }

  /** Of several rows at one address, the last statement is the one about to run. */
  rowAt(address: number): LineRow | undefined {
    const sequence = this.sequences[lastAtOrBefore(this.sequences, address, ({ rows }) => rows[0].address)];
    if (!sequence || address >= sequence.end) return undefined;
    const last = sequence.rows[lastAtOrBefore(sequence.rows, address, addressOf)];
    const statement = this.statements[lastAtOrBefore(this.statements, address, addressOf)];
    const row = statement?.address === address ? statement : last;
    return row.line > 0 ? row : undefined;
  }

  /** The first `most` statements from `start` up to but not including `end`. */
  statementsIn(start: number, end: number, most: number): LineRow[] {
    const after = (address: number): number => lastAtOrBefore(this.statements, address - 1, addressOf) + 1;
    return this.statements.slice(after(start), Math.min(after(end), after(start) + most));
  }
}
