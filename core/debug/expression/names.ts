import { closest, distance } from 'fastest-levenshtein';
import { REGISTERS_BY_NAME } from '../../chip/registers';
import { arrayOf, type DataType, VOID } from '../../image/dwarf/data-types';
import type { Names, Scope } from '../../image/dwarf/debug-info';

import { bestFileMatch } from '../../image/dwarf/paths';
import type { ImageSymbol } from '../../image/image';
import type { Frame } from '../frames';
import type { Program } from '../program';
import { exactWidthType, INT, rawBits } from './basic-types';
import { cpuRegister, peripheralRegister } from './hardware-names';
import { constant, inMemory, type Operand } from './operand';
import { ExpressionError } from './problem';
import { variableOperand } from './variables';

const CODE: DataType = { kind: 'function', name: 'code', size: 0, returns: VOID, parameters: [] };
const TRUTHS = new Map([
  ['NULL', 0n],
  ['false', 0n],
  ['true', 1n],
]);

/** The end of a message about an unknown name, if a known one is close to it. */
export function suggestion(name: string, known: string[]): string {
  const nearest = known.find((each) => each.toLowerCase() === name.toLowerCase()) ?? closest(name, known);
  const isClose = nearest !== undefined && distance(name.toLowerCase(), nearest.toLowerCase()) <= name.length / 3;
  return isClose ? `. Did you mean "${nearest}"?` : '';
}

function declared(name: string, names: Names, frame?: Frame): Operand | undefined {
  const variable = names.variables.find((each) => each.name === name);
  const enumerator = names.enumerators.get(name);
  return variable ? variableOperand(variable, frame) : enumerator && constant(enumerator.type, enumerator.value);
}

function firstOf<T, R>(items: readonly T[], find: (item: T) => R | undefined): R | undefined {
  for (const item of items) {
    const found = find(item);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** What names mean at one place in the program. */
export class NameScope {
  /** The file that the place is in, and then all files. */
  private readonly files: Names[];

  /** `blocks` runs from the innermost outwards. With a `frame`, variable-length arrays have their present length. */
  constructor(
    private readonly program: Program,
    private readonly pc: number,
    private readonly blocks: readonly Scope[],
    private readonly frame?: Frame,
  ) {
    const own = program.info.functionAt(pc)?.unit;
    this.files = own ? [own, ...program.info.units] : program.info.units;
  }

  withoutLocals(): NameScope {
    const blocks = this.blocks.map((block) => ({
      ...block,
      variables: block.variables.filter((each) => each.isStatic),
    }));
    return new NameScope(this.program, this.pc, blocks);
  }

  /** The program's own names come first, then symbols with no debug information, then the chip's. */
  value(name: string): Operand {
    const local = firstOf(this.blocks, (block) => declared(name, block, this.frame));
    if (local) return { ...local, local: !this.isStatic(name) };
    const found =
      firstOf(this.files, (file) => declared(name, file)) ??
      peripheralRegister(name) ??
      this.fromSymbols(name) ??
      cpuRegister(name);
    const truth = TRUTHS.get(name);
    if (found || truth !== undefined) return found ?? constant(INT, truth ?? 0n);
    const known = [...this.blocks, ...this.files].flatMap(({ variables }) => variables.map((each) => each.name));
    throw new ExpressionError(`There is no "${name}" here${suggestion(name, [...known, ...REGISTERS_BY_NAME.keys()])}`);
  }

  valueInFile(file: string, name: string): Operand {
    const { units } = this.program.info;
    const match = bestFileMatch(
      file,
      units.map((unit) => unit.file),
    );
    const found = firstOf(units, (unit) => (unit.file === match ? declared(name, unit) : undefined));
    if (!found) throw new ExpressionError(`There is no "${name}" in ${file}`);
    return found;
  }

  /** `name` is a typedef's, or such as "struct point". A variable hides a type from further out. */
  type(name: string): DataType | undefined {
    const owner = [...this.blocks, ...this.files].find((names) => names.types.has(name) || declared(name, names));
    return owner ? owner.types.get(name) : exactWidthType(name);
  }

  private isStatic(name: string): boolean {
    return firstOf(this.blocks, ({ variables }) => variables.find((each) => each.name === name))?.isStatic ?? true;
  }

  private fromSymbols(name: string): Operand | undefined {
    const defined = this.program.info.functions.find((each) => each.name === name);
    if (defined) return inMemory(defined.type, () => defined.ranges[0].start);
    const symbol = this.program.code.symbol(name);
    if (symbol?.kind === 'constant') return constant(rawBits(4), BigInt(symbol.address >>> 0));
    return symbol && inMemory(this.guessType(symbol), () => symbol.address);
  }

  private guessType({ kind, address, size }: ImageSymbol): DataType {
    if (kind === 'function' || (kind === 'label' && this.program.sectionKindAt(address) === 'code')) return CODE;
    const extent = size || this.program.code.functionAt(address)?.size || 4;
    return [1, 2, 4].includes(extent) ? rawBits(extent) : arrayOf(rawBits(1), extent);
  }
}
