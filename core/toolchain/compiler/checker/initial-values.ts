// Initialising an object on the stack.
import type { Initialiser } from '../parser/syntax';
import type { Expression, Local } from '../tree';
import { isScalar, sizeOf, VOID } from '../types';
import { assign, member, nothing, sequence, variable } from './build';
import type { Checker } from './checker';
import { type Entry, flattenInitialiser } from './initialisers';
import { isConstant, staticData, unlinkedObject } from './static-data';
import { unqualified } from './type-rules';

/** From this many constants on, copying from ROM is smaller than storing each, unless most of the object is zero. */
const LEAST_ENTRIES_TO_COPY = 8;
const MOST_BYTES_COPIED_PER_ENTRY = 12;

/** Also completes the type of an array whose length was left out. */
export function initialiseLocal(checker: Checker, local: Local, initialiser: Initialiser): Expression {
  const { at } = local;
  const { type, entries } = flattenInitialiser(
    checker,
    local.type,
    initialiser,
    local.name ? `'${local.name}'` : 'this',
  );
  local.type = type;
  const whole = variable(local, at);
  const size = sizeOf(type);
  const [first] = entries;
  if (entries.length === 1 && first.value && isScalar(type)) {
    if (type.const && !type.volatile && isConstant(first.value)) checker.knownValues.set(local, first.value);
    return assign(whole, first.value);
  }
  if (entries.some(({ offset, type }) => offset + sizeOf(type) > size && offset >= size)) {
    return checker.error(at, 'a flexible array member can have values only in a static variable');
  }

  const isWorthCopying =
    entries.length >= LEAST_ENTRIES_TO_COPY && size <= entries.length * MOST_BYTES_COPIED_PER_ENTRY;
  if (isWorthCopying && entries.every(({ value }) => !value || isConstant(value))) {
    const model = unlinkedObject(checker, unqualified(type), at);
    Object.assign(model, { readOnly: true, data: staticData(checker, type, entries, at) });
    return assign(whole, variable(model, at));
  }

  const needsClearing = !coversAll(entries, size);
  const effects = entries.map((entry): Expression => {
    const place = member(
      whole,
      { ...entry, type: { ...entry.type, volatile: entry.type.kind !== 'array' && type.volatile } },
      at,
    );
    return entry.value ? assign(place, entry.value) : { kind: 'clear', type: VOID, at, place };
  });
  return sequence(needsClearing ? [{ kind: 'clear', type: VOID, at, place: whole }, ...effects] : effects, nothing(at));
}

/** Whether the entries, in order, leave no byte out. */
function coversAll(entries: readonly Entry[], size: number): boolean {
  let end = 0;
  for (const { offset, type, bitField } of entries) {
    if (offset !== end || bitField) return false;
    end += sizeOf(type);
  }
  return end === size;
}
