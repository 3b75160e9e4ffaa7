import type { Diagnostic, SourceFile } from '../../diagnostic';
import { Reporter } from '../reporter';
import { Preprocessor, type PreprocessorOptions } from './preprocessor';
import type { Token } from './token';

export interface PreprocessedAssembly {
  text: string;
  /** Where each line of `text` came from. */
  origins: { file: string; line: number }[];
  diagnostics: Diagnostic[];
}

/** Runs the C preprocessor over a `.S` file. Tokens keep their columns where they can, for the assembler's messages. */
export function preprocess(source: SourceFile, options: PreprocessorOptions): PreprocessedAssembly {
  const reporter = new Reporter();
  const defines = { __ASSEMBLER__: '1', ...options.defines };
  let tokens: Token[] = [];
  reporter.attempt(source.name, () => {
    tokens = new Preprocessor({ ...options, defines }, reporter, true).run(source).slice(0, -1);
  });

  const lines: string[] = [];
  const origins: PreprocessedAssembly['origins'] = [];
  for (const { text, file, line, column, spaced, startsLine } of tokens) {
    if (startsLine || lines.length === 0) {
      lines.push('');
      origins.push({ file, line });
    }
    const soFar = lines[lines.length - 1];
    const gap = spaced ? Math.max(column - 1 - soFar.length, soFar ? 1 : 0) : 0;
    lines[lines.length - 1] = soFar + ' '.repeat(gap) + text;
  }
  return { text: lines.map((line) => `${line}\n`).join(''), origins, diagnostics: reporter.diagnostics };
}
