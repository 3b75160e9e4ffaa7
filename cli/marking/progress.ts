const BAR_CELLS = 30;
/** Where the line cannot be drawn over, as in a log, it is printed only this many times. */
const LOGGED_TIMES = 5;

/** A progress bar on standard error. Call what it returns as each job ends. */
export function startProgress(total: number): () => void {
  const { stderr } = process;
  let done = 0;
  const line = (): string => {
    const filled = Math.floor((BAR_CELLS * done) / total);
    return `[${'#'.repeat(filled).padEnd(BAR_CELLS, '.')}] ${done}/${total}`;
  };
  const stage = (count: number): number => Math.floor((LOGGED_TIMES * count) / total);
  if (stderr.isTTY) stderr.write(line());
  return () => {
    done++;
    if (stderr.isTTY) stderr.write(`\r${line()}${done === total ? '\n' : ''}`);
    else if (stage(done) > stage(done - 1)) stderr.write(`${line()}\n`);
  };
}
