// Memory is watched on the bus. Anything else, such as a variable in a register, is looked at after every instruction.

import { REGISTERS_BY_NAME } from '../chip/registers';
import { DECODE, operandsOf } from '../isa/decode';
import { Op } from '../isa/op';
import { grouped, hex } from '../text/numbers';
import { valueText } from './expression/format';
import { type Operand, scalarType, stored } from './expression/operand';
import { attempt, ExpressionError } from './expression/problem';
import type { Cell } from './expression/storage';
import { Frame } from './frames';
import { EFFORT_PER_CHECK, type Trap, type Verdict } from './traps';
import type { Access } from './types';

export const MAX_WATCHED_BYTES = 65_536;
const MAX_EPILOGUE = 16;
const RETURN = 0x00cf;

export interface Watched {
  /** What to call it in messages. */
  name: string;
  operand: Operand;
  /** The frame in which the operand was meant, as it was then. */
  frame: Frame;
}

function textOf(operand: Operand, frame: Frame): string | undefined {
  return attempt(
    '',
    () => valueText(operand, frame),
    () => undefined,
  );
}

/** Says whether a local variable's function is running, in the same place on the stack. */
function lifeOf(frame: Frame, isLocal = false): () => boolean {
  const { board, depth, entry } = frame;
  if (!isLocal || !entry) return () => true;
  return () => {
    const present = depth <= board.chip.cpu.calls.depth ? frame.entry : undefined;
    return present?.target === entry.target && present.sp === entry.sp;
  };
}

function memoryWatch(watched: Watched, cell: Cell, access: Access): (verdict: Verdict) => Trap {
  const { name, frame } = watched;
  const { board, program } = frame;
  const start = cell.offset >>> 0;
  const register = [...REGISTERS_BY_NAME.values()].find(({ address }) => address === start);
  const size = register?.wordEchoes ? 4 * register.wordEchoes : cell.size;
  if (size === 0) throw new ExpressionError('This has no size to watch; give it one, as in *(int *)address');
  if (size > MAX_WATCHED_BYTES) throw new ExpressionError(`At most ${grouped(MAX_WATCHED_BYTES)} bytes can be watched`);
  cell.store.read(start, 1);
  const operand = stored(watched.operand.type, () => cell);
  const isWhole = operand.type.kind === 'struct' || operand.type.kind === 'array';
  const isAlive = lifeOf(frame, watched.operand.local);
  const range = { start, end: start + size, reads: access === 'read' || access === 'any', writes: access !== 'read' };

  return (verdict) => (wires) => {
    let before: string | undefined;
    let bytes: (number | undefined)[] = [];
    const remember = (): void => {
      if (!isWhole) before = textOf(operand, frame);
      else if (access === 'change') bytes = Array.from({ length: size }, (_, offset) => board.peek(start + offset, 1));
    };
    const changesAByte = (address: number, length: number): boolean => {
      let changed = false;
      for (let offset = Math.max(0, address - start); offset < Math.min(size, address + length - start); offset++) {
        const byte = board.peek(start + offset, 1);
        changed ||= byte !== bytes[offset];
        bytes[offset] = byte;
      }
      return changed;
    };
    remember();
    wires.afterInputs(remember);
    wires.hold(
      board.chip.bus.watchAccess(range, ({ address, size: length, value, write, pc }) =>
        wires.trip(() => {
          const old = before;
          if (!isWhole) before = textOf(operand, frame);
          const changed = isWhole ? access === 'change' && changesAByte(address, length) : before !== old;
          if ((access === 'change' && !changed) || !isAlive()) return undefined;
          const [what, where] = [isWhole ? `${name} at ${hex(address)}` : name, program.code.describe(pc >>> 0)];
          // A register may not read back what was written, so the bus has the truth.
          const shown = isWhole || register ? hex(value, 2 * length) : before;
          if (!write) return verdict(`${what} was read as ${shown} in ${where}.`);
          const isPlainChange = changed && !isWhole && (!register || access === 'change');
          return verdict(
            isPlainChange
              ? `${what} changed from ${old} to ${before} in ${where}.`
              : `${what} was set to ${shown} in ${where}.`,
          );
        }),
      ),
    );
  };
}

/** Whether all that is left of a function is to give its caller's registers back. */
function isEpilogue({ board }: Frame, pc: number): boolean {
  for (let count = 0; count < MAX_EPILOGUE; count++) {
    const opcode = board.peek(pc + 2 * count, 2) ?? 0;
    if (opcode === RETURN) return true;
    const op = DECODE[opcode];
    const movesStack = (op === Op.ld || op === Op.addi || op === Op.addu) && operandsOf(opcode).x === 0;
    if (op !== Op.ldm && !movesStack) return false;
  }
  return false;
}

function valueWatch(watched: Watched, access: Access): (verdict: Verdict) => Trap {
  const { name, operand, frame } = watched;
  const { board, program, depth } = frame;
  if (access === 'read' || access === 'any')
    throw new ExpressionError('This is not in memory, so only its changes can be watched');
  if (operand.type.kind !== 'struct') scalarType(operand);
  const owner = program.info.functionAt(frame.pc);
  const bodyStart = owner ? program.bodyStart(owner) : 0;
  const isAlive = lifeOf(frame, operand.usesLocals);
  const { cpu } = board.chip;

  const presentFrame = (): Frame | undefined => {
    if (!operand.usesLocals) return new Frame(board, program);
    if (!isAlive()) return undefined;
    const own = new Frame(board, program, depth);
    return program.info.functionAt(own.pc) === owner && own.pc >= bodyStart ? own : undefined;
  };

  return (verdict) => (wires) => {
    let known: string | undefined;
    let wasPresent = false;
    const look = (): string | undefined => {
      const own = presentFrame();
      const old = known;
      known = own && (textOf(operand, own) ?? known);
      const changed = wasPresent && known !== undefined && known !== old;
      wasPresent = own !== undefined;
      return !changed ? undefined : old === undefined ? `was set to ${known}` : `changed from ${old} to ${known}`;
    };
    const instruction = (pc: number): void => {
      if (operand.usesLocals && cpu.calls.depth > depth) return;
      wires.effort += EFFORT_PER_CHECK;
      const change = look();
      if (!change || (operand.usesLocals && isEpilogue(frame, pc))) return;
      wires.trip(() => verdict(`${name} ${change} in ${program.code.describe(pc >>> 0)}.`));
    };
    look();
    wires.afterInputs(look);
    wires.hold(cpu.observe({ instruction }));
  };
}

/** Fixes what is watched: `*p` goes on meaning the place that `p` points at now. Throws an ExpressionError. */
export function watch(watched: Watched, access: Access): (verdict: Verdict) => Trap {
  const cell = watched.operand.cell?.(watched.frame);
  return cell?.store.inMemory ? memoryWatch(watched, cell, access) : valueWatch(watched, access);
}
