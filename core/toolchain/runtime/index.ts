import type { SourceFile } from '../diagnostic';
import startup from './start.s?raw';

export { RUNTIME_HEADERS } from './headers';

const FILES = import.meta.glob<string>('./*/*.{c,s}', { query: '?raw', import: 'default', eager: true });

/** The vectors and start-up code, for programs that have no .vectors section of their own. */
export const STARTUP: SourceFile = { name: 'runtime/start.s', text: startup };

const MEMBERS: readonly SourceFile[] = Object.entries(FILES)
  .filter(([path]) => !path.startsWith('./testing/'))
  .map(([path, text]) => ({ name: path.replace('./', 'runtime/'), text }));

/** By the names that diagnostics and debug information use. */
export const RUNTIME_SOURCES: readonly SourceFile[] = [STARTUP, ...MEMBERS];

/** In the library's C, a public definition starts in the first column and has its name on that line. */
const C_DEFINITION = /^(?!static|extern|typedef|#)\w[^(=;{\n]*?\b(\w+)(?:\(.*[^;\n]$|(?:\[.*\])?(?: =|;))/gm;
/** In its assembly, the `function` macro of internal/function.inc starts one. */
const ASSEMBLY_DEFINITION = /^\t(?:function|\.globl)\t(\w+)/gm;

/** The symbols that a member defines, found without compiling it. */
export function symbolsOf({ name, text }: SourceFile): string[] {
  return [...text.matchAll(name.endsWith('.c') ? C_DEFINITION : ASSEMBLY_DEFINITION)].map((match) => match[1]);
}

let membersBySymbol: Map<string, SourceFile> | undefined;

/** The library member to link for a symbol that a program leaves undefined. */
export function memberDefining(symbol: string): SourceFile | undefined {
  membersBySymbol ??= new Map(MEMBERS.flatMap((member) => symbolsOf(member).map((name) => [name, member])));
  return membersBySymbol.get(symbol);
}
