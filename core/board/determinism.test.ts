import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SIGNAL_PINS } from '../chip/pinout';
import { InputError } from '../text/input-error';
import { Board } from './board';
import type { BoardInput } from './inputs';
import { checkSnapshot } from './snapshot';
import { Speaker } from './speaker';
import { busyBoard } from './testing/busy';
import { anyInput, imageOfOpcodes, registerWrite } from './testing/random';
import { boardRunning } from './testing/rig';
import { BoardViewer } from './viewer';

const seeded = (numRuns: number) => ({
  seed: Number(process.env.SEED ?? 2001),
  numRuns: numRuns * Number(process.env.SCALE ?? 1),
});
const opcodes = fc.array(fc.nat(0xffff), { minLength: 50, maxLength: 200 });
const script = fc.array(fc.tuple(fc.nat(3000), anyInput), { minLength: 10, maxLength: 40 });
const slices = fc.array(fc.oneof(fc.nat(30), fc.nat(4000)), { minLength: 5, maxLength: 20 });
/** Loops that wait for a register to change. Some write registers as they go, and the last counts in RAM. */
const POLLING = [
  ...['ITADR', 'TODSR', 'U1RX', 'U0SR', 'PWMCR1', 'PWMCTR2', 'EPDR'].map((register) => [register, '']),
  ['SPSR', 'lrw r6, KPDR\nld.h r6, (r6)\nbsr 3f\nbr 4f\n3: jmp r15\n4:'],
  ['ITADR', 'lrw r6, EPDDR\nmovi r7, 0x70\nst.h r7, (r6)\nld.h r7, (r6, 2)\nlsli r7, 4\nst.h r7, (r6, 2)'],
  ['TODSR', 'lrw r6, EPDDR\nmovi r7, 0x10\nst.h r7, (r6)\nst.h r7, (r6, 2)\nmovi r7, 0\nst.h r7, (r6, 2)'],
  [
    'U0SR',
    'lrw r6, PWMCR2\nmovi r7, 4\nst.h r7, (r6, 4)\nlrw r6, KPCR\nlrw r7, 0xff0f\nst.h r7, (r6)\nst.h r7, (r6, 4)\nst.h r4, (r6, 6)',
  ],
  ['U0SR', 'ld r6, (r8)\naddi r6, 1\nst r6, (r8)\nmovi r6, 0'],
].map(([register, more]) => {
  const load = /^(IT|TOD)/.test(register) ? 'ld' : 'ld.h';
  return `lrw r3, ${register}\n${load} r4, (r3)\n2: ${more}\n${load} r7, (r3)\ncmpne r4, r7\nbf 2b`;
});
const images = fc.oneof(
  fc.constantFrom(...['', 'wait', 'doze', 'stop', ...POLLING].map((idle) => busyBoard(idle).image)),
  fc.constantFrom(
    ...POLLING.map(
      (loop) => boardRunning(`put ITCSR, 1\nput PWMCR2, 0x001c0009\nlrw r8, 0x30000000\n${loop}\nbr main`).image,
    ),
  ),
  opcodes.map(imageOfOpcodes),
);

/** Gives each input after its delay. `run` may swap the board for another. */
function play(first: Board, steps: [number, BoardInput][], run: (board: Board, cycle: number) => Board): Board {
  let board = first;
  let cycle = 0;
  for (const [delay, input] of [...steps, [5000, { type: 'rts', asserted: true }] as const]) {
    cycle += delay;
    board = run(board, cycle);
    board.input(input);
  }
  return board;
}

function unbroken(board: Board, cycle: number): Board {
  board.passTime(cycle);
  return board;
}

/** As JSON, because that compares many times faster. */
function stateOf(board: Board): string {
  const { memories, ...rest } = board.snapshot();
  const pages = Object.values(memories).map((saved) =>
    Object.entries(saved).map(([at, page]) => at + Buffer.from(page).toString('hex')),
  );
  const levels = SIGNAL_PINS.filter((pin) => !/^(ADDR|DATA|CS|EB|RW|OE)/.test(pin)).map((pin) => board.net(pin).level);
  return JSON.stringify([rest, levels, board.peek(0x10000000, 4), pages], undefined, 1);
}

test('random opcodes never throw or hang', () => {
  fc.assert(
    fc.property(opcodes, fc.boolean(), (code, attached) => {
      const board = new Board(imageOfOpcodes(code));
      board.input({ type: 'probe-plug', attached });
      expect(board.passTime(20_000)).toBe('time');
    }),
    seeded(60),
  );
});

test('random register accesses never throw or hang', () => {
  const { image } = busyBoard('wait');
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(300), registerWrite), { minLength: 100, maxLength: 300 }), (steps) => {
      const board = new Board(image);
      board.onInput(
        ({ input }) => input.type === 'write-memory' && board.chip.bus.registers.read(input.address, input.size, false),
      );
      expect(play(board, steps, unbroken).cycles).toBeGreaterThanOrEqual(5000);
    }),
    seeded(30),
  );
});

test('a run that is cut into slices and watched in every way ends as an unbroken one does', () => {
  fc.assert(
    fc.property(images, script, slices, fc.boolean(), (image, steps, lengths, stepping) => {
      const watched = new Board(image);
      const viewer = new BoardViewer(watched);
      const speaker = new Speaker(watched, 8000);
      watched.watchBusPins();
      watched.chip.cpu.calls.enable();
      watched.chip.bus.watchAccess({ start: 0, end: 0x30000010, reads: true, writes: true }, () => {});
      for (const pin of ['PWM0', 'PWM5', 'TXD0', 'SPI_CLK']) watched.net(pin).watchEdges(() => {});
      if (stepping) watched.chip.cpu.observe({ instruction: () => {} });
      let slice = 0;
      play(watched, steps, (board, cycle) => {
        while (board.cycles < cycle)
          board.passTime(Math.min(cycle, board.cycles + 1 + 20 * (slice & 1) + lengths[slice++ % lengths.length]));
        viewer.view(false);
        speaker.take();
        return board;
      });
      expect(stateOf(watched)).toBe(stateOf(play(new Board(image), steps, unbroken)));
    }),
    seeded(40),
  );
});

test('a run that is snapshotted and restored at random points ends as an unbroken one does', () => {
  fc.assert(
    fc.property(images, script, slices, (image, steps, lengths) => {
      const boards = [new Board(image), new Board(image)];
      let turn = 0;
      const restored = play(boards[0], steps, (board, cycle) => {
        board.passTime(cycle - lengths[turn % lengths.length]);
        const other = boards[++turn % 2];
        // The other board has gone its own way, and must forget all of it.
        other.passTime(other.cycles + 500);
        other.restore(turn % 8 ? board.snapshot() : checkSnapshot(structuredClone(board.snapshot())));
        return unbroken(other, cycle);
      });
      expect(stateOf(restored)).toBe(stateOf(play(new Board(image), steps, unbroken)));
    }),
    seeded(40),
  );
});

test('a damaged snapshot is refused, or else runs', () => {
  const board = busyBoard('wait');
  board.input({ type: 'probe', command: { action: 'read-pc-fifo' } });
  board.runFor(3000);
  const sound = board.snapshot();
  const paths = (value: unknown, path: string[]): string[][] =>
    typeof value === 'object' && value
      ? [path, ...Object.entries(value).flatMap(([key, inner]) => paths(inner, [...path, key]))]
      : [path];
  const places = paths({ ...sound, memories: {} }, []).filter(
    (path) => path.length > 0 && !/^[1-9]/.test(path.at(-1) ?? ''),
  );
  const damage = fc.constantFrom<unknown>(-1, -1e15, 0, 0.5, 255, 1e9, 2 ** 50, Number.NaN, 'x', null, true, [], {});
  fc.assert(
    fc.property(fc.constantFrom(...places), damage, (path, value) => {
      const damaged = structuredClone(sound);
      path.slice(0, -1).reduce((inner, key) => inner[key], damaged)[path.at(-1)] = value;
      try {
        board.restore(checkSnapshot(damaged));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        return;
      }
      expect(board.passTime(board.cycles + 3000)).toBe('time');
    }),
    seeded(400),
  );
});

test('a snapshot from a newer release says so', () => {
  expect(() => checkSnapshot({ version: 2 })).toThrow('newer');
});

test.each([
  ['only reads', ''],
  ['keeps an LED lit', 'lrw r3, EPDDR\nmovi r4, 0x10\nst.h r4, (r3)\nst.h r4, (r3, 2)'],
])('the turns of a polling loop that %s are skipped, and it still ends on the same clock', (_, more) => {
  const [skipping, stepping] = [0, 1].map(() =>
    boardRunning(`put ITDR, 99\nput ITCSR, 1\n1: ${more}\nld r2, (r1)\nbtsti r2, 2\nbf 1b`),
  );
  stepping.chip.cpu.observe({ instruction: () => {} });
  expect([skipping.runFor(1e6), stepping.runFor(1e6)]).toEqual(['bkpt', 'bkpt']);
  expect(stateOf(skipping)).toBe(stateOf(stepping));
  expect(skipping.chip.bus.accesses).toBeLessThan(50);
});
