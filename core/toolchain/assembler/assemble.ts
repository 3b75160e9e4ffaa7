// The assembler reads a file once, settles the sizes of jumps and padding, then fills in every field whose value is
// known within the file. The rest are left to the linker.

import { type Diagnostic, hasErrors, type SourceFile, type SourcePosition } from '../diagnostic';
import { type AssembleOptions, Assembly } from './assembly';
import { constantOf, type Expression, forEachSymbol } from './expression';
import { PoolOutOfReach, writeField } from './fields';
import { MAX_MESSAGES } from './limits';
import type { ObjectFile } from './object';
import { runStatement } from './run-statement';
import type { Fixup, Section } from './section';
import { statementsOf } from './statements';
import { layOut, offsetWithin } from './stretches';
import { isFileLocal } from './symbols';

export type { AssembleOptions };

export interface AssembleResult {
  /** Absent if there is an error. */
  object?: ObjectFile;
  diagnostics: Diagnostic[];
}

export function assemble(source: SourceFile, options: AssembleOptions = {}): AssembleResult {
  const first = new FileAssembler(source, new Assembly(options, false));
  const result = first.run();
  return first.poolOutOfReach ? new FileAssembler(source, new Assembly(options, true)).run() : result;
}

class FileAssembler {
  poolOutOfReach = false;
  private readonly wholeFile: SourcePosition;
  private lastPlace: SourcePosition;

  constructor(
    private readonly source: SourceFile,
    private readonly assembly: Assembly,
  ) {
    this.wholeFile = { file: source.name, line: 0, column: 0 };
    this.lastPlace = this.wholeFile;
  }

  run(): AssembleResult {
    const { messages, input, sections, symbols, lines } = this.assembly;
    try {
      this.read();
      if (!input.abandoned && !messages.full) this.finish();
    } catch (error) {
      const { file, line, column } = this.lastPlace;
      messages.report(error, { file, line, column });
    }
    const diagnostics = inLineOrder(messages.diagnostics);
    if (messages.full)
      diagnostics.push({ ...this.wholeFile, severity: 'error', message: `stopped after ${MAX_MESSAGES} errors` });
    if (hasErrors(diagnostics)) return { diagnostics };
    return {
      object: { name: this.source.name, sections, symbols: symbols.defined(), lineFiles: lines.files },
      diagnostics,
    };
  }

  private read(): void {
    const { assembly, source } = this;
    const { input, messages, options, lines } = assembly;
    for (const [name, value] of options.symbols ?? []) assembly.symbols.assign(name, value, this.wholeFile, true);
    input.spend(0, source.text.length);
    input.push('file', statementsOf(source, options.origins));
    for (let statement = input.next(); statement && !messages.full; statement = input.next()) {
      // Only code has a line in the C.
      const inC = assembly.section.flags.executable ? lines.position : undefined;
      const blame = options.compiled ? (inC ?? this.wholeFile) : statement.expansion?.call;
      this.lastPlace = blame ?? statement;
      runStatement(assembly, statement, blame);
    }
  }

  private finish(): void {
    const { messages, input, sections, symbols, pools, finalChecks } = this.assembly;
    for (const { place } of input.conditionals) messages.error(place, 'this has no .endif to end it');
    symbols.reportUnmetLabels(messages);
    for (const pool of pools.values()) pool.write();
    layOut(sections, messages);
    for (const check of finalChecks) check();
    for (const section of sections) {
      const stored = section.stored.bytes();
      for (const fixup of section.fixups) if (!messages.full) this.settle(section, stored, fixup);
      section.fixups = [];
      for (const { expression, place } of section.relocations) this.checkLocalLabels(expression, place);
    }
  }

  private settle(section: Section, stored: Uint8Array, fixup: Fixup): void {
    const { field, expression, place } = fixup;
    const offset = section.offsetOf(fixup.location);
    try {
      const value = field.relative ? offsetWithin(section, expression, false) : constantOf(expression);
      if (value === undefined) section.relocations.push({ offset, field, expression, place });
      else writeField(stored, fixup.at, fixup, BigInt(value), offset, this.assembly.messages);
    } catch (error) {
      this.poolOutOfReach ||= error instanceof PoolOutOfReach;
      this.assembly.messages.report(error, place);
    }
  }

  private checkLocalLabels(expression: Expression, place: SourcePosition): void {
    const { messages, symbols } = this.assembly;
    forEachSymbol(expression, ({ name, defined }) => {
      if (!defined && isFileLocal(name) && !messages.full) messages.error(place, symbols.describeUndefined(name));
    });
  }
}

/** Some faults are found only at the end of the file, but people read from the top. */
function inLineOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const files = [...new Set(diagnostics.map(({ file }) => file))];
  return diagnostics.toSorted((a, b) => files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line);
}
