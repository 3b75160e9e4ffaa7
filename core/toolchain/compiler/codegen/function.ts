// The code generator's steps, in order, for one function.
import { allocateRegisters } from '../allocator/allocator';
import { findLoops } from '../ir/graph';
import type { Procedure } from '../ir/ir';
import { removeDeadCode } from '../optimiser/dead-code';
import { splitEdges } from '../optimiser/flow';
import { combineInstructions } from './combine';
import { applyFrame, bypassEmptyBlocks, fuseCountdowns, moveExitsAside, returnEarly } from './finish';
import { Frame } from './frame';
import type { MachineFunction } from './machine';
import { selectInstructions } from './select';
import type { Labels } from './text';

export interface GeneratedFunction {
  procedure: Procedure;
  machine: MachineFunction;
  frame: Frame;
}

export function generateCode(procedure: Procedure, optimising: boolean, labels: Labels): GeneratedFunction {
  combineInstructions(procedure);
  removeDeadCode(procedure);
  splitEdges(procedure);
  findLoops(procedure);

  const machine = selectInstructions(procedure, optimising, labels);
  // The intermediate form is done with, and for a long function it takes much memory.
  procedure.blocks = [];
  allocateRegisters(machine);

  const frame = new Frame(procedure, machine, !optimising);
  applyFrame(machine, frame);
  bypassEmptyBlocks(machine);
  if (optimising) {
    fuseCountdowns(machine);
    moveExitsAside(machine);
    returnEarly(machine);
  }
  return { procedure, machine, frame };
}
