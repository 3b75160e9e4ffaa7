import type { AssemblyListing } from '../../core/toolchain/build';

const BOOKKEEPING = /^\s*\.(section|type|size|file|b?align|p2align|globl|local|weak)\b/;
const STATEMENT = /^\s+(\S+)\s+/;

/** A listing for a narrow column: without the directives that only the linker needs, and with its operands in line. */
export function readable({ source, text, sourceLines }: AssemblyListing): AssemblyListing {
  const rows = text
    .split('\n')
    .map((text, index) => ({ text, line: sourceLines[index] ?? 0 }))
    .filter(({ text }) => !BOOKKEEPING.test(text));
  return {
    source,
    text: rows
      .map(({ text }) => text.replace(STATEMENT, (_, name) => `  ${name.padEnd(6)} `).replace(/^\t/, '  '))
      .join('\n'),
    sourceLines: rows.map(({ line }) => line),
  };
}
