import { grouped } from '../../text/numbers';
import type { FindInclude } from '../includes';
import type { Macro } from './directives/macros';
import { constantOf, type Expression, forEachSymbol } from './expression';
import { FatalFault, Messages, quoted } from './fault';
import { Input } from './input';
import { MAX_SECTIONS } from './limits';
import { LineTable } from './line-table';
import { LiteralPool } from './literal-pool';
import type { ObjectSymbol } from './object';
import { ExpressionParser } from './parse-expression';
import type { Scanner } from './scanner';
import { Section, type SectionFlags } from './section';
import type { Origins } from './statements';
import { SymbolTable } from './symbols';

export interface AssembleOptions {
  findInclude?: FindInclude;
  /** Constants to define before the first line. */
  symbols?: ReadonlyMap<string, bigint>;
  /** For text that came out of the preprocessor. */
  origins?: Origins;
  /** The compiler wrote it: faults are blamed on the C that .loc names, and jbsr becomes bsr where that reaches. */
  compiled?: boolean;
}

export type Directive = (assembly: Assembly, scanner: Scanner) => void;

/** Each row has the names of one directive, with spaces between them. */
export type DirectiveTable = readonly (readonly [names: string, run: Directive])[];

/** A section's flags follow from its name unless .section gives them. */
export function defaultFlags(name: string): SectionFlags {
  const zeroed = /^\.(s?bss|noinit)(\.|$)/.test(name);
  return {
    allocated: !/^\.(debug|comment$|note|eh_frame|stab|line$)/.test(name),
    writable: zeroed || /^\.s?data(\.|$)/.test(name),
    executable: /^\.(text|init|fini)(\.|$)/.test(name),
    zeroed,
    retained: false,
  };
}

/** One file, part way through being assembled. Directives and instructions all work on this. */
export class Assembly {
  readonly messages = new Messages();
  readonly input = new Input();
  readonly lines = new LineTable();
  readonly symbols = new SymbolTable(() => this.section.here());
  readonly macros = new Map<string, Macro>();
  macroCalls = 0;
  /** Names given to .local, for which .comm makes a private variable. */
  readonly locals = new Set<string>();
  readonly sections: Section[] = [];
  readonly pools = new Map<Section, LiteralPool>();
  section: Section;
  pool: LiteralPool;
  previousSection: Section;
  readonly sectionStack: [current: Section, previous: Section][] = [];
  /** Checks that have to wait until the file is laid out. */
  readonly finalChecks: (() => void)[] = [];
  /** Where the last instruction ended, to tell when data has come between two. */
  readonly codeEnd: { section: Section | undefined; offset: number; stretches: number } = {
    section: undefined,
    offset: 0,
    stretches: 0,
  };
  private readonly sectionsByName = new Map<string, Section>();
  private readonly parser = new ExpressionParser(this.symbols);

  constructor(
    readonly options: AssembleOptions,
    private readonly cautiousPools: boolean,
  ) {
    this.section = this.sectionNamed('.text');
    this.previousSection = this.section;
    this.pool = this.poolOf(this.section);
  }

  sectionNamed(name: string, flags?: SectionFlags): Section {
    const section = this.sectionsByName.get(name) ?? this.newSection(name, flags ?? defaultFlags(name));
    this.sectionsByName.set(name, section);
    return section;
  }

  newSection(name: string, flags: SectionFlags): Section {
    if (this.sections.length >= MAX_SECTIONS)
      throw new FatalFault(
        `this file has more than the limit of ${grouped(MAX_SECTIONS)} sections and common variables`,
      );
    const section = new Section(name, flags);
    this.sections.push(section);
    return section;
  }

  switchTo(section: Section): void {
    this.previousSection = this.section;
    this.section = section;
    this.pool = this.poolOf(section);
  }

  expression(scanner: Scanner): Expression {
    return this.parser.parse(scanner);
  }

  /** A number that must be known at this point in the file. */
  constant(scanner: Scanner): bigint {
    const start = scanner.at;
    const expression = this.expression(scanner);
    const value = constantOf(expression);
    if (value !== undefined) return value;
    let unknown: ObjectSymbol | undefined;
    forEachSymbol(expression, (symbol) => {
      if (!symbol.defined && symbol.name) unknown ??= symbol;
    });
    const reason = unknown ? `${quoted(unknown.name)} is not defined above this line` : 'it depends on an address';
    return scanner.fail(`this must be a number that is known here, but ${reason}`, start);
  }

  /** A constant from `min` to `max`. */
  integer(scanner: Scanner, what: string, max: number, min = 0): number {
    const start = scanner.at;
    const value = this.constant(scanner);
    if (value < min || value > max) scanner.fail(`${what} must be from ${min} to ${grouped(max)}, not ${value}`, start);
    return Number(value);
  }

  private poolOf(section: Section): LiteralPool {
    const pool = this.pools.get(section) ?? new LiteralPool(section, this.cautiousPools);
    this.pools.set(section, pool);
    return pool;
  }
}
