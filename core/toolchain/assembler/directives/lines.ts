// Directives with which a compiler ties its output to the source.

import type { Directive, DirectiveTable } from '../assembly';
import type { SourceRow } from '../line-table';
import { isDigit, type Scanner } from '../scanner';

const MAX_FILE_NUMBER = 10_000;

function number(scanner: Scanner, what: string): number {
  return Number(scanner.match(/\d{1,9}(?!\d)/y) ?? scanner.expected(what));
}

/** .file "name", or .file number ["folder"] "name" [md5 sum] */
const file: Directive = (assembly, scanner) => {
  const fileNumber = scanner.peek() === '"' ? undefined : assembly.integer(scanner, 'the number', MAX_FILE_NUMBER);
  let name = scanner.string();
  if (scanner.peek() === '"') name = scanner.string();
  if (scanner.accept('md5')) scanner.rest();
  if (fileNumber !== undefined) assembly.lines.nameFile(fileNumber, name);
};

/** .loc file line [column] [option...] */
const loc: Directive = (assembly, scanner) => {
  const { lines, section } = assembly;
  const start = scanner.at;
  const file = number(scanner, 'the number of a file');
  if (!lines.files.has(file)) scanner.fail(`no .file has given a name to number ${file}`, start);
  const row: SourceRow = {
    file,
    line: number(scanner, 'a line number'),
    column: isDigit(scanner.peek()) ? number(scanner, 'a column') : 0,
    isStatement: lines.current?.isStatement ?? true,
    prologueEnd: false,
    epilogueBegin: false,
  };
  lines.locate(row, section.here());
  while (!scanner.done) {
    const optionStart = scanner.at;
    const option = scanner.word();
    if (option === 'prologue_end') row.prologueEnd = true;
    else if (option === 'epilogue_begin') row.epilogueBegin = true;
    else if (option === 'is_stmt') row.isStatement = number(scanner, '0 or 1') !== 0;
    else if (option === 'discriminator' || option === 'isa') number(scanner, 'a number');
    else if (option === 'view') view(assembly, scanner);
    else if (option !== 'basic_block') scanner.expected('an option of .loc', optionStart);
  }
};

/** Gives a symbol the count of the rows that share this one's address and come before it. */
const view: Directive = ({ lines, symbols }, scanner) => {
  const start = scanner.at;
  if (scanner.match(/-?0/y)) return;
  symbols.assign(scanner.name(), BigInt(lines.view), scanner.place(start), true);
};

export const LINE_DIRECTIVES: DirectiveTable = [
  ['.file', file],
  ['.loc', loc],
];
