// What each command does, as work that can be carried out in slices.

import type { Board } from '../board/board';
import { VOID } from '../image/dwarf/data-types';
import { placeOf, unenteredFor } from './code-places';
import type { Driver, Sliced } from './driver';
import { valueText } from './expression/format';
import { stored } from './expression/operand';
import { compile } from './expression/parser';
import { ExpressionError } from './expression/problem';
import { registerCell } from './expression/storage';
import { Frame } from './frames';
import type { Stack } from './stack';
import { departureTrap, instructionTrap, lineTrap, returnTrap } from './stepping';
import type { TimeMachine } from './time-machine';
import type { Halt, Trap } from './traps';
import type { Command, Step } from './types';
import { watch } from './watchpoints';

const RESULT_REGISTER = 2;

export interface Situation {
  board: Board;
  driver: Driver;
  machine: TimeMachine;
  stack: Stack;
  startedAt: number;
  /** Whether a breakpoint at the PC has had its stop already. */
  hasStoppedHere: boolean;
}

/** Whether the command passes through moments that are not to be shown. */
export function travels(command: Command): boolean {
  return (
    command.type === 'seek' || command.type === 'last-write' || ('backward' in command && command.backward === true)
  );
}

function forward(trap: Trap, { driver, startedAt }: Situation): Sliced<Halt> {
  return driver.forward([trap], startedAt);
}

function* backTo(traps: readonly Trap[], { board, driver, machine }: Situation, includeNow = false): Sliced<Halt> {
  const found = yield* driver.findLast(traps, board.cycles + (includeNow ? 1 : 0));
  yield* driver.travel(found?.cycle ?? machine.history.start);
  return found ?? { reason: 'start-of-history' };
}

function backOneInstruction(situation: Situation): Sliced<Halt> {
  return backTo([instructionTrap(situation.board)], situation);
}

/** Goes to where only `depth` calls are in progress, which may be here. */
function* leave(depth: number, backward: boolean, situation: Situation): Sliced<Halt> {
  const { board } = situation;
  const { calls } = board.chip.cpu;
  if (calls.depth <= depth) return { reason: 'step' };
  if (!backward) return yield* forward(returnTrap(board, depth), situation);
  const isHandler = calls.frame(depth).kind === 'exception';
  const halt = yield* backTo([departureTrap(board, depth)], situation, isHandler);
  return halt.reason === 'step' && isHandler ? yield* backOneInstruction(situation) : halt;
}

function* stepInstruction({ how, backward = false }: Step, situation: Situation): Sliced<Halt> {
  const { board } = situation;
  const { depth } = board.chip.cpu.calls;
  // An interrupt may come first, and then its return is not yet the end of the step.
  for (let hasMoved = backward; ; ) {
    const trap = instructionTrap(board, () => {
      hasMoved = true;
    });
    let halt = yield* backward ? backTo([trap], situation) : forward(trap, situation);
    if (how === 'into' || halt.reason !== 'step') return halt;
    halt = yield* leave(depth, backward, situation);
    if (hasMoved || halt.reason !== 'step') return halt;
  }
}

function* stepOut({ backward = false }: Step, situation: Situation): Sliced<Halt> {
  const { program, pc, depth, entry } = situation.stack.innermost;
  if (!entry) throw new ExpressionError('There is no call to step out of');
  const halt = yield* leave(depth - 1, backward, situation);
  const caller = new Frame(situation.board, program);
  const left = program.info.functionAt(pc);
  const type = left?.type.kind === 'function' ? left.type.returns : VOID;
  const hasReturned = halt.reason === 'step' && !backward && caller.pc === entry.from + 2;
  if (!hasReturned || type.kind === 'void' || type.kind === 'struct') return halt;
  const result = stored(type, (frame) => registerCell(frame, RESULT_REGISTER, type.size));
  return {
    ...halt,
    message: `${left?.name} returned ${valueText(result, caller)} to ${program.code.describe(caller.pc)}.`,
  };
}

function* step(command: Step, situation: Situation): Sliced<Halt> {
  const { innermost, unentered } = situation.stack;
  const { how, by, backward } = command;
  if (by === 'line' && how === 'into' && !backward && unentered > 0)
    return { reason: 'step', unentered: unentered - 1 };
  const trap = by === 'line' ? lineTrap(innermost, unentered, command) : undefined;
  if (trap) return yield* backward ? backTo([trap], situation) : forward(trap, situation);
  return yield* how === 'out' ? stepOut(command, situation) : stepInstruction(command, situation);
}

function* runTo({ target }: Command & { type: 'run-to' }, situation: Situation): Sliced<Halt> {
  const { program } = situation.stack.innermost;
  const { addresses, source } = placeOf(
    program,
    'address' in target ? { kind: 'address', ...target } : { kind: 'line', ...target },
  );
  const arrive = (pc: number): Halt => ({ reason: 'arrived', unentered: unenteredFor(program, pc, source) });
  return yield* forward((wires) => wires.atAddresses(addresses, arrive), situation);
}

function* seek({ cycle, cause }: Command & { type: 'seek' }, situation: Situation): Sliced<Halt> {
  const { driver, machine } = situation;
  if (Number.isNaN(cycle)) throw new ExpressionError('That is not a time');
  const target = Math.min(Math.max(Math.floor(cycle), machine.history.start), machine.end);
  yield* driver.travel(target);
  if (cycle < machine.history.start) return { reason: 'start-of-history' };
  if (cause && situation.board.cycles > target) yield* backOneInstruction(situation);
  return { reason: 'arrived' };
}

function* lastWrite({ expression, frame: row }: Command & { type: 'last-write' }, situation: Situation): Sliced<Halt> {
  const { driver, stack } = situation;
  const { frame, names } = stack.context(row ?? 0);
  const trapFor = watch({ name: expression, operand: compile(expression, names), frame }, 'write');
  const found = yield* driver.findLast(
    [trapFor((message) => ({ reason: 'last-write', message }))],
    situation.board.cycles + 1,
  );
  if (!found) throw new ExpressionError(`Nothing has written ${expression} since the start of the history`);
  yield* driver.travel(found.cycle);
  yield* backOneInstruction(situation);
  return found;
}

/** Throws an ExpressionError if the command cannot be carried out. */
export function perform(command: Command, situation: Situation): Sliced<Halt> {
  const { driver, startedAt, hasStoppedHere } = situation;
  switch (command.type) {
    case 'continue':
      if (command.backward) return backTo(driver.breakpoints, situation);
      return driver.forward([], hasStoppedHere ? startedAt : undefined);
    case 'step':
      return step(command, situation);
    case 'run-to':
      return runTo(command, situation);
    case 'seek':
      return seek(command, situation);
    case 'last-write':
      return lastWrite(command, situation);
  }
}
