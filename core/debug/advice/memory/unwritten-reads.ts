// Correct code often loads memory that was never written: padding, the other bits of a bit-field, members that are
// not in use. So such a load is followed for a while, one instruction at a time, to see whether anything depends on it.

import type { Access } from '../../../chip/bus/access';
import { PSR } from '../../../chip/registers/cpu';
import { DECODE } from '../../../isa/decode';
import { INSTRUCTIONS, Op } from '../../../isa/instructions';
import type { Unsubscribe } from '../../../sim/listeners';
import { hex } from '../../../text/numbers';
import type { Place } from '../notebook';
import type { Watch } from '../watch';
import { type Copy, Taint, type Use } from './taint';

const LONGEST_CHASE = 1500;
const MOST_CHASES_OF_ONE_LOAD = 3;
/** Single steps are slow, so chases get this many, and then one for each so many instructions of the run. */
const FIRST_STEPS = 20_000;
const INSTRUCTIONS_PER_STEP = 2000;
/** Within this many instructions, the copy of a block has moved the neighbours too. */
const NEIGHBOUR_STEPS = 40;
const PROMPT_COPY_STEPS = 4;
const LEAVES_BLOCK = ['branch', 'loop', 'literal'];

const CONSEQUENCES: Readonly<Record<Use | 'copy' | 'nothing', string>> = {
  branch: ', and a branch depends on it',
  address: ', and it is used as an address',
  result: ', and a result is calculated from it',
  output: ', and it is written to a peripheral',
  status: ', and it becomes the exit status',
  copy: ', and it is copied to a variable',
  nothing: '',
};

interface Chase {
  load: Access;
  place: Place;
  taint: Taint;
  steps: number;
  /** Whether the flow has been straight since the load, so that no compiler could have put it there on a guess. */
  straight: boolean;
  copiedAt?: number;
  stop: Unsubscribe;
}

export function watchUnwrittenReads(watch: Watch): void {
  const { board, cpu, code, notebook } = watch;
  const { bus } = board.chip;
  const chases = new Map<number, number>();
  const before = new Int32Array(16);
  let carryBefore = false;
  let stepsTaken = 0;
  let chase: Chase | undefined;

  function end(verdict?: keyof typeof CONSEQUENCES): void {
    if (!chase) return;
    const { load, place, stop } = chase;
    stop();
    chase = undefined;
    if (!verdict || watch.derailed) return;
    const isLocal = load.address >= cpu.r[0] >>> 0 && !notebook.code.nameOf(load.address);
    watch.report('unwritten-read', place, () => ({
      message: `${watch.describeAddress(load.address)} was read, but it has never been written since power-on. Uninitialised RAM holds anything (here ${hex(load.value, 2 * load.size)})${CONSEQUENCES[verdict]}.`,
      fix: isLocal
        ? 'Give it a value first. In C, local variables start with none.'
        : 'Give it a value first. Memory from malloc starts with none, and .bss and .data get theirs only from start-up code.',
      section: '6.2',
    }));
  }

  /** Whether a store of the value stands alone, and is not part of the copy of a block. */
  function isLoneCopy({ address: from }: Access, { address: to, size }: Copy): boolean {
    const isCopied = (offset: number): boolean =>
      !bus.isUnwritten(to + offset, 1) && board.peek(to + offset, 1) === board.peek(from + offset, 1);
    const neighbour = (start: number): boolean =>
      Array.from({ length: size }, (_, index) => start + index).every(isCopied);
    return to !== from && !neighbour(-size) && !neighbour(size);
  }

  function step(pc: number, opcode: number): void {
    if (!chase) return;
    const { taint, load } = chase;
    const op: Op = DECODE[opcode];
    // The load itself may be reported, if it was a careful step.
    const use = chase.steps === 0 && pc === load.pc ? undefined : taint.step(opcode, before, carryBefore);
    const isOver = op === Op.bkpt || (op === Op.br && cpu.pc === pc) || cpu.mode !== 'run';
    remember();
    stepsTaken++;
    if (taint.copy && taint.copy.address < cpu.r[0] >>> 0 && chase.steps < PROMPT_COPY_STEPS)
      chase.copiedAt ??= chase.steps;
    const copySettled = chase.copiedAt !== undefined && (isOver || chase.steps === chase.copiedAt + NEIGHBOUR_STEPS);
    if (use) end(use);
    else if (taint.copy && copySettled && isLoneCopy(load, taint.copy)) end('copy');
    else if (!taint.touched && chase.straight && (isOver || !taint.alive || isDeadAt(op, load))) end('nothing');
    else if (isOver || !taint.alive || ++chase.steps === LONGEST_CHASE) end();
    else chase.straight &&= op !== Op.jmp && op !== Op.jsr && !LEAVES_BLOCK.includes(INSTRUCTIONS[op].form);
  }

  /** A function that returns leaves nothing in r1 or r4 to r7 for its caller. */
  function isDeadAt(op: Op, { pc }: Access): boolean {
    return op === Op.jmp && [1, 4, 5, 6, 7].includes((code.opcodeAt(pc) >> 8) & 15);
  }

  function remember(): void {
    before.set(cpu.r);
    carryBefore = (cpu.psr & PSR.C) !== 0;
  }

  function begin(load: Access): void {
    const { pc, size, value } = load;
    if (chase || watch.derailed || stepsTaken > FIRST_STEPS + board.instructions / INSTRUCTIONS_PER_STEP) return;
    const count = chases.get(pc) ?? 0;
    if (count === MOST_CHASES_OF_ONE_LOAD || !notebook.wants('unwritten-read', pc)) return;
    chases.set(pc, count + 1);
    const opcode = code.opcodeAt(pc);
    // ldm and ldq restore or move registers, whatever they hold.
    if (INSTRUCTIONS[DECODE[opcode]].form !== 'memory') return;
    const register = (opcode >> 8) & 15;
    remember();
    before[register] = value;
    const taint = new Taint(register, size, (address) => !bus.memoryAt(address));
    const stop = cpu.observe({
      instruction: step,
      exception: ({ address }) => end(address === undefined ? undefined : faulted()),
    });
    chase = { load: { ...load }, place: notebook.placeAt(pc), taint, steps: 0, straight: true, stop };
  }

  /** An instruction that faults is followed no further, but may be the one that used the value. */
  function faulted(): Use | undefined {
    return chase?.taint.step(code.opcodeAt(cpu.calls.fromAt(cpu.calls.depth - 1)), before, carryBefore);
  }

  watch.restarted.add(() => end());
  watch.own(bus.watchUnwrittenReads(begin), () => end());
}
