import { Board } from '../../../board/board';
import type { Image } from '../../../image/image';
import { type BuildOptions, build } from '../../build';
import { formatDiagnostic } from '../../diagnostic';

export const LEVELS = [
  { level: 'optimised', optimise: true },
  { level: 'for debugging', optimise: false },
];

const MOST_CLOCKS = 100_000_000;

/** Builds files, given by name. Throws if they have errors. */
export function imageOf(files: Readonly<Record<string, string>>, options: BuildOptions = {}): Image {
  const { image, diagnostics } = build(
    Object.entries(files).map(([name, text]) => ({ name, text })),
    options,
  );
  if (!image) throw new Error(diagnostics.map(formatDiagnostic).join('\n'));
  return image;
}

export function runToEnd(board: Board, mostClocks = MOST_CLOCKS): { status: number | undefined; output: string } {
  let output = '';
  board.terminals[0].onByte((byte) => {
    output += String.fromCharCode(byte);
  });
  board.runFor(mostClocks);
  return { status: board.exitStatus, output };
}

export function run(files: Readonly<Record<string, string>>, options: BuildOptions): ReturnType<typeof runToEnd> {
  return runToEnd(new Board(imageOf(files, options)));
}
