// The traps that end a step. Interrupt handlers and functions that are stepped over run on, at their own pace.

import type { Scope } from '../image/dwarf/debug-info';
import { covers } from '../image/dwarf/lists';
import { sameFile } from '../image/dwarf/paths';
import { branchTarget } from '../isa/disassemble';
import { type Frame, isInterrupt } from './frames';
import type { Activation } from './program';
import { EFFORT_PER_CHECK, EFFORT_PER_TEST, type Halt, type Trap } from './traps';
import type { Step } from './types';

const stepped = (): Halt => ({ reason: 'step' });

/** Halts after an instruction, or on entry to a handler. */
export function instructionTrap(start: Frame, { how, backward }: Pick<Step, 'how' | 'backward'>): Trap {
  const { board, pc: startPc, depth } = start;
  const { cpu } = board.chip;
  const deepest = { into: Infinity, over: depth, out: depth - 1 }[how];
  // An interrupt may come first, and then its return is not yet the end of the step.
  let hasMoved = how !== 'over' || backward === true;
  return (wires) => {
    const boundary = (pc?: number): void => {
      hasMoved ||= pc === startPc || cpu.calls.depth < depth;
      wires.effort += EFFORT_PER_TEST;
      if (hasMoved && cpu.calls.depth <= deepest) wires.trip(stepped);
    };
    wires.hold(cpu.observe({ instruction: boundary, exception: () => boundary() }));
  };
}

/** A place in the source, where inlined functions that only just begin count as not yet entered. */
interface Place {
  depth: number;
  unentered: number;
  activation: Activation;
  /** The inlined functions that it is in. */
  copies: Scope[];
  key: string;
}

function placeAt({ program }: Frame, pc: number, depth: number, unentered = program.copiesStartingAt(pc)): Place {
  const activations = program.activationsAt(pc).slice(unentered);
  const [activation] = activations;
  const key = `${depth} ${activations.length} ${activation.source?.line} ${activation.source?.file}`;
  return { depth, unentered, activation, copies: activations.flatMap(({ copy }) => copy ?? []), key };
}

/** Gives undefined where lines are no help, and the step should go by instruction. */
export function lineTrap(frame: Frame, unentered: number, { how, backward, files }: Step): Trap | undefined {
  const { board, program, pc: startPc, entry } = frame;
  const start = placeAt(frame, startPc, frame.depth, unentered);
  const { source, copy } = start.activation;
  if (program.stops.length === 0 || (how === 'out' && !copy)) return undefined;

  const { calls } = board.chip.cpu;
  const shownFiles = new Set(
    program.code.lines.files.filter(
      (file) => file === source?.file || (files?.some((each) => sameFile(each, file)) ?? true),
    ),
  );
  // From code with no lines, any line is somewhere to land.
  const entersCalls = how === 'into' || !source;
  const isOutOfReach = (): boolean => {
    for (let index = start.depth; index < calls.depth; index++) {
      if (!entersCalls || isInterrupt(calls.frame(index).vector)) return true;
    }
    return false;
  };
  const loopsOnItself = branchTarget(board.peek(startPc, 2) ?? 0, startPc) === startPc;

  const test = (pc: number): Halt | undefined => {
    const place = placeAt(frame, pc, calls.depth);
    if (place.depth === start.depth) {
      if (!entersCalls && place.copies.some((each) => !start.copies.includes(each))) return undefined;
      if (how === 'out' && copy?.ranges.some((range) => covers(range, pc)) && place.copies.includes(copy))
        return undefined;
    }
    if (!backward && place.key === start.key && !loopsOnItself) {
      return how === 'into' && place.unentered > 0 ? { reason: 'step', unentered: place.unentered - 1 } : undefined;
    }
    return { reason: 'step', unentered: place.unentered, key: place.key };
  };

  // Functions that are stepped over run at full speed, since nothing is set in them.
  const running = new Set([undefined, ...Array.from(frame.outwards(), ({ pc }) => program.info.functionAt(pc))]);
  const stops = program.stops
    .filter(
      ({ file, address }) => shownFiles.has(file) && (entersCalls || running.has(program.info.functionAt(address))),
    )
    .map(({ address }) => address);
  const returnAddress = entry && !backward ? (entry.from + (entry.kind === 'call' ? 2 : 0)) >>> 0 : undefined;
  return (wires) => {
    const charged = (pc: number): Halt | undefined => {
      if (isOutOfReach()) return undefined;
      wires.effort += EFFORT_PER_CHECK;
      return test(pc);
    };
    wires.atAddresses(stops, charged);
    if (returnAddress === undefined || !shownFiles.has(program.code.lineAt(returnAddress)?.file ?? '')) return;
    wires.atAddresses([returnAddress], (pc) => (calls.depth < start.depth ? test(pc) : undefined));
  };
}
