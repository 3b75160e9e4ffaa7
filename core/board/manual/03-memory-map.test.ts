import { expect, test } from 'vitest';
import { REGISTER_BLOCKS } from '../../chip/registers';
import { clocksOf, labelOf, RAM, Rig, ran, vectorTaken } from '../testing/rig';

const load = (address: number, setUp = '') => ran(`${setUp}\nlrw r3, ${address}\nld r2, (r3)`);

test.each([0x00100000, 0x0ffffffc, 0x10002000, 0x10006000, 0x1000b000, 0x20000000, 0x30100000, 0x40000000, 0xfffffffc])(
  '3.4: %d is not used, and gives a transfer error',
  (address) => expect(vectorTaken(load(address))).toBe(2),
);

test('3.3: reserved offsets and missing bits read 0 and ignore writes', () => {
  const board = load(0x10001ffc, 'put 0x10001ffc, -1\nput ITDR, -1\nld r4, (r1)');
  expect([vectorTaken(board), board.readCpu('r2'), board.readCpu('r4')]).toEqual([0, 0, 0xffff]);
});

test('3.3: an access of another width acts on the bytes addressed', () => {
  const board = ran(
    'put NIER, 0x11223300\nld.h r2, (r1)\nmovi r4, 0x55\nst.b r4, (r1, 1)\nld r3, (r1)\nput PWMWR0, 0x1230000\nld.h r5, (r1)',
  );
  expect(['r2', 'r3', 'r5'].map((name) => board.readCpu(name))).toEqual([0x1122, 0x11553300, 0x123]);
});

test('3.1: user mode may not touch a peripheral', () => {
  expect(vectorTaken(load(0x10000000, 'put EIMCR, 0\nsetpsr 0x100'))).toBe(2);
});

test('each register comes out of reset as its figure in the manual shows', () => {
  // INTSRC shows the four low LED pins, and USR the terminal's RTS.
  const notZero = {
    INTSRC: 0x1e000007,
    ITDR: 0xffff,
    CS0CR: 0xf861,
    CS1CR: 2,
    CS2CR: 2,
    EIMCR: 0x18,
    U0SR: 0xe000,
    U1SR: 0xa000,
  };
  const rig = new Rig();
  const defined = REGISTER_BLOCKS.flatMap(({ registers }) => registers).filter(({ reset }) => reset !== undefined);
  expect(Object.fromEntries(defined.map(({ name }) => [name, rig.read(name)]).filter(([, value]) => value))).toEqual(
    notZero,
  );
});

test('5.2: ROM echoes every 256 KiB, and a write to it is a transfer error', () => {
  const board = load(0x000c0000);
  expect(board.readCpu('r2')).toBe(labelOf(board, 'start'));
  expect(vectorTaken(ran('put 0x1000, 1'))).toBe(2);
});

test('6.2: RAM echoes every 32 KiB, starts with a pattern, and can hold code', () => {
  expect(load(0x300f8010, `put ${RAM + 0x10}, 99`).readCpu('r2')).toBe(99);
  expect(load(RAM).readCpu('r2')).not.toBe(0);
  // movi r2, 5; jmp r15
  expect(ran(`put ${RAM}, 0x605200cf\njsr r1`).readCpu('r2')).toBe(5);
});

test.each([
  ['5.2: SPROM keeps user mode out of ROM', 0x08, 0, 2],
  ['6.2: SPRAM keeps user mode out of RAM', 0x10, RAM, 2],
  ['6.2: without SPRAM, user mode may use RAM', 0, RAM, 0],
])('%s', (_, configuration, address, vector) => {
  expect(vectorTaken(load(address, `put EIMCR, ${configuration}\nsetpsr 0x100`))).toBe(vector);
});

test('7.5.4: an access that nothing answers is ended after 128 clocks', () => {
  const fault = (address: number) => clocksOf('st r2, (r3)\nhandler:', `lrw r3, ${address}`);
  expect(fault(0x10002000) - fault(0x2f000000)).toBe(127);
});
