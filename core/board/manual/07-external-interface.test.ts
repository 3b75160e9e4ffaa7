import { describe, expect, test } from 'vitest';
import { assembleProgram } from '../../toolchain/testing/assemble';
import { Board } from '../board';
import { boardRunning, CRYSTAL, clocksOf, labelOf, Rig, ran, vectorTaken } from '../testing/rig';

const SRAM = 0x2f000000;
const BYTE_SRAM = 0x2e000000;
const [WWS, EDC, CSA, OEA, WEN, EBC, SP, WP] = [0x800, 0x400, 0x200, 0x100, 0x80, 0x40, 8, 4];
const [HIGH_BYTE, LOW_BYTE, WIDE] = [0x01, 0x11, 0x21];
const waits = (count: number) => count << 12;
const withCs1 = (control: number) => `put CS1CR, ${control}\nlrw r3, ${SRAM}`;

describe('7.6.1: clocks', () => {
  test.each([
    ['ld.h r2, (r3)', WIDE, 2],
    ['ld r2, (r3)', WIDE, 3],
    ['ld.b r2, (r3)', WIDE | waits(3), 5],
    ['ld r2, (r3)', WIDE | waits(3), 9],
    ['ld r2, (r3)', LOW_BYTE | waits(2), 13],
    ['ld.h r2, (r3)', HIGH_BYTE, 3],
    ['ld.h r2, (r3)', WIDE | waits(1) | WWS, 3],
    ['st.h r2, (r3)', WIDE | waits(1) | WWS, 4],
    ['st.h r2, (r3)', WIDE | waits(15) | WWS, 17],
    ['ld.h r2, (r3)', WIDE | waits(1) | OEA | WEN, 3],
    ['stq r4-r7, (r3)', WIDE | waits(1), 17],
    ['ld r2, (r3)', WIDE | waits(1) | EDC, 5],
    ['ld r2, (r3)', WIDE | waits(1) | CSA, 6],
    ['ld r2, (r3)', WIDE | CSA, 3],
  ])('%s with CS1CR = %d takes %i', (code, control, clocks) => {
    expect(clocksOf(code, withCs1(control))).toBe(clocks);
  });

  // The routine is `st.h r2, (r3, 8)` and `jmp r15`; the call takes 2.
  const callInSram = (control: number) => clocksOf('jsr r3', `${withCs1(control)}\nput ${SRAM}, 0xd24300cf`);
  test('fetches pay wait states too', () => {
    expect([0, 1, 4].map((count) => callInSram(WIDE | waits(count)))).toEqual([6, 9, 18]);
  });

  test('EDC puts an idle clock between a fetch and a write', () => {
    expect(callInSram(WIDE | EDC)).toBe(7);
  });

  test('7.7: SHEN = 2 makes an internal access wait out the idle clock', () => {
    const afterRead = (show: number) => clocksOf('ld.h r2, (r3)\nsync', `put EIMCR, ${show}\n${withCs1(WIDE | EDC)}`);
    expect([0, 1, 2].map(afterRead)).toEqual([3, 3, 4]);
  });
});

describe('7.5.1: port sizes', () => {
  test('a 16-bit port takes bytes, halfwords and words', () => {
    const board = ran(
      `${withCs1(WIDE)}\nput ${SRAM}, 0x11223344\nmovi r4, 0x55\nst.b r4, (r3, 1)\nld r2, (r3)\nld.b r5, (r3, 2)`,
    );
    expect([board.readCpu('r2'), board.readCpu('r5')]).toEqual([0x11553344, 0x33]);
  });

  test('the 8-bit SRAM works on the low lane, and not on the high', () => {
    const stored = (control: number) => ran(`put CS2CR, ${control}\nput ${BYTE_SRAM}, 0x11223344`).peek(BYTE_SRAM, 4);
    expect(stored(LOW_BYTE)).toBe(0x11223344);
    expect(stored(HIGH_BYTE)).toBe(new Rig().board.peek(BYTE_SRAM, 4));
  });

  test.each([
    [HIGH_BYTE, 0x11113333],
    [LOW_BYTE, 0x22224444],
  ])('an 8-bit port (%i) reads one half of the 16-bit SRAM', (control, word) => {
    expect(ran(`${withCs1(WIDE)}\nput ${SRAM}, 0x11223344\nput CS1CR, ${control}\nld r2, (r3)`).readCpu('r2')).toBe(
      word,
    );
  });

  test('4.3.2: keepers hold a lane that nothing drives', () => {
    const board = ran(
      `${withCs1(WIDE)}\nput ${SRAM}, 0x11223344\nput CS2CR, ${HIGH_BYTE}\nlrw r3, ${BYTE_SRAM}\nld.b r2, (r3)`,
    );
    expect(board.readCpu('r2')).toBe(0x33);
  });
});

test.each([
  ['a disabled chip select', 0x20, 'ld r2, (r3)', 2],
  ['a write under WP', WIDE | WP, 'st r2, (r3)', 2],
  ['a read under WP', WIDE | WP, 'ld r2, (r3)', 0],
  ['a supervisor under SP', WIDE | SP, 'ld r2, (r3)', 0],
  ['a user under SP', WIDE | SP, 'put EIMCR, 0\nsetpsr 0x100\nld r2, (r3)', 2],
  ['a user without SP', WIDE, 'put EIMCR, 0\nsetpsr 0x100\nld r2, (r3)', 0],
])('7.5.5: %s', (_, control, code, vector) => {
  expect(vectorTaken(ran(`${withCs1(control)}\n${code}`))).toBe(vector);
});

test('7.5.3: a disabled chip select is an output that follows PA, except CS0', () => {
  const rig = new Rig();
  const levels = () => [0, 1, 2, 3].map((select) => rig.level(`CS${select}`));
  expect(levels()).toEqual(['high', 'high', 'high', 'low']);
  rig.write({ CS0CR: 0, CS1CR: 0, CS2CR: 1, CS3CR: 2 });
  expect(levels()).toEqual(['high', 'low', 'high', 'high']);
});

test('7.5.2: with MOD low only the reset vector comes from CS0, and its code runs with 15 wait states', () => {
  const board = new Board(
    assembleProgram('.section .vectors, "a"\n.long go\n.text\ngo: movi r3, 0\nld r2, (r3)\nbkpt', { code: 'flash' }),
  );
  const { cycles } = board;
  board.step();
  expect(board.cycles - cycles).toBe(16);
  board.runFor(100);
  expect([board.net('MOD').level, board.exitStatus]).toEqual(['low', 0]);
});

test('9.3.3: MOD is latched four crystal periods before RSTOUT rises', () => {
  const bootsFromRom = (releasedAfter: number) => {
    const rig = new Rig()
      .drive('MOD', 0)
      .pulse('LVRSTIN', 0, 10)
      .run(releasedAfter * CRYSTAL)
      .drive('MOD', null);
    return rig.run(10 * CRYSTAL).board.readCpu('pc') === labelOf(rig.board, 'idle');
  };
  expect([3, 5].map(bootsFromRom)).toEqual([true, false]);
});

describe('7.8: the pins', () => {
  /** Each pin's edges in clocks from the start of the access, which is the instruction's second clock. */
  function trace(control: number, code: string, pins: string[]) {
    const board = boardRunning(`${withCs1(control)}\nlrw r2, 0x8001\nhere: ${code}`);
    board.chip.cpu.setBreakpoints([labelOf(board, 'here')], () => true);
    board.runFor(100);
    const start = board.cycles + 1;
    board.watchBusPins();
    const edges = pins.map(() => [] as number[]);
    pins.forEach((pin, index) => void board.net(pin).watchEdges((_, cycle) => edges[index].push(cycle - start)));
    board.runFor(100);
    return edges;
  }

  test('a read asserts CS, then OE and both byte enables half a clock later', () => {
    expect(trace(WIDE | waits(1), 'ld.h r2, (r3, 2)', ['CS1', 'OE', 'EB0', 'EB1', 'RW', 'ADDR1'])).toEqual([
      [0, 2],
      [0.5, 2],
      [0.5, 2],
      [0.5, 2],
      [],
      [0],
    ]);
  });

  test('CSA delays the chip select, OEA delays OE, and EBC keeps the byte enables for writes', () => {
    expect(trace(WIDE | waits(4) | CSA | OEA | EBC, 'ld.h r2, (r3)', ['CS1', 'OE', 'EB0'])).toEqual([
      [1, 5],
      [2, 5],
      [],
    ]);
  });

  test('a write lowers RW, enables only its byte, and with WEN ends that early', () => {
    expect(trace(WIDE | waits(1) | WEN, 'st.b r2, (r3, 1)', ['RW', 'EB0', 'EB1', 'OE', 'DATA0'])).toEqual([
      [0, 2],
      [],
      [0.5, 1.5],
      [],
      [0.5],
    ]);
  });

  test.each([
    [0, []],
    [1, [0x3344]],
    [5, [0x1122]],
  ])('7.5.6: with EIMCR = %i, an internal store shows as %j', (configuration, shown) => {
    const board = boardRunning(`put EIMCR, ${configuration}\nput 0x30000000, 0x11223344`);
    const data: number[] = [];
    board.chip.bus.watchCycles((cycle) => cycle.address === 0x30000000 && data.push(cycle.data));
    board.runFor(100);
    expect(data).toEqual(shown);
  });

  test('4.2, 4.3.2: reset takes the address pins low, and leaves the keepers alone', () => {
    const board = boardRunning('put CS1CR, 0x21\nput 0x2f000010, 1');
    board.watchBusPins();
    board.passTime(100);
    const levels = () => ['ADDR4', 'DATA0'].map((pin) => board.net(pin).level);
    expect(levels()).toEqual(['high', 'high']);
    board.input({ type: 'drive-pin', pin: 'LVRSTIN', level: 0 });
    expect(levels()).toEqual(['low', 'high']);
  });

  test('7.7: PSTEN and SZEN put status on the UART pins, whatever the UART says', () => {
    const rig = new Rig().write({ EIMCR: 0x60 }).run(10);
    const pins = ['TXD0', 'RXD0', 'RTS0', 'CTS0', 'TXD1', 'RXD1'];
    expect(pins.every((pin) => rig.board.chip.drives(pin))).toBe(true);
    expect([rig.level('TXD1'), rig.level('RXD1')]).toEqual(['low', 'high']);
    const edges = rig.edges('CTS0');
    rig.run(20);
    expect(edges).toHaveLength(20);
  });
});
