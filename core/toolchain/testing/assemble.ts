import type { Image } from '../../image/image';
import { assemble } from '../assembler/assemble';
import { type Diagnostic, formatDiagnostic } from '../diagnostic';
import { includeFinder } from '../includes';
import type { Placement } from '../linker/layout';
import { type LinkResult, link } from '../linker/link';
import type { Unit } from '../linker/unit';
import { RUNTIME_HEADERS } from '../runtime/headers';

/** Assembles and links files by name, with no compiler or runtime library. Only the .s files are assembled. */
export function assembleAndLink(files: Readonly<Record<string, string>>, placement: Placement = {}): LinkResult {
  const sources = Object.entries(files).map(([name, text]) => ({ name, text }));
  const findInclude = includeFinder({ sources, builtIn: RUNTIME_HEADERS });
  const results = sources.filter(({ name }) => name.endsWith('.s')).map((source) => assemble(source, { findInclude }));
  const diagnostics: Diagnostic[] = results.flatMap((result) => result.diagnostics);
  const units = results.flatMap(({ object }): Unit[] => (object ? [{ object, origin: 'assembly' }] : []));
  if (units.length < results.length) return { diagnostics };
  const linked = link(units, placement);
  return { ...linked, diagnostics: [...diagnostics, ...linked.diagnostics] };
}

/** One source that has a .vectors section, and so starts itself. Throws if it has errors. */
export function assembleProgram(text: string, placement: Placement = {}): Image {
  const { image, diagnostics } = assembleAndLink({ 'program.s': text }, placement);
  if (!image) throw new Error(diagnostics.map(formatDiagnostic).join('\n'));
  return image;
}
