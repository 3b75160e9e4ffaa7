import { expect, test } from 'vitest';
import { Board } from '../../../board/board';
import type { BoardInput } from '../../../board/inputs';
import { boardRunning, MS } from '../../../board/testing/rig';
import type { Image } from '../../../image/image';
import { imageOf } from '../../../toolchain/compiler/testing/run';
import { type Advice, adviceText } from '../advice';
import { Adviser } from '../adviser';
import type { AdviceId } from '../kinds';

/** `put` and `puth` store to a register, `spin` never ends, and `pause` takes so many milliseconds. */
const MACROS = String.raw`
  .macro puth register, value
  lrw   r1, \register
  lrw   r14, \value
  st.h  r14, (r1)
  .endm
  .macro spin
  .Lspin\@: br .Lspin\@
  .endm
  .macro pause milliseconds
  lrw   r13, \milliseconds * 5461
  .Lpause\@: decne r13
  bt    .Lpause\@
  .endm
`;

const HEADERS = ['mmc2001', 'mcore', 'delay', 'stdio', 'stdlib', 'string'].map((name) => `#include <${name}.h>\n`);

export interface Program {
  /** Statements with semicolons between them, run by `boardRunning`. */
  asm?: string;
  /** A whole source with its own vectors. */
  whole?: string;
  /** The body of main, after any functions in `before`. */
  c?: string;
  before?: string;
  inputs?: BoardInput[];
  /** These come after 1 ms. */
  later?: BoardInput[];
  ms?: number;
}

const lines = (source: string): string => source.replaceAll(';', '\n');

export function imagesOf({ asm, whole, c, before = '' }: Program): Image[] {
  if (asm !== undefined) return [boardRunning(MACROS + lines(asm)).image];
  if (whole !== undefined) return [imageOf({ 'main.s': lines(whole) })];
  const source = `${HEADERS.join('')}${before}\nint main(void) {\n${c}\n}\n`;
  return [true, false].map((optimise) => imageOf({ 'main.c': source }, { optimise }));
}

export const bare = (image: Image): Image => ({ ...image, symbols: [], sections: [], debugSections: {} });

export function drive(board: Board, { inputs = [], later = [], ms = 24 }: Program): void {
  for (const input of inputs) board.input(input);
  board.runFor(MS);
  for (const input of later) board.input(input);
  board.runUntil(ms * MS);
}

export function adviceOn(image: Image, program: Program): readonly Advice[] {
  const board = new Board(image);
  const adviser = new Adviser(board);
  drive(board, program);
  return adviser.list;
}

/** Each build of a program, of which the first goes without its symbols. */
const everyWay = (program: Program): (readonly Advice[])[] =>
  imagesOf(program).flatMap((image, index, all) => [
    ...(index === 0 ? [adviceOn(bare(image), program)] : []),
    ...(index === all.length - 1 ? [adviceOn(image, program)] : []),
  ]);

/** A test that a program draws one kind of advice and no other, with these words in it. */
export function draws(id: AdviceId, name: string, words: string, program: Program): void {
  test(`${id}: ${name}`, () => {
    for (const list of everyWay(program)) {
      const texts = list.map((advice) => `${advice.id} ${adviceText(advice)}`);
      expect(texts[0] ?? 'nothing').toContain(words);
      expect(texts.filter((text) => !text.startsWith(`${id} `))).toEqual([]);
    }
  });
}

export function nearMiss(name: string, program: Program): void {
  test(`none: ${name}`, () => {
    for (const list of everyWay(program)) expect(list.map(adviceText)).toEqual([]);
  });
}

export const typing = (count: number): BoardInput[] => [{ type: 'send', port: 0, bytes: new Array(count).fill(65) }];
