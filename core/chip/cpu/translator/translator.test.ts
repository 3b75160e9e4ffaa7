import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Board } from '../../../board/board';
import { busyBoard } from '../../../board/testing/busy';
import { imageOfOpcodes } from '../../../board/testing/random';
import { boardRunning, labelOf, RAM } from '../../../board/testing/rig';
import { encode } from '../../../isa/encode';
import { INSTRUCTIONS, Op } from '../../../isa/instructions';

const RARE = [Op.bkpt, Op.wait, Op.doze, Op.stop, Op.mtcr, Op.illegal, Op.accelerator, Op.rte, Op.rfi];

/** Mostly legal, with near branches, and with loads and stores through r0, r13 and r14, which start as pointers. */
const opcode = fc
  .tuple(fc.constantFrom(...INSTRUCTIONS.filter(({ op }) => !RARE.includes(op))), fc.nat(0xffff))
  .map(([{ op, form, range = [0, 0] }, bits]) => {
    const [x, y, rest] = [1 + (bits % 12), 1 + ((bits >> 4) % 12), bits >> 8];
    if (form === 'branch') return encode(op, 0, 0, 2 * (rest % 24) - 12);
    if (form === 'memory') return encode(op, bits & 1 ? 14 : 13, y, 0) | (rest & 0xf0);
    if (form === 'loop') return encode(op, 0, y, -2 - 2 * (rest % 16));
    if (form === 'quad') return encode(op, 14);
    if (form === 'multiple') return encode(op, op === Op.ldm ? 15 : x);
    if (op === Op.jmp || op === Op.jsr) return encode(op, 15);
    if (form === 'literal' || form === 'loadLiteral') return encode(op, 0, form === 'literal' ? 0 : y, 4 * rest);
    return encode(op, x, y, range[0] + (rest % (range[1] - range[0] + 1)));
  });
const value = fc.oneof(fc.integer(), fc.constantFrom(0, 1, -1, 31, 32, 63, 0x7fffffff, -0x80000000));

const stateOf = (board: Board) => {
  const { cpu, memories } = board.snapshot();
  return JSON.stringify([
    cpu,
    board.chip.cpu.calls.frames(),
    Object.values(memories.ram).map((page) => Buffer.from(page).toString('hex')),
  ]);
};
const isTranslated = (board: Board) => board.chip.sequencer.translator.entries.some((entry) => entry > 0);

function pair(make: () => Board): Board[] {
  return [Infinity, 1].map((threshold) => {
    const board = make();
    Object.assign(board.chip.sequencer.translator, { threshold, shortestBurst: 0 });
    return board;
  });
}

test('translated code does what the interpreter does, clock for clock, on random programs', () => {
  const program = fc.array(opcode, { minLength: 20, maxLength: 120, size: 'max' });
  const registers = fc.array(value, { minLength: 12, maxLength: 12 });
  const rounds = fc.array(fc.tuple(registers, fc.nat(119), fc.nat(300)), { minLength: 30, maxLength: 30 });
  let translated = 0;
  fc.assert(
    fc.property(program, rounds, fc.boolean(), (opcodes, starts, tracksCalls) => {
      // The last instruction is a branch to itself, which keeps each region small.
      const boards = pair(() => new Board(imageOfOpcodes([...opcodes, ...new Array(1024).fill(0xf7ff)])));
      const states = boards.map((board) => {
        const { cpu, bus, sequencer } = board.chip;
        if (tracksCalls) cpu.calls.enable();
        for (let offset = 0; offset < 100; offset += 4) bus.poke(RAM + offset, 4, 0x9e3779b9 * offset);
        return starts.map(([values, start, clocks], round) => {
          if (round === 6) sequencer.translator.threshold = Infinity;
          cpu.r.set([RAM + 8, ...values, round & 1 ? 0x90 : RAM + 60, RAM, 0x84]);
          cpu.pc = 0x80 + 2 * (start % opcodes.length);
          cpu.psr = 0x80000100 | (round & 1);
          board.passTime(board.cycles + clocks);
          board.input({ type: 'resume' });
          return stateOf(board);
        });
      });
      expect(states[1]).toEqual(states[0]);
      translated += Number(isTranslated(boards[1]));
    }),
    { seed: Number(process.env.SEED ?? 2001), numRuns: 30 * Number(process.env.SCALE ?? 1) },
  );
  expect(translated).toBeGreaterThan(25);
});

test('interrupts arrive at the same instruction', () => {
  const boards = pair(busyBoard);
  for (const board of boards) {
    board.chip.cpu.calls.enable();
    board.runFor(200_000);
  }
  expect(isTranslated(boards[1])).toBe(true);
  expect(stateOf(boards[1])).toBe(stateOf(boards[0]));
});

test('a new breakpoint, watchpoint or patch reaches code that is already translated', () => {
  const [, board] = pair(() => boardRunning(`lrw r3, ${RAM}\nloop: addi r2, 1\nstore: st r2, (r3)\nbr loop`));
  const warmUp = () => [1000, 1000, 1000].map((clocks) => board.runFor(clocks));
  warmUp();
  expect(isTranslated(board)).toBe(true);
  board.chip.cpu.setBreakpoints([labelOf(board, 'store')], () => true);
  expect([board.runFor(100), board.readCpu('pc')]).toEqual(['stopped', labelOf(board, 'store')]);

  board.chip.cpu.setBreakpoints([], () => true);
  warmUp();
  const unwatch = board.chip.bus.watchAccess({ start: RAM, end: RAM + 4, reads: false, writes: true }, () =>
    board.requestStop(),
  );
  expect(board.runFor(100)).toBe('stopped');
  unwatch();

  board.input({ type: 'write-memory', address: labelOf(board, 'loop'), size: 2, value: encode(Op.movi, 2, 0, 7) });
  warmUp();
  expect(board.peek(RAM, 4)).toBe(7);
});
