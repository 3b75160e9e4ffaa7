import type { AccessSize } from '../../../sim/memory';
import { RAM, ROM } from '../../registers/memory-map';
import { PRESERVED_REGISTERS } from '../call-tracker';
import { CALL, CORE, FRAME, LAYOUT, MAX_CALL_DEPTH } from '../workspace';
import { swapWord } from './arithmetic';
import { LOCAL, registerLocal } from './locals';
import { block, branch, type Code, get, i32, set, type Value, when } from './wasm';

const { add, sub, and, or, shl, shru, load, store } = i32;
const [A, B] = [get(LOCAL.a), get(LOCAL.b)];
const NOTE_STORE = store[4](0, LAYOUT.core + 4 * CORE.stored, 1);
const DEPTH_AT = LAYOUT.core + 4 * CORE.callDepth;

/** Changes a value that is in a local between big-endian and little-endian. */
function swap(value: Value, size: AccessSize): Value {
  if (size === 4) return swapWord(value);
  return size === 2 ? and(or(shl(value, 8), and(shru(value, 8), 0xff)), 0xffff) : value;
}

const ramOffset = (base: number, offset: number): Code =>
  set(LOCAL.a, add(get(registerLocal(base)), offset - RAM.base));
const misalignedOrOutsideRam = (size: AccessSize): Code[] => and(A, ~(RAM.size - size));

/** A load from unmarked RAM, or from ROM at or above `romStart`. Anything else gives up. */
export function translateLoad(
  target: number,
  base: number,
  offset: number,
  size: AccessSize,
  romStart: number,
  giveUp: Code,
): Code {
  const fromRom = [
    set(LOCAL.a, add(A, RAM.base)),
    when(or(and(A, ~(ROM.size - size)), i32.ltu(A, romStart)), giveUp),
    set(LOCAL.b, load[size](A, LAYOUT.rom)),
    branch('loaded'),
  ];
  const fromRam = [when(load[size](A, LAYOUT.ramMarks), giveUp), set(LOCAL.b, load[size](A, LAYOUT.ram))];
  return [
    ramOffset(base, offset),
    block('loaded', when(misalignedOrOutsideRam(size), fromRom), fromRam),
    set(registerLocal(target), swap(B, size)),
  ];
}

export function translateStore(source: number, base: number, offset: number, size: AccessSize, giveUp: Code): Code {
  return [
    ramOffset(base, offset),
    when(misalignedOrOutsideRam(size), giveUp),
    when(load[size](A, LAYOUT.ramMarks), giveUp),
    store[size](A, LAYOUT.ram, swap(get(registerLocal(source)), size)),
    NOTE_STORE,
  ];
}

export function translateMultiple(first: number, count: number, base: number, write: boolean, giveUp: Code): Code {
  const words = Array.from({ length: count }, (_, word) => ({ local: registerLocal(first + word), offset: 4 * word }));
  return [
    ramOffset(base, 0),
    when(or(and(A, 3), i32.ltu(RAM.size - 4 * count, A)), giveUp),
    when(
      words.map(({ offset }) => load[4](A, LAYOUT.ramMarks + offset)).reduce((marks, mark) => or(marks, mark)),
      giveUp,
    ),
    write ? NOTE_STORE : [],
    words.map(({ local, offset }) =>
      write
        ? store[4](A, LAYOUT.ram + offset, swapWord(get(local)))
        : [set(LOCAL.b, load[4](A, LAYOUT.ram + offset)), set(local, swapWord(B))],
    ),
  ];
}

const frameField = (field: number): number => LAYOUT.frames + 4 * field;

/** As CallTracker.call. */
export function trackCall(from: number, target: Value, giveUp: Code): Code {
  return [
    set(LOCAL.a, load[4](0, DEPTH_AT)),
    when(i32.eq(A, MAX_CALL_DEPTH), giveUp),
    store[4](0, DEPTH_AT, add(A, 1)),
    set(LOCAL.a, i32.mul(A, 4 * FRAME.size)),
    store[4](A, frameField(FRAME.vector), CALL),
    store[4](A, frameField(FRAME.from), from),
    store[4](A, frameField(FRAME.target), target),
    store[4](A, frameField(FRAME.sp), get(registerLocal(0))),
    PRESERVED_REGISTERS.map((register) =>
      store[4](A, frameField(FRAME.registers + register), get(registerLocal(register))),
    ),
  ];
}

/** As CallTracker.returnPlainly. */
export function trackReturn(target: Value, giveUp: Code): Code {
  const differences = [
    i32.xor(load[4](A, frameField(FRAME.vector)), CALL),
    i32.xor(add(load[4](A, frameField(FRAME.from)), 2), target),
    ...PRESERVED_REGISTERS.map((register) =>
      i32.xor(load[4](A, frameField(FRAME.registers + register)), get(registerLocal(register))),
    ),
  ];
  return [
    set(LOCAL.b, sub(load[4](0, DEPTH_AT), 1)),
    when(
      i32.ne(B, -1),
      set(LOCAL.a, i32.mul(B, 4 * FRAME.size)),
      when(
        differences.reduce((all, each) => or(all, each)),
        giveUp,
      ),
      store[4](0, DEPTH_AT, B),
    ),
  ];
}
