// Directives that put bytes in a section, or leave room there.

import { grouped } from '../../../text/numbers';
import type { SourcePosition } from '../../diagnostic';
import type { Assembly, Directive, DirectiveTable } from '../assembly';
import { constantOf, type Expression } from '../expression';
import { Fault } from '../fault';
import { checkFits, dataField, writeNumber } from '../fields';
import type { DataKind } from '../literal-pool';
import type { Scanner } from '../scanner';
import { NO_BYTES } from '../section';
import { addAlignment, Leb128, offsetWithin, padding } from '../stretches';

const ADDRESS_SPACE = 2 ** 32 - 1;
const MAX_ALIGNMENT_BITS = 20;
const FLOAT = /(0[fdre](?=[-+.\din]))?[-+]?(\d+\.?\d*(e[-+]?\d+)?|\.\d+(e[-+]?\d+)?|inf(inity)?|nan)/iy;

function bytesOf(value: bigint, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  writeNumber(bytes, 0, size, value);
  return bytes;
}

/** A directive that takes a list, and adds each item with `add`. */
function each(kind: DataKind, add: Directive): Directive {
  return (assembly, scanner) => {
    const before = assembly.section.fixedSize;
    scanner.list(() => add(assembly, scanner));
    assembly.pool.afterData(assembly.section.fixedSize - before, kind);
  };
}

function integers(size: number): Directive {
  const field = dataField(size);
  return each('numbers', (assembly, scanner) => {
    const { section } = assembly;
    const start = scanner.at;
    if (scanner.peek() === '"' && size === 1)
      scanner.fail('.byte takes numbers; for text, use .ascii or .asciz', start);
    const value = assembly.expression(scanner);
    if (typeof value !== 'bigint') {
      assembly.input.spend(1, 0);
      section.addField(field, value, scanner.place(start));
      return;
    }
    if (value !== 0n) section.requireContents();
    checkFits(value, size, () => scanner.place(start), assembly.messages);
    if (size === 1) section.stored.u8(Number(value & 255n));
    else section.stored.append(bytesOf(value, size));
  });
}

function floats(size: 4 | 8): Directive {
  return each('numbers', ({ section }, scanner) => {
    const text = (scanner.match(FLOAT) ?? scanner.expected('a number')).toLowerCase().replace(/^0[fdre](?=.)/, '');
    const value = Number(text.replace(/inf(inity)?/, 'Infinity'));
    const view = new DataView(new ArrayBuffer(size));
    // GNU's NaN has every bit set but the sign.
    if (Number.isNaN(value)) new Uint8Array(view.buffer).fill(0xff)[0] = text.startsWith('-') ? 0xff : 0x7f;
    else if (size === 4) view.setFloat32(0, value);
    else view.setFloat64(0, value);
    section.fill(size, new Uint8Array(view.buffer));
  });
}

function strings(terminated: boolean): Directive {
  return each('text', ({ section }, scanner) => {
    do {
      const bytes = scanner.stringBytes();
      if (bytes.some(Boolean)) section.requireContents();
      section.stored.append(bytes);
    } while (scanner.peek() === '"');
    if (terminated) section.stored.u8(0);
  });
}

function leb128(signed: boolean): Directive {
  return each('space', (assembly, scanner) => {
    const { section } = assembly;
    const start = scanner.at;
    const expression = assembly.expression(scanner);
    const value = constantOf(expression);
    section.requireContents();
    if (value !== undefined) section.stored.leb128(value, signed);
    else {
      assembly.input.spend(1, 0);
      section.addStretch(new Leb128(expression, signed, scanner.place(start)));
    }
  });
}

/** An optional ", value" to pad with. */
function fillPattern(assembly: Assembly, scanner: Scanner, size = 1): Uint8Array {
  if (!scanner.accept(',') || scanner.peek() === ',') return NO_BYTES;
  const value = assembly.constant(scanner);
  if (value !== 0n) assembly.section.requireContents();
  return bytesOf(value, size);
}

function checkSize(size: number | undefined): void {
  if (size === undefined)
    throw new Fault('the size must be a number, or the distance between two labels in one section');
  if (size < 0 || size > ADDRESS_SPACE)
    throw new Fault(`the size must be from 0 to ${grouped(ADDRESS_SPACE)}, not ${size}`);
}

/** `count` items of `unit` bytes. The count may depend on labels further on. */
function repeatBytes(
  assembly: Assembly,
  count: Expression,
  unit: number,
  pattern: Uint8Array,
  place: SourcePosition,
): number {
  const sizeNow = (): number | undefined => {
    const known = constantOf(count);
    return known === undefined ? undefined : Number(known) * unit;
  };
  const size = sizeNow();
  if (size === undefined) assembly.section.addStretch(padding(sizeNow, checkSize, pattern, place));
  else {
    checkSize(size);
    assembly.section.fill(size, pattern);
  }
  return size ?? 0;
}

function space(unit: number): Directive {
  return (assembly, scanner) => {
    const start = scanner.at;
    const count = assembly.expression(scanner);
    const place = scanner.place(start);
    assembly.pool.afterData(repeatBytes(assembly, count, unit, fillPattern(assembly, scanner, unit), place), 'space');
  };
}

/** GNU's .fill has only four bytes of value, and follows them with zeros. */
const fill: Directive = (assembly, scanner) => {
  const start = scanner.at;
  const count = assembly.expression(scanner);
  const place = scanner.place(start);
  const unit = scanner.accept(',') ? assembly.integer(scanner, 'the size of each item', 8) : 1;
  const pattern = new Uint8Array(unit);
  pattern.set(fillPattern(assembly, scanner, Math.min(unit, 4)));
  assembly.pool.afterData(repeatBytes(assembly, count, unit, pattern, place), 'fill');
};

export function byteAlignment(assembly: Assembly, scanner: Scanner): number {
  const start = scanner.at;
  const alignment = assembly.integer(scanner, 'the alignment', 2 ** MAX_ALIGNMENT_BITS) || 1;
  if (alignment & (alignment - 1)) scanner.fail(`the alignment must be a power of two, not ${alignment}`, start);
  return alignment;
}

function powerAlignment(assembly: Assembly, scanner: Scanner): number {
  return (
    2 **
    assembly.integer(scanner, 'this aligns to 2 to the power n bytes (.balign counts bytes), and n', MAX_ALIGNMENT_BITS)
  );
}

function align(read: typeof byteAlignment, patternSize: number): Directive {
  return (assembly, scanner) => {
    if (scanner.done) return;
    const start = scanner.at;
    const alignment = read(assembly, scanner);
    const pattern = fillPattern(assembly, scanner, patternSize);
    const most = scanner.accept(',') ? assembly.integer(scanner, 'the most to skip', ADDRESS_SPACE) : 0;
    addAlignment(assembly.section, alignment, scanner.place(start), pattern, most || alignment);
    assembly.pool.afterPadding(alignment - 1);
  };
}

/** Also what `. = expression` does. */
export const origin: Directive = (assembly, scanner) => {
  const { section } = assembly;
  const start = scanner.at;
  const target = assembly.expression(scanner);
  const sizeAt = (offset: number): number | undefined => {
    const to = constantOf(target) ?? offsetWithin(section, target);
    return to === undefined ? undefined : Number(to) - offset;
  };
  const check = (size: number | undefined): void => {
    if (size !== undefined && size < 0)
      throw new Fault(`.org cannot move backwards, and this is ${grouped(-size)} bytes back`);
    if (size !== undefined && size >= 2 ** 24)
      throw new Fault(
        `.org counts from the start of ${section.name}, not from address 0; the build's options place the sections`,
      );
    checkSize(size);
  };
  const place = scanner.place(start);
  const pattern = fillPattern(assembly, scanner);
  const size = section.stretches.length === 0 ? sizeAt(section.fixedSize) : undefined;
  if (size === undefined) section.addStretch(padding(sizeAt, check, pattern, place));
  else {
    check(size);
    section.fill(size, pattern);
  }
  assembly.pool.afterData(size ?? 0, 'space');
};

export const DATA_DIRECTIVES: DirectiveTable = [
  ['.byte .dc.b', integers(1)],
  ['.short .hword .word .2byte .dc .dc.w', integers(2)],
  ['.long .int .4byte .dc.l .dc.a', integers(4)],
  ['.quad .8byte', integers(8)],
  ['.float .single .dc.s', floats(4)],
  ['.double .dc.d', floats(8)],
  ['.ascii', strings(false)],
  ['.asciz .string .string8', strings(true)],
  ['.uleb128', leb128(false)],
  ['.sleb128', leb128(true)],
  ['.space .skip .zero .ds.b .dcb.b', space(1)],
  ['.ds .ds.w .dcb .dcb.w', space(2)],
  ['.ds.l .dcb.l', space(4)],
  ['.fill', fill],
  ['.align .p2align', align(powerAlignment, 1)],
  ['.p2alignw', align(powerAlignment, 2)],
  ['.p2alignl', align(powerAlignment, 4)],
  ['.balign', align(byteAlignment, 1)],
  ['.balignw', align(byteAlignment, 2)],
  ['.balignl', align(byteAlignment, 4)],
  ['.org', origin],
  ['.literals', ({ pool }) => pool.write()],
];
