import type { AccessSize } from '../../sim/memory';
import { fieldMask, type Register, type RegisterBlock } from '../../sim/registers';
import type { Module, RegisterPort } from '../module';
import { PERIPHERALS } from '../registers/memory-map';

const BLOCK_BITS = 12;

interface Slot {
  port: RegisterPort;
  /** Offset from the start of the peripherals, and length, in bytes. */
  offset: number;
  bytes: number;
  echoes: boolean;
  declared: number;
  /** The bits that a narrow write leaves as they are. The others would act if they were written back. */
  kept: number;
}

const ones = (bytes: number): number => (-1 >>> (32 - 8 * bytes)) | 0;
const halfwordIn = (offset: number): number => (offset & ((1 << BLOCK_BITS) - 1)) >> 1;

/** Routes accesses of any width to the modules' registers, as their declarations lay them out. */
export class RegisterMap {
  /** For each block of 4 KiB, its registers by halfword. */
  private readonly blocks: (Slot | undefined)[][] = [];

  attach({ registers }: RegisterBlock, module: Module): void {
    for (const register of registers) {
      const port = module.registers[register.name] ?? module.registers[register.family];
      for (let echo = 0; echo < (register.wordEchoes ?? 1); echo++) this.place(register, 4 * echo, port);
    }
  }

  /** Reserved offsets inside a module's block answer too: they read 0 and ignore writes. */
  answers(address: number): boolean {
    return this.blocks[(address - PERIPHERALS.base) >>> BLOCK_BITS] !== undefined;
  }

  read(address: number, size: AccessSize, peeking: boolean): number {
    const offset = address - PERIPHERALS.base;
    const slot = this.slotAt(offset);
    if (size === 4 && slot?.bytes !== 4 && !slot?.echoes) {
      return ((this.read(address, 2, peeking) << 16) | this.read(address + 2, 2, peeking)) >>> 0;
    }
    if (!slot) return 0;
    const bytes = Math.min(size, slot.bytes);
    const shift = 8 * (slot.offset + slot.bytes - offset - bytes);
    const value = slot.port.peek();
    if (!peeking) slot.port.afterRead?.(ones(bytes) << shift);
    return ((value >>> shift) & ones(bytes)) >>> 0;
  }

  /** See RegisterPort. */
  steadyUntil(address: number, size: number): number {
    const slot = this.slotAt(address - PERIPHERALS.base);
    if (!slot || (size > slot.bytes && !slot.echoes)) return 0;
    return slot.port.steadyUntil?.() ?? (slot.port.afterRead ? 0 : Infinity);
  }

  /** See RegisterPort. */
  holds(address: number, size: number, value: number): boolean {
    const slot = this.slotAt(address - PERIPHERALS.base);
    return slot?.bytes === size && (slot.port.holds?.(value & slot.declared) ?? false);
  }

  write(address: number, size: AccessSize, value: number): void {
    const offset = address - PERIPHERALS.base;
    const slot = this.slotAt(offset);
    if (size === 4 && slot?.bytes !== 4 && !slot?.echoes) {
      this.write(address, 2, value >>> 16);
      this.write(address + 2, 2, value);
      return;
    }
    if (!slot) return;
    const { port } = slot;
    const bytes = Math.min(size, slot.bytes);
    const shift = 8 * (slot.offset + slot.bytes - offset - bytes);
    const lanes = ones(bytes) << shift;
    const rest = bytes === slot.bytes ? 0 : (port.latch?.() ?? port.peek()) & slot.kept & ~lanes;
    port.write?.(((((value << shift) & lanes) | rest) & slot.declared) >>> 0, lanes);
  }

  private slotAt(offset: number): Slot | undefined {
    return this.blocks[offset >> BLOCK_BITS][halfwordIn(offset)];
  }

  private place({ address, bits, fields, wordEchoes }: Register, echo: number, port: RegisterPort): void {
    const offset = address + echo - PERIPHERALS.base;
    const slot: Slot = { port, offset, bytes: bits / 8, echoes: wordEchoes !== undefined, declared: 0, kept: 0 };
    for (const field of fields) {
      slot.declared |= fieldMask(field);
      if (field.access !== 'write-1-to-clear' && field.access !== 'write-only') slot.kept |= fieldMask(field);
    }
    this.blocks[offset >> BLOCK_BITS] ??= [];
    for (let byte = 0; byte < slot.bytes; byte += 2)
      this.blocks[offset >> BLOCK_BITS][halfwordIn(offset + byte)] = slot;
  }
}
