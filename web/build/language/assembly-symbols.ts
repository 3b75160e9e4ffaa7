import type { SourceFile, SourcePosition } from '../../../core/toolchain/diagnostic';

/** A name that an assembly source defines. */
export interface AssemblySymbol extends SourcePosition {
  name: string;
  kind: 'label' | 'constant' | 'macro';
  /** The line that defines it. */
  text: string;
}

const DEFINITIONS: readonly (readonly [AssemblySymbol['kind'], RegExp])[] = [
  ['label', /^(\s*)([\w.$]+):/],
  ['constant', /^(\s*\.(?:equ|equiv|set|l?comm)\s+)([\w.$]+)/i],
  ['constant', /^(\s*)([\w.$]+)\s*=/],
  ['constant', /^(\s*#\s*define\s+)(\w+)/],
  ['macro', /^(\s*\.macro\s+)([\w.$]+)/i],
];

/** Found line by line, so that a source with errors still has its names. */
export function assemblySymbols({ name: file, text }: SourceFile): AssemblySymbol[] {
  return text.split('\n').flatMap((source, index) =>
    DEFINITIONS.flatMap(([kind, pattern]) => {
      const [, before, name] = pattern.exec(source) ?? [];
      return name ? [{ name, kind, file, line: index + 1, column: before.length + 1, text: source.trim() }] : [];
    }),
  );
}

/** What `word` on `line` refers to. `1b` and `1f` mean the nearest label `1:` backward and forward. */
export function findAssemblySymbol(
  symbols: readonly AssemblySymbol[],
  word: string,
  { file, line }: Pick<SourcePosition, 'file' | 'line'>,
): AssemblySymbol | undefined {
  const [, number, direction] = /^(\d+)([bf])$/.exec(word) ?? [];
  const named = symbols.filter(({ name }) => name === (number ?? word));
  const here = named.filter((symbol) => symbol.file === file);
  if (direction === 'b') return here.findLast((symbol) => symbol.line <= line);
  if (direction === 'f') return here.find((symbol) => symbol.line > line);
  return /^\d/.test(word) ? undefined : (here[0] ?? named[0]);
}
