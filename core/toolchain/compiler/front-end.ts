// Source text to typed tree: preprocessor, parser, type checker.
import type { Diagnostic, SourceFile } from '../diagnostic';
import { isKnownAttribute } from './checker/attributes';
import { isKnownBuiltIn } from './checker/built-ins';
import { Checker, type Library } from './checker/checker';
import { checkUnit } from './checker/unit';
import { STANDARD_HEADERS } from './headers';
import { translationUnit } from './parser/declarations';
import { Parser } from './parser/parser';
import { Preprocessor, type PreprocessorOptions } from './preprocessor/preprocessor';
import { Reporter } from './reporter';
import type { Program } from './tree';

export type FrontEndOptions = PreprocessorOptions;

/** The stages as they stand after a source file, however far they got. */
export interface Stages {
  preprocessor: Preprocessor;
  checker: Checker;
  /** Missing if there are errors. */
  program?: Program;
  diagnostics: Diagnostic[];
}

export function checkSource(source: SourceFile, options: FrontEndOptions): Pick<Stages, 'program' | 'diagnostics'> {
  const { program, diagnostics } = runStages(source, options);
  return { program, diagnostics };
}

export function runStages(source: SourceFile, options: FrontEndOptions, library = libraryOf(options)): Stages {
  const reporter = new Reporter();
  const supports: PreprocessorOptions['supports'] = (kind, name) =>
    kind === 'attribute' ? isKnownAttribute(name) : isKnownBuiltIn(checker, name);
  const preprocessor = new Preprocessor({ ...options, supports }, reporter);
  const checker: Checker = new Checker(reporter, library, preprocessor.macros);
  let program: Program | undefined;
  reporter.attempt(source.name, () => {
    const tokens = preprocessor.run(source);
    const items = translationUnit(new Parser(tokens, preprocessor.packings, reporter));
    program = checkUnit(checker, items);
  });
  const diagnostics = reporter.inOrder([...preprocessor.files.seen.keys()].slice(1));
  return { preprocessor, checker, program: reporter.errorCount > 0 ? undefined : program, diagnostics };
}

/** Looks a name up in the standard headers, so that their declarations need no second copy in the compiler. */
function libraryOf({ findInclude }: FrontEndOptions): Library {
  const checked = new Map<string, Stages>();
  let files: (SourceFile | undefined)[] | undefined;
  return (name) => {
    files ??= STANDARD_HEADERS.map((header) => findInclude(header, '', true)?.file);
    for (const [index, header] of STANDARD_HEADERS.entries()) {
      const file = files[index];
      if (!file?.text.includes(name)) continue;
      const stages = checked.get(header) ?? runStages(file, { findInclude }, () => undefined);
      checked.set(header, stages);
      const meaning = stages.checker.find(name);
      if (meaning || stages.preprocessor.macros.has(name)) return { header, meaning };
    }
    return undefined;
  };
}
