import { expect, test } from 'vitest';
import { Board } from '../../../board/board';
import { Session } from '../../../debug/session';
import { imageOf } from '../testing/run';

function stoppedAt(line: number, text: string, optimise: boolean): Session {
  const session = new Session(new Board(imageOf({ 'a.c': text }, { optimise })));
  session.finish({ type: 'run-to', target: { file: 'a.c', line } });
  return session;
}

function localsOf({ inspect }: Session): Record<string, string> {
  return Object.fromEntries(inspect.locals(0).map(({ name, type, text }) => [name, `${type}: ${text}`]));
}

test('the debugging level stops at every line that does something', () => {
  const text = `int main(void) {
    int total = 0;
    for (int i = 0; i < 3; i++) {
      if (i == 0)
        continue;
      if (i == 1) {
        if (total)
          total = 9;
      } else
        break;
    }
    return 0;
  }`;
  const session = stoppedAt(2, text, false);
  const lines = Array.from(
    { length: 13 },
    () => session.finish({ type: 'step', how: 'over', by: 'line' }).source?.line,
  );
  expect(lines.join(' ')).toBe('3 4 5 3 4 6 7 3 4 6 10 12 13');
});

test('the debugging level shows every variable in scope, with its type', () => {
  const text = `typedef struct node { struct node *next; signed level : 4; unsigned on : 1; } Node;
    enum colour { RED, GREEN = 5 };
    int show(int count, long long wide, int c, int d, short stacked) {
      static const volatile float half = 0.5f;
      Node node = {0, -2, 1};
      _Alignas(64) enum colour colour = GREEN;
      int grid[2][2] = {{1, 2}, {3, 4}}, row[count];
      row[0] = 7, row[1] = 8;
      { int gone = 1; c += gone; }
      { unsigned d = 40;
        return d + half; }
    }
    int main(void) { return show(2, -1, 3, 4, -5); }`;
  const session = stoppedAt(11, text, false);
  expect(localsOf(session)).toEqual({
    count: 'int: 2',
    wide: 'long long: -1',
    c: 'int: 4',
    d: 'unsigned int: 40',
    stacked: 'short: -5',
    half: 'const volatile float: 0.5',
    node: expect.stringMatching(/^Node: \{next = \w+, level = -2, on = 1\}$/),
    colour: expect.stringMatching(/^enum colour: .*GREEN/),
    grid: 'int [2][2]: {{1, 2}, {3, 4}}',
    row: 'int [2]: {7, 8}',
  });
  expect(session.inspect.problems()).toEqual([]);
});

test('optimised code shows a variable rightly or not at all, and names what was inlined', () => {
  // Each variable's last digit says which it is, so a register that has passed to another would be noticed.
  const text = `volatile int sink;
    static inline int step(int v4) { int v5 = v4 + 11; sink = v5; return v5 - 3; }
    __attribute__((noinline)) int work(int v1, int v2) {
      for (int v3 = 3; v3 < 53; v3 += 10) {
        int v6 = v1 + 5;
        if (v3 & 4) v1 += 20; else v2 = step(v6 - 2);
        sink = v6 / 2;
      }
      return v1 + v2;
    }
    int main(void) { return work(11, 22); }`;
  const session = new Session(new Board(imageOf({ 'a.c': text }, { optimise: true })));
  session.setBreakpoints([{ id: 'entry', kind: 'function', name: 'work' }]);
  session.finish({ type: 'continue' });
  const [shown, stacks] = [new Set<string>(), new Set<string>()];
  while (session.inspect.stack()[0].name !== 'main') {
    stacks.add(
      session.inspect
        .stack()
        .slice(0, 2)
        .map(({ name }) => name)
        .join(' in '),
    );
    for (const { name, text } of session.inspect.locals(0))
      if (/^-?\d+$/.test(text)) shown.add(`${name} ends in ${text.at(-1)}`);
    session.finish({ type: 'step', how: 'into', by: 'instruction' });
  }
  expect([...shown].filter((claim) => claim[1] !== claim.at(-1))).toEqual([]);
  expect([...shown]).toEqual(expect.arrayContaining([1, 2, 3, 5, 6].map((n) => `v${n} ends in ${n}`)));
  expect([...stacks]).toEqual(['work in main', 'step in work']);
});
