import { describe, expect, test } from 'vitest';
import { Board } from '../board/board';
import { fixtureImage } from '../image/dwarf/testing/images';
import { Session } from './session';
import {
  assembled,
  continueTo,
  localsOf,
  PIANO,
  perform,
  runFor,
  sessionOf,
  stackOf,
  step,
  stoppedAt,
} from './testing/sessions';
import type { BreakpointTarget } from './types';

const PLAIN = 'debug/shapes-dwarf5-O0.elf';

describe('breakpoints on code', () => {
  test('one in the interrupt handler shows a variable and the stack through the interrupt', () => {
    const session = stoppedAt(PIANO, 33, 'ticks == 3');
    expect(session.stop?.message).toBe('Breakpoint in on_interrupt (piano.c:33).');
    expect(session.inspect.evaluate('ticks').text).toBe('3');
    expect(stackOf(session)).toEqual(['on_interrupt:33', 'interrupt_entry', 'main:78', '_start']);
    expect(session.inspect.stack().map(({ enteredBy }) => enteredBy)).toEqual([
      undefined,
      'normal interrupt: Interval timer',
      undefined,
      undefined,
    ]);
    expect(localsOf(session, 2).held).toBe('-1');
  });

  test('one set while running stops, and continuing goes round to it again', () => {
    const session = sessionOf(PIANO);
    session.start({ type: 'continue' });
    expect(session.advance(200_000)).toBeUndefined();
    session.setBreakpoints([{ id: 'tick', kind: 'line', file: 'C:\\lab\\Piano.c', line: 33 }]);
    const first = session.advance(200_000);
    expect(first).toMatchObject({ reason: 'breakpoint', breakpoint: 'tick', source: { line: 33 } });
    // The timer interrupts 256 times a second.
    expect(perform(session, { type: 'continue' }).cycle - first.cycle).toBe(16_384_000 / 256);
  });

  test('one at the very first instruction stops before it runs', () => {
    expect(continueTo(sessionOf(PIANO), { kind: 'function', name: '_start' })).toMatchObject({
      reason: 'breakpoint',
      pc: 0x200,
    });
  });

  test.each([
    [28, 30],
    [29, 30],
    [46, 46],
  ])('one on line %i lands on line %i', (line, landed) => {
    const session = sessionOf(PLAIN);
    expect(session.setBreakpoints([{ id: 'a', kind: 'line', file: 'shapes.c', line }])[0].source.line).toBe(landed);
    expect(perform(session, { type: 'continue' }).source.line).toBe(landed);
  });

  test.each<[BreakpointTarget & { condition?: string }, string]>([
    [{ kind: 'line', file: 'shapes.c', line: 15 }, 'Line 15 has no code.'],
    [{ kind: 'line', file: 'shapes.c', line: 500 }, 'Line 500 has no code.'],
    [{ kind: 'line', file: 'other.c', line: 1 }, 'The firmware has no code from other.c.'],
    [{ kind: 'line', file: 'shapes.c', line: 30, condition: 'area > 1' }, 'There is no "area" here.'],
    [{ kind: 'address', address: 0x201 }, '0x00000201 is odd, so no instruction starts there.'],
    [{ kind: 'function', name: 'box' }, 'There is no function or label named box.'],
    [{ kind: 'edge', pin: 'PWM9', edge: 'rising' }, 'There is no pin named PWM9.'],
    [{ kind: 'interrupt', source: 'USB' }, 'There is no interrupt source named USB.'],
    [{ kind: 'watch', expression: 'r2', access: 'read' }, 'This is not in memory, so only its changes can be watched.'],
    [{ kind: 'watch', expression: '*(char *)0 @ 70000', access: 'write' }, 'At most 65,536 bytes can be watched.'],
  ])('%j is unbound and never stops', (target, message) => {
    const session = sessionOf(PLAIN);
    expect(session.setBreakpoints([{ id: 'a', ...target }])).toMatchObject([{ bound: false, message }]);
    expect(perform(session, { type: 'continue' }).reason).toBe('ended');
  });

  test('a condition that cannot be worked out stops and says why', () => {
    expect(stoppedAt(PLAIN, 30, '1 / (n - 4)').stop.message).toContain('cannot be worked out (Division by zero)');
  });
});

describe('watchpoints', () => {
  test('a variable: who changed it, from what to what', () => {
    const stop = continueTo(sessionOf(PIANO), {
      kind: 'watch',
      expression: 'ticks',
      access: 'change',
      condition: 'ticks == 2',
    });
    expect(stop.message).toBe('ticks changed from 1 to 2 in on_interrupt (piano.c:33).');
  });

  test('a peripheral register that does not read back', () => {
    const stop = continueTo(sessionOf(PIANO), { kind: 'watch', expression: 'U0TX', access: 'write' });
    expect(stop.message).toMatch(/^U0TX was set to 0x0070 in put_byte\+\d+\.$/);
  });

  test('an array, and a read', () => {
    const session = stoppedAt(PLAIN, 52);
    expect(continueTo(session, { kind: 'watch', expression: 'wide', access: 'read' }).message).toBe(
      'wide was read as -5000000000 in main (shapes.c:54).',
    );
    expect(continueTo(session, { kind: 'watch', expression: 'grid', access: 'change' }).message).toContain(
      'was set to 0x0000001A in main (shapes.c:55)',
    );
  });

  test('a local stops meaning anything when its function returns', () => {
    const session = stoppedAt(PLAIN, 33, 'n == 4');
    session.setBreakpoints([{ id: 'a', kind: 'watch', expression: 'below', access: 'write' }]);
    expect(perform(session, { type: 'continue' }).message).toContain('to 6 in factorial (shapes.c:33)');
    expect(perform(session, { type: 'continue' }).reason).toBe('ended');
  });

  test('a local that lives in a register', () => {
    const session = stoppedAt(PIANO, 78);
    session.input({ type: 'key', row: 2, col: 5, down: true });
    expect(continueTo(session, { kind: 'watch', expression: 'held', access: 'change' }).message).toMatch(
      /^held changed from -1 to 21 in main/,
    );
  });
});

describe('events', () => {
  test('a chosen interrupt stops before the handler has run', () => {
    const session = sessionOf(PIANO);
    const stop = continueTo(session, { kind: 'interrupt', source: 'PIT' });
    expect(stop).toMatchObject({
      pc: session.code.symbol('interrupt_entry').address,
      message: 'The CPU took a normal interrupt: Interval timer.',
    });
    session.setBreakpoints([{ id: 'a', kind: 'interrupt', source: 'KPP' }]);
    expect(runFor(session, 500_000).reason).toBe('paused');
  });

  test('an exception names the line of assembly that caused it', () => {
    const session = assembled(`
      .section .vectors, "a"
      .long start
      .rept 8
      .long fault
      .endr
      .text
      start: movi r2, 2
      ld r3, (r2, 0)
      fault: bkpt`);
    expect(continueTo(session, { kind: 'exception' }).message).toMatch(
      /^Exception in start \(.*:9\): misaligned access at 0x00000002\. PSR\[EE\] was clear/,
    );
  });

  test("a PWM pin's edges stop a period apart, though the CPU is asleep", () => {
    const session = sessionOf(PIANO);
    session.input({ type: 'key', row: 2, col: 5, down: true });
    runFor(session, 1_000_000);
    const [first, second] = [0, 1].map(() => continueTo(session, { kind: 'edge', pin: 'PWM5', edge: 'rising' }));
    expect(second.cycle - first.cycle).toBe(582 * 64);
    expect(session.board.net('PWM5').high).toBe(true);
  });
});

describe('stepping', () => {
  const lines = (session: Session, how: 'into' | 'over', count: number, backward = false) =>
    Array.from({ length: count }, () => step(session, how, { backward }).source?.line);

  test('over follows the lines of a loop, and back retraces them', () => {
    const session = stoppedAt(PLAIN, 52);
    expect(lines(session, 'over', 8)).toEqual([53, 54, 55, 53, 54, 55, 53, 57]);
    expect(lines(session, 'over', 8, true)).toEqual([53, 55, 54, 53, 55, 54, 53, 52]);
  });

  test('into passes the prologue, so that the argument is right', () => {
    const session = stoppedAt(PLAIN, 52);
    expect(lines(session, 'into', 4)).toEqual([30, 31, 33, 30]);
    expect(localsOf(session).n).toBe('3');
  });

  test('over and out keep to the right call of a recursive function', () => {
    const session = stoppedAt(PLAIN, 33, 'n == 3');
    expect(step(session, 'over').source.line).toBe(34);
    expect(localsOf(session)).toMatchObject({ n: '3', below: '2' });
    expect(step(session, 'out').message).toBe('factorial returned 6 to factorial (shapes.c:33).');
    expect(localsOf(session).n).toBe('4');
    step(session, 'out', { backward: true });
    expect(stackOf(session)).toEqual(['main:52', '_start']);
  });

  test.each([PLAIN, 'debug/shapes-dwarf4-O2.elf'])('treats an inlined function as a call in %s', (path) => {
    const session = stoppedAt(path, 46);

    expect(step(session, 'over').source.line).toBe(47);
    expect(step(session, 'over', { backward: true }).source.line).toBe(46);
    expect(lines(session, 'into', 2)).toEqual([39, 40]);
    step(session, 'out');
    expect(stackOf(session)[0]).toMatch(/^measure:4[67]$/);
  });

  test('over a wait, the handler runs unseen; a breakpoint in it still stops', () => {
    const session = stoppedAt(PIANO, 77);
    expect(lines(session, 'into', 1)).toEqual([78]);
    expect(session.inspect.number('ticks')).toBe(1);
    continueTo(session, { kind: 'line', file: 'piano.c', line: 77 });
    session.setBreakpoints([{ id: 'a', kind: 'function', name: 'on_interrupt' }]);
    expect(step(session, 'over')).toMatchObject({ reason: 'breakpoint', source: { line: 32 } });
  });

  test('out of a handler, either way, reaches the instruction that was interrupted', () => {
    const session = sessionOf(PIANO);
    const entry = continueTo(session, { kind: 'interrupt' });
    const { pc } = session.inspect.stack()[1];
    const after = step(session, 'out');
    expect(after.pc).toBe(pc);
    const before = step(session, 'over', { by: 'instruction', backward: true });
    expect([before.pc, before.cycle < entry.cycle]).toEqual([pc, true]);
    expect(step(session, 'over', { by: 'instruction' }).pc).toBe(pc + 2);
    perform(session, { type: 'seek', cycle: entry.cycle });
    expect(step(session, 'out', { backward: true })).toEqual(before);
  });

  test('a breakpoint stops again after a step back', () => {
    const session = sessionOf(PLAIN);
    session.setBreakpoints([{ id: 'a', kind: 'line', file: 'shapes.c', line: 55 }]);
    const first = perform(session, { type: 'continue' });
    step(session, 'into', { by: 'instruction', backward: true });
    expect(perform(session, { type: 'continue' })).toEqual(first);
  });

  test('from code with no lines, a step lands on the first line', () => {
    expect(step(sessionOf(PIANO), 'over').source.line).toBe(63);
  });

  test('to the cursor', () => {
    const stop = perform(sessionOf(PLAIN), { type: 'run-to', target: { file: 'shapes.c', line: 57 } });
    expect(stop).toMatchObject({ reason: 'arrived', source: { line: 57 } });
  });

  test('an image with no symbols is stepped by instruction, in disassembly', () => {
    const session = new Session(new Board(fixtureImage('firmware/piano.srec')));
    // The call of print("piano ready") in piano.elf.
    continueTo(session, { kind: 'address', address: 0x424 });
    expect(session.inspect.listing(0x424, 1)[0].text).toBe('jsri [0x49c]  // 0x300');
    expect(step(session, 'into').pc).toBe(0x300);
    expect(stackOf(session).slice(0, 2)).toEqual(['0x00000300', '0x00000424']);
    expect(step(session, 'into', { backward: true }).pc).toBe(0x424);
    session.setBreakpoints([{ id: 'a', kind: 'address', address: 0x300 }]);
    expect(step(session, 'over')).toMatchObject({ reason: 'breakpoint', pc: 0x300 });
    step(session, 'out', { backward: true });
    session.setBreakpoints([]);
    expect(step(session, 'over').pc).toBe(0x426);
  });

  test('a line that branches to itself still ends its step', () => {
    const session = assembled('.section .vectors, "a"\n.long start\n.text\nstart: movi r2, 1\nspin: br spin');
    runFor(session, 1000);
    expect(step(session, 'over').source.line).toBe(5);
    expect(step(session, 'out')).toMatchObject({ reason: 'failed', message: 'There is no call to step out of.' });
  });
});
