import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { type DataType, typeName } from './data-types';
import { DebugInfo } from './debug-info';
import { LineTable, MAX_LINE_ROWS } from './line-table';
import { locate, type Machine } from './location';
import { bestFileMatch, joinPath, sameFile } from './paths';
import { MAX_DEBUG_BYTES } from './reader';
import { fixtureImage, SHAPES } from './testing/images';

const piano = fixtureImage('firmware/piano.elf').debugSections;

describe('the line table', () => {
  // As GNU's addr2line has them.
  test.each([
    [0x398, 32],
    [0x3a0, 33],
    [0x3a6, 34],
    [0x42a, 78],
    [0x44c, 77],
    [0x464, 80],
  ])('puts address %i of the piano on line %i', (address, line) => {
    expect(new LineTable(piano).rowAt(address)).toMatchObject({ file: 'piano.c', line });
  });

  test('has no line before the code or after it', () => {
    const table = new LineTable(piano);
    expect([0, 0x2c6, 0x4b8, 0xffffffff].map((address) => table.rowAt(address))).toEqual(Array(4).fill(undefined));
  });

  test('needs only its own sections', () => {
    const { '.debug_info': _info, '.debug_abbrev': _abbreviations, ...rest } = piano;
    expect(new LineTable(rest)).toMatchObject({ files: ['piano.c'], problems: [] });
  });
});

describe.each(SHAPES)('%s', (path) => {
  const image = fixtureImage(path);
  const info = new DebugInfo(image.debugSections);
  const unit = info.units.find(({ file }) => file === 'shapes.c');
  const typeOf = (name: string) => unit.variables.find((variable) => variable.name === name).type;

  test('has its functions where the symbol table does', () => {
    for (const { name, address } of image.symbols.filter(({ kind }) => kind === 'function')) {
      expect(info.functionAt(address)?.name).toBe(name);
    }
    expect(info.functions).toHaveLength(3);
    expect(info.problems).toEqual([]);
  });

  test('spells types as C does', () => {
    expect(['box', 'grid', 'greeting', 'operation', 'sink', 'wide'].map((name) => typeName(typeOf(name)))).toEqual([
      'struct shape',
      'int [2][3]',
      'const char *',
      'int (*)(int)',
      'volatile int',
      'long long',
    ]);
  });

  test('places bit-fields from the top bit', () => {
    const members = (typeOf('flags') as DataType & { kind: 'struct' }).members();
    expect(members.map(({ name, bitOffset, bitSize }) => [name, bitOffset, bitSize])).toEqual([
      ['ready', 0, 1],
      ['level', 1, 5],
      ['count', 6, 12],
      ['tail', 24, undefined],
    ]);
  });

  test('knows what was inlined, and where it was called', () => {
    expect(info.copies.map(({ inlined }) => inlined)).toEqual([{ name: 'twice', file: 'shapes.c', line: 46 }]);
  });
});

describe('location expressions', () => {
  const machine: Machine = {
    register: (number) => (number === 9 ? undefined : 0x100 * number),
    entryRegister: (number) => number + 40,
    load: (address) => address + 1,
    frameAddress: () => 0x30007000,
    frameBase: () => 0x30006000,
  };

  test.each([
    ['fbreg -20', [0x91, 0x6c], [{ kind: 'memory', address: 0x30005fec }]],
    ['breg8 4, deref', [0x78, 4, 0x06], [{ kind: 'memory', address: 0x805 }]],
    ['lit7, const1s -2, mul, stack_value', [0x37, 0x09, 0xfe, 0x1e, 0x9f], [{ kind: 'number', value: -14 }]],
    [
      'lit1, lit2, lit3, rot, minus, stack_value',
      [0x31, 0x32, 0x33, 0x17, 0x1c, 0x9f],
      [{ kind: 'number', value: -1 }],
    ],
    ['entry_value(reg2), stack_value', [0xa3, 1, 0x52, 0x9f], [{ kind: 'number', value: 42 }]],
    ['a register that is lost', [0x79, 0, 0x31, 0x22, 0x9f], [{ kind: 'lost' }]],
    ['a jump to itself', [0x2f, 0xff, 0xfd], [{ kind: 'lost' }]],
    [
      'reg2, piece 4, piece 4',
      [0x52, 0x93, 4, 0x93, 4],
      [
        { kind: 'register', number: 2, size: 4 },
        { kind: 'lost', size: 4 },
      ],
    ],
  ])('%s', (_, bytes, pieces) => {
    expect(locate(Uint8Array.from(bytes), machine)).toEqual(pieces);
  });

  test('any bytes give some place', () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 24 }), (bytes) => locate(bytes, machine).length > 0),
      { seed: 1, numRuns: 2000 },
    );
  });
});

test('paths match by their endings, whatever machine wrote them', () => {
  expect(joinPath('C:\\work\\.\\src', 'main.c')).toBe('C:/work/src/main.c');
  expect(joinPath('src', '/usr/include/stdio.h')).toBe('/usr/include/stdio.h');
  expect(sameFile('C:/work/src/Main.C', 'src\\main.c')).toBe(true);
  expect(sameFile('../cafe\u0301.c', 'caf\u00e9.c')).toBe(true);
  expect(sameFile('lib/main.c', 'src/main.c')).toBe(false);
  expect(bestFileMatch('lcd.c', ['runtime/drivers/lcd.c', 'lcd.c'])).toBe('lcd.c');
});

describe('damage', () => {
  test('in the variables leaves the lines, and says what is missing', () => {
    const sections = { ...piano, '.debug_info': piano['.debug_info'].subarray(0, 100) };
    expect(new DebugInfo(sections).problems).toEqual([
      'The debug information is damaged (.debug_info is cut short), so some variables and types are missing.',
    ]);
    expect(new LineTable(sections).rowAt(0x3a0)?.line).toBe(33);
  });

  test('a later version is named', () => {
    const lines = Uint8Array.from(piano['.debug_line']);
    lines[5] = 6;
    expect(new LineTable({ ...piano, '.debug_line': lines }).problems[0]).toContain('DWARF version 6');
  });

  test('a line table with too many rows is refused', () => {
    const header = [0, 3, 0, 0, 0, 12, 1, 1, 0, 1, 1, 0, 0x61, 0, 0, 0, 0, 0];
    const lines = new Uint8Array(4 + header.length + MAX_LINE_ROWS + 1).fill(3);
    new DataView(lines.buffer).setUint32(0, lines.length - 4);
    lines.set(header, 4);
    expect(new LineTable({ '.debug_line': lines }).problems[0]).toContain('too many rows');
  });

  test('too much debug information is left unread', () => {
    const table = new LineTable({ ...piano, '.debug_macro': new Uint8Array(MAX_DEBUG_BYTES) });
    expect(table).toMatchObject({ files: [], problems: ['The debug information is over 16 MiB, so it is not used.'] });
  });
});
