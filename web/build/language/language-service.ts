import {
  type Analysis,
  analyse,
  type Completion,
  type SymbolInfo,
} from '../../../core/toolchain/compiler/analysis/analyse';
import type { SourceFile, SourcePosition } from '../../../core/toolchain/diagnostic';
import { includeFinder } from '../../../core/toolchain/includes';
import { memberDefining, RUNTIME_HEADERS, RUNTIME_SOURCES } from '../../../core/toolchain/runtime';
import { isProgramSource } from '../../../core/toolchain/source-names';
import { languageOf } from '../source-files';
import { type AssemblySymbol, assemblySymbols, findAssemblySymbol } from './assembly-symbols';

const INCLUDE = /^\s*[.#]\s*include\s*["<]([^">]+)/i;

/** The headers, start-up code, library and drivers. */
export const LIBRARY: readonly SourceFile[] = [
  ...Object.entries(RUNTIME_HEADERS).map(([name, text]) => ({ name, text })),
  ...RUNTIME_SOURCES,
];

function infoOf({ name, kind, text, file, line, column }: AssemblySymbol): SymbolInfo {
  return { name, kind, declaration: text, at: { file, line, column } };
}

/** Answers the editor's questions about one version of a project's text. */
export class LanguageService {
  private readonly analyses = new Map<SourceFile, Analysis>();
  private readonly findInclude;

  constructor(
    readonly sources: readonly SourceFile[],
    readonly defines: Readonly<Record<string, string>> = {},
  ) {
    this.findInclude = includeFinder({ sources, builtIn: RUNTIME_HEADERS });
  }

  complete(at: SourcePosition): Completion[] {
    const file = this.fileNamed(at.file);
    if (!file) return [];
    if (languageOf(file.name) === 'c') return this.analysisOf(file).complete(at);
    return this.symbolsSeenBy(file)
      .filter(({ name }) => !/^\d/.test(name))
      .map(infoOf);
  }

  /** What `word`, which stands at `at`, is, and where it is defined. */
  describe(at: SourcePosition, word: string): SymbolInfo | undefined {
    const file = this.fileNamed(at.file);
    if (!file) return undefined;
    if (languageOf(file.name) !== 'c') return this.describeInAssembly(file, at, word);
    const info = this.analysisOf(file).describe(at);
    return info?.definedElsewhere ? { ...info, at: this.definitionOf(info.name)?.at ?? info.at } : info;
  }

  private describeInAssembly(file: SourceFile, at: SourcePosition, word: string): SymbolInfo | undefined {
    const included = this.includedBy(file, file.text.split('\n')[at.line - 1] ?? '');
    if (included) {
      const { name } = included;
      return { name, kind: 'file', declaration: name, at: { file: name, line: 1, column: 1 } };
    }
    const symbol = findAssemblySymbol(this.symbolsSeenBy(file), word, at);
    return symbol ? infoOf(symbol) : this.definitionOf(word);
  }

  /** Looks where the linker would: in the project's files, and then in the library. */
  private definitionOf(name: string): SymbolInfo | undefined {
    const member = memberDefining(name);
    for (const file of [...this.sources, ...(member ? [member] : [])]) {
      if (!isProgramSource(file.name) || !file.text.includes(name)) continue;
      const isC = languageOf(file.name) === 'c';
      const definitions = isC ? this.analysisOf(file).definitions : assemblySymbols(file).map(infoOf);
      const found = definitions.find((definition) => definition.name === name);
      if (found) return found;
    }
    return undefined;
  }

  private symbolsSeenBy(source: SourceFile): AssemblySymbol[] {
    // A set visits what is added to it on the way, and each file once, so a circle of includes ends.
    const files = new Set([source]);
    for (const file of files) {
      for (const line of file.text.split('\n')) files.add(this.includedBy(file, line) ?? file);
    }
    return [...files].flatMap(assemblySymbols);
  }

  private includedBy(file: SourceFile, line: string): SourceFile | undefined {
    const name = INCLUDE.exec(line)?.[1];
    return name === undefined ? undefined : this.findInclude(name, file.name, false)?.file;
  }

  private fileNamed(name: string): SourceFile | undefined {
    return [...this.sources, ...LIBRARY].find((file) => file.name === name);
  }

  private analysisOf(file: SourceFile): Analysis {
    const analysis = this.analyses.get(file) ?? analyse(file, { findInclude: this.findInclude, defines: this.defines });
    this.analyses.set(file, analysis);
    return analysis;
  }
}
