// Stops on interrupts, exceptions and pin edges. Each throws an ExpressionError if there is no such thing to stop on.

import type { Board } from '../board/board';
import type { ExceptionEvent } from '../chip/cpu/events';
import { SIGNAL_PINS } from '../chip/pinout';
import { INTERRUPT_SOURCES } from '../chip/registers';
import { EXCEPTIONS, Vector } from '../chip/registers/cpu';

import { hex } from '../text/numbers';
import type { CodeMap } from './code-map';
import { ExpressionError } from './expression/problem';
import { describeException, exceptionName, isInterrupt, sourcesTaken } from './interrupt-causes';
import type { Trap, Verdict } from './traps';
import type { BreakpointTarget } from './types';

export function interruptTrap(board: Board, source: string | undefined, verdict: Verdict): Trap {
  if (source !== undefined && !INTERRUPT_SOURCES.some(({ name }) => name === source)) {
    throw new ExpressionError(`There is no interrupt source named ${source}`);
  }
  return (wires) => {
    const exception = ({ vector }: ExceptionEvent): void => {
      if (!isInterrupt(vector)) return;
      const sources = sourcesTaken(board, vector);
      if (source !== undefined && !sources.some(({ name }) => name === source)) return;

      wires.trip(() => verdict(`The CPU took a ${describeException(vector, sources)}.`));
    };
    wires.hold(board.chip.cpu.observe({ exception }));
  };
}

export function exceptionTrap(board: Board, code: CodeMap, wanted: number | undefined, verdict: Verdict): Trap {
  if (wanted !== undefined && !(wanted in EXCEPTIONS))
    throw new ExpressionError(`Nothing on this chip uses vector ${wanted}`);
  if (wanted === Vector.reset) {
    return (wires) =>
      wires.hold(board.chip.onReset((cause) => wires.trip(() => verdict(`The chip was reset (${cause}).`))));
  }
  return (wires) => {
    const exception = ({ vector, cause, savedPc, address }: ExceptionEvent): void => {
      if (wanted === undefined ? isInterrupt(vector) : vector !== wanted && cause !== wanted) return;
      const what = exceptionName(cause) + (address === undefined ? '' : ` at ${hex(address)}`);
      const outcome = vector === cause ? '' : ' PSR[EE] was clear, so it is unrecoverable.';
      wires.trip(() => verdict(`Exception in ${code.describe(savedPc)}: ${what}.${outcome}`));
    };
    wires.hold(board.chip.cpu.observe({ exception }));
  };
}

export function edgeTrap(board: Board, { pin, edge }: BreakpointTarget & { kind: 'edge' }, verdict: Verdict): Trap {
  if (!SIGNAL_PINS.includes(pin)) throw new ExpressionError(`There is no pin named ${pin}`);
  return (wires) =>
    wires.hold(
      board.net(pin).watchEdges((high) => {
        if (edge !== (high ? 'falling' : 'rising')) wires.trip(() => verdict(`${pin} went ${high ? 'high' : 'low'}.`));
      }),
    );
}
