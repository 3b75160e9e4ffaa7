import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Board } from '../../board/board';
import { fixtureImage, SHAPES } from '../../image/dwarf/testing/images';
import { Session } from '../session';
import { continueTo, localsOf, PIANO, runFor, stackOf, stoppedAt, terminalText } from '../testing/sessions';

describe.each(SHAPES)('%s', (path) => {
  test('shows each global as its initialiser has it', () => {
    const [{ file, values }] = stoppedAt(path, 52).inspect.globals();
    expect(file).toBe('shapes.c');
    expect(Object.fromEntries(values.map(({ name, text }) => [name, text.replace(/0x[\dA-F]{8} /, '')]))).toEqual({
      box: '{name = "box", colour = BLUE, corners = {{x = 1, y = 2}, {x = -3, y = 4}}, word = 287454020, bytes = {17, 34, 51, 68}}',
      flags: '{ready = 1, level = -7, count = 1234, tail = 200}',
      last: '{value = 30, next = NULL}',
      first: '{value = 10, next = <last>}',
      style: 'BOLD | BLINK',
      grid: '{{1, 2, 3}, {4, 5, 6}}',
      ratio: '0.1',
      huge: '-1.5e+100',
      wide: '-5000000000',
      greeting: '"hi\\n"',
      yes: 'true',
      sink: '0',
      operation: '<factorial>',
    });
  });

  test("finds each recursive call's own argument", () => {
    const session = stoppedAt(path, 30, 'n == 2');
    expect(stackOf(session)).toEqual(['factorial:30', 'factorial:33', 'factorial:33', 'main:52', '_start']);
    expect([0, 1, 2].map((row) => localsOf(session, row).n)).toEqual(['2', '3', '4']);
    expect(localsOf(session).calls).toBe('2');
  });

  test('shows an inlined function as a frame with its own variables', () => {
    const session = stoppedAt(path, 40, 'value < 0');
    expect(stackOf(session)).toEqual(['twice:40', 'measure:46', 'main:54', '_start']);
    expect(localsOf(session)).toEqual({ value: '-12' });
    expect(localsOf(session, 1)).toMatchObject({ sides: '{-3, 4, 7}' });
    expect(session.inspect.evaluate('total', 2).text).toBe('26');
  });
});

describe('expressions', () => {
  const session = stoppedAt('debug/shapes-dwarf5-O0.elf', 47);
  const { inspect } = session;

  test.each([
    ['1 + 2 * 3 - 8 / 4 % 3', '5', 'int'],
    ['-7 / 2', '-3', 'int'],
    ['-1 < 1u', '0', 'int'],
    ['-1 < 1ll', '1', 'int'],
    ['0x7fffffff + 1', '-2147483648', 'int'],
    ['0xffffffff', '4294967295', 'unsigned int'],
    ['4294967295', '4294967295', 'long long'],
    ['017 | 0b10000', '31', 'int'],
    ['-8 >> 1', '-4', 'int'],
    ['1 / 4.0', '0.25', 'double'],
    ['ratio * 2', '0.2', 'float'],
    ["(char)('a' - 32)", "65 'A'", 'char'],
    ["'\\n' + '\\x10' + '\\1'", '27', 'int'],
    ['(int8_t)200', '-56', 'int8_t'],
    ['(int)-2.9', '-2', 'int'],
    ['(enum colour)5', 'GREEN', 'enum colour'],
    ['box.colour == BLUE && !last.next ? 10 : 20', '10', 'int'],
    ['last.next && last.next->value / 0', '0', 'int'],
    ['first.next->value', '30', 'int'],
    ['corner[1].x', '-3', 'short'],
    ['*(corner + 1)', '{x = -3, y = 4}', 'point_t'],
    ['&grid[1][2] - &grid[0][0]', '5', 'int'],
    ['grid[0][1]@3', '{2, 3, 4}', 'int [3]'],
    ['*(short (*)[2])&box.corners', '{1, 2}', 'short [2]'],
    ['((struct node *)&first)->value', '10', 'int'],
    ['flags.count - 2000', '-766', 'int'],
    ['sizeof box + sizeof(point_t) + sizeof(char *)', '32', 'unsigned int'],
    ['scale >> 32', '-2', 'long long'],
    ['greeting[1]', "105 'i'", 'const char'],
    ["'shapes.c'::sink", '3', 'volatile int'],
    ['stack_top', '0x30008000', 'uint32_t'],
    ['U0CR2', '0x4020', 'uint16_t'],
    ['*(volatile unsigned short *)0x10009082', '16416', 'unsigned short'],
    ['psr.S', '1 (supervisor mode)', 'uint32_t'],
    ['$sp == r0 && sp <= (unsigned)&area', '1', 'int'],
  ])('%s is %s', (expression, text, type) => {
    expect(inspect.evaluate(expression)).toMatchObject({ text, type });
  });

  test.each([
    ['1 + gird[0]', 'There is no "gird" here', 'gird'],
    ['2 * gretting', 'Did you mean "greeting"?', 'gretting'],
    ['box.color', 'struct shape has no member "color". Did you mean "colour"?', 'color'],
    ['1 + *area', 'This is not a pointer', '*area'],
    ['area + (box + 1)', 'A struct shape is not a number', 'box + 1'],
    ['ratio % 2', '"%" needs a whole number', 'ratio % 2'],
    ['area = 3', 'use == to compare', '='],
    ['area++', 'cannot change anything', '++'],
    ['factorial(3)', 'cannot call a function', '('],
    ['(1 + 2', 'Expected ")" at the end', ''],
    ['1 2', 'Expected an operator before "2"', '2'],
    ['09', '09 is not a number', '09'],
    ['area # 1', '"#" cannot be used', '#'],
    ['(struct blob *)0', 'There is no type "struct blob"', 'struct blob'],
    ['1 / (area - area)', 'Division by zero', '1 / (area - area)'],
    ['*(int *)0x50000000', 'There is no memory at 0x50000000', '*(int *)0x50000000'],
    [`${'('.repeat(100)}1`, 'nest at most 64 deep', '('],
  ])('%s is refused', (expression, message, marked) => {
    const { problem } = inspect.evaluate(expression);
    expect(problem?.message).toContain(message);
    expect(expression.slice(problem.start, problem.end)).toBe(marked);
  });

  test('a very long one is refused', () => {
    expect(inspect.evaluate('1+'.repeat(1e6)).text).toBe('An expression can have at most 1,000 characters');
  });

  test("each child's expression gives that child", () => {
    const walk = (expression: string): string[] =>
      inspect.children(expression).flatMap((child) => {
        expect(inspect.evaluate(child.expression)).toMatchObject({ text: child.text, address: child.address });
        return [child.expression, ...walk(child.expression)];
      });
    expect(walk('&first')).toEqual([
      '(&first)->value',
      '(&first)->next',
      '((&first)->next)->value',
      '((&first)->next)->next',
    ]);
    expect(walk('box')).toContain('box.corners[1].y');
    expect(walk('grid[1][0]@2')).toHaveLength(2);
    expect(walk('U0CR1')).toContain('U0CR1.TXEN');
  });

  test('any text gives a value or a problem inside it, and changes nothing', () => {
    const words =
      "box grid corner flags first ratio wide main operation U0RX r2 r3' sizeof int char struct node point_t void 0 1 0x30000000 2.5 'a' 'shapes.c' x next level + - * / % & << ! ~ ( ( ) ) [ ] . -> ? : :: @ == && \\ \" é".split(
        ' ',
      );
    const before = session.moment();
    const text = fc.oneof(
      fc.array(fc.constantFrom(...words), { maxLength: 8 }).map((each) => each.join(' ')),
      fc.string({ unit: 'binary' }),
    );
    fc.assert(
      fc.property(text, (expression) => {
        const { problem, type } = inspect.evaluate(expression);
        inspect.children(expression);
        inspect.addressOf(expression);
        return problem
          ? problem.message !== '' && problem.start <= problem.end && problem.end <= expression.length
          : type !== '';
      }),
      { seed: 2, numRuns: 5000 },
    );
    expect(session.moment()).toEqual(before);
  });
});

describe('assigning', () => {
  test.each([
    ['flags.level', '-16', 'flags', '{ready = 1, level = -16, count = 1234, tail = 200}'],
    ['box.colour', 'GREEN', 'box.colour', 'GREEN'],
    ['huge', '1 / 8.0', 'huge', '0.125'],
    ['wide', '1ll << 40', 'wide', '1099511627776'],
    ['first.next', '&first', 'first.next->value', '10'],
    ['r5', '-1', 'r5', '0xFFFFFFFF'],
    ['U0CR2.STPB', '1', 'U0CR2', '0x4060'],
  ])('%s = %s', (target, value, shown, text) => {
    const { inspect } = stoppedAt('debug/shapes-dwarf5-O0.elf', 52);
    expect(inspect.assign(target, value)).toBeUndefined();
    expect(inspect.evaluate(shown).text).toBe(text);
  });

  test('a variable in a register changes what the program does', () => {
    const session = stoppedAt(PIANO, 78);
    session.input({ type: 'key', row: 2, col: 5, down: true });
    session.inspect.assign('held', '2 * 8 + 5');
    runFor(session, 500_000);
    // It takes the key for one that was down already.
    expect(terminalText(session)).toBe('piano ready\r\n');
  });

  test('a field is written without clearing the flag beside it', () => {
    const { inspect } = stoppedAt(PIANO, 32);
    inspect.assign('ITCSR.DOZE', '1');
    expect([inspect.number('ITCSR.DOZE'), inspect.number('ITCSR.ITIF')]).toEqual([1, 1]);
  });
});

test('whatever the damage to the debug information, the program runs and every question is answered', () => {
  const edit = fc.record({ section: fc.nat(), at: fc.nat(), byte: fc.nat(255), cuts: fc.nat(9) });
  let complaints = 0;
  fc.assert(
    fc.property(fc.constantFrom(...SHAPES), fc.array(edit, { minLength: 1, maxLength: 4 }), (path, edits) => {
      const image = fixtureImage(path);
      const names = Object.keys(image.debugSections);
      for (const { section, at, byte, cuts } of edits) {
        const name = section % 2 ? '.debug_info' : names[(section >> 1) % names.length];
        const bytes = Uint8Array.from(image.debugSections[name]);
        bytes[at % bytes.length] = byte;
        image.debugSections[name] = cuts === 0 ? bytes.subarray(0, at % bytes.length) : bytes;
      }
      const session = new Session(new Board(image));
      const { inspect } = session;
      continueTo(session, { kind: 'address', address: session.code.symbol('measure').address + 30 });
      const values = [
        ...inspect.globals().flatMap((file) => file.values),
        ...inspect.stack().flatMap((_, row) => inspect.locals(row)),
      ];
      for (const { expression } of values) inspect.children(expression);
      complaints += Math.sign(inspect.problems().length);
      expect(runFor(session, 100_000).reason).toBe('ended');
    }),
    { seed: 3, numRuns: 120 },
  );
  expect(complaints).toBeGreaterThan(10);
});
