import type { Inspector } from '../../../core/debug/inspector';
import type { ValueView } from '../../../core/debug/types';
import { baseName } from '../../../core/image/dwarf/paths';
import { isLibrary } from '../../build/source-files';

/** How many members or elements are listed at a time. */
export const PAGE = 100;

/** Past this many files with globals, as in a program linked with a whole C library, each starts folded. */
const MOST_OPEN_FILES = 4;

export interface VariableQuery {
  frame: number;
  watches: string[];
  /** By a row's key, how many rows to list under it; 0 folds it. */
  unfolded: Record<string, number>;
}

/** A line of the tree of variables. */
export type VariableRow =
  | { kind: 'section'; key: string; title: string; open: boolean; empty: boolean }
  | { kind: 'value'; key: string; depth: number; value: ValueView; open: boolean; watch?: string }
  /** Stands for the rest of the list under the row `of`. */
  | { kind: 'more'; key: string; depth: number; of: string; listed: number; left: number };

type Source = Pick<Inspector, 'evaluate' | 'locals' | 'globals' | 'children'>;

/** The tree as far as it is unfolded, in reading order. Locals mean something only while the board is paused. */
export function variableRows(
  inspect: Source,
  { frame, watches, unfolded }: VariableQuery,
  paused: boolean,
): VariableRow[] {
  const rows: VariableRow[] = [];

  function childrenOf({ expression }: ValueView, count: number): ValueView[] {
    const starts = Array.from({ length: Math.ceil(count / PAGE) }, (_, page) => page * PAGE);
    return starts.flatMap((start) => inspect.children(expression, frame, start, PAGE));
  }

  function addList(of: string, depth: number, values: readonly ValueView[], total: number): void {
    const seen = new Set<string>();
    for (const [index, value] of values.entries()) {
      const watch = of === 'watch' ? watches[index] : undefined;
      // Anonymous members share a name.
      const key = `${of}/${value.name}${seen.has(value.name) ? `#${index}` : ''}`;
      seen.add(value.name);
      const count = Math.min(unfolded[key] ?? 0, value.children);
      rows.push({ kind: 'value', key, depth, value, open: count > 0, watch });
      if (count > 0) addList(key, depth + 1, childrenOf(value, count), value.children);
    }
    const left = total - values.length;
    if (left > 0) rows.push({ kind: 'more', key: `${of}/…`, depth, of, listed: values.length, left });
  }

  function addSection(key: string, title: string, values: readonly ValueView[], startsOpen = true): void {
    const count = unfolded[key] ?? (startsOpen ? PAGE : 0);
    rows.push({ kind: 'section', key, title, open: count > 0, empty: values.length === 0 });
    if (count > 0) addList(key, 0, values.slice(0, count), values.length);
  }

  if (watches.length > 0)
    addSection(
      'watch',
      'Watch',
      watches.map((watch) => inspect.evaluate(watch, frame)),
    );
  if (paused) addSection('locals', 'Locals', inspect.locals(frame));
  const globals = inspect.globals().filter(({ file, values }) => values.length > 0 && !isLibrary(file));
  for (const { file, values } of globals) {
    addSection(
      `globals ${file}`,
      file ? `Globals in ${baseName(file)}` : 'Globals',
      values,
      globals.length <= MOST_OPEN_FILES,
    );
  }
  return rows;
}
