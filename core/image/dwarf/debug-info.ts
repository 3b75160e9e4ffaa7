import { At, Tag } from './constants';
import type { DataType, IntegerType } from './data-types';
import { type Entry, readUnits } from './entries';
import { readLineHeader } from './line-program';
import { covers, type Located, locationsOf, type Range, rangesOf } from './lists';
import { FRAME_ADDRESS, fixedAddress, isStackPointer, registerNamedBy } from './location';
import { joinPath } from './paths';
import { isDropped, Sections } from './reader';
import { lastAtOrBefore } from './search';
import { definedTypeName, TypeReader } from './type-reader';

export interface Variable {
  name: string;
  type: DataType;
  /** Empty if it has been optimised out or into a constant. */
  locations: Located[];
  constant?: bigint | Uint8Array;
  /** Whether it is always at the same address. */
  isStatic: boolean;
}

/** The names that a file, a function or a block declares. */
export interface Names {
  variables: Variable[];
  types: Map<string, DataType>;
  enumerators: Map<string, { value: bigint; type: IntegerType }>;
}

export interface Scope extends Names {
  ranges: Range[];
  children: Scope[];
  /** Set if this is the body of another function, copied in. */
  inlined?: { name: string; file?: string; line: number };
}

export interface FunctionInfo extends Scope {
  name: string;
  type: DataType;
  unit: UnitInfo;
  frameBase: Located[];
  /** For each call that it makes, by return address: the expression for each argument register's value. */
  callArguments: Map<number, Map<number, Uint8Array>>;
}

export interface UnitInfo extends Names {
  file: string;
}

function noNames(): Names {
  return { variables: [], types: new Map(), enumerators: new Map() };
}

/** The functions, variables and types of an image. Damage leaves some out and adds to `problems`. */
export class DebugInfo {
  readonly units: UnitInfo[] = [];
  readonly functions: FunctionInfo[] = [];
  /** Every inlined copy of a function that has any code. */
  readonly copies: Scope[] = [];
  /** Where the variables that never move are. */
  readonly staticAddresses = new Set<number>();
  private readonly sections: Sections;
  private readonly types: TypeReader;
  private readonly byAddress: { range: Range; owner: FunctionInfo }[];
  private readonly fileLists = new Map<number, string[]>();

  constructor(debugSections: Readonly<Record<string, Uint8Array>>) {
    const sections = new Sections(debugSections, 'some variables and types');
    const roots = readUnits(sections);
    const definitions = new Map<string, Entry>();
    this.sections = sections;
    this.types = new TypeReader(sections, definitions);
    for (const entry of roots.flatMap((root) => root.children)) {
      sections.attempt(() => {
        if (!entry.number(At.declaration)) definitions.set(definedTypeName(entry) ?? '', entry);
      });
    }
    for (const root of roots) {
      sections.attempt(() => {
        const unit = { ...noNames(), file: joinPath('', root.name ?? '') };
        this.units.push(unit);
        for (const entry of root.children) sections.attempt(() => this.declare(entry, unit, unit));
      });
    }
    this.byAddress = this.functions
      .flatMap((owner) => owner.ranges.map((range) => ({ range, owner })))
      .sort((a, b) => a.range.start - b.range.start);
  }

  get problems(): readonly string[] {
    return this.sections.problems;
  }

  functionAt(pc: number): FunctionInfo | undefined {
    const found = this.byAddress[lastAtOrBefore(this.byAddress, pc, ({ range }) => range.start)];
    return found && covers(found.range, pc) ? found.owner : undefined;
  }

  /** From the function inwards. */
  scopesAt(pc: number): Scope[] {
    const scopes: Scope[] = [];
    let scope: Scope | undefined = this.functionAt(pc);
    while (scope) {
      scopes.push(scope);
      scope = scope.children.find(({ ranges }) => ranges.some((range) => covers(range, pc)));
    }
    return scopes;
  }

  private declare(entry: Entry, names: Names, unit: UnitInfo): void {
    if (entry.number(At.declaration)) return;
    if (entry.tag === Tag.subprogram) this.addFunction(entry, unit);
    else if (entry.tag === Tag.variable || entry.tag === Tag.parameter) this.addVariable(entry, names);
    else this.addType(entry, names);
  }

  private addType(entry: Entry, names: Names): void {
    const name = definedTypeName(entry);
    if (name === undefined) return;
    const type = this.types.definedBy(entry);
    names.types.set(name, type);
    if (entry.tag !== Tag.enumeration || type.kind !== 'integer') return;
    for (const { name, value } of type.enumerators ?? []) names.enumerators.set(name, { value, type });
  }

  private addVariable(entry: Entry, names: Names): void {
    const { name } = entry;
    const locations = locationsOf(entry.holderOf(At.location) ?? entry, At.location);
    const address = locations.length === 1 ? fixedAddress(locations[0].expression) : undefined;
    const isStatic = address !== undefined;
    if (name === undefined || (isStatic && isDropped(address))) return;
    if (isStatic) this.staticAddresses.add(address);
    names.variables.push({ name, type: this.types.typeOf(entry), locations, constant: constantOf(entry), isStatic });
  }

  private addFunction(entry: Entry, unit: UnitInfo): void {
    const ranges = rangesOf(entry);
    if (ranges.length === 0) return;
    const info: FunctionInfo = {
      ...noNames(),
      ranges,
      children: [],
      name: entry.name ?? '?',
      type: this.types.definedBy(entry),
      unit,
      frameBase: frameBaseOf(entry),
      callArguments: new Map(),
    };
    this.functions.push(info);
    this.fill(info, entry, info);
  }

  private fill(scope: Scope, parent: Entry, owner: FunctionInfo): void {
    for (const entry of parent.children) {
      if (entry.tag === Tag.callSite || entry.tag === Tag.gnuCallSite) addCall(entry, owner);
      else if (entry.tag === Tag.block || entry.tag === Tag.inlinedSubroutine) {
        const inner: Scope = { ...noNames(), ranges: rangesOf(entry), children: [] };
        if (entry.tag === Tag.inlinedSubroutine) inner.inlined = this.callSite(entry);
        if (inner.inlined && inner.ranges.length > 0) this.copies.push(inner);
        scope.children.push(inner);
        this.fill(inner, entry, owner);
      } else this.declare(entry, scope, owner.unit);
    }
    // A copy of a function does not repeat the static variables of the original.
    const originals = parent.reference(At.abstractOrigin)?.children ?? [];
    const repeated = new Set(scope.variables.map(({ name }) => name));
    this.sections.revisit(originals.length);
    for (const entry of originals) {
      const isStatic = entry.tag === Tag.variable && entry.raw(At.location) !== undefined;
      if (isStatic && !repeated.has(entry.name ?? '')) this.addVariable(entry, scope);
    }
  }

  private callSite(entry: Entry): Scope['inlined'] {
    const offset = entry.unit.root?.number(At.statementList) ?? 0;
    let files = this.fileLists.get(offset);
    if (!files) {
      const { body, offsetSize } = this.sections.open('.debug_line', offset).unit();
      files = readLineHeader(body, { sections: this.sections, offsetSize, offset }).files;
      this.fileLists.set(offset, files);
    }
    return {
      name: entry.name ?? '?',
      file: files[entry.number(At.callFile) ?? -1],
      line: entry.number(At.callLine) ?? 0,
    };
  }
}

/** DWARF 2 cannot name the frame address, so GCC writes plain r0, and means r0 as it was at the function's entry. */
function frameBaseOf(entry: Entry): Located[] {
  const locations = locationsOf(entry, At.frameBase);
  const isPlainR0 = locations.length === 1 && isStackPointer(locations[0].expression);
  return isPlainR0 && entry.unit.encoding.version === 2 ? [{ ...locations[0], expression: FRAME_ADDRESS }] : locations;
}

function constantOf(entry: Entry): Variable['constant'] {
  const value = entry.holderOf(At.constValue)?.raw(At.constValue);
  if (typeof value === 'string') return new TextEncoder().encode(`${value}\0`);
  if (typeof value === 'number' || typeof value === 'bigint') return BigInt(value);
  return value instanceof Uint8Array ? value : undefined;
}

function addCall(entry: Entry, owner: FunctionInfo): void {
  const values = new Map<number, Uint8Array>();
  for (const argument of entry.children) {
    const location = argument.raw(At.location);
    const value = argument.raw(At.callValue) ?? argument.raw(At.gnuCallSiteValue);
    const register = location instanceof Uint8Array ? registerNamedBy(location) : undefined;
    if (register !== undefined && value instanceof Uint8Array) values.set(register, value);
  }
  if (values.size > 0) owner.callArguments.set(entry.number(At.callReturnPc) ?? entry.number(At.lowPc) ?? 0, values);
}
