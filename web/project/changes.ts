import type { Project } from '../../core/project/project';

/** Taking out this many characters at a stroke is what people most want undone. */
const BIG_CUT_CHARACTERS = 100;

const VIEW: readonly (keyof Project)[] = ['layout', 'activeFile', 'board'];
const CONTENT: readonly (keyof Project)[] = ['files', 'firmware', 'build'];

/** How a project differs from what it was: not at all, in how it is viewed, in its details, or in its program. */
export type Change = 'none' | 'view' | 'details' | 'content' | 'big cut';

export function changeBetween(before: Project, after: Project): Change {
  const keys = Object.keys({ ...before, ...after }) as (keyof Project)[];
  const changed = keys.filter((key) => !same(before, after, key));
  if (changed.length === 0) return 'none';
  if (changed.every((key) => VIEW.includes(key))) return 'view';
  if (!changed.some((key) => CONTENT.includes(key))) return 'details';
  const lost = before.files.some(({ name, text }) => {
    const now = after.files.find((file) => file.name === name);
    return !now || text.length - now.text.length >= BIG_CUT_CHARACTERS;
  });
  return lost || before.firmware !== after.firmware ? 'big cut' : 'content';
}

export function isWork(change: Change): boolean {
  return change !== 'none' && change !== 'view';
}

function same(before: Project, after: Project, key: keyof Project): boolean {
  if (before[key] === after[key]) return true;
  if (key === 'firmware') return false;
  if (key !== 'files') return JSON.stringify(before[key]) === JSON.stringify(after[key]);
  return (
    before.files.length === after.files.length &&
    before.files.every(({ name, text }, index) => name === after.files[index].name && text === after.files[index].text)
  );
}
