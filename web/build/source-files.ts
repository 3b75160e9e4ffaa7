import type { SourceFile } from '../../core/toolchain/diagnostic';

export type Language = 'c' | 'assembly' | 'text';

export function languageOf(name: string): Language {
  if (/\.[ch]$/i.test(name)) return 'c';
  return /\.(s|asm|inc)$/i.test(name) ? 'assembly' : 'text';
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
