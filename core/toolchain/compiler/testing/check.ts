import { includeFinder } from '../../includes';
import { RUNTIME_HEADERS } from '../../runtime/headers';
import { checkSource, type FrontEndOptions } from '../front-end';

/** Options under which the runtime's headers and `files`, given by name, can be included. */
export function optionsWith(files: Readonly<Record<string, string>> = {}): FrontEndOptions {
  const sources = Object.entries(files).map(([name, text]) => ({ name, text }));
  return { findInclude: includeFinder({ sources, builtIn: RUNTIME_HEADERS }) };
}

export function check(text: string, files?: Readonly<Record<string, string>>): ReturnType<typeof checkSource> {
  return checkSource({ name: 'main.c', text }, optionsWith({ 'main.c': text, ...files }));
}

/** Each message as `line:column severity: text`. */
export function messagesOf(text: string, files?: Readonly<Record<string, string>>): string[] {
  return check(text, files).diagnostics.map(
    ({ line, column, severity, message }) => `${line}:${column} ${severity}: ${message}`,
  );
}

/** Takes out the `§` that marks a place in a test's source, and says where it was. */
export function marked(source: string): { text: string; line: number; column: number } {
  const lines = source.slice(0, source.indexOf('§')).split('\n');
  return { text: source.replace('§', ''), line: lines.length, column: lines[lines.length - 1].length + 1 };
}
