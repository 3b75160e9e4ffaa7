// What each command does, as work that can be carried out in slices.

import { placeOf, unenteredFor } from './code-places';
import type { Driver, Sliced } from './driver';
import { compile } from './expression/parser';
import { ExpressionError } from './expression/problem';
import type { Stack } from './stack';
import { instructionTrap, lineTrap } from './stepping';
import type { TimeMachine } from './time-machine';
import type { Halt, Trap } from './traps';
import type { Command, Step } from './types';
import { watch } from './watchpoints';

export interface Situation {
  driver: Driver;
  machine: TimeMachine;
  stack: Stack;
  /** Whether a breakpoint at the PC has had its stop already. */
  hasStoppedHere: boolean;
}

/** Whether the command passes through moments that are not to be shown. */
export function travels(command: Command): boolean {
  return (
    command.type === 'seek' || command.type === 'last-write' || ('backward' in command && command.backward === true)
  );
}

function cyclesOf({ stack }: Situation): number {
  return stack.innermost.board.cycles;
}

function* backTo(traps: readonly Trap[], situation: Situation, before = cyclesOf(situation)): Sliced<Halt> {
  const { driver, machine } = situation;
  const found = yield* driver.findLast(traps, before);
  yield* driver.travel(found?.cycle ?? machine.history.start);
  return found ?? { reason: 'start-of-history' };
}

function* backOneInstruction(situation: Situation): Sliced<void> {
  yield* backTo([instructionTrap(situation.stack.innermost, { how: 'into', backward: true })], situation);
}

function* step(command: Step, situation: Situation): Sliced<Halt> {
  const { innermost, unentered } = situation.stack;
  const { how, by, backward } = command;
  if (by === 'line' && how === 'into' && !backward && unentered > 0)
    return { reason: 'step', unentered: unentered - 1 };
  const byLine = by === 'line' ? lineTrap(innermost, unentered, command) : undefined;
  if (!byLine && how === 'out' && innermost.depth === 0) throw new ExpressionError('There is no call to step out of');
  const traps = [byLine ?? instructionTrap(innermost, command)];
  return yield* backward ? backTo(traps, situation) : situation.driver.forward(traps, cyclesOf(situation));
}

function* runTo({ target }: Command & { type: 'run-to' }, situation: Situation): Sliced<Halt> {
  const { program } = situation.stack.innermost;
  const { addresses, source } = placeOf(
    program,
    'address' in target ? { kind: 'address', ...target } : { kind: 'line', ...target },
  );
  const arrive = (pc: number): Halt => ({ reason: 'arrived', unentered: unenteredFor(program, pc, source) });
  return yield* situation.driver.forward([(wires) => wires.atAddresses(addresses, arrive)], cyclesOf(situation));
}

function* seek({ cycle, cause }: Command & { type: 'seek' }, situation: Situation): Sliced<Halt> {
  const { driver, machine } = situation;
  if (Number.isNaN(cycle)) throw new ExpressionError('That is not a time');
  const target = Math.min(Math.max(Math.floor(cycle), machine.history.start), machine.end);
  yield* driver.travel(target);
  if (cycle < machine.history.start) return { reason: 'start-of-history' };
  if (cause && cyclesOf(situation) > target) yield* backOneInstruction(situation);
  return { reason: 'arrived' };
}

function* lastWrite({ expression, frame: row }: Command & { type: 'last-write' }, situation: Situation): Sliced<Halt> {
  const { driver, stack } = situation;
  const { frame, names } = stack.context(row ?? 0);
  const trapFor = watch({ name: expression, operand: compile(expression, names), frame }, 'write');
  const found = yield* driver.findLast(
    [trapFor((message) => ({ reason: 'last-write', message }))],
    cyclesOf(situation) + 1,
  );
  if (!found) throw new ExpressionError(`Nothing has written ${expression} since the start of the history`);
  yield* driver.travel(found.cycle);
  yield* backOneInstruction(situation);
  return found;
}

/** Throws an ExpressionError if the command cannot be carried out. */
export function perform(command: Command, situation: Situation): Sliced<Halt> {
  const { driver, hasStoppedHere } = situation;
  switch (command.type) {
    case 'continue':
      if (command.backward) return backTo(driver.breakpoints, situation);
      return driver.forward([], hasStoppedHere ? cyclesOf(situation) : undefined);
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
