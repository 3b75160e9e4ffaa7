import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readImage } from '../image/read';
import { assembleProgram } from '../toolchain/testing/assemble';
import { Board } from './board';
import { Speaker } from './speaker';
import { boardRunning, MS, RAM, Rig, SECOND } from './testing/rig';
import { BoardViewer } from './viewer';

const firmware = (name: string) => new Board(readImage(name, readFileSync(`fixtures/firmware/${name}`)).image);
const textOf = (board: Board) => Buffer.from(board.terminals[0].transcript.read()).toString();

describe('firmware built by GNU tools', () => {
  test('a program for a debug monitor starts through the boot ROM, and its output drains before it ends', () => {
    const board = firmware('download.srec');
    expect([board.runFor(SECOND), textOf(board), board.exitStatus]).toEqual([
      'bkpt',
      'running from external RAM\r\n',
      7,
    ]);
  });

  test.each(['piano.elf', 'piano.srec', 'piano.hex'])('%s plays A and echoes in upper case', (name) => {
    const board = firmware(name);
    board.input({ type: 'key', row: 2, col: 5, down: true });
    board.runFor(50 * MS);
    board.input({ type: 'send', port: 0, bytes: [104, 105] });
    board.runFor(50 * MS);
    expect(textOf(board)).toBe('piano ready\r\nkey 2,5\r\nHI');
    expect(SECOND / (board.net('PWM5').wave?.period ?? 0)).toBeCloseTo(440, 0);
  });

  test('the workload prints its checksum after 161.5 million instructions in 231.0 million clocks', () => {
    const board = firmware('workload.elf');
    board.runFor(20 * SECOND);
    expect([textOf(board), Math.round(board.instructions / 1e5), Math.round(board.cycles / 1e5)]).toEqual([
      'f9808c4c\n',
      1615,
      2310,
    ]);
  });
});

test('under the boot ROM, an exception ends the run with 128 plus its vector', () => {
  const board = new Board(assembleProgram('.section .vectors, "a"\n.long go\ngo: trap 1', { code: 'external' }));
  expect([board.runFor(MS), board.exitStatus]).toEqual(['bkpt', 128 + 17]);
});

test.each([
  [0x50000000, 4, 'data at 0x50000000, where the board has no memory'],
  [RAM + 0x7ffc, 16, 'runs 12 bytes past the end of the RAM'],
])('an image at %d is refused', (address, length, message) => {
  const image = {
    segments: [{ address, bytes: new Uint8Array(length) }],
    symbols: [],
    sections: [],
    debugSections: {},
  };
  expect(() => new Board(image)).toThrow(message);
});

test('the reset button starts a program that has ended', () => {
  const board = boardRunning('addi r9, 1\nmov r2, r9');
  board.runFor(MS);
  board.input({ type: 'reset-button', down: true });
  board.input({ type: 'reset-button', down: false, minHoldMs: 1 });
  expect([board.runFor(5 * MS), board.exitStatus]).toEqual(['bkpt', 2]);
});

test('a run ends even though RTS keeps the UART from draining', () => {
  const board = boardRunning('put U0CR1, 0x11010020\nput U0TX, 65');
  board.input({ type: 'rts', asserted: false });
  expect(board.runFor(SECOND)).toBe('bkpt');
});

test('an input that names nothing on the board is refused before it is recorded', () => {
  const { board } = new Rig();
  const recorded: unknown[] = [];
  board.onInput((input) => recorded.push(input));
  expect(() => board.input({ type: 'key', row: 8, col: 0, down: true })).toThrow('There is no row 8');
  expect(() => board.input({ type: 'drive-pin', pin: 'PWM6', level: 1 })).toThrow('no pin named PWM6');
  expect(recorded).toEqual([]);
});

describe('the speaker', () => {
  const RATE = 48_000;
  function listen(registers: Record<string, number>, clocks = 200 * MS) {
    const rig = new Rig().enter('wait');
    const speaker = new Speaker(rig.board, RATE);
    rig.write(registers).run(clocks);
    return { rig, speaker, samples: speaker.take() };
  }
  const peak = (samples: Float32Array) => samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
  const rises = (samples: Float32Array) =>
    samples.filter((sample, index) => sample > 0 && samples[index - 1] <= 0).length;
  const A_440 = { PWMPR5: 582, PWMWR5: 291, PWMCR5: 0x1b };

  test('sounds at the pitch of its pin, and follows its jumper', () => {
    const { rig, speaker } = listen(A_440);
    rig.run(SECOND);
    const second = speaker.take();
    expect(Math.abs(second.length - RATE)).toBeLessThanOrEqual(1);
    expect(Math.abs(rises(second) - 440)).toBeLessThanOrEqual(1);
    rig.input({ type: 'speaker-jumper', channel: 0 }).run(200 * MS);
    expect(peak(speaker.take().slice(-1000))).toBeLessThan(0.001);
  });

  test.each([
    ['0%', { ...A_440, PWMWR5: 0 }],
    ['100%', { ...A_440, PWMWR5: 582 }],
    ['a 47 kHz carrier', { PWMPR5: 87, PWMWR5: 30, PWMCR5: 0x18 }],
    ['a 1.4 MHz carrier', { PWMPR5: 3, PWMWR5: 1, PWMCR5: 0x18 }],
  ])('is silent for %s', (_, registers) => {
    expect(peak(listen(registers).samples.slice(-1000))).toBeLessThan(0.002);
  });

  test('plays a beep of 5 ms', () => {
    const { rig, speaker, samples } = listen({ PWMPR5: 256, PWMWR5: 128, PWMCR5: 0x1b }, 5 * MS);
    rig.write({ PWMCR5: 0 }).run(200 * MS);
    expect(peak(samples)).toBeGreaterThan(0.3);
    expect(peak(speaker.take().slice(-1000))).toBeLessThan(0.001);
  });
});

test('an LED shows its mean duty steadily, a constant pin never flickers, and a pause shows the true level', () => {
  const rig = new Rig().write({ PWMPR0: 1000, PWMWR0: 300, PWMCR0: 0x1b, EPDR: 0x10, EPDDR: 0x10 }).enter('wait');
  const viewer = new BoardViewer(rig.board);
  const frames = [17, 16, 9, 33].map((ms) => rig.run(ms * MS) && viewer.view(false).pins);
  expect(frames.map(({ PWM0, INT4 }) => [PWM0.duty, INT4.duty])).toEqual(new Array(4).fill([0.3, 1]));
  expect(viewer.view(true).pins.PWM0.duty).toBe(Number(rig.board.net('PWM0').high));
});

test('the pins of a bus in use are switching, except in slow motion and while paused', () => {
  const board = boardRunning('put CS1CR, 0x21\nlrw r3, 0x2f000000\n1: st r2, (r3)\nbr 1b');
  const viewer = new BoardViewer(board);
  const switchingAfter = (clocks: number, paused: boolean) => {
    board.runFor(clocks);
    const { pins } = viewer.view(paused);
    return ['ADDR1', 'DATA0', 'CS1', 'CS2', 'PWM0'].filter((name) => pins[name].switching);
  };
  expect(switchingAfter(MS, false)).toEqual(['ADDR1', 'DATA0', 'CS1']);
  expect(switchingAfter(4, false)).toEqual([]);
  expect(switchingAfter(MS, true)).toEqual([]);
});
