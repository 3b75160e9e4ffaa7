import * as z from 'zod/mini';
import type { BoardSnapshot } from '../../board/snapshot-format';
import type { Image } from '../../image/image';
import { MAX_SEGMENTS, MAX_SYMBOLS } from '../../image/limits';
import { MAX_RECORDED_INPUTS } from '../limits';
import { boardInput } from './inputs';
import { address, bytes, count, list, table, value, word } from './parts';
import { clockHz } from './project';

const MAX_PARKED_STACKS = 256;

const place = { name: word, address, size: count };

const image: z.ZodMiniType<Image> = z.object({
  segments: list(z.object({ address, bytes }), MAX_SEGMENTS),
  entry: z.optional(address),
  symbols: list(
    z.object({ ...place, kind: z.enum(['function', 'object', 'label', 'constant']), global: z.boolean() }),
    MAX_SYMBOLS,
  ),
  sections: list(z.object({ ...place, kind: z.enum(['code', 'constants', 'data', 'zeroed']) }), 0x10000),
  debugSections: table(bytes, 256),
});

const frames = z.custom<number[]>((words) => Array.isArray(words) && words.every(Number.isSafeInteger));
const calls = z.object({ frames, parked: list(z.object({ sp: value, frames }), MAX_PARKED_STACKS) });

/** The image is left out where it is the project's firmware. The snapshot is checked by `boardAt`, against a real board. */
export const storedRun = z.object({
  image: z.optional(image),
  clockHz,
  recording: z.object({
    start: z.object({ board: z.custom<BoardSnapshot>(), calls }),
    inputs: list(z.object({ cycle: count, input: boardInput }), MAX_RECORDED_INPUTS),
    end: count,
  }),
  terminals: z.tuple([bytes, bytes]),
});
