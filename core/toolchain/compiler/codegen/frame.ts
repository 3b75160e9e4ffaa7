// The stack frame. From r0 up: arguments for calls, slots, saved registers, and a variadic function's unnamed ones.
import {
  ARGUMENT_REGISTERS,
  FIRST_ARGUMENT,
  LINK,
  PRESERVED_REGISTERS,
  registersIn,
  STACK_ALIGNMENT,
  STACK_POINTER,
  stackOffsetOf,
} from '../convention';
import type { Origin, Procedure, Slot } from '../ir/ir';
import { Refusal } from '../refusal';
import { roundUp } from '../types';
import { loadConstant } from './constants';
import {
  access,
  FRAME_POINTER,
  fitsOffset,
  type Instruction,
  type MachineFunction,
  NO_REGISTER,
  plain,
} from './machine';

/** No memory on the board is larger. */
const LARGEST_FRAME = 16 * 1024 * 1024;
const LARGEST_STEP = 32;
/** The stack pointer moves further than this by way of r1. */
const LARGEST_BY_STEPS = 3 * LARGEST_STEP;
const STEP_REGISTER = 1;
const RETURNS = { normal: 'rte', fast: 'rfi' } as const;

/** Gives each slot its offset, with the busiest nearest r0, where one instruction reaches. Returns where they end. */
function placeSlots(procedure: Procedure, { blocks }: MachineFunction, keepUnused: boolean): number {
  const weights = new Map<Slot, number>();
  if (keepUnused) for (const slot of procedure.variables.values()) if (!slot.promoted) weights.set(slot, 0);
  for (const { code, weight } of blocks) {
    for (const instruction of code) {
      const slot = instruction.kind === 'memory' ? instruction.slot : instruction.leaf?.slot;
      if (slot) weights.set(slot, (weights.get(slot) ?? 0) + weight);
    }
  }
  const density = ([slot, weight]: [Slot, number]): number => weight / (slot.size || 1) ** 2;
  let end = roundUp(procedure.outgoing.size, STACK_ALIGNMENT);
  for (const [slot] of [...weights].sort((a, b) => density(b) - density(a))) {
    if (slot.area !== 'local') continue;
    slot.offset = roundUp(end, slot.align);
    end = slot.offset + slot.size;
  }
  return roundUp(end, STACK_ALIGNMENT);
}

/** A mask of the real registers that the function changes. A store that cannot reach its slot borrows the link. */
function changedRegisters({ blocks, reserved }: MachineFunction): number {
  let changed = reserved;
  for (const { code } of blocks) {
    for (const { kind, role, x, changes, slot, offset, size } of code) {
      changed |= changes;
      if (role !== 'reads') changed |= 1 << x;
      else if (
        kind === 'memory' &&
        slot &&
        (slot.area === 'incoming' || !fitsOffset((slot.offset as number) + offset, size))
      )
        changed |= 1 << LINK;
    }
  }
  return changed;
}

function moveStack(by: number, origin: Origin): Instruction[] {
  const distance = Math.abs(by);
  if (distance > LARGEST_BY_STEPS)
    return [
      ...loadConstant(STEP_REGISTER, distance, origin),
      plain(by < 0 ? 'subu' : 'addu', 'modifies', STACK_POINTER, STEP_REGISTER, '', origin),
    ];
  return Array.from({ length: Math.ceil(distance / LARGEST_STEP) }, (_, i) =>
    plain(
      by < 0 ? 'subi' : 'addi',
      'modifies',
      STACK_POINTER,
      NO_REGISTER,
      Math.min(LARGEST_STEP, distance - i * LARGEST_STEP),
      origin,
    ),
  );
}

export class Frame {
  /** How far r0 is below where it was on entry, once the prologue has run. */
  readonly size: number;
  /** Where the space that `alloca` gives starts, from r0. */
  readonly outgoingSize: number;
  private readonly slotsEnd: number;
  private readonly saved: number[];
  /** Whether `stm` saves them, with all the registers above the first. */
  private readonly savesAtOnce: boolean;
  /** How much of the frame is made after the registers are saved. */
  private readonly secondStep: number;

  constructor(
    private readonly procedure: Procedure,
    machine: MachineFunction,
    keepUnused: boolean,
  ) {
    const { attributes, at, name } = procedure.global;
    this.outgoingSize = roundUp(procedure.outgoing.size, STACK_ALIGNMENT);
    this.slotsEnd = placeSlots(procedure, machine, keepUnused);
    if (this.slotsEnd > LARGEST_FRAME)
      throw new Refusal(
        at,
        `the variables of '${name}' need ${this.slotsEnd} bytes of stack, and the limit is ${LARGEST_FRAME}`,
      );
    if (attributes.naked && (this.slotsEnd > 0 || procedure.hasDynamicStack))
      throw new Refusal(at, `'${name}' is naked, so it has no stack frame, but its code needs one: keep to asm in it`);

    // A handler interrupts code that expects every register to stay as it was.
    const changed = changedRegisters(machine) | (this.slotsEnd > LARGEST_BY_STEPS ? 1 << STEP_REGISTER : 0);
    const owed = attributes.naked
      ? 0
      : attributes.interrupt
        ? ~(1 << STACK_POINTER)
        : PRESERVED_REGISTERS | (1 << LINK);
    this.saved = registersIn(changed & owed);
    const throughLink = LINK + 1 - this.saved[0];
    this.savesAtOnce = this.saved.length > 1 && throughLink + 1 <= 2 * this.saved.length;
    const savedSize = roundUp(4 * (this.savesAtOnce ? throughLink : this.saved.length), STACK_ALIGNMENT);
    this.size = this.slotsEnd + savedSize + roundUp(4 * this.unnamedWords().length, STACK_ALIGNMENT);
    this.secondStep = this.savesAtOnce || this.size > 2 * LARGEST_STEP ? this.slotsEnd : 0;
  }

  private unnamedWords(): number[] {
    const first = this.procedure.namedWords ?? ARGUMENT_REGISTERS;
    return Array.from({ length: ARGUMENT_REGISTERS - first }, (_, i) => first + i);
  }

  /** The register that a slot is found from. */
  baseOf(slot: Slot): number {
    return this.procedure.hasDynamicStack && slot.area !== 'outgoing' ? FRAME_POINTER : STACK_POINTER;
  }

  offsetOf(slot: Slot): number {
    return (slot.offset as number) + (slot.area === 'incoming' ? this.size : 0);
  }

  private transferSaved(role: 'reads' | 'writes', origin: Origin): Instruction[] {
    const start = this.slotsEnd - this.secondStep;
    if (!this.savesAtOnce)
      return this.saved.map((register, i) => access(role, register, STACK_POINTER, start + 4 * i, 4, origin));
    const multiple = plain(
      role === 'reads' ? 'stm' : 'ldm',
      'reads',
      NO_REGISTER,
      NO_REGISTER,
      `r${this.saved[0]}-r15, (r0)`,
      origin,
    );
    if (role === 'writes') multiple.changes = -1 << this.saved[0];
    return [multiple];
  }

  prologue(): Instruction[] {
    const { origin, hasDynamicStack } = this.procedure;
    const firstStep = this.size - this.secondStep;
    return [
      ...moveStack(-firstStep, origin),
      ...this.unnamedWords().map((word) =>
        access('reads', FIRST_ARGUMENT + word, STACK_POINTER, firstStep + stackOffsetOf(word), 4, origin),
      ),
      ...this.transferSaved('reads', origin),
      ...moveStack(-this.secondStep, origin),
      ...(hasDynamicStack ? [plain('mov', 'writes', FRAME_POINTER, STACK_POINTER, '', origin)] : []),
    ];
  }

  epilogue(origin: Origin): Instruction[] {
    const { global, hasDynamicStack } = this.procedure;
    const { naked, interrupt } = global.attributes;
    if (naked) return [];
    return [
      ...(hasDynamicStack ? [plain('mov', 'writes', STACK_POINTER, FRAME_POINTER, '', origin)] : []),
      ...moveStack(this.secondStep, origin),
      ...this.transferSaved('writes', origin),
      ...moveStack(this.size - this.secondStep, origin),
      plain(interrupt ? RETURNS[interrupt] : 'jmp', 'reads', interrupt ? NO_REGISTER : LINK, NO_REGISTER, '', origin),
    ];
  }
}
