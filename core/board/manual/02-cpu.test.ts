import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { boardRunning, clocksOf, labelOf, RAM, Rig, ran, SECOND, vectorTaken } from '../testing/rig';

test('all 3,840 results match those of the GNU simulator', () => {
  const rows = readFileSync('fixtures/vectors/alu.csv', 'utf8').trim().split('\n').slice(1);
  const { board } = new Rig();
  const { cpu, bus } = board.chip;
  const wrong = rows.filter((row) => {
    const fields = row.split(',').slice(-8);
    const [opcode, r1, r2, r3, c, ...expected] = fields.map((field) => Number.parseInt(field, 16));
    bus.poke(RAM, 2, opcode);
    cpu.r.set([r1, r2, r3], 1);
    cpu.psr = 0x80000100 | c;
    cpu.pc = RAM;
    board.step();
    return String([cpu.r[1] >>> 0, cpu.r[2] >>> 0, cpu.psr & 1]) !== String(expected);
  });
  expect(rows).toHaveLength(3840);
  expect(wrong).toEqual([]);
});

describe('clocks per instruction', () => {
  const operands = (r2: number, r1: number) => `lrw r2, ${r2}\nlrw r1, ${r1}`;
  test.each([
    ['addu r2, r3', '', 1],
    ['bt to', 'cmpne r1, r1', 1],
    ['bf to', 'cmpne r1, r1', 2],
    ['br to', '', 2],
    ['bsr to', '', 2],
    ['jmp r2', 'lrw r2, to', 2],
    ['jsr r2', 'lrw r2, to', 2],
    ['jmpi to', '', 3],
    ['jsri [1f]\n.align 2\n1: .long to', '', 3],
    ['lrw r2, 0x12345678', '', 2],
    ['ld.b r2, (r3)', `lrw r3, ${RAM}`, 2],
    ['st r2, (r3)', `lrw r3, ${RAM}`, 2],
    ['ld r2, (r3)', 'lrw r3, NIER', 2],
    ['stq r4-r7, (r3)', `lrw r3, ${RAM}`, 5],
    ['ldm r9-r15, (r0)', 'subi r0, 32\nstm r8-r15, (r0)', 8],
    ['mult r2, r1', operands(7, 0), 3],
    ['mult r2, r1', operands(7, 4), 5],
    ['mult r2, r1', operands(7, -1), 19],
    ['divu r2, r1', operands(3, 8), 4],
    ['divu r2, r1', operands(100, 3), 10],
    ['divs r2, r1', operands(3, 8), 5],
    ['divs r2, r1', operands(-100, 3), 12],
    ['rte', 'lrw r2, to\nmtcr r2, epc\nmfcr r2, psr\nmtcr r2, epsr', 3],
  ])('%s after "%s" takes %i', (code, setUp, clocks) => {
    expect(clocksOf(code, setUp)).toBe(clocks);
  });

  test('entry to an interrupt handler takes 6', () => {
    const rig = new Rig().write({ NIER: 1 }).input({ type: 'write-cpu', register: 'psr', value: 0x80000140 });
    const { cycles } = rig;
    rig.board.step();
    expect([rig.cycles - cycles, rig.board.readCpu('pc')]).toEqual([6, labelOf(rig.board, 'handler')]);
  });
});

describe('corner cases', () => {
  test.each([
    ['the most negative number over -1 is itself', 'bgeni r2, 31\nbmaski r1, 32\ndivs r2, r1', 0x80000000],
    ['loopt runs its body count + 1 times', 'movi r2, 0\nmovi r3, 4\ncmpnei r3, 0\n1: addi r2, 1\nloopt r3, 1b', 5],
    [
      'jsr reads its target before it writes r15',
      'lrw r1, 1f + 1\nmov r15, r1\nmovi r2, 1\njsr r15\nmovi r2, 2\n1:',
      1,
    ],
    ['memory is big-endian', `put ${RAM}, 0x11223344\nld.h r2, (r1, 2)\nld.b r3, (r1)\nor r2, r3`, 0x3355],
    ['stm stores upward from r0, which stays', 'subi r0, 8\nmovi r15, 9\nstm r14-r15, (r0)\nld r2, (r0, 4)', 9],
    ['ldq loads r4 to r7', `put ${RAM + 12}, 77\nsubi r1, 12\nldq r4-r7, (r1)\nmov r2, r7`, 77],
    ['only the PSR bits that exist can be set', 'setpsr 0xffff1fac\nmfcr r2, psr', 0xbf7f1780],
    ['the low ten bits of VBR are 0', 'bmaski r1, 32\nmtcr r1, vbr\nmfcr r2, vbr', 0xfffffc00],
    ['GSR is read-only', 'bmaski r1, 32\nmtcr r1, gsr\nmfcr r2, gsr', 0],
    ['a scratch register holds a word', 'lrw r1, 0x89abcdef\nmtcr r1, ss4\nmfcr r2, ss4', 0x89abcdef],
    ['so does a saved PSR', 'lrw r1, 0x89abcdef\nmtcr r1, epsr\nmfcr r2, epsr', 0x89abcdef],
    [
      'with MM set, low address bits are dropped',
      `put ${RAM}, 55\nsetpsr 0x80000300\nlrw r3, ${RAM + 3}\nld r2, (r3)`,
      55,
    ],
    ['AF picks the other register file', 'movi r2, 1\nsetpsr 0x80000102\nmovi r2, 2\nsetpsr 0x80000100', 1],
  ])('%s', (_, code, r2) => {
    expect(ran(code).readCpu('r2')).toBe(r2);
  });
});

describe('exceptions', () => {
  const USER = 'put EIMCR, 0\nsetpsr 0x100';
  test.each([
    [1, `lrw r3, ${RAM + 2}`, 'ld r2, (r3)'],
    [1, `lrw r3, ${RAM + 1}`, 'st.h r2, (r3)'],
    [1, 'subi r0, 2', 'stm r14-r15, (r0)'],
    [2, 'bgeni r3, 30', 'ld r2, (r3)'],
    [3, 'movi r1, 0', 'divu r2, r1'],
    [3, 'movi r1, 0', 'divs r2, r1'],
    [4, '', '.short 0x0007'],
    [4, '', '.short 0x10d2'],
    ...['mfcr r1, psr', 'mtcr r1, ss0', 'rte', 'rfi', 'wait', 'doze', 'stop'].map((code) => [5, USER, code] as const),
    [12, '', '.short 0x4000'],
    [16, USER, 'trap 0'],
    [19, '', 'trap 3'],
  ])('vector %i: after "%s", %s saves its own address and leaves r2', (vector, setUp, code) => {
    const board = ran(`movi r2, 42\n${setUp}\nhere: ${code}`);
    expect([vectorTaken(board), board.readCpu('epc'), board.readCpu('r2')]).toEqual([
      vector,
      labelOf(board, 'here'),
      42,
    ]);
  });

  test('with no debugger, bkpt takes vector 7', () => {
    const board = boardRunning('here: bkpt\nhandler: br handler');
    board.input({ type: 'probe-plug', attached: false });
    expect(board.runFor(100)).toBe('time');
    expect([vectorTaken(board), board.readCpu('epc')]).toEqual([7, labelOf(board, 'here')]);
  });

  test('with EE clear, an exception is unrecoverable', () => {
    expect(vectorTaken(ran('setpsr 0x80000000\ntrap 1'))).toBe(8);
  });

  test('entry saves the PSR, sets S and VEC, and clears EE, IE and TC but not FE', () => {
    const board = ran('put EIMCR, 0\nsetpsr 0x1151\ntrap 0');
    expect([board.readCpu('epsr'), board.readCpu('psr')]).toEqual([0x1151, 0x80100011]);
  });

  test('VBR moves the table, and bit 0 of a vector picks the alternate file', () => {
    const board = ran(`put ${RAM + 0x440}, other + 1\nlrw r1, ${RAM + 0x400}\nmtcr r1, vbr\ntrap 0\nother: movi r2, 9`);
    expect([board.readCpu('psr') & 2, board.readCpu("r2'"), board.readCpu('r2')]).toEqual([2, 9, 0]);
  });

  test.each([
    ['needs IE', 'put NIER, 1\nsetpsr 0x80000110', 0],
    ['needs EE', 'put NIER, 1\nsetpsr 0x80000040', 0],
    ['is taken with both', 'put NIER, 1\nsetpsr 0x80000140', 10],
    ['that is fast needs only FE', 'put FIER, 1\nsetpsr 0x80000010', 11],
    ['that is fast goes first', 'put NIER, 1\nput FIER, 2\nsetpsr 0x80000150', 11],
  ])('an interrupt %s', (_, code, vector) => {
    expect(vectorTaken(ran(code))).toBe(vector);
  });

  test('a fast interrupt uses FPC and FPSR, clears FE, and returns with rfi', () => {
    const board = ran('put FIER, 1\nsetpsr 0x80000111\nback: br end\nhandler: mfcr r2, psr\nput FIER, 0\nrfi');
    expect(['fpc', 'fpsr', 'epc', 'r2', 'psr'].map((name) => board.readCpu(name))).toEqual([
      labelOf(board, 'back'),
      0x80000111,
      0,
      0x800b0001,
      0x80000111,
    ]);
  });

  const COUNT_TRACES = 'handler: addi r9, 1\nmfcr r10, epc\nrte';
  test('TM = 01 traces each instruction, saving the next', () => {
    const board = ran(`setpsr 0x80004100\nsync\nsync\nbr end\n${COUNT_TRACES}`);
    expect([board.readCpu('r9'), board.readCpu('r10')]).toEqual([3, labelOf(board, 'end')]);
  });

  test('TM = 11 traces only changes of flow', () => {
    expect(ran(`setpsr 0x8000c100\nsync\nbr 1f\n1: sync\nbr end\n${COUNT_TRACES}`).readCpu('r9')).toBe(2);
  });

  test('an interrupt goes before a trace, which waits in TP and is taken on return', () => {
    const board = ran(`
      lrw r3, NIER
      movi r4, 1
      setpsr 0x80004140
      st r4, (r3)
      handler: mfcr r5, psr
      btsti r5, 19
      bf end
      mfcr r6, epsr
      put NIER, 0
      rte`);
    expect([board.readCpu('r6') & 0x2000, vectorTaken(board), board.readCpu('epsr') & 0x2000]).toEqual([0x2000, 6, 0]);
  });

  test.each([
    [0, 'after'],
    [0x80, 'long'],
  ])('with IC = %i, an interrupt in a division returns to "%s"', (ic, label) => {
    // The PWM interrupts on its next clock, a few CPU clocks into the division.
    const board = ran(`
      put NIER, INT_PWM0
      setpsr 0x80000140 + ${ic}
      bmaski r2, 32
      movi r1, 1
      lrw r3, PWMCR0
      lrw r4, 0x20a
      st.h r4, (r3)
      long: divu r2, r1
      after: sync`);
    expect(board.readCpu('epc')).toBe(labelOf(board, label));
  });

  test('a timer event inside a long instruction is neither lost nor doubled', () => {
    const board = boardRunning(`
      put ITDR, 7
      put ITCSR, 0x0b
      put NIER, INT_PIT
      setpsr 0x80000140
      movi r1, 1
      1: bmaski r2, 32
      divu r2, r1
      br 1b
      handler: lrw r3, ITCSR
      ld r4, (r3)
      st r4, (r3)
      addi r9, 1
      rte`);
    board.runFor(SECOND);
    expect(board.readCpu('r9')).toBe(1024);
  });
});
