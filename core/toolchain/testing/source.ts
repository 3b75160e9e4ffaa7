import { bytesAt } from '../../image/memory';
import { formatDiagnostic } from '../diagnostic';
import { assembleAndLink, assembleProgram } from './assemble';

export const VECTORS = '.section .vectors; .long 0; .text;';

/** The bytes of a fragment, which is placed at address 0, in hexadecimal pairs of bytes. */
export function codeOf(text: string): string {
  const image = assembleProgram(`.section .vectors\n${text}\n.section .vectors\n.literals\nthe_end: .long 0`);
  const length = image.symbols.find(({ name }) => name === 'the_end')?.address ?? 0;
  const digits = [...(bytesAt(image, 0, length) ?? [])].map((byte) => byte.toString(16).padStart(2, '0'));
  return digits.join('').replace(/(.{4})(?=.)/g, '$1 ');
}

/** The messages that a source draws, as the command line prints them. */
export function messagesOf(text: string, otherFiles: Readonly<Record<string, string>> = {}): string[] {
  return assembleAndLink({ 'vectors.s': VECTORS, 'a.s': text, ...otherFiles }).diagnostics.map(formatDiagnostic);
}
