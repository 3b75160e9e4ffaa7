// statement = label* (name = expression | directive | macro call | instruction)?

import type { SourcePosition } from '../diagnostic';
import type { Assembly } from './assembly';
import { DIRECTIVE_HELP } from './directive-help';
import { CONDITIONALS, DIRECTIVES } from './directives';
import { callMacro } from './directives/macros';
import { assign } from './directives/symbols';
import { FatalFault, quoted } from './fault';
import { directiveIn } from './input';
import { MNEMONICS, type Mnemonic } from './instructions';
import { FormFault, isDigit, Scanner } from './scanner';
import type { Statement } from './statements';
import { describeUnknown, SEMICOLON_HINT } from './unknown-name';

/** `blame` stands in for the statement's own position where the user did not type it. */
export function runStatement(assembly: Assembly, statement: Statement, blame: SourcePosition | undefined): void {
  const scanner = new Scanner(statement, blame);
  let start = 0;
  let word = '';
  try {
    if (assembly.input.skipping) {
      const directive = directiveIn(statement.text);
      if (!directive || !CONDITIONALS.has(directive.name)) return;
      scanner.moveTo(directive.labels.length);
    }
    for (;;) {
      if (scanner.done) return;
      start = scanner.at;
      word = scanner.peek() === '"' ? scanner.string() : scanner.word();
      if (word === '') scanner.expected('an instruction, a directive or a label');
      if (scanner.peek() !== ':') break;
      defineLabel(assembly, scanner, word, start);
    }
    if (scanner.accept('=')) assign(assembly, scanner, word, start, !scanner.accept('='));
    else runOperation(assembly, scanner, word, start);
    scanner.expectEnd();
  } catch (error) {
    const name = word.toLowerCase();
    const syntax = MNEMONICS.get(name)?.syntax ?? (name.startsWith('.') ? DIRECTIVE_HELP[name]?.syntax : undefined);
    const form = error instanceof FormFault && syntax ? `; write: ${syntax}` : '';
    // As in `nop ; add one to it`, a comment in another assembler's style may start with a mnemonic.
    const isProse = error instanceof FormFault && statement.afterSemicolon && !statement.text.includes(',');
    const { expansion, file, line } = statement;
    const context = expansion ? ` (in the macro ${expansion.macro}, ${file}:${line})` : '';
    scanner.rest();
    assembly.messages.report(error, scanner.place(start), (isProse ? SEMICOLON_HINT : form) + context);
    if (error instanceof FatalFault) assembly.input.abandon();
  }
}

function defineLabel({ symbols, pool }: Assembly, scanner: Scanner, word: string, start: number): void {
  const place = scanner.place(start);
  scanner.accept(':');
  pool.inTheWay = false;
  if (!isDigit(word[0])) symbols.defineLabel(word, place);
  else if (/^\d+$/.test(word)) symbols.defineNumbered(Number(word));
  else scanner.fail(`${quoted(word)} cannot be a label: it must be all digits, or not start with one`, start);
}

function runOperation(assembly: Assembly, scanner: Scanner, word: string, start: number): void {
  const name = word.toLowerCase();
  const directive = name[0] === '.' ? DIRECTIVES.get(name) : undefined;
  const macro = assembly.macros.size > 0 ? assembly.macros.get(name) : undefined;
  if (directive) directive(assembly, scanner);
  else if (macro) callMacro(assembly, scanner, macro, scanner.place(start));
  else {
    const mnemonic = MNEMONICS.get(name);
    if (mnemonic) addInstruction(assembly, scanner, mnemonic, name, start);
    else {
      const place = scanner.place(start);
      assembly.messages.error(place, describeUnknown(word, scanner, assembly.macros.keys()));
      scanner.rest();
    }
  }
}

function addInstruction(assembly: Assembly, scanner: Scanner, mnemonic: Mnemonic, name: string, start: number): void {
  const { section, pool, messages, codeEnd, lines } = assembly;
  section.requireContents();
  section.align(2);
  if (pool.inTheWay)
    messages.warn(
      scanner.place(start),
      'the code above runs into a literal pool before it gets here; pools are written at .literals and where the section changes',
    );
  const location = section.here();
  if (codeEnd.section !== section || codeEnd.offset !== location.offset || codeEnd.stretches !== location.stretches) {
    const place = scanner.place(start);
    assembly.finalChecks.push(() => {
      if (section.offsetOf(location) % 2)
        messages.error(
          place,
          'this instruction is at an odd address; put .align 1 after the data above it, before any label',
        );
    });
  }
  const { statement } = scanner;
  const row = lines.rowFor(statement.expansion?.call ?? statement, section.lines[section.lines.length - 1]);
  if (row) section.lines.push({ location, ...row });

  const waiting = section.fixups.length + section.stretches.length;
  mnemonic.read(assembly, scanner, mnemonic.op, name);
  pool.afterInstruction(mnemonic.size, mnemonic.flow);
  assembly.input.spend(section.fixups.length + section.stretches.length - waiting, 0);
  codeEnd.section = section;
  codeEnd.offset = section.fixedSize;
  codeEnd.stretches = section.stretches.length;
}
