import { hex } from '../../text/numbers';
import { Form } from './constants';
import type { Reader, Sections } from './reader';

/** What decides how a unit's values are laid out. */
export interface Encoding {
  sections: Sections;
  version: number;
  offsetSize: number;
  /** Of the unit in its section. */
  offset: number;
}

/** DWARF 5 may give a value as an index into another section. */
export interface Indexed {
  table: 'strings' | 'addresses' | 'lists';
  index: number;
}

/** A reference is an offset in .debug_info. A bigint is a constant too wide for a number. */
export type FormValue = number | bigint | string | Uint8Array | Indexed;

export const ADDRESS_SIZE = 4;

function narrow(value: bigint): number | bigint {
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

export function readForm(reader: Reader, form: Form, encoding: Encoding): FormValue {
  const { sections, version, offsetSize, offset } = encoding;
  switch (form) {
    case Form.data1:
    case Form.flag:
      return reader.byte();
    case Form.data2:
      return reader.unsigned(2);
    case Form.addr:
    case Form.data4:
      return reader.unsigned(4);
    case Form.data8:
    case Form.refSig8:
      return narrow((BigInt(reader.unsigned(4)) << 32n) | BigInt(reader.unsigned(4)));
    case Form.data16:
      return reader.bytes(16);
    case Form.sdata:
    case Form.udata:
      return narrow(reader.wideLeb(form === Form.sdata));
    case Form.flagPresent:
      return 1;
    case Form.secOffset:
      return reader.unsigned(offsetSize);
    case Form.block1:
      return reader.bytes(reader.byte());
    case Form.block2:
      return reader.bytes(reader.unsigned(2));
    case Form.block4:
      return reader.bytes(reader.unsigned(4));
    case Form.block:
    case Form.exprloc:
      return reader.bytes(reader.uleb());
    case Form.string:
      return reader.string();
    case Form.strp:
      return sections.open('.debug_str', reader.unsigned(offsetSize)).string();
    case Form.lineStrp:
      return sections.open('.debug_line_str', reader.unsigned(offsetSize)).string();
    case Form.ref1:
    case Form.ref2:
    case Form.ref4:
    case Form.ref8:
      return offset + reader.unsigned(1 << (form - Form.ref1));
    case Form.refUdata:
      return offset + reader.uleb();
    case Form.refAddr:
      return reader.unsigned(version === 2 ? ADDRESS_SIZE : offsetSize);
    case Form.strx:
      return { table: 'strings', index: reader.uleb() };
    case Form.strx1:
    case Form.strx2:
    case Form.strx3:
    case Form.strx4:
      return { table: 'strings', index: reader.unsigned(form - Form.strx1 + 1) };
    case Form.addrx:
      return { table: 'addresses', index: reader.uleb() };
    case Form.addrx1:
    case Form.addrx2:
    case Form.addrx3:
    case Form.addrx4:
      return { table: 'addresses', index: reader.unsigned(form - Form.addrx1 + 1) };
    case Form.loclistx:
    case Form.rnglistx:
      return { table: 'lists', index: reader.uleb() };
    case Form.indirect: {
      const actual = reader.uleb();
      return actual === Form.indirect
        ? reader.fail('has a form that names itself')
        : readForm(reader, actual, encoding);
    }
    default:
      return reader.fail(`uses the unknown form ${hex(form, 2)}`);
  }
}
