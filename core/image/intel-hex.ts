// Intel HEX: ":", then count, a 16-bit offset, type, data and checksum.

import { hex } from '../text/numbers';
import type { Image, LoadedImage } from './image';
import type { Loader } from './loader';
import { bigEndian } from './memory';
import { formatRecord, type RecordLayout, readRecords, recordBody, recordPieces, toBigEndian } from './records';

const LAYOUT: RecordLayout = { prefix: 1, uncounted: 5, total: 0 };

enum Type {
  data,
  end,
  segmentBase,
  segmentEntry,
  linearBase,
  linearEntry,
}

/** The data bytes in each type of record but the first. */
const DATA_BYTES = [undefined, 0, 2, 4, 2, 4];

export function readIntelHex(text: string, loader: Loader): LoadedImage {
  let base = 0;
  let segmented = false;
  const ended = readRecords(text, loader, (record) => {
    if (record[0] !== ':') loader.fail('this is not an Intel HEX record, which starts with a colon');
    const body = recordBody(record, LAYOUT, loader);
    const offset = bigEndian(body.subarray(0, 2));
    const type: Type = body[2];
    const data = body.subarray(3);
    if (type > Type.linearEntry) loader.fail(`there is no record type ${hex(type, 2)}; Intel HEX has 00 to 05`);
    if (data.length !== (DATA_BYTES[type] ?? data.length))
      loader.fail(`a record of type 0${type} holds ${DATA_BYTES[type]} bytes, not ${data.length}`);
    switch (type) {
      case Type.data: {
        // Within an 8086 segment the offset wraps round. A linear address carries on.
        const unwrapped = segmented ? 0x10000 - offset : data.length;
        loader.load(base + offset, data.subarray(0, unwrapped));
        if (unwrapped < data.length) loader.load(base, data.subarray(unwrapped));
        return undefined;
      }
      case Type.end:
        loader.entry ||= offset;
        return 'end';
      case Type.segmentBase:
      case Type.linearBase:
        segmented = type === Type.segmentBase;
        base = bigEndian(data) * (segmented ? 16 : 0x10000);
        return undefined;
      case Type.segmentEntry:
        loader.entry = 16 * bigEndian(data.subarray(0, 2)) + bigEndian(data.subarray(2));
        return undefined;
      case Type.linearEntry:
        loader.entry = bigEndian(data);
        return undefined;
    }
  });
  if (!ended) loader.warn('there is no end record, so the file may have been cut short');
  return loader.finish();
}

export function writeIntelHex({ segments, entry }: Image): string {
  const record = (type: Type, offset: number, data: Iterable<number>): string =>
    formatRecord(':', [...toBigEndian(offset, 2), type, ...data], LAYOUT);
  const lines: string[] = [];
  let upper = 0;
  for (const { address, bytes } of recordPieces(segments)) {
    if (address >>> 16 !== upper) {
      upper = address >>> 16;
      lines.push(record(Type.linearBase, 0, toBigEndian(upper, 2)));
    }
    lines.push(record(Type.data, address, bytes));
  }
  if (entry !== undefined) lines.push(record(Type.linearEntry, 0, toBigEndian(entry, 4)));
  return lines.join('') + record(Type.end, 0, []);
}
