// The parts of a section whose size depends on where things end up, and the passes that settle them.

import { ByteWriter } from '../../image/byte-writer';
import { branchOrigin, encode, literalOrigin } from '../../isa/encode';
import { Op } from '../../isa/op';
import type { SourcePosition } from '../diagnostic';
import { constantOf, type Expression, reduce } from './expression';
import { Fault, type Messages } from './fault';
import { branchField, WORD, withinBranchReach } from './fields';
import { NO_BYTES, type Section, type Stretch } from './section';

/** After this many passes every jump takes its long form, so that no file can keep layout going for long. */
const PATIENT_PASSES = 20;
const MAX_PASSES = 30;

export function layOut(sections: readonly Section[], messages: Messages): void {
  for (const section of sections) section.laidOut = true;
  for (let pass = 1; ; pass++) {
    let changed: Stretch | undefined;
    for (const section of sections) changed = section.measure() ?? changed;
    for (const section of sections)
      section.forEachStretch((stretch, offset) => {
        if (stretch.grow?.(offset, pass > PATIENT_PASSES)) changed = stretch;
      });
    if (!changed) break;
    if (pass === MAX_PASSES) throw new Fault('the size of this depends on itself, and never settles', changed.place);
  }
  for (const section of sections)
    section.forEachStretch((stretch, offset) => {
      try {
        stretch.finish?.(offset);
      } catch (error) {
        messages.report(error, stretch.place);
      }
    });
}

/** Where an expression points within a section, if it does. A weak label is certain only if `trustWeak`. */
export function offsetWithin(section: Section, expression: Expression, trustWeak = true): number | undefined {
  const reduced = reduce(expression);
  if (!trustWeak && reduced?.base?.binding === 'weak') return undefined;
  const location = reduced?.base?.location;
  return reduced && location?.section === section ? section.offsetOf(location) + Number(reduced.number) : undefined;
}

/** The size of a jbr, jbt or jbf whose target is out of a branch's reach. */
export function longJumpSize(op: Op): number {
  return op === Op.br ? 8 : 10;
}

/** A branch if that reaches. If not, a jmpi with its literal beside it, which the opposite branch skips. */
export class Jump implements Stretch {
  size = 0;
  pattern: Uint8Array = NO_BYTES;
  private long = false;

  constructor(
    private readonly section: Section,
    private readonly op: Op,
    private readonly target: Expression,
    readonly place: SourcePosition,
  ) {}

  measure(): number {
    return this.long ? longJumpSize(this.op) : 2;
  }

  grow(offset: number, hurry: boolean): boolean {
    if (this.long) return false;
    // As with GNU's assembler, this takes a weak label in its own section even if another file replaces it.
    const target = offsetWithin(this.section, this.target);
    this.long = hurry || target === undefined || !withinBranchReach(target - branchOrigin(offset));
    return this.long;
  }

  finish(offset: number): void {
    const { section, op, target, place, size } = this;
    if (!this.long) {
      const opcode = Number(branchField(op).encode(BigInt(offsetWithin(section, target) ?? 0), offset));
      this.pattern = Uint8Array.of(opcode >> 8, opcode);
      return;
    }
    const code = new ByteWriter();
    if (op !== Op.br) code.u16(encode(op === Op.bt ? Op.bf : Op.bt, 0, 0, size - 2));
    const jumpAt = offset + code.length;
    const literalAt = literalOrigin(jumpAt + 2);
    code.u16(encode(Op.jmpi, 0, 0, literalAt - literalOrigin(jumpAt)));
    this.pattern = code.fill(size - code.length).bytes();
    section.align(4);
    section.relocations.push({ offset: literalAt, field: WORD, expression: target, place });
  }
}

export function addAlignment(
  section: Section,
  alignment: number,
  place: SourcePosition,
  pattern: Uint8Array = NO_BYTES,
  most = alignment,
): void {
  const measure = (offset: number): number => {
    const padding = (alignment - (offset % alignment)) % alignment;
    return padding > most ? 0 : padding;
  };
  section.align(alignment);
  if (section.stretches.length === 0) section.fill(measure(section.fixedSize), pattern);
  else section.addStretch({ size: 0, pattern, place, measure });
}

/** Padding, for .org and .space, whose size `sizeAt` can work out only during layout. `check` then judges the result. */
export function padding(
  sizeAt: (offset: number) => number | undefined,
  check: (size: number | undefined) => void,
  pattern: Uint8Array,
  place: SourcePosition,
): Stretch {
  return {
    size: 0,
    pattern,
    place,
    measure: (offset) => Math.max(sizeAt(offset) ?? 0, 0),
    finish: (offset) => check(sizeAt(offset)),
  };
}

/** A variable-length number that is the distance between labels. */
export class Leb128 implements Stretch {
  size = 0;
  pattern: Uint8Array = NO_BYTES;

  constructor(
    private readonly value: Expression,
    private readonly signed: boolean,
    readonly place: SourcePosition,
  ) {}

  measure(): number {
    const value = constantOf(this.value) ?? 0n;
    this.pattern = new ByteWriter().leb128(value, this.signed).bytes();
    return this.pattern.length;
  }

  finish(): void {
    if (constantOf(this.value) === undefined)
      throw new Fault('this must be a number, or the distance between two labels in one section');
  }
}
