import type { SourcePosition } from '../diagnostic';
import type { LineRow, Location } from './object';

export type SourceRow = Omit<LineRow, 'location'>;

/** Ties instructions to source lines: those that .loc names or, in a file with no numbered .file, their own. */
export class LineTable {
  readonly files = new Map<number, string>();
  /** What the last .loc said. */
  current: SourceRow | undefined;
  position: SourcePosition | undefined;
  /** How many earlier rows share its instruction. */
  view = 0;
  /** It has yet to meet its instruction. */
  private pending = false;
  private described = false;
  private readonly ownFiles = new Map<string, number>();

  nameFile(number: number, name: string): void {
    this.described = true;
    this.files.set(number, name);
  }

  locate(row: SourceRow, here: Location): void {
    if (this.pending && this.current) here.section.lines.push({ location: here, ...this.current });
    this.view = this.pending ? this.view + 1 : 0;
    this.current = row;
    this.position = { file: this.files.get(row.file) ?? '', line: row.line, column: row.column || 1 };
    this.pending = true;
  }

  /** Whether the next instruction, if it is written at `place`, starts a row. */
  rowFor(place: SourcePosition, last: LineRow | undefined): SourceRow | undefined {
    if (this.described) {
      const row = this.pending ? this.current : undefined;
      this.pending = false;
      return row;
    }
    const file = this.ownFiles.get(place.file) ?? this.ownFiles.size + 1;
    this.ownFiles.set(place.file, file);
    this.files.set(file, place.file);
    if (last?.file === file && last.line === place.line) return undefined;
    return { file, line: place.line, column: 0, isStatement: true, prologueEnd: false, epilogueBegin: false };
  }
}
