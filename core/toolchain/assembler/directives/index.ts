import type { Directive, DirectiveTable } from '../assembly';
import { Fault } from '../fault';
import { CONDITIONAL_DIRECTIVES } from './conditionals';
import { DATA_DIRECTIVES } from './data';
import { LINE_DIRECTIVES } from './lines';
import { MACRO_DIRECTIVES } from './macros';
import { SECTION_DIRECTIVES } from './sections';
import { SYMBOL_DIRECTIVES } from './symbols';

const raiseError: Directive = (_, scanner) => {
  throw new Fault(scanner.done ? 'the source asks for an error here' : scanner.string());
};

const raiseWarning: Directive = ({ messages }, scanner) => {
  const start = scanner.at;
  const message = scanner.done ? 'the source asks for a warning here' : scanner.string();
  messages.warn(scanner.place(start), message);
};

/** These steer a listing, or a kind of linking that firmware has no use for. */
const IGNORED =
  '.extern .import .ident .hidden .protected .internal .list .nolist .title .sbttl .psize .page .eject .print .func .endfunc';

/** GNU has these, and this assembler does not. */
export const UNSUPPORTED_DIRECTIVES =
  /^\.(incbin|altmacro|subsection|struct|offset|octa|eqv|reloc|weakref|symver|mri|stab[sdn]|cfi_\w+)$/;

function byName(...tables: DirectiveTable[]): ReadonlyMap<string, Directive> {
  return new Map(tables.flat().flatMap(([names, run]) => names.split(' ').map((name) => [name, run] as const)));
}

export const CONDITIONALS = byName(CONDITIONAL_DIRECTIVES);

export const DIRECTIVES = byName(
  CONDITIONAL_DIRECTIVES,
  DATA_DIRECTIVES,
  LINE_DIRECTIVES,
  MACRO_DIRECTIVES,
  SECTION_DIRECTIVES,
  SYMBOL_DIRECTIVES,
  [
    ['.error .err', raiseError],
    ['.warning', raiseWarning],
    [IGNORED, (_, scanner) => scanner.rest()],
  ],
);
