// One unit of .debug_line: a header, and a program for a small machine whose output is rows (DWARF 5, 6.2).

import { ADDRESS_SIZE, type Encoding, readForm } from './forms';
import { joinPath } from './paths';
import type { Reader } from './reader';

export interface LineRow {
  address: number;
  file: string;
  /** 0 for code that belongs to no line. */
  line: number;
  /** Whether a statement starts here, which makes it a place to stop. */
  statement: boolean;
  prologueEnd: boolean;
}

/** The rows of one run of code, in address order. */
export interface Sequence {
  rows: LineRow[];
  end: number;
}

export interface LineHeader {
  instructionSize: number;
  statementsByDefault: boolean;
  lineBase: number;
  lineRange: number;
  /** How many operands each standard opcode has, from opcode 1. */
  operandCounts: Uint8Array;
  /** By the numbers that rows and call sites use. */
  files: string[];
}

enum Standard {
  extended,
  copy,
  advancePc,
  advanceLine,
  setFile,
  negateStatement = 6,
  constAddPc = 8,
  fixedAdvancePc,
  setPrologueEnd,
}

const END_SEQUENCE = 1;
const SET_ADDRESS = 2;
const CONTENT_PATH = 1;
const CONTENT_FOLDER = 2;

/** Leaves `reader` at the unit's program. */
export function readLineHeader(reader: Reader, unit: Omit<Encoding, 'version'>): LineHeader {
  const version = reader.version();
  if (version >= 5) reader.skip(2);
  const programStart = reader.unsigned(unit.offsetSize) + reader.position;
  const instructionSize = reader.byte();
  if (version >= 4) reader.skip(1);
  const statementsByDefault = reader.byte() !== 0;
  const lineBase = reader.signed(1);
  const lineRange = reader.byte() || reader.fail('has a line range of 0');
  const operandCounts = reader.bytes(reader.byte() - 1);
  const files = version >= 5 ? describedFiles(reader, { ...unit, version }) : listedFiles(reader);
  reader.skip(programStart - reader.position);
  return { instructionSize, statementsByDefault, lineBase, lineRange, operandCounts, files };
}

/** Folder 0 is where the compiler ran. It is left out, so that paths stay as they were typed. */
function pathIn(folders: string[], folder: number, name: string): string {
  return joinPath(folder === 0 ? '' : (folders[folder] ?? ''), name);
}

function listedFiles(reader: Reader): string[] {
  const folders = [''];
  for (let name = reader.string(); name; name = reader.string()) folders.push(name);
  const files = [''];
  for (let name = reader.string(); name; name = reader.string()) {
    const [folder] = [reader.uleb(), reader.uleb(), reader.uleb()];
    files.push(pathIn(folders, folder, name));
  }
  return files;
}

function describedFiles(reader: Reader, encoding: Encoding): string[] {
  const readTable = (): { name: string; folder: number }[] => {
    const columns = Array.from({ length: reader.byte() }, () => [reader.uleb(), reader.uleb()]);
    const table = [];
    for (let count = reader.uleb(); count > 0; count--) {
      const row = new Map(columns.map(([content, form]) => [content, readForm(reader, form, encoding)]));
      const name = row.get(CONTENT_PATH);
      if (typeof name !== 'string') return reader.fail('has a file with no name');
      table.push({ name, folder: Number(row.get(CONTENT_FOLDER) ?? 0) });
    }
    return table;
  };
  const folders = readTable().map(({ name }) => name);
  return readTable().map(({ name, folder }) => pathIn(folders, folder, name));
}

/** Runs the program up to the end of its next sequence. */
export function readSequence(reader: Reader, header: LineHeader, maxRows: number): Sequence {
  const { instructionSize, lineBase, lineRange, operandCounts, files } = header;
  const firstSpecial = operandCounts.length + 1;
  const rows: LineRow[] = [];
  const row = { address: 0, file: files[1], line: 1, statement: header.statementsByDefault, prologueEnd: false };
  const specialAdvance = (opcode: number): number => Math.floor((opcode - firstSpecial) / lineRange) * instructionSize;
  const emit = (): void => {
    if (row.file === undefined) reader.fail('names a file that it does not list');
    if (row.line < 0 || row.address < (rows.at(-1)?.address ?? 0)) reader.fail('runs backwards');
    if (rows.length >= maxRows) reader.fail('has too many rows');
    rows.push({ ...row });
    row.prologueEnd = false;
  };

  for (;;) {
    const opcode = reader.byte();
    if (opcode >= firstSpecial) {
      row.address += specialAdvance(opcode);
      row.line += lineBase + ((opcode - firstSpecial) % lineRange);
      emit();
      continue;
    }
    switch (opcode) {
      case Standard.extended: {
        const end = reader.uleb() + reader.position;
        const extended = reader.byte();
        if (extended === SET_ADDRESS) row.address = reader.unsigned(ADDRESS_SIZE);
        reader.skip(end - reader.position);
        if (extended === END_SEQUENCE) return { rows, end: row.address };
        break;
      }
      case Standard.copy:
        emit();
        break;
      case Standard.advancePc:
        row.address += reader.uleb() * instructionSize;
        break;
      case Standard.advanceLine:
        row.line += reader.sleb();
        break;
      case Standard.setFile:
        row.file = files[reader.uleb()];
        break;
      case Standard.negateStatement:
        row.statement = !row.statement;
        break;
      case Standard.constAddPc:
        row.address += specialAdvance(255);
        break;
      case Standard.fixedAdvancePc:
        row.address += reader.unsigned(2);
        break;
      case Standard.setPrologueEnd:
        row.prologueEnd = true;
        break;
      default:
        for (let count = operandCounts[opcode - 1]; count > 0; count--) reader.uleb();
    }
  }
}
