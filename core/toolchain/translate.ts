// Takes one source as far as an object file.

import { type AssembleOptions, assemble } from './assembler/assemble';
import { compile } from './compiler/compile';
import { preprocess } from './compiler/preprocessor/assembly';
import { type Diagnostic, hasErrors, type SourceFile, type SourcePosition, WHOLE_PROGRAM } from './diagnostic';
import type { FindInclude } from './includes';
import type { Unit } from './linker/unit';

export interface TranslateOptions {
  findInclude: FindInclude;
  defines?: Readonly<Record<string, string>>;
  optimise: boolean;
}

export interface Translation {
  /** Absent if there is an error. */
  unit?: Unit;
  /** What the compiler made of a C source. */
  assembly?: string;
  diagnostics: Diagnostic[];
}

/** Lines that are comments to the assembler, but were clearly written for the C preprocessor. */
const PREPROCESSOR_LINE = /^[ \t]*#(include[ \t]*["<]|define[ \t]+[A-Z_][A-Z_\d]+\b)/m;

export function translate(source: SourceFile, options: TranslateOptions): Translation {
  const fault = describeNonText(source.text);
  if (fault) return { diagnostics: [{ ...WHOLE_PROGRAM, file: source.name, severity: 'error', message: fault }] };
  if (/\.c$/i.test(source.name)) return translateC(source, options);
  const { findInclude, defines = {} } = options;
  const diagnostics: Diagnostic[] = [];
  if (!source.name.endsWith('.S')) {
    const stray = PREPROCESSOR_LINE.exec(source.text);
    if (!stray) return assembleUnit(source, { findInclude, symbols: numbersAmong(defines) }, []);
    const message =
      "this file is run through the C preprocessor; for GNU's tools to do so too, its name must end in a capital .S";
    diagnostics.push({ ...positionAt(source, stray.index), severity: 'warning', message });
  }
  const { text, origins, ...preprocessed } = preprocess(source, options);
  diagnostics.push(...preprocessed.diagnostics);
  return hasErrors(diagnostics)
    ? { diagnostics }
    : assembleUnit({ name: source.name, text }, { findInclude, origins }, diagnostics);
}

function describeNonText(text: string): string | undefined {
  if (text.startsWith('{\\rtf') || text.startsWith('PK\x03\x04'))
    return "this is a word processor's document; save it as plain text";
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are what tells a binary file from text
  const controls = text.slice(0, 1024).match(/[\0-\x08\x0e-\x19]/g)?.length ?? 0;
  return controls > Math.min(text.length, 1024) / 32 + 1 ? 'this is not a text file' : undefined;
}

function assembleUnit(source: SourceFile, options: AssembleOptions, earlier: readonly Diagnostic[]): Translation {
  const { object, diagnostics } = assemble(source, options);
  return { unit: object && { object, origin: 'assembly' }, diagnostics: [...earlier, ...diagnostics] };
}

function translateC(source: SourceFile, options: TranslateOptions): Translation {
  const { assembly, diagnostics } = compile(source, { ...options, debugInfo: true });
  if (assembly === undefined) return { diagnostics };
  const assembled = assembleUnit(
    { name: source.name, text: assembly },
    { findInclude: options.findInclude, compiled: true },
    diagnostics,
  );
  const locate = (name: string, near: SourcePosition): SourcePosition => findName(source, name, near);
  return { ...assembled, assembly, unit: assembled.unit && { ...assembled.unit, origin: 'compiled', locate } };
}

/** With no preprocessor, a definition can only become a symbol. */
function numbersAmong(defines: Readonly<Record<string, string>>): Map<string, bigint> {
  const numbers = new Map<string, bigint>();
  for (const [name, value] of Object.entries(defines)) {
    const [, sign, digits] = /^(-?)(0x[\da-f]{1,16}|0b[01]{1,64}|\d{1,19})$/i.exec(value) ?? [];
    if (digits) numbers.set(name, BigInt(digits.replace(/^0(?=[0-7]+$)/, '0o')) * (sign ? -1n : 1n));
  }
  return numbers;
}

function positionAt({ name, text }: SourceFile, index: number): SourcePosition {
  const before = text.slice(0, index);
  return { file: name, line: before.split('\n').length, column: index - before.lastIndexOf('\n') };
}

/** The linker knows only the line of a use in code. With no line, this is the first mention that is no mere declaration. */
function findName(source: SourceFile, name: string, near: SourcePosition): SourcePosition {
  if (near.file !== source.name || !/^\w+$/.test(name)) return near;
  const word = new RegExp(`\\b${name}\\b`);
  const declaration = new RegExp(`^\\s*(extern\\b|//|/?\\*)|^\\w[\\w\\s*]*\\b${name}\\s*\\([^{]*;`);
  const lines = source.text.split('\n');
  const index =
    near.line > 0 ? near.line - 1 : lines.findIndex((line) => word.test(line) && !declaration.test(line.slice(0, 200)));
  const column = (lines[index] ?? '').search(word) + 1;
  return column > 0 ? { file: source.name, line: index + 1, column, endColumn: column + name.length } : near;
}
