// Works out which part of an object each value of an initialiser is for (C11 6.7.9).
import { grouped } from '../../../text/numbers';
import { LIMITS } from '../limits';
import type { Designator, Initialiser, InitialiserList } from '../parser/syntax';
import { counted } from '../reporter';
import type { Expression } from '../tree';
import { type ArrayType, type Member, type RecordType, sizeOf, type Type } from '../types';
import { decay, linkTimeValue, member } from './build';
import type { Checker } from './checker';
import { convertForAssignment } from './conversions';
import { checkSize } from './declarators';
import { checkExpression, constantInteger, readValue } from './expressions';
import { findMember } from './places';
import { quoted } from './type-names';
import { compatibleUnqualified, isComplete, isFaulty, unqualified } from './type-rules';

/** A part of the object. */
export type Part = Pick<Member, 'type' | 'offset' | 'bitField'>;

/** An entry overrides those before it. One with no value makes its part zero again. */
export interface Entry extends Part {
  value?: Expression;
}

/** An aggregate that is being filled, and the index of its part that comes next. */
interface Frame {
  type: ArrayType | RecordType;
  offset: number;
  index: number;
}

function isAggregate(type: Type): type is ArrayType | RecordType {
  return type.kind === 'array' || type.kind === 'record';
}

function partAt({ type, offset, index }: Frame): Part | undefined {
  if (type.kind === 'array') {
    return index < (type.length ?? Infinity)
      ? { type: type.element, offset: offset + index * sizeOf(type.element) }
      : undefined;
  }
  const found: Member | undefined = type.record.members[index];
  return found && { type: found.type, offset: offset + found.offset, bitField: found.bitField };
}

function isUnion(type: Type): boolean {
  return type.kind === 'record' && type.record.keyword === 'union';
}

function advance(frame: Frame): void {
  frame.index = isUnion(frame.type) ? Infinity : frame.index + 1;
}

/** Gives the entries, and the object's type with an array's missing length filled in. */
export function flattenInitialiser(
  checker: Checker,
  type: Type,
  initialiser: Initialiser,
  name: string,
): { type: Type; entries: Entry[] } {
  const flattener = new Flattener(checker, name);
  const length = flattener.fill({ type, offset: 0 }, initialiser);
  const completed =
    type.kind === 'array' && !isComplete(type)
      ? checkSize(checker, { ...type, typedef: undefined, length }, initialiser.at)
      : type;
  return { type: completed, entries: flattener.entries };
}

class Flattener {
  readonly entries: Entry[] = [];
  /** The end of the furthest part that has a value. */
  private reached = 0;
  /** The member that each union was last given a value through. */
  private readonly unionMembers = new Map<string, number>();

  constructor(
    private readonly checker: Checker,
    private readonly name: string,
  ) {}

  /** Gives how many elements were filled, if the part is an array. */
  fill(part: Part, initialiser: Initialiser): number {
    const { type } = part;
    if (initialiser.kind !== 'list') return this.store(part, checkExpression(this.checker, initialiser), initialiser);
    if (isFaulty(type)) {
      for (const { value } of initialiser.items) this.fill(part, value);
      return 1;
    }
    const [first, second] = initialiser.items;
    const isBracedString =
      first?.value.kind === 'string' &&
      type.kind === 'array' &&
      type.element.kind === 'integer' &&
      first.designators.length === 0;
    if (isAggregate(type) && !isBracedString)
      return this.fillAggregate({ type, offset: part.offset, index: 0 }, initialiser);
    if (first?.designators.length) this.checker.error(first.designators[0].at, `${quoted(type)} has no parts to name`);
    if (second) this.checker.warn(second.value.at, `${quoted(type)} takes one value, so this one is left out`);
    if (!first) this.zero(part);
    return first ? this.fill(part, first.value) : 0;
  }

  private fillAggregate(root: Frame, list: InitialiserList): number {
    const frames = [root];
    let length = 0;
    this.zero(root);
    for (const { designators, value } of list.items) {
      const repeats = designators.length > 0 ? this.designate(frames, designators) : [];
      if (!repeats) return Math.max(length, 1);
      const from = this.entries.length;
      if (!this.fillNext(frames, value)) {
        const room = root.type.kind === 'array' ? `, which has ${counted(root.type.length ?? 0, 'element')}` : '';
        this.checker.warn(value.at, `there are too many values for ${quoted(root.type)}${room}; this one is left out`);
        continue;
      }
      for (const { frame, count } of repeats.toReversed()) this.repeat(from, frame, count, value);
      length = Math.max(length, root.index + 1);
      advance(frames[frames.length - 1]);
    }
    return length;
  }

  /** Fills the next part, stepping into an aggregate whose braces were left out. False if there is no next part. */
  private fillNext(frames: Frame[], initialiser: Initialiser): boolean {
    const value = initialiser.kind === 'list' ? undefined : checkExpression(this.checker, initialiser);
    for (;;) {
      const frame = frames[frames.length - 1];
      const part = partAt(frame);
      if (!part) {
        if (frames.length === 1) return false;
        frames.pop();
        advance(frames[frames.length - 1]);
      } else if (!value || !isAggregate(part.type) || this.fillsWhole(part.type, value, initialiser)) {
        if (value) this.store(part, value, initialiser);
        else this.fill(part, initialiser);
        return true;
      } else if (sizeOf(part.type) === 0 && isComplete(part.type)) {
        // As in GCC, an empty aggregate uses up a value.
        return true;
      } else frames.push({ type: part.type, offset: part.offset, index: 0 });
    }
  }

  private fillsWhole(type: Type, value: Expression, syntax: Initialiser): boolean {
    if (type.kind === 'record') return compatibleUnqualified(type, value.type);
    if (type.kind !== 'array' || value.type.kind !== 'array') return false;
    if (syntax.kind === 'string')
      return type.element.kind === 'integer' && sizeOf(type.element) === sizeOf(value.type.element);
    return syntax.kind === 'compoundLiteral' && compatibleUnqualified(type, value.type);
  }

  private store(part: Part, value: Expression, syntax: Initialiser): number {
    const { checker } = this;
    const { type } = part;
    if (type.kind !== 'array') {
      const target = { type, bitField: part.bitField, role: () => `the value for ${this.name}` };
      this.add({
        offset: part.offset,
        bitField: part.bitField,
        type: unqualified(type),
        value: convertForAssignment(checker, readValue(checker, decay(value)), target),
      });
      return 1;
    }
    if (value.type.kind !== 'array' || !this.fillsWhole(type, value, syntax)) {
      if (!isFaulty(value.type) && !isFaulty(type))
        checker.error(syntax.at, `an array's values go in braces, as in '= {1, 2, 3}'`);
      return 1;
    }
    const { length: given = 0 } = value.type;
    const { length: room = given } = type;
    if (room < given - 1) checker.warn(syntax.at, `this string has ${given - 1} characters, and only ${room} fit`);
    const copied = { ...value.type, length: Math.min(room, given) };
    this.zero(part);
    this.add({
      type: copied,
      offset: part.offset,
      value: room < given ? member(value, { type: copied, offset: 0 }, value.at) : value,
    });
    return given;
  }

  private add(entry: Entry): void {
    this.entries.push(entry);
    this.reached = Math.max(this.reached, entry.offset + (entry.bitField?.unitSize ?? sizeOf(entry.type)));
  }

  private zero({ type, offset, bitField }: Part): void {
    if (offset < this.reached && !bitField) this.entries.push({ type: unqualified(type), offset });
  }

  /** Points the frames at the part that is named. Gives the ranges among the designators, or undefined after an error. */
  private designate(frames: Frame[], designators: Designator[]): { frame: Frame; count: number }[] | undefined {
    const repeats: { frame: Frame; count: number }[] = [];
    frames.length = 1;
    for (const [position, designator] of designators.entries()) {
      if (position > 0 && !this.enter(frames, designator)) return undefined;
      const frame = frames[frames.length - 1];
      if (designator.kind === 'member') {
        const found = findMember(this.checker, frame.type, designator.at, designator.name);
        if (!found) return undefined;
        for (const [level, index] of found.path.entries()) {
          if (level > 0) this.enter(frames, designator);
          this.choose(frames[frames.length - 1], index);
        }
      } else {
        const range = this.indexRange(frame.type, designator);
        if (!range) return undefined;
        frame.index = range[0];
        if (range[1] > range[0]) repeats.push({ frame, count: range[1] - range[0] });
      }
    }
    return repeats;
  }

  private enter(frames: Frame[], { at }: Designator): boolean {
    const part = partAt(frames[frames.length - 1]);
    if (part && isAggregate(part.type)) return frames.push({ type: part.type, offset: part.offset, index: 0 }) > 0;
    if (part && !isFaulty(part.type)) this.checker.error(at, `${quoted(part.type)} has no parts to name`);
    return false;
  }

  private choose(frame: Frame, index: number): void {
    frame.index = index;
    if (frame.type.kind !== 'record' || !isUnion(frame.type)) return;
    const { line, column } = frame.type.record.at;
    const key = `${frame.offset} ${line} ${column}`;
    if ((this.unionMembers.get(key) ?? 0) !== index) this.zero(frame);
    this.unionMembers.set(key, index);
  }

  private indexRange(type: Type, { at, first, last }: Designator & { kind: 'index' }): [number, number] | undefined {
    const low = constantInteger(this.checker, first, 'an index here');
    const high = last ? constantInteger(this.checker, last, 'an index here') : low;
    if (low === undefined || high === undefined) return undefined;
    if (type.kind !== 'array') this.checker.error(at, `${quoted(type)} is not an array`);
    else if (low < 0n || high < low || high >= (type.length ?? LIMITS.typeBytes))
      this.checker.error(first.at, `this index is outside ${quoted(type)}`);
    else return [Number(low), Number(high)];
    return undefined;
  }

  /** Copies the entries since `from` to the next `count` elements of an array. */
  private repeat(from: number, frame: Frame, count: number, { at }: Initialiser): void {
    const { checker } = this;
    const model = this.entries.slice(from);
    checker.repeatedValues += count * Math.max(model.length, 1);
    if (checker.repeatedValues > LIMITS.repeatedValues) {
      checker.reporter.abandon(
        at,
        `ranges of indexes make more than the limit of ${grouped(LIMITS.repeatedValues)} values`,
      );
    }
    if (
      model.some(({ value }) => value && value.kind !== 'float' && value.type.kind !== 'array' && !linkTimeValue(value))
    ) {
      checker.error(at, 'a range of indexes with a value that is not constant is not supported');
    }
    const stride = frame.type.kind === 'array' ? sizeOf(frame.type.element) : 0;
    for (let step = 1; step <= count; step++) {
      for (const entry of model) this.add({ ...entry, offset: entry.offset + step * stride });
    }
    frame.index += count;
  }
}
