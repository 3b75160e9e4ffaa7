import type { Board } from '../board/board';
import type { BoardInput } from '../board/inputs';
import { REGISTERS_BY_NAME } from '../chip/registers';
import type { Variable } from '../image/dwarf/debug-info';
import { disassemble } from '../isa/disassemble';
import { cast } from './expression/arithmetic';
import { UNSIGNED } from './expression/basic-types';
import { addressIn, type Operand, scalarType } from './expression/operand';
import { compile } from './expression/parser';
import { attempt, ExpressionError } from './expression/problem';
import { inputsToStore } from './expression/storage';
import { variableOperand } from './expression/variables';
import { childrenOf, failedView, viewOf } from './expression/views';
import type { Frame } from './frames';
import { memoryPictures } from './memory-picture';
import type { Program } from './program';
import type { Stack } from './stack';
import type { ExpressionProblem, ListingRow, MemoryPicture, MemoryView, StackFrame, ValueView } from './types';

/** The most that one question returns. Ask again for more. */
export const MAX_CHILDREN = 1000;
export const MAX_MEMORY_BYTES = 65_536;
export const MAX_LISTING_ROWS = 4096;

function clamp(count: number, most: number): number {
  return Math.max(0, Math.min(Math.floor(count) || 0, most));
}

/**
 * Questions about a board as it stands. Looking changes nothing; arguments and answers are plain data.
 * A `row` is a place in `stack()`.
 */
export class Inspector {
  // Truly private, so that every visible member is a question that the page can ask.
  readonly #board: Board;
  readonly #program: Program;
  readonly #stack: () => Stack;
  readonly #input: (input: BoardInput) => void;

  constructor(board: Board, program: Program, stack: () => Stack, input: (input: BoardInput) => void) {
    this.#board = board;
    this.#program = program;
    this.#stack = stack;
    this.#input = input;
  }

  /** From the innermost outwards. */
  stack(): StackFrame[] {
    return this.#stack().describe();
  }

  /** Arguments first. A variable hidden by an inner one of the same name is left out. */
  locals(row = 0): ValueView[] {
    const { frame, activation } = this.#stack().context(row);
    const variables = activation.blocks.toReversed().flatMap((block) => block.variables);
    const visible = new Map(variables.map((variable) => [variable.name, variable]));
    return [...visible.values()].map((variable) => variableView(variable, variable.name, frame));
  }

  /** By file. An image with no debug information has the variables that its symbols name, under no file. */
  globals(): { file: string; values: ValueView[] }[] {
    const { innermost } = this.#stack();
    const { info } = this.#program;
    const described = info.units.flatMap(({ file, variables }) => {
      const live = variables.filter(({ locations, constant }) => locations.length > 0 || constant !== undefined);
      return live.length > 0
        ? [
            {
              file,
              values: live.map((each) =>
                variableView(each, `'${file.replaceAll("'", "\\'")}'::${each.name}`, innermost),
              ),
            },
          ]
        : [];
    });
    const isWritable = (address: number): boolean =>
      ['data', 'zeroed'].includes(this.#program.sectionKindAt(address) ?? '');
    const bare = this.#program.code.labels
      .filter(
        ({ name, address, size }) =>
          size > 0 && isWritable(address) && !info.staticAddresses.has(address) && /^[A-Za-z]\w*$/.test(name),
      )
      .slice(0, MAX_CHILDREN)
      .map(({ name }) => this.evaluate(name, Infinity));
    return bare.length > 0 ? [...described, { file: '', values: bare }] : described;
  }

  evaluate(expression: string, row = 0): ValueView {
    return this.#with(
      expression,
      row,
      (operand, frame) => viewOf({ name: expression, expression, operand }, frame),
      (problem) => failedView(expression, expression, problem),
    );
  }

  children(expression: string, row = 0, start = 0, count = 100): ValueView[] {
    const list = (operand: Operand, frame: Frame): ValueView[] => {
      const children = childrenOf(operand, expression, frame);
      const first = clamp(start, children.count);
      const length = clamp(count, Math.min(MAX_CHILDREN, children.count - first));
      return Array.from({ length }, (_, index) => viewOf(children.at(first + index), frame));
    };
    return this.#with(expression, row, list, () => []);
  }

  number(expression: string, row = 0): number | ExpressionProblem {
    const value = (operand: Operand, frame: Frame): number => {
      scalarType(operand);
      return Number(operand.scalar(frame));
    };
    return this.#with(expression, row, value, (problem) => problem);
  }

  /** Where a pointer points, where any other variable is, or a plain number as an address. */
  addressOf(expression: string, row = 0): number | ExpressionProblem {
    const address = (operand: Operand, frame: Frame): number => {
      const cell = operand.type.kind === 'pointer' ? undefined : operand.cell?.(frame);
      return cell?.store.inMemory
        ? addressIn({ ...cell, field: undefined })
        : Number(cast(operand, UNSIGNED).scalar(frame));
    };
    return this.#with(expression, row, address, (problem) => problem);
  }

  /** Changes a value by giving the board inputs, so the change is part of its history. A fault's place is in `value`. */
  assign(expression: string, value: string, row = 0): ExpressionProblem | undefined {
    const { frame, names } = this.#stack().context(row);
    const store = (): undefined => {
      const { type, cell } = compile(expression, names);
      if (!cell) throw new ExpressionError('Only a variable, a register or memory can be changed');
      const place = cell(frame);
      place.store.read(place.offset, Math.min(place.size, 1));
      for (const input of inputsToStore(place, type, cast(compile(value, names), type).scalar(frame)))
        this.#input(input);
    };
    return attempt(value, store, (problem) => problem);
  }

  memory(address: number, length: number): MemoryView {
    const start = address >>> 0;
    const end = start + clamp(length, Math.min(MAX_MEMORY_BYTES, 2 ** 32 - start));
    const registers = [...REGISTERS_BY_NAME.values()]
      .map(({ name, address, bits }) => ({ name, address, size: bits / 8 }))
      .filter((each) => each.address < end && each.address + each.size > start);
    return {
      address: start,
      bytes: Int16Array.from({ length: end - start }, (_, offset) => this.#board.peek(start + offset, 1) ?? -1),
      labels: [...this.#program.code.labelsIn(start, end), ...registers].sort((a, b) => a.address - b.address),
    };
  }

  memoryPictures(): MemoryPicture[] {
    return memoryPictures(this.#stack().innermost);
  }

  listing(address: number, count: number): ListingRow[] {
    const [board, program] = [this.#board, this.#program];
    const start = (address & ~1) >>> 0;
    const lookups = { symbolAt: (at: number) => program.nameOf(at), wordAt: (at: number) => board.peek(at, 4) };
    return Array.from({ length: clamp(count, Math.min(MAX_LISTING_ROWS, (2 ** 32 - start) / 2)) }, (_, index) => {
      const at = start + 2 * index;
      const opcode = board.peek(at, 2);
      const text = opcode === undefined ? '' : disassemble(opcode, at, lookups);
      return { address: at, opcode, text, label: program.code.labelAt(at), source: program.code.lineAt(at) };
    });
  }

  /** The source files that have code in the image, as its debug information names them. */
  files(): string[] {
    return [...this.#program.code.lines.files];
  }

  linesWithCode(file: string): number[] {
    return [...new Set(this.#program.stopsIn(file).map(({ line }) => line))].sort((a, b) => a - b);
  }

  /** What is wrong with the debug information, if anything. */
  problems(): string[] {
    return [...new Set([...this.#program.code.lines.problems, ...this.#program.info.problems])];
  }

  #with<T, F>(
    expression: string,
    row: number,
    use: (operand: Operand, frame: Frame) => T,
    otherwise: (problem: ExpressionProblem) => F,
  ): T | F {
    const { frame, names } = this.#stack().context(row);
    return attempt(expression, () => use(compile(expression, names), frame), otherwise);
  }
}

function variableView(variable: Variable, expression: string, frame: Frame): ValueView {
  return viewOf({ name: variable.name, expression, operand: variableOperand(variable, frame) }, frame);
}
