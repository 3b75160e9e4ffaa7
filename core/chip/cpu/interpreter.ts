import { DECODE } from '../../isa/decode';
import type { Op } from '../../isa/op';
import { RAM, ROM } from '../registers/memory-map';
import { hasZeroByte, multiplyClocks, reverseBits, signedDivideClocks, unsignedDivideClocks } from './arithmetic';
import type { CallTracker } from './call-tracker';
import { CORE, LAYOUT, type Workspace } from './workspace';

/** A stretch of code that can be fetched with no checks, at a fixed cost. */
export interface CodeWindow {
  view: DataView;
  /** The address of the view's first byte. */
  base: number;
  start: number;
  end: number;
  fetchClocks: number;
}

/** How much of the on-chip memory needs no checks but its marks. */
export interface DataWindows {
  ramSize: number;
  romStart: number;
}

export const NO_DATA_WINDOWS: DataWindows = { ramSize: 0, romStart: ROM.size };
export const RAN_OUT = -1;

// Plain constants, so that the compiler folds them into the loop.
const OPS = DECODE;
const RAM_BASE = RAM.base;
const ROM_END = ROM.size;
const RAM_AT = LAYOUT.ram;
const MARKS_AT = LAYOUT.ramMarks;
const { carry: CARRY, jumps: JUMPS, pc: PC, clocksLeft: CLOCKS_LEFT, executed: EXECUTED, stored: STORED } = CORE;

function isPlainRam(memory: DataView, offset: number, words: number, ramSize: number): boolean {
  if (offset & 3 || offset < 0 || offset > ramSize - 4 * words) return false;
  for (let word = 0; word < words; word++) if (memory.getInt32(MARKS_AT + offset + 4 * word) !== 0) return false;
  return true;
}

/**
 * Runs instructions until the clocks in the workspace are spent or the PC leaves the window, and returns RAN_OUT. It
 * does the same after a jump to a halfword that is marked in `translated`. It stops short of any instruction that
 * needs more than registers and plain memory, and returns that one's opcode.
 *
 * The cases are literal numbers because only those become a jump table; the type checker holds each to its name.
 */
export function interpret(
  workspace: Workspace,
  window: CodeWindow,
  data: DataWindows,
  calls: CallTracker,
  translated: Uint16Array,
): number {
  const { core: r, view: memory, pcFifo } = workspace;
  const { view: code, base, start, end, fetchClocks } = window;
  const { ramSize, romStart } = data;
  const tracking = calls.enabled;
  let pc = r[PC];
  let c = r[CARRY];
  let jumps = r[JUMPS];
  let left = r[CLOCKS_LEFT];
  let executed = r[EXECUTED];
  let opcode = 0;

  run: for (;;) {
    if (left <= 0 || pc < start || pc >= end) {
      opcode = RAN_OUT;
      break;
    }
    opcode = code.getUint16(pc - base);
    const x = opcode & 15;
    const y = (opcode >> 4) & 15;
    let target = 0;

    // biome-ignore lint/suspicious/noConfusingLabels: jumps share their ending, and a flag would cost time
    jump: {
      // biome-ignore format: an instruction to a line reads as a table
      switch (OPS[opcode]) {
        case 2 satisfies Op.sync: break;
        case 52 satisfies Op.mov: r[x] = r[y]; break;
        case 87 satisfies Op.movi: r[x] = (opcode >> 4) & 127; break;
        case 39 satisfies Op.movt: if (c) r[x] = r[y]; break;
        case 45 satisfies Op.movf: if (!c) r[x] = r[y]; break;
        case 35 satisfies Op.clrt: if (c) r[x] = 0; break;
        case 36 satisfies Op.clrf: if (!c) r[x] = 0; break;
        case 9 satisfies Op.mvc: r[x] = c; break;
        case 10 satisfies Op.mvcv: r[x] = c ^ 1; break;

        case 61 satisfies Op.addu: r[x] += r[y]; break;
        case 65 satisfies Op.addi: r[x] += ((opcode >> 4) & 31) + 1; break;
        case 42 satisfies Op.subu: r[x] -= r[y]; break;
        case 67 satisfies Op.subi: r[x] -= ((opcode >> 4) & 31) + 1; break;
        case 54 satisfies Op.rsub: r[x] = r[y] - r[x]; break;
        case 68 satisfies Op.rsubi: r[x] = ((opcode >> 4) & 31) - r[x]; break;
        case 62 satisfies Op.ixh: r[x] += r[y] << 1; break;
        case 55 satisfies Op.ixw: r[x] += r[y] << 2; break;
        case 37 satisfies Op.abs: if (r[x] < 0) r[x] = 0 - r[x]; break;
        case 17 satisfies Op.inct: r[x] += c; break;
        case 18 satisfies Op.incf: r[x] += c ^ 1; break;
        case 15 satisfies Op.dect: r[x] -= c; break;
        case 16 satisfies Op.decf: r[x] -= c ^ 1; break;
        case 31 satisfies Op.declt: r[x] -= 1; c = r[x] >>> 31; break;
        case 33 satisfies Op.decgt: r[x] -= 1; c = r[x] > 0 ? 1 : 0; break;
        case 34 satisfies Op.decne: r[x] -= 1; c = r[x] !== 0 ? 1 : 0; break;
        case 43 satisfies Op.addc:
        case 44 satisfies Op.subc: {
          const sum = (r[x] >>> 0) + ((opcode & 0x100 ? ~r[y] : r[y]) >>> 0) + c;
          r[x] = sum;
          c = sum > 0xffffffff ? 1 : 0;
          break;
        }
        case 40 satisfies Op.mult: left -= multiplyClocks(r[y]); r[x] = Math.imul(r[x], r[y]); break;
        case 71 satisfies Op.divu:
          if (r[1] === 0) break run;
          left -= unsignedDivideClocks(r[x], r[1]);
          r[x] = (r[x] >>> 0) / (r[1] >>> 0);
          break;
        case 75 satisfies Op.divs:
          if (r[1] === 0) break run;
          left -= signedDivideClocks(r[x], r[1]);
          r[x] = (r[x] / r[1]) | 0;
          break;

        case 47 satisfies Op.cmphs: c = r[x] >>> 0 >= r[y] >>> 0 ? 1 : 0; break;
        case 48 satisfies Op.cmplt: c = r[x] < r[y] ? 1 : 0; break;
        case 66 satisfies Op.cmplti: c = r[x] <= ((opcode >> 4) & 31) ? 1 : 0; break;
        case 50 satisfies Op.cmpne: c = r[x] !== r[y] ? 1 : 0; break;
        case 69 satisfies Op.cmpnei: c = r[x] !== ((opcode >> 4) & 31) ? 1 : 0; break;
        case 49 satisfies Op.tst: c = r[x] & r[y] ? 1 : 0; break;
        case 32 satisfies Op.tstnbz: c = hasZeroByte(r[x]) ? 0 : 1; break;
        case 77 satisfies Op.btsti: c = (r[x] >> (opcode >> 4)) & 1; break;

        // JavaScript's shifts use the low five bits of their count, which is just the immediate's field.
        case 56 satisfies Op.and: r[x] &= r[y]; break;
        case 72 satisfies Op.andi: r[x] &= (opcode >> 4) & 31; break;
        case 64 satisfies Op.andn: r[x] &= ~r[y]; break;
        case 63 satisfies Op.or: r[x] |= r[y]; break;
        case 57 satisfies Op.xor: r[x] ^= r[y]; break;
        case 38 satisfies Op.not: r[x] = ~r[x]; break;
        case 73 satisfies Op.bclri: r[x] &= ~(1 << (opcode >> 4)); break;
        case 76 satisfies Op.bseti: r[x] |= 1 << (opcode >> 4); break;
        case 74 satisfies Op.bgeni: r[x] = 1 << (opcode >> 4); break;
        case 53 satisfies Op.bgenr: r[x] = r[y] & 32 ? 0 : 1 << r[y]; break;
        case 70 satisfies Op.bmaski: r[x] = -1 >>> -(opcode >> 4); break;
        case 22 satisfies Op.brev: r[x] = reverseBits(r[x]); break;
        case 21 satisfies Op.ff1: r[x] = Math.clz32(r[x]); break;
        case 27 satisfies Op.zextb: r[x] &= 0xff; break;
        case 29 satisfies Op.zexth: r[x] &= 0xffff; break;
        case 28 satisfies Op.sextb: r[x] = (r[x] << 24) >> 24; break;
        case 30 satisfies Op.sexth: r[x] = (r[x] << 16) >> 16; break;
        case 26 satisfies Op.xtrb0:
        case 25 satisfies Op.xtrb1:
        case 24 satisfies Op.xtrb2:
        case 23 satisfies Op.xtrb3: r[1] = (r[x] >> (8 * y)) & 0xff; c = r[1] !== 0 ? 1 : 0; break;

        case 60 satisfies Op.lsl: r[x] = r[y] & 32 ? 0 : r[x] << r[y]; break;
        case 46 satisfies Op.lsr: r[x] = r[y] & 32 ? 0 : r[x] >>> r[y]; break;
        case 59 satisfies Op.asr: r[x] >>= r[y] & 32 ? 31 : r[y]; break;
        case 83 satisfies Op.lsli: r[x] <<= opcode >> 4; break;
        case 85 satisfies Op.lsri: r[x] >>>= opcode >> 4; break;
        case 81 satisfies Op.asri: r[x] >>= opcode >> 4; break;
        case 79 satisfies Op.rotli: r[x] = (r[x] << (opcode >> 4)) | (r[x] >>> -(opcode >> 4)); break;
        case 82 satisfies Op.lslc: c = r[x] >>> 31; r[x] <<= 1; break;
        case 84 satisfies Op.lsrc: c = r[x] & 1; r[x] >>>= 1; break;
        case 80 satisfies Op.asrc: c = r[x] & 1; r[x] >>= 1; break;
        case 78 satisfies Op.xsr: {
          const out = r[x] & 1;
          r[x] = (r[x] >>> 1) | (c << 31);
          c = out;
          break;
        }

        case 91 satisfies Op.ld: {
          const address = (r[x] + 4 * y) | 0;
          const offset = (address - RAM_BASE) | 0;
          if (address & 3) break run;
          if (offset >= 0 && offset < ramSize && memory.getInt32(MARKS_AT + offset, true) === 0) {
            r[(opcode >> 8) & 15] = memory.getInt32(RAM_AT + offset);
          } else if (address >= romStart && address < ROM_END) r[(opcode >> 8) & 15] = memory.getInt32(address);
          else break run;
          left--;
          break;
        }
        case 95 satisfies Op.ldh: {
          const address = (r[x] + 2 * y) | 0;
          const offset = (address - RAM_BASE) | 0;
          if (address & 1) break run;
          if (offset >= 0 && offset < ramSize && memory.getUint16(MARKS_AT + offset, true) === 0) {
            r[(opcode >> 8) & 15] = memory.getUint16(RAM_AT + offset);
          } else if (address >= romStart && address < ROM_END) r[(opcode >> 8) & 15] = memory.getUint16(address);
          else break run;
          left--;
          break;
        }
        case 93 satisfies Op.ldb: {
          const address = (r[x] + y) | 0;
          const offset = (address - RAM_BASE) | 0;
          if (offset >= 0 && offset < ramSize && memory.getUint8(MARKS_AT + offset) === 0) {
            r[(opcode >> 8) & 15] = memory.getUint8(RAM_AT + offset);
          } else if (address >= romStart && address < ROM_END) r[(opcode >> 8) & 15] = memory.getUint8(address);
          else break run;
          left--;
          break;
        }
        case 92 satisfies Op.st: {
          const offset = (r[x] + 4 * y - RAM_BASE) | 0;
          if (offset & 3 || offset < 0 || offset >= ramSize || memory.getInt32(MARKS_AT + offset, true)) break run;
          memory.setInt32(RAM_AT + offset, r[(opcode >> 8) & 15]);
          r[STORED] = 1;
          left--;
          break;
        }
        case 96 satisfies Op.sth: {
          const offset = (r[x] + 2 * y - RAM_BASE) | 0;
          if (offset & 1 || offset < 0 || offset >= ramSize || memory.getUint16(MARKS_AT + offset, true)) break run;
          memory.setInt16(RAM_AT + offset, r[(opcode >> 8) & 15]);
          r[STORED] = 1;
          left--;
          break;
        }
        case 94 satisfies Op.stb: {
          const offset = (r[x] + y - RAM_BASE) | 0;
          if (offset < 0 || offset >= ramSize || memory.getUint8(MARKS_AT + offset)) break run;
          memory.setInt8(RAM_AT + offset, r[(opcode >> 8) & 15]);
          r[STORED] = 1;
          left--;
          break;
        }
        case 11 satisfies Op.ldq:
        case 12 satisfies Op.stq:
        case 13 satisfies Op.ldm:
        case 14 satisfies Op.stm: {
          const quad = y < 6;
          const first = quad ? 4 : x;
          const words = quad ? 4 : 16 - x;
          const offset = (r[quad ? x : 0] - RAM_BASE) | 0;
          if (!isPlainRam(memory, offset, words, ramSize)) break run;
          for (let word = 0; word < words; word++) {
            if (y & 1) memory.setInt32(RAM_AT + offset + 4 * word, r[first + word]);
            else r[first + word] = memory.getInt32(RAM_AT + offset + 4 * word);
          }
          r[STORED] |= y & 1;
          left -= words;
          break;
        }

        case 89 satisfies Op.lrw:
        case 88 satisfies Op.jmpi:
        case 90 satisfies Op.jsri: {
          const address = (pc + 2 + 4 * (opcode & 255)) & ~3;
          const z = (opcode >> 8) & 15;
          if (address >= romStart && address < ROM_END) target = memory.getInt32(address);
          else if (!isPlainRam(memory, (address - RAM_BASE) | 0, 1, ramSize)) break run;
          else target = memory.getInt32(RAM_AT + address - RAM_BASE);
          left--;
          if (z !== 0 && z !== 15) { r[z] = target; break; }
          target &= ~1;
          if (z === 0) break jump;
          if (tracking) calls.call(pc, target);
          r[15] = pc + 2;
          break jump;
        }
        case 97 satisfies Op.bt: if (!c) break; target = pc + 2 + ((opcode << 21) >> 20); break jump;
        case 98 satisfies Op.bf: if (c) break; target = pc + 2 + ((opcode << 21) >> 20); break jump;
        case 99 satisfies Op.br: target = pc + 2 + ((opcode << 21) >> 20); break jump;
        case 100 satisfies Op.bsr:
        case 20 satisfies Op.jsr:
          target = opcode >= 0xf800 ? pc + 2 + ((opcode << 21) >> 20) : r[x] & ~1;
          if (tracking) calls.call(pc, target);
          r[15] = pc + 2;
          break jump;
        case 19 satisfies Op.jmp:
          target = r[x] & ~1;
          if (tracking && x === 15 && !calls.returnPlainly(target)) break run;
          break jump;
        case 41 satisfies Op.loopt: {
          const taken = c;
          r[y] -= 1;
          c = r[y] > 0 ? 1 : 0;
          if (!taken) break;
          target = pc - 30 + 2 * x;
          break jump;
        }
        default: break run;
      }
      pc = (pc + 2) | 0;
      left = (left - fetchClocks) | 0;
      executed = (executed + 1) | 0;
      continue;
    }
    pc = target | 0;
    pcFifo[jumps & 7] = pc;
    jumps = (jumps + 1) | 0;
    left = (left - fetchClocks - 1) | 0;
    executed = (executed + 1) | 0;
    if (pc >>> 1 < translated.length && translated[pc >>> 1] !== 0) {
      opcode = RAN_OUT;
      break;
    }
  }

  r[PC] = pc;
  r[CARRY] = c;
  r[JUMPS] = jumps;
  r[CLOCKS_LEFT] = left;
  r[EXECUTED] = executed;
  return opcode;
}
