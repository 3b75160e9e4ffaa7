import * as z from 'zod/mini';
import { MAX_FILES } from '../../core/project/limits';
import { bytes, list, whole, word } from '../../core/project/schema/parts';

/** Every message, either way, has `mmc2001` set to this. */
export const API_VERSION = 1;

const paused = z.optional(z.boolean());
/** Left out, the key is tapped. */
const down = z.optional(z.boolean());
const content = z.union([z.string(), bytes]);

export const hostMessage = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('load'),
    link: z.optional(z.string()),
    example: z.optional(word),
    files: z.optional(list(z.object({ name: word, content }), MAX_FILES)),
    paused,
  }),
  z.object({ type: z.enum(['run', 'pause', 'reset', 'listen']) }),
  z.object({ type: z.literal('key'), row: whole(0, 7), col: whole(0, 7), down }),
  z.object({ type: z.literal('button'), index: whole(0, 3), down }),
  z.object({ type: z.literal('send'), port: z._default(z.literal([0, 1]), 0), text: content }),
]);

export type HostMessage = z.output<typeof hostMessage>;

export type BoardMessage =
  | { type: 'ready' }
  | { type: 'reply'; id: unknown; error?: string }
  | { type: 'output'; port: number; text: string }
  | { type: 'state'; running: boolean; exitStatus?: number };
