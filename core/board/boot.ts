import { REGISTERS_BY_NAME } from '../chip/registers';
import { PSR } from '../chip/registers/cpu';
import { BYTE_RAM, contains, EXTERNAL_RAM, FLASH, RAM, ROM } from '../chip/registers/memory-map';
import { UCR1, UCR2 } from '../chip/registers/uart';
import type { Image, Segment } from '../image/image';
import { encode, literalOrigin } from '../isa/encode';
import { Op } from '../isa/op';
import { InputError } from '../text/input-error';
import { grouped, hex } from '../text/numbers';

const MEMORIES = { ROM, RAM, flash: FLASH, 'external SRAM': EXTERNAL_RAM, '8-bit SRAM': BYTE_RAM };
const VECTOR_TABLE_ALIGNMENT = 0x400;
const VECTORS = 32;

/** By its own reset vector, by one in the flash with MOD low, or through the boot ROM as under a debug monitor. */
export type BootMethod = 'rom' | 'flash' | 'monitor';

const covers = ({ segments }: Image, start: number, end: number): boolean =>
  segments.some(({ address, bytes }) => address < end && address + bytes.length > start);

export function bootMethod(image: Image): BootMethod {
  if (covers(image, ROM.base, ROM.base + 4)) return 'rom';
  return covers(image, FLASH.base, FLASH.base + 4) ? 'flash' : 'monitor';
}

/** Refuses an image that has bytes where the board has no memory. */
export function checkFits({ segments }: Image): void {
  for (const { address, bytes } of segments) {
    const [name, region] = Object.entries(MEMORIES).find(([, region]) => contains(region, address)) ?? [];
    if (!region) {
      const list = Object.entries(MEMORIES).map(([name, { base }]) => `${name} at ${hex(base)}`);
      throw new InputError(
        `The image has data at ${hex(address)}, where the board has no memory. It has ${list.join(', ')}.`,
      );
    }
    const excess = address + bytes.length - (region.base + region.size);
    if (excess > 0) {
      throw new InputError(
        `The image's data at ${hex(address)} runs ${grouped(excess)} bytes past the end of the ${name}.`,
      );
    }
  }
}

function bigEndian(words: readonly number[], halfwords: readonly number[] = []): Uint8Array {
  const view = new DataView(new ArrayBuffer(4 * words.length + 2 * halfwords.length));
  for (const [index, word] of words.entries()) view.setUint32(4 * index, word);
  for (const [index, halfword] of halfwords.entries()) view.setUint16(4 * words.length + 2 * index, halfword);
  return new Uint8Array(view.buffer);
}

/**
 * The boot ROM for an image that was made for a debug monitor. It enables CS1, sets UART0 to 8N1 with a divider of
 * 9, sets EE and a stack, and jumps to the entry. An exception ends the run with 128 plus its vector.
 */
export function bootRom(image: Image): Segment[] {
  let base = 0;
  while (base < ROM.size - VECTOR_TABLE_ALIGNMENT && covers(image, base, base + VECTOR_TABLE_ALIGNMENT)) {
    base += VECTOR_TABLE_ALIGNMENT;
  }
  const origin = base + 4 * VECTORS;
  const pool = origin + 0x80;
  const code = [encode(Op.mfcr, 2, 0), encode(Op.lsri, 2, 0, 16), encode(Op.zextb, 2), encode(Op.bseti, 2, 0, 7), 0];
  const start = origin + 2 * code.length;
  const literals: number[] = [];
  const withLiteral = (op: Op, register: number, value: number): void => {
    code.push(encode(op, 0, register, pool + 4 * literals.length - literalOrigin(origin + 2 * code.length)));
    literals.push(value);
  };
  const settings = {
    CS1CR: 0x21,
    U0PCR: 3,
    U0BRGR: 8,
    U0CR2: UCR2.IRTS | UCR2.WS,
    U0CR1: UCR1.TXEN | UCR1.RXEN | UCR1.UARTEN,
  };
  for (const [name, value] of Object.entries(settings)) {
    const register = REGISTERS_BY_NAME.get(name);
    withLiteral(Op.lrw, 1, register?.address ?? 0);
    withLiteral(Op.lrw, 2, value);
    code.push(encode(register?.bits === 32 ? Op.st : Op.sth, 1, 2));
  }
  for (const [controlRegister, value] of [PSR.S | PSR.EE, base].entries()) {
    withLiteral(Op.lrw, 1, value);
    code.push(encode(Op.mtcr, 1, controlRegister));
  }
  withLiteral(Op.lrw, 1, RAM.base + RAM.size);
  code.push(encode(Op.mov, 0, 1));
  // An entry that returns ends the run, with r2 as its status.
  withLiteral(Op.jsri, 0, image.entry ?? image.segments[0]?.address ?? start - 2);
  code.push(encode(Op.bkpt));
  return [
    { address: base, bytes: bigEndian(new Array<number>(VECTORS).fill(origin), code) },
    { address: pool, bytes: bigEndian(literals) },
    { address: ROM.base, bytes: bigEndian([start]) },
  ];
}
