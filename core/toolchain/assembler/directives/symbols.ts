// Directives that define a symbol or say something about one.

import type { Assembly, Directive, DirectiveTable } from '../assembly';
import type { ObjectSymbol } from '../object';
import type { Scanner } from '../scanner';
import { origin } from './data';

/** Reads the value for `name`, which was written at `start`. */
export function assign(assembly: Assembly, scanner: Scanner, name: string, start: number, mayRedefine = true): void {
  if (name === '.') origin(assembly, scanner);
  else assembly.symbols.assign(name, assembly.expression(scanner), scanner.place(start), mayRedefine);
}

function equate(mayRedefine: boolean): Directive {
  return (assembly, scanner) => {
    const start = scanner.at;
    const name = scanner.name();
    scanner.expect(',');
    assign(assembly, scanner, name, start, mayRedefine);
  };
}

function eachSymbol(change: (symbol: ObjectSymbol, assembly: Assembly) => void): Directive {
  return (assembly, scanner) => scanner.list(() => change(assembly.symbols.get(scanner.name()), assembly));
}

const makeGlobal = eachSymbol((symbol) => {
  if (symbol.binding === 'local') symbol.binding = 'global';
});

const makeWeak = eachSymbol((symbol) => {
  symbol.binding = 'weak';
});

const makeLocal = eachSymbol((symbol, { locals }) => {
  symbol.binding = 'local';
  locals.add(symbol.name);
});

const type: Directive = ({ symbols }, scanner) => {
  const symbol = symbols.get(scanner.name());
  scanner.accept(',');
  const word = scanner.match(/[@%"]?(function|object|notype|STT_FUNC|STT_OBJECT|STT_NOTYPE)"?/y);
  if (!word) scanner.expected('@function or @object');
  else if (!/notype/i.test(word)) symbol.type = /func/i.test(word) ? 'function' : 'object';
};

const size: Directive = (assembly, scanner) => {
  const symbol = assembly.symbols.get(scanner.name());
  scanner.expect(',');
  symbol.size = assembly.expression(scanner);
};

export const SYMBOL_DIRECTIVES: DirectiveTable = [
  ['.equ .set', equate(true)],
  ['.equiv', equate(false)],
  ['.globl .global .export', makeGlobal],
  ['.weak', makeWeak],
  ['.local', makeLocal],
  ['.type', type],
  ['.size', size],
];
