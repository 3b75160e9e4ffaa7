import { expect, test } from 'vitest';
import { bindAsBuilt } from './as-built';

const built = [{ name: 'a.c', text: 'one\ntwo\nthree' }];
const files = [{ name: 'a.c', text: 'new\none\ntwo\nthree' }];
const at = (line: number, disabled = false) => ({ id: `${line}`, kind: 'line' as const, file: 'a.c', line, disabled });

test("breakpoints are set at the image's lines and reported at the editor's", () => {
  const set = [];
  const statuses = bindAsBuilt({ files, breakpoints: [at(1), at(3), at(4, true)] }, built, (list) => {
    set.push(...list);
    return list.map(({ id }) => ({ id, bound: true, addresses: [8], source: { file: 'a.c', line: 3 } }));
  });
  expect(set).toMatchObject([{ id: '3', line: 2 }]);
  expect(statuses).toMatchObject([
    { id: '3', bound: true, source: { line: 4 } },
    { id: '1', bound: false, message: expect.stringContaining('new since the last build') },
  ]);
});
