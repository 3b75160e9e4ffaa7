// Motorola S-records: "S", a type digit, then count, address, data and checksum.

import { grouped } from '../text/numbers';
import type { Image, LoadedImage } from './image';
import type { Loader } from './loader';
import { bigEndian, endOf } from './memory';
import { formatRecord, type RecordLayout, readRecords, recordBody, recordPieces, toBigEndian } from './records';

const LAYOUT: RecordLayout = { prefix: 2, uncounted: 1, total: 0xff };

/** By type: S0 is a header, S1 to S3 data, S5 and S6 a count of data records, S7 to S9 the end and entry. */
const ADDRESS_BYTES = [2, 2, 3, 4, 0, 2, 3, 4, 3, 2];

export function readSRecords(text: string, loader: Loader): LoadedImage {
  let dataRecords = 0;
  readRecords(text, loader, (record) => {
    if (!/^S[0-35-9]/i.test(record)) loader.fail('this is not an S-record, which starts with S0 to S3 or S5 to S9');
    const type = Number(record[1]);
    const body = recordBody(record, LAYOUT, loader);
    const isCount = type === 5 || type === 6;
    if (body.length < ADDRESS_BYTES[type]) loader.fail(`the S${type} record is too short to hold its address`);
    const address = bigEndian(isCount ? body : body.subarray(0, ADDRESS_BYTES[type]));
    if (type >= 7) {
      loader.entry = address;
      return 'end';
    }
    if (isCount) {
      if (address !== dataRecords % 256 ** body.length)
        loader.fail(`the file says it has ${grouped(address)} data records, but it has ${grouped(dataRecords)}`);
    } else if (type > 0) {
      loader.load(address, body.subarray(ADDRESS_BYTES[type]));
      dataRecords++;
    }
    return undefined;
  });
  return loader.finish();
}

export function writeSRecords({ segments, entry = 0 }: Image): string {
  const highest = Math.max(entry, ...segments.map((segment) => endOf(segment) - 1));
  const dataType = highest > 0xffffff ? 3 : highest > 0xffff ? 2 : 1;
  const record = (type: number, address: number, data: Iterable<number> = []): string =>
    formatRecord(`S${type}`, [...toBigEndian(address, ADDRESS_BYTES[type]), ...data], LAYOUT);
  const data = Array.from(recordPieces(segments), ({ address, bytes }) => record(dataType, address, bytes));
  const count = record(data.length > 0xffff ? 6 : 5, data.length);
  return record(0, 0) + data.join('') + count + record(10 - dataType, entry);
}
