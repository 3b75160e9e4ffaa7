import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { zlibSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { InputError } from '../text/input-error';
import { MAX_IMAGE_FILE_BYTES } from './limits';
import { wordAt } from './memory';
import { looksLikeImage, readImage } from './read';
import { writeImage } from './write';

const fixture = (name) => new Uint8Array(readFileSync(new URL(`../../fixtures/firmware/${name}`, import.meta.url)));
const textOf = (name) => new TextDecoder().decode(fixture(name));
const readText = (...lines) => readImage('x', new TextEncoder().encode(lines.join('\n')));
const runs = ({ image }) => image.segments.map(({ address, bytes }) => [address, [...bytes]]);
const piano = readImage('piano.elf', fixture('piano.elf')).image;

function patchedPiano(changes) {
  const bytes = fixture('piano.elf');
  for (const [at, value] of Object.entries(changes)) bytes[at] = value;
  return () => readImage('piano.elf', bytes);
}

describe('ELF', () => {
  test('gives what readelf shows', () => {
    expect(piano.entry).toBe(0x200);
    expect(wordAt(piano, 4)).toBe(0x28e);
    expect(piano.sections).toEqual([
      { name: '.text', address: 0, size: 0x4e8, kind: 'code' },
      { name: '.bss', address: 0x30000000, size: 8, kind: 'zeroed' },
    ]);
    expect(piano.symbols).toEqual(
      expect.arrayContaining([
        { name: 'main', address: 0x3d0, size: 154, kind: 'function', global: true },
        { name: 'period', address: 0x4d2, size: 16, kind: 'object', global: false },
        { name: 'unexpected', address: 0x28e, size: 0, kind: 'label', global: false },
        { name: 'RAM_SIZE', address: 0x8000, size: 0, kind: 'constant', global: true },
      ]),
    );
    expect(piano.debugSections['.debug_line']).toHaveLength(0x54e);
  });

  test('with no section headers, loads by its program headers', () => {
    expect(patchedPiano({ 49: 0, 51: 0 })().image.segments).toEqual(piano.segments);
  });

  test('unpacks compressed debug information', () => {
    const packed = Uint8Array.from([0, 0, 0, 1, 0, 0, 0, 3, 0, 0, 0, 1, ...zlibSync(Uint8Array.of(7, 8, 9))]);
    const file = writeImage({ ...piano, debugSections: { '.debug_str': packed } }, 'elf');
    const view = new DataView(file.buffer);
    view.setUint32(view.getUint32(32) + 3 * 40 + 8, 0x800);
    expect(readImage('x', file).image.debugSections).toEqual({ '.debug_str': Uint8Array.of(7, 8, 9) });
  });

  test.each([
    [{ 19: 40 }, /is for Arm, not for M·CORE/],
    [{ 5: 1, 18: 62, 19: 0 }, /is for x86-64/],
    [{ 5: 1, 18: 39, 19: 0 }, /little-endian.*-mbig-endian/],
    [{ 17: 1 }, /relocatable object file, which must be linked/],
  ])('names what is foreign about %o', (changes, message) => {
    expect(patchedPiano(changes)).toThrow(message);
  });

  test.each([4, 51, 100, 5000, 6115])('cut to %i bytes says so', (length) => {
    expect(() => readImage('a.elf', fixture('piano.elf').slice(0, length))).toThrow(/^a\.elf: .*cut short/);
  });
});

describe('text formats', () => {
  const saved = {
    'as it is': (text) => Buffer.from(text),
    'with a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
    'in UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'with CR line ends and Ctrl-Z': (text) => Buffer.from(`${text.replace(/\r?\n/g, '\r')}\x1a`),
    'in lower case, with blank lines and spaces': (text) =>
      Buffer.from(`\n${text.toLowerCase().replace(/\r?\n/g, ' \t\n\n')}`),
  };
  for (const name of ['piano.srec', 'piano.hex'])
    test.each(Object.keys(saved))(`${name} %s matches the ELF file`, (how) => {
      const { image, warnings } = readImage('misnamed.elf', saved[how](textOf(name)));
      expect([image.segments, image.entry, warnings]).toEqual([piano.segments, 0x200, []]);
    });

  test('S1, S2 and S3 load in any order, with no header or end', () => {
    const loaded = readText('S3062F00000003C7', 'S20501000002F7', 'S104001001EA');
    expect(runs(loaded)).toEqual([
      [0x10, [1]],
      [0x10000, [2]],
      [0x2f000000, [3]],
    ]);
    expect([loaded.image.entry, loaded.warnings]).toEqual([undefined, []]);
  });

  test('a list of symbols before the S-records is passed over', () => {
    expect(runs(readText('$$ a.out', '  _start $10', '$$', 'S104001001EA'))).toEqual([[0x10, [1]]]);
  });

  test('HEX data crosses 64 KiB at a linear address, and wraps round in a segment', () => {
    const crossing = ':02FFFF000102FD';
    expect(runs(readText(':020000040001F9', crossing, ':00000001FF'))).toEqual([[0x1ffff, [1, 2]]]);
    expect(runs(readText(':020000021000EC', crossing, ':00000001FF'))).toEqual([
      [0x10000, [2]],
      [0x1ffff, [1]],
    ]);
  });

  test('HEX has two ways to give the entry', () => {
    expect(readText(':0100000001FE', ':0400000310000004E5', ':00000001FF').image.entry).toBe(0x10004);
    expect(readText(':0100000001FE', ':040000052F000002C6', ':00000001FF').image.entry).toBe(0x2f000002);
  });

  test.each([
    [['S104001001EA', '', 'S104001101EA'], 'x, line 3: bad checksum: the record says 0xEA, but its bytes give 0xE9'],
    [[':0100000001FE', ':0100010001FE'], 'x, line 2: bad checksum'],
    [['S104001001EA', 'S10400110'], 'line 2: the record is cut short'],
    [['S1O4001001EA', 'S104001001EA'], 'line 1: "O" in column 3 is not a hexadecimal digit'],
    [['S104001001EA', 'S104001002E9'], 'line 2: data overlaps at 0x00000010'],
    [['S104001001EA', 'S5030002FA'], 'says it has 2 data records, but it has 1'],
    [['S104001001EA', 'hello'], 'line 2: this is not an S-record'],
    [[':00000006FA'], 'no record type 0x06'],
    [['S307FFFFFFFF0102F9'], 'runs past address 0xFFFFFFFF'],
    [[':00000001FF'], 'no code or data'],
  ])('%j is refused', (lines, message) => {
    expect(() => readText(...lines)).toThrow(message);
  });

  test.each([
    [['S104001001EA', 'S9030000FC', 'S104001101E9'], /line 3: there is data after the end record/],
    [[':0100100001EE', ':00000001FF', ':0100000001FE'], /line 3: there is data after the end record/],
    [['S104001001EA', 'S104001001EA'], /line 2: data overlaps at 0x00000010/],
    [[':0100100001EE'], /no end record/],
  ])('%j loads with a warning', (lines, message) => {
    const loaded = readText(...lines);
    expect([runs(loaded), loaded.warnings]).toEqual([[[0x10, [1]]], [expect.stringMatching(message)]]);
  });
});

test('only a file named .bin is raw, and content comes before the name', () => {
  const bytes = Uint8Array.of(1, 2);
  expect(runs(readImage('A.BIN', bytes))).toEqual([[0, [1, 2]]]);
  expect(runs(readImage('a.bin', bytes, { at: 0x2d000000 }))).toEqual([[0x2d000000, [1, 2]]]);
  expect(() => readImage('a.rom', bytes)).toThrow(/name that ends in \.bin/);
  expect(readImage('a.bin', fixture('piano.elf')).image).toEqual(piano);
  expect(looksLikeImage('a.s', fixture('piano.srec'))).toBe(true);
  expect(looksLikeImage('a.s', Buffer.from('s1ab: br s1ab'))).toBe(false);
});

test.each([
  ['a.bin', '', /empty/],
  ['a.hex', '\r\n \n', /empty/],
  ['a.elf', 'PK\x03\x04....', /ZIP archive/],
  ['a.hex', '<!DOCTYPE html>', /web page/],
])('%s holding %j is named for what it is', (name, text, message) => {
  expect(() => readImage(name, Buffer.from(text, 'latin1'))).toThrow(message);
});

test('files past the limits are refused', () => {
  expect(() => readImage('a.bin', new Uint8Array(MAX_IMAGE_FILE_BYTES + 1))).toThrow(/limit of 32 MiB/);
  const scattered = (count, step) => {
    const segments = Array.from({ length: count }, (_, index) => ({ address: index * step, bytes: Uint8Array.of(1) }));
    return () => readImage('a', writeImage({ ...piano, segments }, 'srec'));
  };
  expect(scattered(5000, 0x10000)).toThrow(/limit of 16 MiB/);
  expect(scattered(20_000, 2)).toThrow(/separate pieces/);
});

describe('writing', () => {
  test("Intel HEX and S-record data lines are objcopy's", () => {
    const dataLines = (text) => text.split(/\r?\n/).filter((line) => /^(S1|:......00)/.test(line));
    for (const format of ['hex', 'srec'])
      expect(dataLines(new TextDecoder().decode(writeImage(piano, format)))).toEqual(
        dataLines(textOf(`piano.${format}`)),
      );
  });

  test.each(['piano.elf', 'workload.elf'])('%s comes back whole', (name) => {
    const { image } = readImage(name, fixture(name));
    expect(readImage(name, writeImage(image, 'elf')).image).toEqual(image);
  });

  test('any segments come back from any format', () => {
    const piece = fc.tuple(fc.constantFrom(1, 7, 0xfff0, 0x2d000000), fc.uint8Array({ minLength: 1, maxLength: 70 }));
    const property = fc.property(fc.array(piece, { minLength: 1, maxLength: 4 }), (pieces) => {
      let end = 0;
      const segments = pieces.map(([gap, bytes]) => {
        end += gap + bytes.length;
        return { address: end - bytes.length, bytes };
      });
      for (const format of ['elf', 'srec', 'hex']) {
        const file = writeImage({ segments, entry: end, symbols: [], sections: [], debugSections: {} }, format);
        expect(readImage('x', file).image).toMatchObject({ segments, entry: end });
      }
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

test.each(['piano.elf', 'piano.srec', 'piano.hex'])('damage to %s ends in an image or a message', (name) => {
  const original = fixture(name);
  const place = fc.oneof(
    fc.nat(120),
    fc.nat(original.length - 1),
    fc.integer({ min: original.length - 640, max: original.length - 1 }),
  );
  const property = fc.property(fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1 }), (changes) => {
    const bytes = original.slice();
    for (const [at, value] of changes) bytes[at] = value;
    try {
      expect(writeImage(readImage(name, bytes).image, 'elf').length).toBeGreaterThan(0);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { seed: 2, numRuns: 400 });
});
