// .if and its family. These are read even in a part that is being skipped, to find where it ends.

import type { Assembly, Directive, DirectiveTable } from '../assembly';
import { Fault } from '../fault';
import type { Conditional } from '../input';
import type { Scanner } from '../scanner';

type Test = (assembly: Assembly, scanner: Scanner) => boolean;

function decide(conditional: Conditional, test: Test, assembly: Assembly, scanner: Scanner): void {
  // Should the test fail to read, neither branch is taken, so one mistake draws one message.
  conditional.state = 'done';
  conditional.state = test(assembly, scanner) ? 'taking' : 'waiting';
}

function open(test: Test): Directive {
  return (assembly, scanner) => {
    const { skipping, conditionals } = assembly.input;
    const conditional: Conditional = { place: scanner.place(scanner.text.search(/\S/)), state: 'done', sawElse: false };
    conditionals.push(conditional);
    if (skipping) scanner.rest();
    else decide(conditional, test, assembly, scanner);
  };
}

function otherwise(name: string, test: Test): Directive {
  return (assembly, scanner) => {
    const conditional = assembly.input.conditionals.at(-1);
    if (!conditional) throw new Fault(`${name} has no .if before it`);
    if (conditional.sawElse) throw new Fault(`${name} comes after this .if's .else`);
    conditional.sawElse = name === '.else';
    if (conditional.state === 'waiting') decide(conditional, test, assembly, scanner);
    else {
      conditional.state = 'done';
      scanner.rest();
    }
  };
}

const close: Directive = ({ input }) => {
  if (!input.conditionals.pop()) throw new Fault('.endif has no .if before it');
};

const value =
  (holds: (value: bigint) => boolean): Test =>
  (assembly, scanner) =>
    holds(assembly.constant(scanner));

const not =
  (test: Test): Test =>
  (assembly, scanner) =>
    !test(assembly, scanner);

const nonZero = value((number) => number !== 0n);
const defined: Test = ({ symbols }, scanner) => symbols.isDefined(scanner.name());
const blank: Test = (_, scanner) => scanner.rest() === '';

const sameText: Test = (_, scanner) => {
  const first = scanner.match(/'[^']*'|[^,]*/y) ?? '';
  scanner.expect(',');
  return first.trim() === scanner.rest();
};

const sameString: Test = (_, scanner) => {
  const first = scanner.string();
  scanner.expect(',');
  return first === scanner.string();
};

export const CONDITIONAL_DIRECTIVES: DirectiveTable = [
  ['.if .ifne', open(nonZero)],
  ['.ifeq', open(not(nonZero))],
  ['.ifgt', open(value((number) => number > 0n))],
  ['.ifge', open(value((number) => number >= 0n))],
  ['.iflt', open(value((number) => number < 0n))],
  ['.ifle', open(value((number) => number <= 0n))],
  ['.ifdef', open(defined)],
  ['.ifndef .ifnotdef', open(not(defined))],
  ['.ifb', open(blank)],
  ['.ifnb', open(not(blank))],
  ['.ifc', open(sameText)],
  ['.ifnc', open(not(sameText))],
  ['.ifeqs', open(sameString)],
  ['.ifnes', open(not(sameString))],
  ['.elseif', otherwise('.elseif', nonZero)],
  ['.else', otherwise('.else', () => true)],
  ['.endif', close],
];
