// Structures, unions and enumerations (C11 6.7.2.1 to 6.7.2.3).
import { bitsOf, wrap } from '../constants';
import { LIMITS } from '../limits';
import type { Declaration, DeclaredItem, EnumSpecifier, RecordSpecifier } from '../parser/syntax';
import { counted, whereIs } from '../reporter';
import * as types from '../types';
import { readAttributes } from './attributes';
import type { Checker, MeaningOf } from './checker';
import { checkStaticAssertion } from './declarations';
import { checkSize, resolveDeclarator } from './declarators';
import { constantInteger } from './expressions';
import { type Field, layOut, membersByName } from './layout';
import { declareName, incompleteText } from './names';
import { resolveSpecifiers, type Specified } from './specifiers';
import { quoted } from './type-names';
import { FAULTY, isBool, isComplete, isFaulty } from './type-rules';

type Tag = MeaningOf<'tag'>;

const SIGNED_TYPES = [types.SIGNED_CHAR, types.SHORT, types.INT, types.LONG, types.LONG_LONG];
const UNSIGNED_TYPES = [
  types.UNSIGNED_CHAR,
  types.UNSIGNED_SHORT,
  types.UNSIGNED,
  types.UNSIGNED_LONG,
  types.UNSIGNED_LONG_LONG,
];

/** Finds the tag that a specifier names, or declares it with the type that `create` makes. */
function findTag(
  checker: Checker,
  { at, tag: name }: RecordSpecifier | EnumSpecifier,
  use: 'mention' | 'declaration' | 'definition',
  create: () => Tag['type'],
): Tag {
  const scope = use === 'mention' ? checker.scopes.findLast(({ tags }) => tags.has(name?.text ?? '')) : checker.scope;
  let tag = name && scope?.tags.get(name.text);
  if (name && tag) {
    const keyword = tag.type.kind === 'record' ? tag.type.record.keyword : 'enum';
    const isTaken = keyword !== at.text || (use === 'definition' && tag.defined);
    if (isTaken) {
      const hint = tag.at.file === name.file && tag.at.line === name.line ? '; start its header with #pragma once' : '';
      checker.error(name, `'${keyword} ${name.text}' is already defined ${whereIs(tag.at, name)}${hint}`);
      tag = undefined;
    }
  }
  if (!tag) {
    tag = { kind: 'tag', name: name?.text ?? '', at: name ?? at, type: create(), defined: false };
    if (name) checker.scope.tags.set(name.text, tag);
  }
  if (use === 'definition') Object.assign(tag, { defined: true, at: name ?? at });
  if (name) checker.noteReference(name, tag);
  return tag;
}

export function resolveRecord(checker: Checker, syntax: RecordSpecifier, alone: boolean): types.Type {
  const { members, tag: name } = syntax;
  const keyword = syntax.at.text === 'union' ? 'union' : 'struct';
  const { type, at } = findTag(checker, syntax, members ? 'definition' : alone ? 'declaration' : 'mention', () => ({
    kind: 'record',
    record: { keyword, tag: name?.text, complete: false, members: [], size: 0, align: 1, at: name ?? syntax.at },
  }));
  if (!members || type.kind !== 'record') return type;

  const { packed = false, align } = readAttributes(checker, syntax.attributes, 'type');
  const fields: Field[] = [];
  for (const item of members) {
    if (item.kind === 'staticAssertion') checkStaticAssertion(checker, item);
    else checker.mutedIf(item.broken, () => addFields(checker, item, packed, fields));
  }
  checkFields(checker, fields, keyword);
  type.record.at = at;
  layOut(type.record, fields, align, syntax.packing);
  checkSize(checker, type, syntax.at);
  checkNesting(checker, type.record);
  return type;
}

const depths = new WeakMap<types.StructOrUnion, number>();

function checkNesting(checker: Checker, record: types.StructOrUnion): void {
  const depthOf = (type: types.Type): number => {
    if (type.kind === 'array') return 1 + depthOf(type.element);
    return type.kind === 'record' ? (depths.get(type.record) ?? 0) : 0;
  };
  const depth = 1 + record.members.reduce((deepest, { type }) => Math.max(deepest, depthOf(type)), 0);
  if (depth > LIMITS.nesting)
    checker.reporter.abandon(record.at, `structures are nested more deeply than the limit of ${LIMITS.nesting} levels`);
  depths.set(record, depth);
}

function addFields(checker: Checker, { specifiers, items, at }: Declaration, packed: boolean, fields: Field[]): void {
  const specified = resolveSpecifiers(checker, specifiers);
  if (specified.storage) checker.error(at, `a member cannot be '${specified.storage}'`);
  for (const item of items) fields.push(resolveField(checker, specified, item, packed));
  if (items.length > 0) return;
  const { named, attributes } = specifiers;
  if (named?.kind === 'record' && !named.tag) {
    const inner = specified.type.kind === 'record' ? [...membersByName(specified.type.record).values()] : [];
    if (inner.some(({ path }) => path.length > LIMITS.anonymousNesting)) {
      checker.reporter.abandon(
        at,
        `anonymous members are nested more deeply than the limit of ${LIMITS.anonymousNesting} levels`,
      );
    }
    fields.push({ type: specified.type, at, packed, align: readAttributes(checker, attributes, 'member').align });
  } else if (named?.kind !== 'enum') checker.warn(at, 'this member has no name, so it is left out');
}

function resolveField(checker: Checker, specified: Specified, item: DeclaredItem, inPacked: boolean): Field {
  const { name, at, attributes } = item.declarator;
  const { packed = inPacked, align } = readAttributes(
    checker,
    [...specified.syntax.attributes, ...attributes],
    'member',
  );
  const { type } = resolveDeclarator(checker, specified.type, item.declarator);
  const field: Field = { name: name?.text, type, at, packed, align };
  let fault: string | undefined;
  if (type.kind === 'function') fault = 'a member cannot be a function; it can be a pointer to one';
  else if (types.hasVariableSize(type)) fault = 'a variable-length array in a structure is not supported';
  else if (type.kind !== 'array' && !isComplete(type)) fault = incompleteText(checker, type);
  else if (item.width && !isFaulty(type)) {
    const width = Number(constantInteger(checker, item.width, "a bit-field's width") ?? 1);
    fault = bitFieldFault(field, width);
    field.width = fault ? undefined : width;
    // The M-CORE ABI makes a bit-field unsigned unless it says 'signed'.
    if (type.kind === 'integer' && type.signed && !type.enumeration && !specified.explicitlySigned) {
      field.type = { ...type, ...UNSIGNED_TYPES[type.rank - 1], typedef: undefined };
    }
  }
  if (fault) field.type = checker.error(at, fault).type;
  if (name) checker.noteReference(name, { kind: 'member', name: name.text, at, member: { ...field, offset: 0 } });
  return field;
}

function bitFieldFault({ type, name }: Field, width: number): string | undefined {
  if (type.kind !== 'integer') return `a bit-field must have an integer type, not ${quoted(type)}`;
  const most = isBool(type) ? 1 : bitsOf(type);
  return width < (name ? 1 : 0) || width > most
    ? `a bit-field of ${quoted(type)} has from 1 to ${counted(most, 'bit')}`
    : undefined;
}

function checkFields(checker: Checker, fields: Field[], keyword: string): void {
  const seen = new Set<string>();
  for (const field of fields) {
    const { name, type, at } = field;
    if (!isComplete(type) && (field !== fields.at(-1) || keyword === 'union')) {
      checker.error(at, "only a structure's last member can be an array with no size");
      field.type = FAULTY;
    }
    const inner = type.kind === 'record' ? membersByName(type.record).keys() : [];
    for (const each of name ? [name] : inner) {
      if (seen.has(each)) checker.error(at, `this ${keyword} already has a member called '${each}'`);
      seen.add(each);
    }
  }
}

export function resolveEnum(checker: Checker, syntax: EnumSpecifier): types.Type {
  const tag = findTag(checker, syntax, syntax.constants ? 'definition' : 'mention', () => ({
    ...types.UNSIGNED,
    enumeration: { tag: syntax.tag?.text, constants: [], at: syntax.tag ?? syntax.at },
  }));
  const enumeration = tag.type.kind === 'integer' && tag.type.enumeration;
  if (!syntax.constants || !enumeration) return tag.type;

  let next = 0n;
  const constants = syntax.constants.map(({ name, value: written }) => {
    const value = (written && constantInteger(checker, written, `the value of '${name.text}'`)) ?? next;
    next = value + 1n;
    enumeration.constants.push({ name: name.text, value });
    const type = smallestHolding([value], true, types.INT.size) ?? types.UNSIGNED_LONG_LONG;
    return declareName(checker, name, { kind: 'constant', name: name.text, at: name, type, value });
  });

  const values = constants.map(({ value }) => value);
  const { packed } = readAttributes(checker, syntax.attributes, 'type');
  const underlying = smallestHolding(
    values,
    values.some((value) => value < 0n),
    packed ? 1 : types.INT.size,
  );
  if (!underlying) checker.error(syntax.at, 'no integer type can hold all these constants');
  const type = { ...(underlying ?? types.LONG_LONG), enumeration };
  for (const constant of constants) if (constant.type !== types.INT) constant.type = type;
  tag.type = type;
  return type;
}

function smallestHolding(values: bigint[], signed: boolean, leastSize: number): types.IntegerType | undefined {
  const holds = (type: types.IntegerType): boolean => values.every((value) => wrap(value, type) === value);
  return (signed ? SIGNED_TYPES : UNSIGNED_TYPES).find((type) => type.size >= leastSize && holds(type));
}
