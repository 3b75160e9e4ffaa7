// The traps that end a step. Interrupt handlers and functions that are stepped over run on, at their own pace.

import type { Board } from '../board/board';
import type { Scope } from '../image/dwarf/debug-info';
import { covers } from '../image/dwarf/lists';
import { sameFile } from '../image/dwarf/paths';
import { branchTarget } from '../isa/disassemble';
import type { Frame } from './frames';
import { isInterrupt } from './interrupt-causes';
import type { Activation } from './program';
import { EFFORT_PER_CHECK, type Halt, type Trap } from './traps';
import type { Step } from './types';

const stepped = (): Halt => ({ reason: 'step' });

/** Halts after each instruction, and on entry to each handler. `ran` hears which instructions those were. */
export function instructionTrap({ chip: { cpu } }: Board, ran?: (pc: number) => void): Trap {
  return (wires) => {
    const instruction = (pc: number): void => {
      ran?.(pc);
      wires.trip(stepped);
    };
    wires.hold(cpu.observe({ instruction, exception: () => wires.trip(stepped) }));
  };
}

/** Halts when only `depth` calls are left in progress, be it by a return, a longjmp or a reset. */
export function returnTrap({ chip }: Board, depth: number): Trap {
  const { cpu } = chip;
  const hasLeft = (): Halt | undefined => (cpu.calls.depth <= depth ? stepped() : undefined);
  const { kind, from } = cpu.calls.frame(depth);
  return (wires) => {
    const check = (): void => wires.trip(hasLeft);
    if (kind === 'call') wires.atAddresses([from + 2], hasLeft);
    wires.hold(cpu.observe({ exceptionReturn: check }));
    wires.hold(cpu.calls.onOddReturn(check));
    wires.hold(chip.onReset(check));
  };
}

/** For going backwards: halts before the call that was made at `depth`, or just after the exception taken there. */
export function departureTrap({ chip: { cpu } }: Board, depth: number): Trap {
  const { kind, from } = cpu.calls.frame(depth);
  const at = (wanted: number) => (): Halt | undefined => (cpu.calls.depth === wanted ? stepped() : undefined);
  return (wires) => {
    if (kind === 'call') wires.atAddresses([from], at(depth));
    else wires.hold(cpu.observe({ exception: () => wires.trip(at(depth + 1)) }));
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
