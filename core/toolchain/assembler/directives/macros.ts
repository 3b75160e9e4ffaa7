// Macros, repeats and includes: the directives that feed the assembler more statements.

import type { SourcePosition } from '../../diagnostic';
import type { Assembly, Directive, DirectiveTable } from '../assembly';
import { FatalFault, Fault, quoted } from '../fault';
import type { Input } from '../input';
import type { Scanner } from '../scanner';
import { type Statement, statementsOf, stringLength } from '../statements';

interface Parameter {
  name: string;
  fallback: string;
  required: boolean;
  /** It takes all the arguments that are left. */
  variadic: boolean;
}

export interface Macro {
  name: string;
  parameters: Parameter[];
  body: Statement[];
}

const MAX_PARAMETERS = 100;
const REPEATS = ['.rept', '.irp', '.irpc'];
const KEYWORD = /[\w.$]+\s*=(?!=)/y;
const REFERENCE = /\\(?:\(\)|@|[\w.$]+)/g;
const JOINS_OPERANDS = /[-+*/%|&^<>=!]/;

/** An argument ends at a comma, or at a space that is not beside an operator or within brackets. */
function argument(scanner: Scanner): string {
  const { text, at: start } = scanner;
  if (scanner.peek() === '"') {
    const end = start + stringLength(text, start);
    scanner.moveTo(end);
    return text.slice(start + 1, end - 1);
  }
  let depth = 0;
  while (!scanner.done && (depth > 0 || scanner.peek() !== ',')) {
    const character = scanner.peek();
    if ('(['.includes(character)) depth++;
    if (')]'.includes(character)) depth--;
    const end =
      scanner.at + (character === "'" ? (/^'\\?.'?/.exec(text.slice(scanner.at, scanner.at + 4))?.[0].length ?? 1) : 1);
    scanner.moveTo(end);
    if (scanner.at > end && depth <= 0 && !JOINS_OPERANDS.test(character + scanner.peek())) break;
  }
  return text.slice(start, scanner.at).trimEnd();
}

function* expand(
  input: Input,
  body: readonly Statement[],
  values: ReadonlyMap<string, string>,
  expansion?: Statement['expansion'],
): Generator<Statement> {
  for (const statement of body) {
    input.spend(0, statement.text.length);
    const text = statement.text.replace(REFERENCE, (reference) => {
      const value = reference === '\\()' ? '' : (values.get(reference.slice(1)) ?? reference);
      input.spend(0, value.length);
      return value;
    });
    yield { ...statement, text: text.trimEnd(), expansion: expansion ?? statement.expansion };
  }
}

function parameter(scanner: Scanner): Parameter {
  const name = scanner.name();
  const qualifier = scanner.accept(':') ? (scanner.match(/req|vararg/y) ?? scanner.expected('req or vararg')) : '';
  const fallback = scanner.accept('=') ? argument(scanner) : '';
  return { name, fallback, required: qualifier === 'req', variadic: qualifier === 'vararg' };
}

const defineMacro: Directive = ({ input, macros }, scanner) => {
  const body = input.block(['.macro'], '.endm');
  const start = scanner.at;
  const name = scanner.name().toLowerCase();
  if (macros.has(name)) scanner.fail(`there is already a macro called ${quoted(name)}`, start);
  const parameters: Parameter[] = [];
  for (scanner.accept(','); !scanner.done; scanner.accept(',')) parameters.push(parameter(scanner));
  if (parameters.length > MAX_PARAMETERS) throw new Fault(`a macro has a limit of ${MAX_PARAMETERS} parameters`);
  macros.set(name, { name, parameters, body });
};

export function callMacro(assembly: Assembly, scanner: Scanner, macro: Macro, call: SourcePosition): void {
  const { name, parameters, body } = macro;
  const given = new Map<string, string>();
  for (let position = 0; !scanner.done; scanner.accept(',')) {
    const start = scanner.at;
    const keyword = scanner.match(KEYWORD)?.slice(0, -1).trimEnd();
    const wanted = keyword ? parameters.find((one) => one.name === keyword) : parameters[position++];
    if (wanted) given.set(wanted.name, wanted.variadic ? scanner.rest() : argument(scanner));
    else {
      const form = `${name} ${parameters.map((one) => one.name).join(', ')}`.trimEnd();
      scanner.fail(`${keyword ? `no parameter is called ${keyword}` : 'too many arguments'}; write: ${form}`, start);
    }
  }
  const values = new Map([['@', String(assembly.macroCalls++)]]);
  for (const one of parameters) {
    values.set(one.name, given.get(one.name) || one.fallback);
    if (one.required && !values.get(one.name)) throw new Fault(`the macro ${name} needs a value for ${one.name}`);
  }
  assembly.input.push('macro', expand(assembly.input, body, values, { macro: name, call }));
}

const repeat: Directive = (assembly, scanner) => {
  const { input } = assembly;
  const body = input.block(REPEATS, '.endr');
  const count = assembly.integer(scanner, 'the count', 2 ** 32 - 1);
  const statements = body.filter(({ text }) => text.trim() !== '');
  input.foresee(count * statements.length);
  input.spend(0, count * statements.reduce((sum, { text }) => sum + text.length, 0));
  function* repeated(): Generator<Statement> {
    for (let turn = 0; turn < count && statements.length > 0; turn++) yield* statements;
  }
  input.push('repeat', repeated());
};

/** Repeats a block for each of the values that `split` reads. */
function repeatFor(split: (scanner: Scanner) => Iterable<string>): Directive {
  return ({ input }, scanner) => {
    const body = input.block(REPEATS, '.endr');
    const name = scanner.name();
    scanner.accept(',');
    const values = scanner.done ? [''] : split(scanner);
    function* repeated(): Generator<Statement> {
      for (const value of values) yield* expand(input, body, new Map([[name, value]]));
    }
    input.push('repeat', repeated());
  };
}

function argumentList(scanner: Scanner): string[] {
  const values: string[] = [];
  for (; !scanner.done; scanner.accept(',')) values.push(argument(scanner));
  return values;
}

const include: Directive = ({ input, options, messages }, scanner) => {
  const start = scanner.at;
  // A backslash here is a Windows path, never an escape.
  const written = scanner.match(/"[^"]*"/y) ?? scanner.expected("a file's name in double quotes");
  const name = written.slice(1, -1).replaceAll('\\\\', '\\');
  const found = options.findInclude?.(name, scanner.statement.file, false);
  if (!found) throw new FatalFault(`cannot find the file ${quoted(name)}`, scanner.place(start));
  if (found.warning) messages.warn(scanner.place(start), found.warning);
  input.spend(0, found.file.text.length);
  input.push('file', statementsOf(found.file));
};

function stray(name: string, opener: string): Directive {
  return () => {
    throw new Fault(`${name} has no ${opener} before it`);
  };
}

export const MACRO_DIRECTIVES: DirectiveTable = [
  ['.macro', defineMacro],
  ['.endm', stray('.endm', '.macro')],
  ['.exitm', ({ input }) => input.leaveMacro()],
  ['.purgem', ({ macros }, scanner) => macros.delete(scanner.name().toLowerCase())],
  ['.rept', repeat],
  ['.irp', repeatFor(argumentList)],
  ['.irpc', repeatFor(argument)],
  ['.endr', stray('.endr', '.rept or .irp')],
  ['.include', include],
  ['.end', ({ input }) => input.end()],
];
