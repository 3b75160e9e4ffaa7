import * as z from 'zod/mini';
import type { BoardInput } from '../../board/inputs';
import { SIGNAL_PINS } from '../../chip/pinout';
import { CPU_REGISTERS } from '../../chip/registers/cpu';
import { address, fraction, value, whole } from './parts';

const port = z.literal([0, 1]);
const press = { down: z.boolean(), minHoldMs: z.optional(z.number().check(z.gte(0), z.lte(60_000))) };
const byteList = z.custom<number[]>((list) => Array.isArray(list) && list.every((byte) => byte === (byte & 0xff)));

export const speakerChannel = whole(0, 5);

export const serialFormat = z.object({
  baud: z.number().check(z.gte(1), z.lte(4_000_000)),
  dataBits: z.literal([7, 8]),
  parity: z.enum(['none', 'even', 'odd']),
  stopBits: z.literal([1, 2]),
  infrared: z.boolean(),
});

const probeCommand = z.discriminatedUnion('action', [
  z.object({ action: z.enum(['halt', 'resume', 'step', 'read-status', 'read-pc-fifo']) }),
  z.object({ action: z.literal('read-register'), index: whole(0, 15) }),
  z.object({ action: z.literal('write-register'), index: whole(0, 15), value }),
  z.object({ action: z.literal('read-memory'), address }),
  z.object({ action: z.literal('write-memory'), address, value }),
  z.object({ action: z.literal('read-once'), register: whole(0, 31) }),
  z.object({ action: z.literal('write-once'), register: whole(0, 31), value }),
]);

export const boardInput: z.ZodMiniType<BoardInput> = z.discriminatedUnion('type', [
  z.object({ type: z.literal('key'), row: whole(0, 7), col: whole(0, 7), ...press }),
  z.object({ type: z.literal('button'), index: whole(0, 3), ...press }),
  z.object({ type: z.literal('reset-button'), ...press }),
  z.object({ type: z.literal('key-bounce'), enabled: z.boolean() }),
  z.object({ type: z.literal('power'), on: z.boolean() }),
  z.object({ type: z.literal('battery'), fitted: z.boolean() }),
  z.object({ type: z.literal('boot-jumper'), external: z.boolean() }),
  z.object({ type: z.literal('speaker-jumper'), channel: speakerChannel }),
  z.object({ type: z.literal('potentiometer'), channel: port, position: fraction }),
  z.object({ type: z.literal('drive-pin'), pin: z.enum(SIGNAL_PINS), level: z.literal([0, 1, null]) }),
  z.object({ type: z.literal('send'), port, bytes: byteList }),
  z.object({ type: z.literal('send-break'), port }),
  z.object({ type: z.literal('terminal-format'), port, format: z.nullable(serialFormat) }),
  z.object({ type: z.literal('rts'), asserted: z.boolean() }),
  z.object({ type: z.literal('probe-plug'), attached: z.boolean() }),
  z.object({ type: z.literal('probe'), command: probeCommand }),
  z.object({ type: z.literal('resume') }),
  z.object({ type: z.literal('write-cpu'), register: z.enum(CPU_REGISTERS), value }),
  z.object({ type: z.literal('write-memory'), address, size: z.literal([1, 2, 4]), value }),
]);
