// Decides which definition each global name means, and which sections the program can reach.

import { type Expression, forEachSymbol } from '../assembler/expression';
import { didYouMean, type Messages, quoted } from '../assembler/fault';
import type { ObjectSymbol } from '../assembler/object';
import { registerNumber } from '../assembler/operands';
import type { Section } from '../assembler/section';
import { type SourcePosition, WHOLE_PROGRAM } from '../diagnostic';
import { FOREIGN_NAMES } from '../foreign-names';
import { isLayoutSymbol, sectionBoundedBy } from './layout';
import type { Library, Unit } from './unit';

const ROOT_SECTION = /^\.(vectors$|(preinit|init|fini)_array|[cd]tors)/;
/** Hand-written assembly asks for a part to be dropped if unused by naming its section as a compiler would. */
const OPTIONAL_SECTION = /^\.(text|rodata|data|bss)\../;
const STRENGTH: Record<ObjectSymbol['binding'], number> = { local: 0, weak: 1, common: 2, global: 3 };

interface Definition {
  symbol: ObjectSymbol;
  unit: Unit;
}

/** Who first asked for a name. */
interface Use {
  unit: Unit;
  place: SourcePosition;
}

export class Gathering {
  readonly units: Unit[] = [];
  readonly live = new Set<Section>();
  /** Every global name that live code uses. A weak use alone has no entry of its own, since it needs no definition. */
  readonly wanted = new Map<string, Use | undefined>();
  private readonly globals = new Map<string, Definition>();
  private readonly sectionsByName = new Map<string, [Section, Unit][]>();
  private readonly followed = new Set<ObjectSymbol>();
  private readonly pending: { expression: Expression; use: Use }[] = [];

  constructor(
    units: readonly Unit[],
    private readonly library: Library | undefined,
    private readonly messages: Messages,
  ) {
    for (const unit of units) this.add(unit);
    this.findMain();
    for (let next = 0; next < this.pending.length; next++) {
      const { expression, use } = this.pending[next];
      forEachSymbol(expression, (symbol) => this.use(symbol, use));
    }
    for (const [name, use] of this.wanted)
      if (use && !this.globals.has(name) && !this.isProvided(name) && !messages.full) this.reportUndefined(name, use);
  }

  /** The definition that a symbol means; undefined if it is the linker's own, or weak and absent. */
  resolve(symbol: ObjectSymbol): ObjectSymbol | undefined {
    return symbol.defined && symbol.binding === 'local' ? symbol : this.globals.get(symbol.name)?.symbol;
  }

  isDefined(name: string): boolean {
    return this.globals.has(name);
  }

  private add(unit: Unit): void {
    this.units.push(unit);
    for (const symbol of unit.object.symbols) if (symbol.binding !== 'local') this.define({ symbol, unit });
    for (const section of unit.object.sections) {
      const { name, flags } = section;
      if (!this.sectionsByName.has(name)) this.sectionsByName.set(name, []);
      this.sectionsByName.get(name)?.push([section, unit]);
      if (flags.retained || ROOT_SECTION.test(name) || (unit.origin === 'assembly' && !OPTIONAL_SECTION.test(name)))
        this.keep(section, unit);
    }
  }

  private define(definition: Definition): void {
    const { symbol, unit } = definition;
    const rival = this.globals.get(symbol.name);
    if (rival && !this.beats(definition, rival)) return;
    this.globals.set(symbol.name, definition);
    if (this.wanted.has(symbol.name)) this.follow({ symbol, unit });
  }

  private beats(later: Definition, earlier: Definition): boolean {
    const rank = ({ symbol, unit }: Definition): number =>
      STRENGTH[symbol.binding] + (unit.origin === 'runtime' ? 0 : 4);
    if (rank(later) !== rank(earlier)) return rank(later) > rank(earlier);
    const { name, binding, size } = later.symbol;
    if (binding === 'global') {
      const { file, line } = placeOf(earlier);
      const hint =
        later.unit.origin === 'compiled' ? '; make one of them static, or declare it extern in one file' : '';
      this.messages.error(
        placeOf(later),
        `${quoted(name)} is already defined, at ${file}${line ? `:${line}` : ''}${hint}`,
      );
    }
    return binding === 'common' && size > earlier.symbol.size;
  }

  /** Start-up code calls main. It may be called _start instead, and in assembly it need not be global. */
  private findMain(): void {
    if (this.globals.has('main') || !this.units.some(({ origin }) => origin === 'runtime')) return;
    for (const name of ['main', '_start'])
      for (const unit of this.units) {
        const symbol = unit.object.symbols.find((one) => one.name === name && one.location);
        if (!symbol || (symbol.binding === 'local' && unit.origin !== 'assembly')) continue;
        this.globals.set('main', { symbol, unit });
        return;
      }
  }

  private keep(section: Section, unit: Unit): void {
    if (this.live.has(section) || !section.flags.allocated) return;
    this.live.add(section);
    for (const { expression, place } of section.relocations) this.pending.push({ expression, use: { unit, place } });
  }

  private use(symbol: ObjectSymbol, use: Use): void {
    if (symbol.defined && symbol.binding === 'local') {
      this.follow({ symbol, unit: use.unit });
      return;
    }
    const { name } = symbol;
    if (this.wanted.get(name)) return;
    const needed = symbol.binding !== 'weak';
    this.wanted.set(name, needed ? use : undefined);
    const definition = this.globals.get(name);
    if (definition) this.follow(definition);
    else if (sectionBoundedBy(name)) for (const [section, unit] of this.boundedSections(name)) this.keep(section, unit);
    else if (needed && !isLayoutSymbol(name)) {
      const member = this.library?.memberDefining(name);
      if (member && !this.units.includes(member)) this.add(member);
    }
  }

  private follow({ symbol, unit }: Definition): void {
    if (symbol.location) this.keep(symbol.location.section, unit);
    else if (symbol.value !== undefined && !this.followed.has(symbol)) {
      this.followed.add(symbol);
      this.pending.push({ expression: symbol.value, use: { unit, place: symbol.definedAt ?? WHOLE_PROGRAM } });
    }
  }

  private boundedSections(name: string): [Section, Unit][] {
    const bounded = sectionBoundedBy(name);
    return (bounded && this.sectionsByName.get(bounded)) || [];
  }

  private isProvided(name: string): boolean {
    return isLayoutSymbol(name) || this.boundedSections(name).length > 0;
  }

  private reportUndefined(name: string, { unit, place }: Use): void {
    if (name === 'main' && unit.origin === 'runtime') {
      const spelling = didYouMean(name, this.globals.keys());
      const message =
        'the program has no main function (or, in assembly, no label main or _start, and no .vectors section)';
      this.messages.error(WHOLE_PROGRAM, message + spelling.replace('did you mean', 'was that meant by'));
    } else
      this.messages.error(
        unit.locate?.(name, place) ?? place,
        `${quoted(name)} is not defined${this.hint(name, unit)}`,
      );
  }

  private hint(name: string, user: Unit): string {
    const owner = this.units.find(
      ({ origin, object }) => origin !== 'runtime' && object.symbols.some((one) => one.name === name),
    );
    if (owner) {
      const cure = owner.origin === 'assembly' ? `add .globl ${name} there` : 'it is static there';
      return `; the one in ${owner.object.name} is private to that file (${cure})`;
    }
    if (user.origin === 'assembly') {
      if (registerNumber(name) !== undefined) return '; it is a register, and a label or a number is needed here';
      if (/^\$[0-9a-f]+$/i.test(name)) return `; hexadecimal is written 0x${name.slice(1)}`;
    }
    if (user.origin === 'compiled' && FOREIGN_NAMES.has(name))
      return `; no file gives its body or value (${FOREIGN_NAMES.get(name)})`;
    const own = user.object.symbols.map((symbol) => symbol.name);
    const spelling =
      didYouMean(name, [...own, ...this.globals.keys()]) || didYouMean(name, this.library?.names() ?? []);
    return spelling || (user.origin === 'compiled' ? '; no file gives its body or value' : '');
  }
}

function placeOf({ symbol, unit }: Definition): SourcePosition {
  const wholeFile = { ...WHOLE_PROGRAM, file: unit.object.name };
  return unit.locate?.(symbol.name, wholeFile) ?? symbol.definedAt ?? wholeFile;
}
