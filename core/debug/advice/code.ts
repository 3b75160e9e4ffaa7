import type { Board } from '../../board/board';
import { CR } from '../../chip/cpu/events';
import { Vector } from '../../chip/registers/cpu';
import { contains, FLASH, ROM } from '../../chip/registers/memory-map';
import { DECODE, operandsOf } from '../../isa/decode';
import { branchTarget, literalAddress } from '../../isa/disassemble';
import { Op } from '../../isa/op';

/** How many instructions a handler that only gives up takes to do so. */
const LONGEST_DEAD_END = 12;
/** No exception of this chip uses these, so a handler that they name is one for everything unexpected. */
const UNUSED_VECTORS = [9, 13, 14, 15];
const LOOK_BACK_BYTES = 48;
const FULL_TABLE = 128 * 4;
const CALLS: readonly Op[] = [Op.bsr, Op.jsr, Op.jsri];
const LEAVES: readonly Op[] = [Op.rte, Op.rfi, Op.jmp, Op.bt, Op.bf, Op.loopt, ...CALLS];

export const isCall = (opcode: number): boolean => CALLS.includes(DECODE[opcode]);

/** What can be told from a program's instructions and vectors alone, with no symbols. */
export class Code {
  constructor(private readonly board: Board) {}

  opcodeAt(pc: number): number {
    return this.board.peek(pc & ~1, 2) ?? 0;
  }

  wordAt(address: number): number {
    return this.board.peek(address, 4) ?? 0;
  }

  handlerOf(vector: number): number {
    return (this.wordAt(this.board.chip.cpu.readControl(CR.vbr) + 4 * vector) & ~1) >>> 0;
  }

  /** Where a branch, a jmpi or a jsri goes. */
  targetOf(pc: number): number | undefined {
    const opcode = this.opcodeAt(pc);
    const literal = DECODE[opcode] === Op.lrw ? undefined : literalAddress(opcode, pc);
    return literal === undefined ? branchTarget(opcode, pc) : (this.wordAt(literal) & ~1) >>> 0;
  }

  isLoaded(address: number): boolean {
    return this.board.image.segments.some(
      (each) => address >= each.address && address < each.address + each.bytes.length,
    );
  }

  /** Whether an address is in no memory, or in memory that neither the image nor the program has filled. */
  isBlank(address: number): boolean {
    const { bus } = this.board.chip;
    const memory = bus.memoryAt(address);
    if (!memory) return true;
    if (memory === this.board.flash.memory) {
      return !this.isLoaded(FLASH.base + (address % FLASH.size)) && this.opcodeAt(address) === 0xffff;
    }
    if (memory !== bus.rom) return bus.isUnwritten((address & ~1) >>> 0, 2);
    // The boot ROM is no part of the image, and its bkpt follows an instruction.
    const inBootRom = !this.isLoaded(ROM.base) && (this.opcodeAt(address) || this.opcodeAt(address - 2)) !== 0;
    return !inBootRom && !this.isLoaded(address % ROM.size);
  }

  couldBeHandler(address: number): boolean {
    return address !== 0 && !this.isBlank(address);
  }

  /** Where the vector table in ROM ends. A small program's is short, and its code follows at once. */
  romTableEnd(): number {
    let end = FULL_TABLE;
    for (let slot = 0; slot < end; slot += 4) {
      const word = this.wordAt(slot);
      if (word > slot) end = Math.min(end, word & ~3);
      if (slot > 0 && word !== 0 && !this.board.chip.bus.memoryAt(word)) return slot;
    }
    return end;
  }

  isCatchAll(handler: number): boolean {
    return UNUSED_VECTORS.some((vector) => this.handlerOf(vector) === handler);
  }

  restarts(handler: number): boolean {
    const table = contains(FLASH, handler) ? FLASH.base : ROM.base;
    return handler === (this.wordAt(table) & ~1) >>> 0 || handler === this.handlerOf(Vector.reset);
  }

  /** Whether code goes straight to a bkpt or to a branch to itself. */
  isDeadEnd(start: number): boolean {
    let pc = start;
    for (let count = 0; count < LONGEST_DEAD_END; count++) {
      const op: Op = DECODE[this.opcodeAt(pc)];
      if (LEAVES.includes(op)) return false;
      const next = op === Op.br || op === Op.jmpi ? (this.targetOf(pc) ?? pc) : pc + 2;
      if (op === Op.bkpt || next === pc) return true;
      pc = next;
    }
    return false;
  }

  /** Whether one of the instructions just before `pc` is an mfcr of this control register. */
  readsControlBefore(pc: number, register: number): boolean {
    return this.movesControlBefore(pc, Op.mfcr, register);
  }

  writesControlBefore(pc: number, register: number): boolean {
    return this.movesControlBefore(pc, Op.mtcr, register);
  }

  /** Whether the few instructions after a load pick out one bit of what it read. */
  testsBit(loadPc: number, bit: number): boolean {
    const { r } = this.board.chip.cpu;
    for (let pc = loadPc + 2; pc < loadPc + 16; pc += 2) {
      const opcode = this.opcodeAt(pc);
      const op: Op = DECODE[opcode];
      const literal = op === Op.lrw ? this.wordAt(literalAddress(opcode, pc) ?? 0) : 0;
      if (op === Op.btsti || op === Op.bgeni || op === Op.lsri) return ((opcode >> 4) & 31) === bit;
      if (op === Op.tst || op === Op.and) return [r[opcode & 15], r[(opcode >> 4) & 15]].includes(1 << bit);
      if (literal === 1 << bit) return true;
      if (LEAVES.includes(op)) return false;
    }
    return false;
  }

  private movesControlBefore(pc: number, op: Op, register: number): boolean {
    for (let at = pc - 2; at >= pc - LOOK_BACK_BYTES; at -= 2) {
      const opcode = this.opcodeAt(at);
      if (DECODE[opcode] === op && operandsOf(opcode).y === register) return true;
    }
    return false;
  }
}
