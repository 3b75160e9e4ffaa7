// The C compiler, from source to assembly. Its stages, each in a folder of that name:
// preprocessor, parser, checker, lower (to ir), optimiser, codegen with allocator, and debug-info.
import type { Diagnostic, SourceFile } from '../diagnostic';
import { type CodeOptions, generateUnit } from './codegen/unit';
import { checkSource, type FrontEndOptions } from './front-end';
import { Refusal } from './refusal';

export type CompileOptions = FrontEndOptions & CodeOptions;

export interface CompileResult {
  /** In GNU's syntax. Missing if there is an error. */
  assembly?: string;
  diagnostics: Diagnostic[];
}

export function compile(source: SourceFile, options: CompileOptions): CompileResult {
  const { program, diagnostics } = checkSource(source, options);
  if (!program) return { diagnostics };
  try {
    return { assembly: generateUnit(source.name, program, options), diagnostics };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { diagnostics: [...diagnostics, { ...error.at, severity: 'error', message: error.message }] };
  }
}
