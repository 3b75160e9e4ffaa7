import * as z from 'zod/mini';
import { MAX_CLOCK_HZ, MIN_CLOCK_HZ } from '../../chip/registers/memory-map';
import { MAX_CAPTION_CHARACTERS, MAX_FILES, MAX_NAME_CHARACTERS } from '../limits';
import type { Project } from '../project';
import { serialFormat, speakerChannel } from './inputs';
import { address, bytes, count, fraction, list, table, textCutTo, whole, word } from './parts';

const MAX_ITEMS = 10_000;

const files = list(z.object({ name: word.check(z.minLength(1)), text: z.string() }), MAX_FILES).check(
  z.refine((all) => new Set(all.map(({ name }) => name)).size === all.length),
);

const words = z._default(list(word, MAX_ITEMS), () => []);

const breakpointParts = { id: word, condition: z.optional(word), disabled: z.optional(z.boolean()) };

const breakpoint = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('line'), file: word, line: count, ...breakpointParts }),
  z.object({ kind: z.literal('address'), address, ...breakpointParts }),
  z.object({ kind: z.literal('function'), name: word, ...breakpointParts }),
  z.object({
    kind: z.literal('watch'),
    expression: word,
    access: z.enum(['write', 'change', 'read', 'any']),
    frame: z.optional(count),
    ...breakpointParts,
  }),
  z.object({ kind: z.literal('interrupt'), source: z.optional(word), ...breakpointParts }),
  z.object({ kind: z.literal('exception'), vector: z.optional(whole(0, 127)), ...breakpointParts }),
  z.object({ kind: z.literal('edge'), pin: word, edge: z.enum(['rising', 'falling', 'either']), ...breakpointParts }),
]);

export const clockHz = whole(MIN_CLOCK_HZ, MAX_CLOCK_HZ);

const buildSettings = z.partial(
  z.object({
    code: z.enum(['rom', 'flash', 'external']),
    ram: z.enum(['onchip', 'external']),
    optimise: z.boolean(),
    defines: table(word, MAX_ITEMS),
  }),
);

const boardSettings = z.partial(
  z.object({
    clockHz,
    keyBounce: z.boolean(),
    battery: z.boolean(),
    speakerChannel,
    potentiometer0: fraction,
    potentiometer1: fraction,
    rts: z.boolean(),
    probe: z.boolean(),
    terminal0: serialFormat,
    terminal1: serialFormat,
  }),
);

const layout = z.object({
  panels: words,
  detailsOpen: z._default(z.boolean(), false),
  sizes: z._default(table(table(z.number().check(z.gt(0), z.lte(100)), 16), 64), () => ({})),
});

/** Whatever has a default may be left out, so that a project is easy to write by hand. */
export const project: z.ZodMiniType<Project> = z.object({
  name: z._default(textCutTo(MAX_NAME_CHARACTERS), 'Untitled'),
  caption: z._default(textCutTo(MAX_CAPTION_CHARACTERS), ''),
  files: z._default(files, () => []),
  activeFile: z.optional(word),
  firmware: z.optional(z.object({ name: word, bytes, at: z.optional(address) })),
  build: z._default(buildSettings, () => ({})),
  board: z._default(boardSettings, () => ({})),
  breakpoints: z._default(list(breakpoint, MAX_ITEMS), () => []),
  watches: words,
  channels: z.optional(list(word, MAX_ITEMS)),
  advice: z.prefault(z.object({ off: words, stopOn: words }), {}),
  layout: z.optional(layout),
  lesson: z.optional(z.object({ id: word, files })),
});
