// Arguments that do not suit a printf or scanf format. Types of one size and kind pass for each other, as they work alike.
import type { FormatAttribute } from '../checker/attributes';
import { variableOf, withoutConversions } from '../checker/build';
import type { Checker } from '../checker/checker';
import { quoted } from '../checker/type-names';
import { isFaulty } from '../checker/type-rules';
import { counted } from '../reporter';
import type { Expression, Global } from '../tree';
import * as types from '../types';

/** Which argument is the format, counting from 1. */
const LIBRARY_FORMATS = new Map(
  Object.entries({ printf: 1, fprintf: 2, sprintf: 2, snprintf: 3, scanf: 1, fscanf: 2, sscanf: 2 }),
);

const PRINT_CONVERSION = /%[-+ #0]*(?<stars>(?:\*|\d*)(?:\.(?:\*|\d*))?)(?<length>hh|ll|[hlzjtL]?)(?<letter>.?)/gs;
const SCAN_CONVERSION = /%(?<stars>\*?)\d*(?<length>hh|ll|[hlzjtL]?)(?<letter>\[\^?\]?[^\]]*\]|.?)/gs;
const INTEGER_LENGTHS: Readonly<Record<string, types.Type>> = {
  hh: types.SIGNED_CHAR,
  h: types.SHORT,
  l: types.LONG,
  ll: types.LONG_LONG,
  j: types.LONG_LONG,
};

function formatOf(checker: Checker, { name = '', exported, code, type }: Global): FormatAttribute | undefined {
  const format = exported && !code && type.kind === 'function' && type.variadic ? LIBRARY_FORMATS.get(name) : undefined;
  const known: FormatAttribute | undefined = format
    ? { family: name.endsWith('scanf') ? 'scanf' : 'printf', format, first: format + 1 }
    : undefined;
  return checker.linked.get(name)?.linkage.format ?? known;
}

function textOf(argument: Expression | undefined): string | undefined {
  const value = argument && withoutConversions(argument);
  const literal = value?.kind === 'address' && value.place.kind === 'variable' ? variableOf(value.place) : undefined;
  if (literal?.storage !== 'static' || literal.name || !literal.data) return undefined;
  return new TextDecoder().decode(literal.data.bytes).split('\0')[0];
}

/** The type that a conversion wants; undefined if there is no such conversion. */
function typeFor(letter: string, length: string, scans: boolean): types.Type | undefined {
  const integer = INTEGER_LENGTHS[length] ?? types.INT;
  const character = length === 'l' ? types.LONG : types.CHAR;
  let type: types.Type | undefined;
  if (letter === 'n') return types.pointerTo(integer);
  if (letter === 's' || (scans && /^[c[]/.test(letter))) return types.pointerTo(character);
  if (/^[diouxXbc]$/.test(letter)) type = scans || types.sizeOf(integer) >= 4 ? integer : types.INT;
  else if (/^[aefg]$/i.test(letter)) type = scans && !length ? types.FLOAT : types.DOUBLE;
  else if (letter === 'p') type = types.pointerTo(types.VOID);
  return type && scans ? types.pointerTo(type) : type;
}

function suits(given: types.Type, wanted: types.Type): boolean {
  if (given.kind === 'pointer' && wanted.kind === 'pointer') {
    return wanted.target.kind === 'void' || given.target.kind === 'void' || suits(given.target, wanted.target);
  }
  return isFaulty(given) || (given.kind === wanted.kind && types.sizeOf(given) === types.sizeOf(wanted));
}

function adviceFor(given: types.Type, scans: boolean): string {
  if (scans && given.kind !== 'pointer') return "; scanf needs an address, so put '&' before the variable";
  const type = scans && given.kind === 'pointer' ? given.target : given;
  if (type.kind === 'float') return `; use %${scans && type.size === 8 ? 'l' : ''}f`;
  if (type.kind === 'pointer') return `; use %${type.target.kind === 'integer' && type.target.size === 1 ? 's' : 'p'}`;
  if (type.kind !== 'integer') return '';
  return type.name === 'char'
    ? '; use %c'
    : `; use %${{ 1: 'hh', 2: 'h', 4: '', 8: 'll' }[type.size]}${type.signed ? 'd' : 'u'}`;
}

export function warnOfFormat(checker: Checker, callee: Global, args: readonly Expression[]): void {
  const attribute = formatOf(checker, callee);
  const text = attribute && attribute.first > 0 ? textOf(args[attribute.format - 1]) : undefined;
  if (!attribute || text === undefined) return;
  const { at } = args[attribute.format - 1];
  const scans = attribute.family === 'scanf';
  let next = attribute.first - 1;

  for (const { 0: conversion, groups: { stars = '', length = '', letter = '' } = {} } of text.matchAll(
    scans ? SCAN_CONVERSION : PRINT_CONVERSION,
  )) {
    if (conversion === '%%') continue;
    const type = typeFor(letter, length, scans);
    if (!type) {
      checker.warn(
        at,
        `'${conversion.trim()}' is not a conversion that ${attribute.family} knows; a percent sign is written %%`,
      );
      return;
    }
    const widths = [...stars].filter((character) => character === '*').map(() => types.INT);
    for (const wanted of scans && stars ? [] : [...widths, type]) {
      const argument: Expression | undefined = args[next++];
      if (!argument) {
        checker.warn(at, `there is no argument for the '${conversion}' in this format`);
        return;
      }
      if (suits(argument.type, wanted)) continue;
      const written = withoutConversions(argument).type;
      const given =
        argument.type.kind === 'integer' && written.kind === 'integer' && written.name === 'char'
          ? written
          : argument.type;
      checker.warn(
        argument.at,
        `'${conversion}' needs ${quoted(wanted)}, but this is ${quoted(given)}${adviceFor(given, scans)}`,
      );
    }
  }
  if (next < args.length)
    checker.warn(
      args[next].at,
      `the format uses ${counted(next - attribute.first + 1, 'argument')}, so this one is left over`,
    );
}
