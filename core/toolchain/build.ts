import type { Image } from '../image/image';
import { normaliseText } from '../text/decode';
import { type AssemblyListing, listAssembly } from './assembly-listing';
import { type Diagnostic, formatDiagnostic, hasErrors, type SourceFile, WHOLE_PROGRAM } from './diagnostic';
import { type FindInclude, type IncludeSources, includeFinder, normalisePath } from './includes';
import type { MemoryUse, Placement, Usage } from './linker/layout';
import { hasVectors, link } from './linker/link';
import { RUNTIME_HEADERS } from './runtime';
import { RUNTIME_LIBRARY, startUpUnit } from './runtime-library';
import { isProgramSource } from './source-names';
import { type Translation, translate } from './translate';

export type { AssemblyListing, MemoryUse, Usage };

export interface BuildOptions extends Placement, Pick<IncludeSources, 'includeDirs' | 'readFile' | 'listFolder'> {
  /** True by default. False is the level for debugging, at which every line and variable can be seen. */
  optimise?: boolean;
  /** Macros for the preprocessor. In a .s file, those that are numbers become symbols. */
  defines?: Readonly<Record<string, string>>;
  /** False stops before linking, so there is no image. */
  link?: boolean;
}

export interface BuildResult {
  /** Absent if there is an error. */
  image?: Image;
  diagnostics: Diagnostic[];
  /** One for each C source that compiled. */
  assembly: AssemblyListing[];
  /** Given even for a program that is too big. */
  usage?: Usage;
}

/** Builds C and assembly into an image. Other files among the sources are there to be included. */
export function build(sources: readonly SourceFile[], options: BuildOptions = {}): BuildResult {
  const translations = translateAll(sources, options);
  const assembly = [...translations].flatMap(([name, { assembly }]) =>
    assembly === undefined ? [] : [listAssembly(name, assembly)],
  );
  const diagnostics = withoutRepeats([...translations.values()].flatMap((translation) => translation.diagnostics));
  if (translations.size === 0)
    diagnostics.push({
      ...WHOLE_PROGRAM,
      severity: 'error',
      message: "there is nothing to build: no file's name ends in .c, .s or .S",
    });
  if (hasErrors(diagnostics) || options.link === false) return { diagnostics, assembly };

  const units = [...translations.values()].flatMap(({ unit }) => unit ?? []);
  const linked = link(units.some(hasVectors) ? units : [startUpUnit(), ...units], options, RUNTIME_LIBRARY);
  return { ...linked, diagnostics: [...diagnostics, ...linked.diagnostics], assembly };
}

/** By name. A source that another includes is part of that one, and is not built by itself as well. */
function translateAll(given: readonly SourceFile[], options: BuildOptions): Map<string, Translation> {
  const byPath = new Map(given.map(({ name, text }) => [normalisePath(name), { name, text: normaliseText(text) }]));
  const sources = [...byPath.values()];
  const { defines, optimise = true } = options;
  const find = includeFinder({ ...options, sources, builtIn: RUNTIME_HEADERS });
  const included = new Set<SourceFile>();
  const translations = new Map<string, Translation>();
  for (const source of sources) {
    if (!isProgramSource(source.name) || included.has(source)) continue;
    const findInclude: FindInclude = (...query) => {
      const found = find(...query);
      if (found) {
        included.add(found.file);
        translations.delete(found.file.name);
      }
      return found;
    };
    translations.set(source.name, translate(source, { findInclude, defines, optimise }));
  }
  return translations;
}

/** A fault in a header is found once for each source that includes it. */
function withoutRepeats(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return [...new Map(diagnostics.map((diagnostic) => [formatDiagnostic(diagnostic), diagnostic])).values()];
}
