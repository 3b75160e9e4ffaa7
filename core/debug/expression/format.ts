// Values as one line of text.

import type { IntegerType } from '../../image/dwarf/data-types';
import { hex } from '../../text/numbers';
import type { Frame } from '../frames';
import { ESCAPES } from './literals';
import { element, member, membersOf, type Operand } from './operand';
import { attempt } from './problem';
import type { Scalar } from './storage';

export const MAX_STRING_SHOWN = 200;
/** How many parts of a structure or an array are shown, at all depths together. */
const MAX_PARTS_SHOWN = 24;

function escaped(code: number, quote: string): string {
  const character = String.fromCharCode(code);
  if (character === quote || character === '\\') return `\\${character}`;
  if (code >= 0x20 && code < 0x7f) return character;
  return `\\${ESCAPES.get(code) ?? `x${hex(code, 2).slice(2)}`}`;
}

export function hexOf(value: bigint, bits: number): string {
  return `0x${BigInt.asUintN(bits, value)
    .toString(16)
    .toUpperCase()
    .padStart(Math.ceil(bits / 4), '0')}`;
}

/** A name, or the names of the single bits that make up the value. */
function enumText(value: bigint, enumerators: NonNullable<IntegerType['enumerators']>): string | undefined {
  const exact = enumerators.find((each) => each.value === value);
  if (exact) return exact.name;
  const areFlags = enumerators.every((each) => each.value >= 0n && (each.value & (each.value - 1n)) === 0n);
  const flags = enumerators.filter((each) => (each.value & value) !== 0n);
  const explained = flags.reduce((sum, each) => sum | each.value, 0n) === value;
  return areFlags && explained && flags.length > 0 ? flags.map(({ name }) => name).join(' | ') : undefined;
}

function integerText(value: bigint, { style, size, enumerators, meanings }: IntegerType): string {
  if (enumerators) return enumText(value, enumerators) ?? `${value}`;
  const meaning = meanings?.[Number(value)];
  if (meaning) return `${value} (${meaning})`;
  if (style === 'hex') return hexOf(value, 8 * size);
  if (style === 'boolean' && value <= 1n) return `${value === 1n}`;
  const code = Number(value);
  const isText = style === 'character' && ((code >= 0x20 && code < 0x7f) || ESCAPES.has(code));
  return isText ? `${value} '${escaped(code, "'")}'` : `${value}`;
}

/** The fewest digits that give the same number back. */
function floatText(value: number, size: number): string {
  if (Number.isNaN(value)) return 'nan';
  if (!Number.isFinite(value)) return value < 0 ? '-inf' : 'inf';
  if (Object.is(value, -0)) return '-0';
  for (let digits = 1; size === 4 && digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return `${short}`;
  }
  return `${value}`;
}

function stringText(characters: Operand, count: number, frame: Frame): string {
  let text = '';
  for (let index = 0; index < count; index++) {
    if (index === MAX_STRING_SHOWN) return `"${text}"…`;
    const code = Number(element(characters, () => index).scalar(frame)) & 0xff;
    if (code === 0) break;
    text += escaped(code, '"');
  }
  return `"${text}"`;
}

/** Plain char is text. Signed and unsigned char, under whatever name, are more often small numbers. */
function isText({ type }: Operand): boolean {
  const target = type.kind === 'pointer' ? type.target : type.kind === 'array' ? type.element : undefined;
  return target?.kind === 'integer' && target.name === 'char';
}

/** A row of bytes reads better without a character beside some of them. */
function asNumber(operand: Operand): Operand {
  const { type } = operand;
  return type.kind === 'integer' && type.style === 'character'
    ? { ...operand, type: { ...type, style: undefined } }
    : operand;
}

function pointerText(pointer: Operand, address: number, frame: Frame): string {
  if (address === 0) return 'NULL';
  const name = frame.program.nameOf(address);
  const label = name ? ` <${name}>` : '';
  if (!isText(pointer)) return `${hex(address)}${label}`;
  return (
    hex(address) +
    attempt(
      '',
      () => ` ${stringText(pointer, Infinity, frame)}`,
      () => label,
    )
  );
}

export function scalarText(value: Scalar, operand: Operand, frame: Frame): string {
  const { type } = operand;
  if (typeof value === 'number') return floatText(value, type.size);
  return type.kind === 'integer' ? integerText(value, type) : pointerText(operand, Number(value), frame);
}

/** Throws an ExpressionError if none of the value can be had. */
export function valueText(operand: Operand, frame: Frame, allowance = { parts: MAX_PARTS_SHOWN }): string {
  const { type } = operand;
  const list = (count: number, partAt: (index: number) => [label: string, part: Operand]): string => {
    const texts: string[] = [];
    const faults: unknown[] = [];
    for (; texts.length < count && allowance.parts > 0; ) {
      allowance.parts--;
      const [label, part] = partAt(texts.length);
      try {
        texts.push(label + valueText(part, frame, allowance));
      } catch (fault) {
        faults.push(fault);
        texts.push(`${label}?`);
      }
    }
    if (faults.length > 0 && faults.length === texts.length) throw faults[0];
    return `{${[...texts, ...(texts.length < count ? ['…'] : [])].join(', ')}}`;
  };
  if (type.kind === 'void') return 'of an unknown type';
  if (type.kind === 'struct') {
    const members = membersOf(type);
    return list(members.length, (index) => [`${members[index].name} = `, member(operand, members[index])]);
  }
  if (type.kind !== 'array' || type.count === undefined) return scalarText(operand.scalar(frame), operand, frame);
  if (isText(operand)) return stringText(operand, type.count, frame);
  return list(type.count, (index) => ['', asNumber(element(operand, () => index))]);
}
