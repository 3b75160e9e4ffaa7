import { expect, test } from 'vitest';
import { formatDiagnostic } from '../diagnostic';
import { includeFinder } from '../includes';
import { translate } from '../translate';
import { memberDefining, RUNTIME_HEADERS, RUNTIME_SOURCES, STARTUP, symbolsOf } from './index';
import { run } from './testing/run';

const findInclude = includeFinder({ builtIn: RUNTIME_HEADERS });
const publicHeaders = Object.keys(RUNTIME_HEADERS).filter(
  (name) => name.endsWith('.h') && !name.startsWith('internal/'),
);

test('every member builds without a warning, and defines just the symbols that it is indexed under', () => {
  for (const source of RUNTIME_SOURCES.filter((source) => source !== STARTUP)) {
    const { unit, diagnostics } = translate(source, { findInclude, optimise: true });
    expect(diagnostics.map(formatDiagnostic)).toEqual([]);
    const defined = unit?.object.symbols.filter((symbol) => symbol.binding !== 'local');
    expect(symbolsOf(source).toSorted(), source.name).toEqual(defined?.map(({ name }) => name).toSorted());
    for (const name of symbolsOf(source)) expect(memberDefining(name)?.name, name).toBe(source.name);
  }
});

test('every function that a header declares is in the library', () => {
  const declared = publicHeaders.flatMap((name) =>
    [...RUNTIME_HEADERS[name].matchAll(/^(?!typedef)\w[\w *]*?(?:\(\*)?(\w+)\((?!\*)/gm)].map((match) => match[1]),
  );
  expect(declared.length).toBeGreaterThan(250);
  expect(declared.filter((name) => !memberDefining(name))).toEqual(['on_interrupt', 'on_fast_interrupt']);
});

test('the headers can all be included together, twice', () => {
  const includes = publicHeaders.map((name) => `#include <${name}>\n`).join('');
  const source = { name: 'all.c', text: `${includes}${includes}int main(void) { return 0; }` };
  expect(translate(source, { findInclude, optimise: true }).diagnostics).toEqual([]);
});

// The addresses and bit positions are the manual's.
test('mmc2001.h has the addresses, widths and fields of the manual', () => {
  const facts = [
    '&ITCSR == (void *)0x10001024 && sizeof ITCSR == 4 && ITCSR_ITIF == 4',
    '&PWMWR3 == (void *)0x1000501C && &PWMWR(3) == &PWMWR3 && sizeof PWMWR3 == 2',
    '&USR(1) == (void *)0x1000A086 && &CSCR(3) == (void *)0x1000400C',
    'CSCR_WSC(15) == 0xF000 && CSCR_PA == 2 && UCR1_RxFL_MASK == 0x0C00 && UCR1_RxFL_SHIFT == 10',
    'INT_PIT == 1 << 8 && PSR_IE == 1 << 6 && VECTOR_TRAP3 == 19',
  ];
  const checks = facts.map((fact, index) => `if (!(${fact})) return ${index + 1};`).join('\n');
  expect(run(`#include <mmc2001.h>\nint main(void) { ${checks} return 0; }`).status).toBe(0);
});
