import { describe, expect, test } from 'vitest';
import type { Board } from '../board';
import type { ProbeCommand } from '../inputs';
import { boardRunning, gaps, labelOf, MS, RAM, Rig } from '../testing/rig';

const [OTC, MBCA, MBCB, FIFO, BABA, BABB, BAMA, BAMB, CPUSCR, NONE, OCR, OSR] = [
  3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14,
];
const [READ, GO, EX] = [0x80, 0x40, 0x20];
const [DR, TME, FRZC] = [0x8000, 0x2000, 0x1000];
const [HDRO, DRO, MBO, SWO, TO, FRZO, SQB, SQA, HALTED] = [0x200, 0x100, 0x80, 0x40, 0x20, 0x10, 8, 4, 2];
const [FFY, SESSION] = [0x100, 0xfedb];

/** Drives the JTAG pins one edge at a time, with no help from the board's probe. */
class Jtag {
  constructor(readonly board: Board) {
    this.clock(1, 1, 1, 1, 1, 0);
  }

  pin(pin: string, level: number | null) {
    this.board.input({ type: 'drive-pin', pin, level: level as 0 | 1 | null });
    this.board.passTime(this.board.cycles + 2);
  }

  clock(...selects: number[]) {
    for (const select of selects) {
      this.pin('TMS', select);
      this.pin('TCK', 0);
      this.pin('TCK', 1);
    }
  }

  shift(value: bigint, length: number): bigint {
    let out = 0n;
    for (let bit = 0n; bit < length; bit++) {
      this.pin('TCK', 0);
      if (this.board.net('TDO').high) out |= 1n << bit;
      this.pin('TDI', Number((value >> bit) & 1n));
      this.pin('TMS', Number(Number(bit) === length - 1));
      this.pin('TCK', 1);
    }
    return out;
  }

  scan(command: number, value: bigint, length: number): bigint {
    this.clock(1, 1, 0, 0);
    this.shift(BigInt(command), 8);
    this.clock(1, 1, 0, 0);
    const out = this.shift(value, length);
    this.clock(1, 0);
    return out;
  }

  read(register: number): number {
    return Number(this.scan(READ | register, 0n, register === OSR || register <= MBCB ? 16 : 32));
  }

  write(register: number, value: number): this {
    this.scan(register, BigInt(value), register === OSR || register <= MBCB ? 16 : 32);
    return this;
  }

  cpu() {
    const chain = this.scan(READ | CPUSCR, 0n, 128);
    const [wbbr, psr, pc, rest] = [0n, 32n, 64n, 96n].map((place) => Number((chain >> place) & 0xffffffffn));
    return { wbbr, psr, pc, ir: rest & 0xffff, ctl: rest >>> 16 };
  }

  setCpu(flags: number, { wbbr, psr, pc, ir, ctl }: ReturnType<Jtag['cpu']>) {
    const words = [ctl * 65536 + ir, pc, psr, wbbr];
    this.scan(
      flags | CPUSCR,
      words.reduce((chain, word) => (chain << 32n) | BigInt(word), 0n),
      128,
    );
  }

  halt(): this {
    return this.write(OCR, DR).write(OCR, 0);
  }

  /** Lets the CPU go from a label, with the triggers of `control`. */
  goFrom(label: string, control: number): this {
    this.write(OCR, control);
    this.board.input({ type: 'write-cpu', register: 'r2', value: 0 });
    this.setCpu(GO | EX, {
      ...this.cpu(),
      pc: labelOf(this.board, label),
      ir: this.board.peek(labelOf(this.board, label), 2) ?? 0,
    });
    this.board.passTime(this.board.cycles + 1000);
    return this;
  }
}

const COUNTER = `lrw r3, ${RAM}\nlead: sync\nloop: addi r2, 1\nstore: st r2, (r3)\nload: ld r4, (r3, 4)\nback: br loop`;
const halted = () => new Jtag(boardRunning(COUNTER)).halt();
const stoppedAt = (jtag: Jtag) => [jtag.read(OSR), jtag.cpu().pc, jtag.board.readCpu('r2')];

describe('16.2, 16.3: the TAP', () => {
  test('TDO is driven only while shifting, and the bypass is one bit long', () => {
    const jtag = new Jtag(boardRunning(COUNTER));
    expect(jtag.board.net('TDO').level).toBe('floating');
    expect([0x1f, NONE, 0x11].map((register) => jtag.scan(register, 0b1011n, 5))).toEqual([
      0b10110n,
      0b10110n,
      0b10110n,
    ]);
  });

  test('a scan can pause and go on', () => {
    const jtag = halted().write(BABA, 0x12345678);
    jtag.clock(1, 0, 0);
    const low = jtag.shift(0n, 16);
    jtag.clock(0, 0, 0, 1, 0);
    expect([low, jtag.shift(0n, 16)]).toEqual([0x5678n, 0x1234n]);
  });

  test.each([
    ['TRST', (jtag: Jtag) => [0, null].map((level) => jtag.pin('TRST', level))],
    ['five clocks with TMS high', (jtag: Jtag) => jtag.clock(1, 1, 1, 1, 1)],
  ])('16.6.2: %s clears OCR and OSR', (_, reset) => {
    const jtag = halted().write(OCR, TME | 1);
    reset(jtag);
    jtag.clock(0);
    expect([jtag.read(OCR), jtag.read(OSR)]).toEqual([0, HALTED]);
  });

  test('16.6: each register holds its own width, and OSR is read-only', () => {
    const jtag = halted();
    const registers = [OTC, MBCA, MBCB, BABA, BABB, BAMA, BAMB, OCR, OSR];
    for (const register of registers) jtag.write(register, 0x87654320 + register);
    expect(registers.map((register) => jtag.read(register))).toEqual([
      0x4323,
      0x4324,
      0x4325,
      0x87654327,
      0x87654328,
      0x87654329,
      0x8765432a,
      0x1432d,
      DRO | HALTED,
    ]);
  });
});

describe('16.10: entering debug mode', () => {
  test('16.10.2: DR halts the CPU, and brings it straight back until it is cleared', () => {
    const jtag = new Jtag(boardRunning(COUNTER));
    expect([jtag.read(OSR), jtag.write(OCR, DR).read(OSR)]).toEqual([0, DRO | HALTED]);
    jtag.scan(GO | EX | NONE, 0n, 1);
    expect(jtag.read(OSR)).toBe(DRO | HALTED);
    jtag.write(OCR, 0).scan(GO | EX | NONE, 0n, 1);
    expect(jtag.read(OSR)).toBe(0);
  });

  test('16.10.3: DR ends a sleep, and halts at the next instruction', () => {
    const jtag = new Jtag(boardRunning('stop\nnext: sync'));
    expect([jtag.read(OSR), jtag.halt().cpu().pc]).toEqual([1, labelOf(jtag.board, 'next')]);
  });

  test('16.10.1: with DR set, a reset halts before the first instruction', () => {
    const jtag = halted().write(OCR, DR);
    for (const level of [0, null]) jtag.pin('LVRSTIN', level);
    jtag.board.passTime(jtag.board.cycles + MS);
    expect([jtag.read(OSR) & 3, jtag.cpu().pc]).toEqual([HALTED, labelOf(jtag.board, 'start')]);
  });

  test('16.3.6: DE halts the CPU, and the chip pulls DE low to acknowledge', () => {
    const rig = new Rig();
    const edges = rig.edges('DE');
    rig.pulse('DE', 0, 1).run(100);
    expect(gaps(edges)[0]).toBeGreaterThan(1);
    expect([rig.level('DE'), new Jtag(rig.board).read(OSR) & 3]).toEqual(['high', HALTED]);
    const jtag = new Jtag(boardRunning(COUNTER));
    for (const level of [0, null]) jtag.pin('DE', level);
    expect(jtag.read(OSR)).toBe(HDRO | HALTED);
  });

  test('16.10.4: with FDB set, bkpt halts at the next instruction', () => {
    const board = boardRunning('idle: br idle\nhere: bkpt\nnext: movi r2, 3');
    board.input({ type: 'probe-plug', attached: false });
    const jtag = new Jtag(board).halt();
    jtag.setCpu(0, { ...jtag.cpu(), ctl: SESSION });
    expect([jtag.goFrom('here', 0).read(OSR), jtag.cpu()]).toMatchObject([
      SWO | HALTED,
      { pc: labelOf(board, 'next'), ir: 0x6032 },
    ]);
  });
});

test('16.11: memory is written and read by clocking the JTAG pins alone', () => {
  const jtag = halted();
  const saved = jtag.cpu();
  const run = (ir: number, wbbr?: number) => {
    jtag.setCpu(GO, { ...saved, ir, wbbr: wbbr ?? 0, ctl: wbbr === undefined ? SESSION : SESSION | FFY });
    return jtag.cpu().wbbr;
  };
  run(0x1288, RAM + 0x100); // mov r8, r8
  run(0x1299, 0xcafef00d); // mov r9, r9
  run(0x9908); // st r9, (r8)
  expect(jtag.board.peek(RAM + 0x100, 4)).toBe(0xcafef00d);
  expect(run(0xca18)).toBe(0xf00d); // ld.h r10, (r8, 2)

  const count = jtag.board.readCpu('r2');
  jtag.setCpu(GO | EX, saved);
  jtag.board.runFor(70);
  expect(jtag.board.readCpu('r2')).toBeGreaterThanOrEqual(count + 10);
});

test('16.6.1: GO is ignored with any register but CPUSCR or none', () => {
  const jtag = halted();
  const { instructions } = jtag.board;
  jtag.scan(READ | GO | EX | OSR, 0n, 16);
  expect(jtag.board.instructions).toBe(instructions);
  jtag.scan(GO | NONE, 0n, 1);
  expect([jtag.board.instructions, jtag.board.mode]).toEqual([instructions + 1, 'debug']);
});

describe('16.8, 16.9: breakpoints and the trace counter', () => {
  const at = (jtag: Jtag, label: string) => labelOf(jtag.board, label);
  test.each([
    ['any access', 0b00001, RAM + 4, 'back'],
    ['a data access', 0b00011, RAM, 'load'],
    ['a write', 0b00101, RAM, 'load'],
    ['a read', 0b00110, RAM + 4, 'back'],
    ["a supervisor's write", 0b11101, RAM, 'load'],
    ['a fetch, which still runs', 0b00010, 'store', 'load'],
  ])('%s halts after its instruction', (_, code, address, next) => {
    const jtag = halted().write(BAMA, 0xffffffff);
    jtag.write(BABA, typeof address === 'string' ? at(jtag, address) : address).goFrom('loop', code);
    expect(stoppedAt(jtag)).toEqual([MBO | HALTED, at(jtag, next), 1]);
  });

  test.each([
    ['a read of what is only written', 0b00110],
    ["a user's write", 0b10101],
    ['a fetch', 0b00010],
    ['a reserved code', 0b01101],
  ])('%s does not match a store', (_, code) => {
    expect(halted().write(BAMA, 0xffffffff).write(BABA, RAM).goFrom('loop', code).read(OSR)).toBe(0);
  });

  test('a change-of-flow breakpoint ignores falling through', () => {
    const jtag = halted().write(BAMB, 0xffffffff);
    jtag.write(BABB, at(jtag, 'loop')).goFrom('lead', 0b00100 << 6);
    expect(stoppedAt(jtag)).toEqual([MBO | HALTED, at(jtag, 'store'), 2]);
  });

  test('16.8.3: the mask makes a range, and RC turns it inside out', () => {
    const jtag = halted()
      .write(BABA, RAM)
      .write(BAMA, 0xfffffffc)
      .goFrom('loop', 0x20 | 0b00011);
    expect(stoppedAt(jtag)).toEqual([MBO | HALTED, at(jtag, 'back'), 1]);
  });

  test('16.8.5: the counter lets that many matches pass', () => {
    const jtag = halted().write(BABA, RAM).write(BAMA, 0xffffffff).write(MBCA, 4).goFrom('loop', 0b00101);
    expect([jtag.board.readCpu('r2'), jtag.read(MBCA)]).toEqual([5, 0]);
  });

  test('16.9.1: a trace count of N - 1 runs N instructions', () => {
    const jtag = halted().write(OTC, 5).goFrom('loop', TME);
    expect(stoppedAt(jtag)).toEqual([TO | HALTED, at(jtag, 'load'), 2]);
  });

  // A is the third load, and B any store.
  const sequenced = () => halted().write(BAMA, 0).write(BAMB, 0).write(MBCA, 2).write(OTC, 1);
  const A_AND_B = (0b00101 << 6) | 0b00110;
  test.each([
    [0x10000 | TME | (0b00101 << 6), TO | SQB, 'back', 1],
    [0x20000 | A_AND_B, MBO | SQA, 'load', 4],
    [0x30000 | TME | A_AND_B, TO | SQA | SQB, 'back', 4],
  ])('16.6.2: the sequence in OCR = %d', (control, status, label, count) => {
    const jtag = sequenced().goFrom('loop', control);
    expect(stoppedAt(jtag)).toEqual([status | HALTED, at(jtag, label), count]);
  });
});

describe('16.12: the PC FIFO', () => {
  const HOPS = `idle: br idle\n${Array.from({ length: 12 }, (_, hop) => `hop${hop}: br hop${hop + 1}`).join('\n')}\nhop12: bkpt`;
  const fifo = (jtag: Jtag) => Array.from({ length: 8 }, () => (jtag.read(FIFO) - labelOf(jtag.board, 'hop0')) / 2);

  test('gives the last eight changes of flow, oldest first, and comes round again', () => {
    const jtag = new Jtag(boardRunning(HOPS)).halt().goFrom('hop0', 0);
    expect([fifo(jtag), fifo(jtag)]).toEqual(new Array(2).fill([5, 6, 7, 8, 9, 10, 11, 12]));
  });

  test('16.6.2: under FRZC, breakpoint B freezes it and the CPU goes on', () => {
    const jtag = new Jtag(boardRunning(HOPS)).halt().write(BAMB, 0xffffffff);
    jtag.write(BABB, labelOf(jtag.board, 'hop9')).goFrom('hop0', FRZC | (2 << 6));
    expect([jtag.read(OSR), fifo(jtag)]).toEqual([SWO | FRZO | HALTED, [2, 3, 4, 5, 6, 7, 8, 9]]);
  });
});

test("the board's probe halts, reads, writes, steps and resumes through the same pins", () => {
  const board = boardRunning(COUNTER);
  const ask = (command: ProbeCommand) => {
    board.input({ type: 'probe', command });
    while (board.probe.busy) board.runFor(MS);
    return board.probe.state.log.at(-1);
  };
  expect(ask({ action: 'read-memory', address: RAM })?.error).toMatch('Halt it first');
  const pc = ask({ action: 'halt' })?.values[0];
  const before = board.snapshot().cpu.registers;
  ask({ action: 'write-memory', address: RAM + 8, value: 0x89abcdef });
  expect([board.peek(RAM + 8, 4), ask({ action: 'read-memory', address: RAM + 8 })?.values]).toEqual([
    0x89abcdef,
    [0x89abcdef],
  ]);
  expect(ask({ action: 'read-memory', address: 0x40000000 })?.error).toMatch('transfer error');
  expect([board.snapshot().cpu.registers, board.readCpu('pc')]).toEqual([before, pc]);
  ask({ action: 'write-register', index: 9, value: 77 });
  expect([board.readCpu('r9'), ask({ action: 'read-register', index: 3 })?.values]).toEqual([77, [RAM]]);
  expect(ask({ action: 'read-pc-fifo' })?.values).toEqual(new Array(8).fill(labelOf(board, 'loop')));
  expect(ask({ action: 'step' })?.values).not.toEqual([pc]);
  ask({ action: 'resume' });
  expect(board.mode).toBe('run');
});
