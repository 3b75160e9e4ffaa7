import { expect, test } from 'vitest';
import { newProject } from '../../core/project/project';
import { readProjectFile } from '../../core/project/project-file';
import { inBatches, withHistory } from './backup';

const saying = (word: string) => newProject({ files: [{ name: 'main.c', text: word.repeat(10_000) }] });
const earlier = ['a', 'b', 'c'].map((word, savedAt) => ({ savedAt, project: saying(word) }));

test('a project comes back with its versions and their times', () => {
  const { bytes, leftOut } = withHistory(saying('d'), { savedAt: 3, earlier });
  expect(leftOut).toBe(0);
  expect(readProjectFile('a.mmc2001', bytes)).toEqual({ project: saying('d'), history: { savedAt: 3, earlier } });
});

test('a history that is too big to open loses its oldest versions, and says how many', () => {
  const { bytes, leftOut } = withHistory(saying('d'), { savedAt: 3, earlier }, 25_000);
  expect(leftOut).toBe(2);
  expect(bytes.length).toBeLessThan(25_000);
  expect(readProjectFile('a.mmc2001', bytes).history?.earlier).toEqual([earlier[2]]);
});

test('files that are too many for one zip go into several', () => {
  const files = [6, 4, 1, 10].map((size) => ({ name: `${size}`, bytes: new Uint8Array(size) }));
  expect(inBatches(files, 10).map((batch) => batch.map(({ name }) => name))).toEqual([['6', '4'], ['1'], ['10']]);
});
