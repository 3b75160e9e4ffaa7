// The compiler's output as people want to read it: without the debug information.

export interface AssemblyListing {
  /** The name of the C file. */
  source: string;
  text: string;
  /** For each line of `text`, the line of the C file that it came from, or 0. */
  sourceLines: number[];
}

const DIRECTIVE = /^\s*\.(loc|file|section|text|data|bss|size)\b\s*(.*)/;
const LOCAL_LABEL = /^(\.L[\w.$]*):$/;
/** A name, or a string, in which names do not count. */
const TOKEN = /"(?:[^"\\]|\\.)*"|[\p{L}\p{N}_.$]+/gu;

export function listAssembly(source: string, assembly: string): AssemblyListing {
  const rows: [text: string, sourceLine: number][] = [];
  // The compiler numbers the source itself first.
  let ownFile: number | undefined;
  let sourceLine = 0;
  let inDebugSection = false;
  for (const text of assembly.trimEnd().split('\n')) {
    if (inDebugSection && !text.includes('.section')) continue;
    const [, name, operands] = DIRECTIVE.exec(text) ?? [];
    if (name === 'file') {
      ownFile ??= Number.parseInt(operands, 10);
    } else if (name === 'loc') {
      const [file, line] = operands.split(/\s+/).map(Number);
      // Code from a header belongs with the line that called it.
      if (file === ownFile) sourceLine = line;
    } else {
      if (name) sourceLine = 0;
      if (name === 'section') inDebugSection = operands.startsWith('.debug_');
      if (!inDebugSection) rows.push([text, sourceLine]);
    }
  }
  const mentioned = new Set(
    rows.flatMap(([text]) => (text.includes('.L') && !LOCAL_LABEL.test(text) ? (text.match(TOKEN) ?? []) : [])),
  );
  const kept = rows.filter(([text]) => !LOCAL_LABEL.test(text) || mentioned.has(text.slice(0, -1)));
  while (kept.at(-1)?.[0] === '') kept.pop();
  return { source, text: kept.map(([text]) => `${text}\n`).join(''), sourceLines: kept.map(([, line]) => line) };
}

/** Several listings as one file. A name that is private to one of them is changed if another uses it too. */
export function joinListings(listings: readonly AssemblyListing[]): string {
  const tokens = listings.map(({ text }) => new Set(text.match(TOKEN)));
  return listings
    .map(({ source, text }, index) => {
      const namesAfter = (pattern: RegExp): string[] =>
        Array.from(text.matchAll(pattern), (match) => match[1] ?? match[2]);
      const shared = new Set(namesAfter(/^\s*\.(?:globl|global|weak)\s+(\S+)/gm));
      const clashing = new Set(
        namesAfter(/^([^\s\d:][^\s:]*):|^\s*\.(?:lcomm|local|set)\s+([^\s,]+)/gm).filter(
          (name) => !shared.has(name) && tokens.some((others, other) => other !== index && others.has(name)),
        ),
      );
      const renamed = text.replace(
        /^([ \t]+\S+)?(.*)$/gm,
        (_, operation = '', rest: string) =>
          operation + rest.replace(TOKEN, (token) => (clashing.has(token) ? `${token}.${index + 1}` : token)),
      );
      return `// ${source.replace(/\s/g, ' ')}\n${renamed}`;
    })
    .join('\n');
}
