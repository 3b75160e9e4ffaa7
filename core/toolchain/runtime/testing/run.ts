import { expect } from 'vitest';
import { Board } from '../../../board/board';
import { DEFAULT_CLOCK_HZ } from '../../../chip/registers/memory-map';
import { Adviser } from '../../../debug/advice/adviser';
import { type BuildOptions, build } from '../../build';
import { formatDiagnostic, type SourceFile } from '../../diagnostic';

/** A board holding the program. Throws if it draws an error. */
export function boardFor(source: string | SourceFile, options: BuildOptions = {}): Board {
  const { image, diagnostics } = build(
    [typeof source === 'string' ? { name: 'test.c', text: source } : source],
    options,
  );
  if (!image) throw new Error(diagnostics.map(formatDiagnostic).join('\n'));
  return new Board(image);
}

/**
 * Runs to the end, or for a simulated minute. The output has a character for each byte on UART0.
 * Unless an exception ends it, the run must draw no advice.
 */
export function finish(board: Board, input = ''): { output: string; status: number | undefined } {
  const adviser = new Adviser(board);
  let output = '';
  board.terminals[0].onByte((byte) => {
    output += String.fromCharCode(byte);
  });
  if (input) board.input({ type: 'send', port: 0, bytes: [...input].map((character) => character.charCodeAt(0)) });
  board.runFor(60 * DEFAULT_CLOCK_HZ);
  if ((board.exitStatus ?? 0) < 128)
    expect(adviser.list.map(({ where, message }) => `${where}: ${message}`)).toEqual([]);
  return { output, status: board.exitStatus };
}

export function run(source: string, options: BuildOptions = {}) {
  return finish(boardFor(source, options));
}
