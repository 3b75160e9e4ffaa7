import { InputError } from '../text/input-error';
import { hex } from '../text/numbers';
import { writeElf } from './elf/write';
import type { Image } from './image';
import { writeIntelHex } from './intel-hex';
import { MAX_LOADED_BYTES } from './limits';
import { endOf, flatten } from './memory';
import { writeSRecords } from './s-record';

export type ImageFormat = 'elf' | 'srec' | 'hex' | 'bin';

/** Only ELF keeps symbols and debug information. A raw image starts at the lowest address loaded. */
export function writeImage(image: Image, format: ImageFormat): Uint8Array {
  switch (format) {
    case 'elf':
      return writeElf(image);
    case 'srec':
      return new TextEncoder().encode(writeSRecords(image));
    case 'hex':
      return new TextEncoder().encode(writeIntelHex(image));
    case 'bin':
      return writeRaw(image);
  }
}

function writeRaw({ segments }: Image): Uint8Array {
  if (segments.length === 0) return new Uint8Array();
  const [first, last] = [segments[0], segments[segments.length - 1]];
  if (endOf(last) - first.address > MAX_LOADED_BYTES)
    throw new InputError(
      `a raw image cannot span both ${hex(first.address)} and ${hex(last.address)}; use ELF, S-records or Intel HEX`,
    );
  return flatten(segments).bytes;
}
