// DWARF 3, which every reader takes: the line table of one object file, and a compile unit for one that has none.

import { ByteWriter } from '../../image/byte-writer';
import type { Section } from '../assembler/section';

const VERSION = 3;
const LINE_BASE = -5;
const LINE_RANGE = 14;
/** The operands of each standard opcode, from 1. */
const OPERAND_COUNTS = [0, 1, 1, 1, 1, 0, 0, 0, 1, 0, 0, 1];
const OPCODE_BASE = OPERAND_COUNTS.length + 1;

const LNS = {
  advancePc: 2,
  advanceLine: 3,
  setFile: 4,
  setColumn: 5,
  negateStmt: 6,
  prologueEnd: 10,
  epilogueBegin: 11,
};
const LNE = { endSequence: 1, setAddress: 2 };

function withLength(body: ByteWriter): Uint8Array {
  return new ByteWriter().u32(body.length).append(body.bytes()).bytes();
}

/** One sequence to each section. */
export function lineProgram(files: ReadonlyMap<number, string>, placed: readonly [Section, number][]): Uint8Array {
  const header = new ByteWriter().append([1, 1, LINE_BASE, LINE_RANGE, OPCODE_BASE, ...OPERAND_COUNTS, 0]);
  for (let number = 1, last = Math.max(...files.keys()); number <= last; number++)
    header.string(files.get(number) || '?').append([0, 0, 0]);
  const program = new ByteWriter().u16(VERSION).append(withLength(header.u8(0)));
  for (const [section, address] of placed) addSequence(program, section, address);
  return withLength(program);
}

function addSequence(out: ByteWriter, section: Section, address: number): void {
  let offset = section.offsetOf(section.lines[0].location);
  let last = { file: 1, line: 1, column: 0, isStatement: true };
  out.append([0, 5, LNE.setAddress]).u32(address + offset);
  for (const row of section.lines) {
    if (row.file !== last.file) out.u8(LNS.setFile).leb128(row.file || 1);
    if (row.column !== last.column) out.u8(LNS.setColumn).leb128(row.column);
    if (row.isStatement !== last.isStatement) out.u8(LNS.negateStmt);
    if (row.prologueEnd) out.u8(LNS.prologueEnd);
    if (row.epilogueBegin) out.u8(LNS.epilogueBegin);
    let lines = row.line - last.line;
    let bytes = section.offsetOf(row.location) - offset;
    offset += bytes;
    if (lines < LINE_BASE || lines >= LINE_BASE + LINE_RANGE) {
      out.u8(LNS.advanceLine).leb128(lines, true);
      lines = 0;
    }
    const special = OPCODE_BASE + lines - LINE_BASE;
    if (special + LINE_RANGE * bytes > 255) {
      out.u8(LNS.advancePc).leb128(bytes);
      bytes = 0;
    }
    out.u8(special + LINE_RANGE * bytes);
    last = row;
  }
  out.u8(LNS.advancePc).leb128(section.size - offset);
  out.append([0, 1, LNE.endSequence]);
}

const TAG_COMPILE_UNIT = 0x11;
const AT = { name: 0x03, stmtList: 0x10, language: 0x13 };
const FORM = { data2: 0x05, data4: 0x06, string: 0x08 };
/** GNU's assembler uses this for every processor. */
const LANG_MIPS_ASSEMBLER = 0x8001;

// biome-ignore format: the code, tag and "no children", then an attribute and its form to a line
export const ASSEMBLY_ABBREVIATIONS = Uint8Array.of(
  1, TAG_COMPILE_UNIT, 0,
  AT.stmtList, FORM.data4,
  AT.name, FORM.string,
  AT.language, FORM.data2,
  0, 0, 0,
);

export function assemblyUnit(name: string, abbreviationsAt: number, linesAt: number): Uint8Array {
  const header = new ByteWriter().u16(VERSION).u32(abbreviationsAt).u8(4);
  return withLength(header.u8(1).u32(linesAt).string(name).u16(LANG_MIPS_ASSEMBLER));
}
