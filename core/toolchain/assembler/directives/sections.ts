// Directives that choose the section, or reserve a variable in one of its own.

import { type Assembly, type Directive, type DirectiveTable, defaultFlags } from '../assembly';
import { Fault } from '../fault';
import type { Scanner } from '../scanner';
import type { Section } from '../section';
import { byteAlignment } from './data';

const BARE_NAME = /[^\s,"]+/y;

/** name [, "flags" [, @type ...]] */
function readSection(assembly: Assembly, scanner: Scanner): Section {
  const name = scanner.peek() === '"' ? scanner.string() : (scanner.match(BARE_NAME) ?? scanner.expected('a name'));
  const flags = defaultFlags(name);
  if (scanner.accept(',')) {
    const start = scanner.at;
    const letters = scanner.string();
    if (/[^awxRMSGe]/.test(letters))
      scanner.fail('the flags are a (allocated), w (writable), x (code) and R (kept)', start);
    flags.writable ||= letters.includes('w');
    flags.executable ||= letters.includes('x');
    flags.retained = letters.includes('R');
    // The rest matters only to a linker that merges or groups sections.
    if (/^,\s*["@%]nobits/.test(scanner.rest())) flags.zeroed = true;
  }
  return assembly.sectionNamed(name, flags);
}

function enter(assembly: Assembly, section: Section): void {
  assembly.pool.write();
  assembly.switchTo(section);
}

function standard(name: string): Directive {
  return (assembly, scanner) => {
    const start = scanner.at;
    if (!scanner.done && assembly.constant(scanner) !== 0n)
      scanner.fail(`numbered subsections are not supported; use .section ${name}.NAME`, start);
    enter(assembly, assembly.sectionNamed(name));
  };
}

/** name, size [, alignment]. Each variable has its own section, so that the linker can choose among common ones. */
function reserve(assembly: Assembly, scanner: Scanner, common: boolean): void {
  const start = scanner.at;
  const name = scanner.name();
  const place = scanner.place(start);
  scanner.expect(',');
  const size = assembly.integer(scanner, 'the size', 2 ** 32 - 1);
  const natural = [8, 4, 2].find((alignment) => size >= alignment) ?? 1;
  const alignment = scanner.accept(',') ? byteAlignment(assembly, scanner) : natural;
  const shared = common && !assembly.locals.has(name);
  let symbol = assembly.symbols.get(name);
  let section = symbol.location?.section;
  if (!shared || symbol.binding !== 'common' || !section) {
    section = assembly.newSection(assembly.options.compiled ? `.bss.${name}` : '.bss', defaultFlags('.bss'));
    symbol = assembly.symbols.defineLabel(name, place, section.here());
  }
  section.align(alignment);
  section.fill(Math.max(size - section.size, 0));
  symbol.type = 'object';
  symbol.size = BigInt(section.size);
  if (shared) symbol.binding = 'common';
}

const common: Directive = (assembly, scanner) => {
  assembly.pool.write();
  reserve(assembly, scanner, true);
};

/** With operands, M·CORE's .bss is .lcomm. */
const bss: Directive = (assembly, scanner) => {
  assembly.pool.write();
  if (scanner.done) assembly.switchTo(assembly.sectionNamed('.bss'));
  else reserve(assembly, scanner, false);
};

const pushSection: Directive = (assembly, scanner) => {
  const section = readSection(assembly, scanner);
  assembly.sectionStack.push([assembly.section, assembly.previousSection]);
  assembly.switchTo(section);
};

const popSection: Directive = (assembly) => {
  const saved = assembly.sectionStack.pop();
  if (!saved) throw new Fault('.popsection has no .pushsection before it');
  assembly.switchTo(saved[0]);
  assembly.previousSection = saved[1];
};

export const SECTION_DIRECTIVES: DirectiveTable = [
  ['.section .sect', (assembly, scanner) => enter(assembly, readSection(assembly, scanner))],
  ['.text', standard('.text')],
  ['.data', standard('.data')],
  ['.bss', bss],
  ['.pushsection', pushSection],
  ['.popsection', popSection],
  ['.previous', (assembly) => assembly.switchTo(assembly.previousSection)],
  ['.comm', common],
  ['.lcomm', (assembly, scanner) => reserve(assembly, scanner, false)],
];
