import fc from 'fast-check';
import { PERIPHERAL_PINS } from '../../chip/pinout';
import { REGISTER_BLOCKS } from '../../chip/registers';
import type { Image } from '../../image/image';
import type { BoardInput } from '../inputs';

const word = fc.oneof(
  fc.integer().map((value) => value >>> 0),
  fc.nat(0xffff),
  fc.nat(40),
);
const registers = REGISTER_BLOCKS.flatMap((block) => block.registers);
const port = fc.constantFrom(0 as const, 1 as const);
const press = { down: fc.boolean(), minHoldMs: fc.nat(2) };
const kind = <Type extends string, Fields extends Record<string, fc.Arbitrary<unknown>>>(type: Type, fields: Fields) =>
  fc.record({ type: fc.constant(type), ...fields }, { noNullPrototype: true });

export const registerWrite = fc
  .tuple(fc.constantFrom(...registers), fc.constantFrom(0, 0, 0, 1, 2, 4), fc.nat(3), word)
  .map(([{ address, bits }, oddSize, offset, value]) => ({
    type: 'write-memory',
    address: oddSize ? (address + offset) & -oddSize : address,
    size: oddSize || bits / 8,
    value,
  })) as fc.Arbitrary<BoardInput>;

export const anyInput = fc.oneof(
  { weight: 10, arbitrary: registerWrite },
  { weight: 2, arbitrary: kind('key', { row: fc.nat(2), col: fc.nat(2), ...press }) },
  kind('button', { index: fc.nat(3), ...press }),
  kind('key-bounce', { enabled: fc.boolean() }),
  kind('drive-pin', {
    pin: fc.constantFrom(...PERIPHERAL_PINS, 'RSTIN', 'MOD', 'DE', 'TCK', 'TMS'),
    level: fc.constantFrom(0, 1, null, null),
  }),
  kind('send', { port, bytes: fc.array(fc.nat(255), { maxLength: 20 }) }),
  kind('send-break', { port }),
  kind('rts', { asserted: fc.boolean() }),
  fc.constantFrom<BoardInput>(
    { type: 'power', on: false },
    { type: 'power', on: true },
    { type: 'battery', fitted: false },
    { type: 'resume' },
    { type: 'probe', command: { action: 'halt' } },
    { type: 'probe', command: { action: 'read-memory', address: 0x30000000 } },
    { type: 'probe', command: { action: 'write-once', register: 13, value: 0x2001 } },
    { type: 'probe', command: { action: 'resume' } },
  ),
) as fc.Arbitrary<BoardInput>;

/** An image whose vectors all lead into `opcodes`, which are repeated to fill 2 KiB. */
export function imageOfOpcodes(opcodes: readonly number[]): Image {
  const view = new DataView(new ArrayBuffer(0x880));
  for (let vector = 0; vector < 32; vector++) view.setUint32(4 * vector, 0x80 + 6 * vector);
  for (let index = 0; index < 0x400; index++) view.setUint16(0x80 + 2 * index, opcodes[index % opcodes.length]);
  return {
    segments: [{ address: 0, bytes: new Uint8Array(view.buffer) }],
    symbols: [],
    sections: [],
    debugSections: {},
  };
}
