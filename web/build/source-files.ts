import type { SourceFile } from '../../core/toolchain/diagnostic';

export type Language = 'c' | 'assembly' | 'yaml' | 'markdown' | 'plaintext';

const ENDINGS: readonly (readonly [RegExp, Language])[] = [
  [/\.[ch]$/i, 'c'],
  [/\.(s|asm|inc)$/i, 'assembly'],
  [/\.ya?ml$/i, 'yaml'],
  [/\.md$/i, 'markdown'],
];

export function languageOf(name: string): Language {
  return ENDINGS.find(([ending]) => ending.test(name))?.[1] ?? 'plaintext';
}

export function sameFiles(these: readonly SourceFile[], those: readonly SourceFile[]): boolean {
  return (
    these.length === those.length &&
    these.every(({ name, text }, index) => name === those[index].name && text === those[index].text)
  );
}

/** Whether this is the name of the start-up code, a driver or a part of the C library. */
export function isLibrary(name: string): boolean {
  return name.startsWith('runtime/');
}
