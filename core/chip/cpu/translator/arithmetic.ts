import { DECODE, operandsOf } from '../../../isa/decode';
import { Op } from '../../../isa/op';
import { LOCAL, registerLocal } from './locals';
import { type Code, get, i32, select, set, type Value, when } from './wasm';

const { add, sub, and, or, xor, shl, shr, shru, rotl, clz, eqz, ne, lt, ltu } = i32;

export const spend = (clocks: Value): Code => set(LOCAL.clocksLeft, sub(get(LOCAL.clocksLeft), clocks));

/** Reverses the bytes of a word that is in a local. */
export const swapWord = (word: Value): Code[] => or(rotl(and(word, 0x00ff00ff), 24), and(rotl(word, 8), 0x00ff00ff));

const magnitude = (value: Value): Code[] => select(lt(value, 0), sub(0, value), value);

/** The translation of an instruction that uses only registers, or undefined for any other. See the interpreter. */
export function translateArithmetic(opcode: number, giveUp: Code): Code | undefined {
  const { x, y, value: n } = operandsOf(opcode);
  const [rx, ry, r1] = [x, y, 1].map((register) => get(registerLocal(register)));
  const [c, a] = [get(LOCAL.carry), get(LOCAL.a)];
  const result = (value: Value): Code => set(registerLocal(x), value);
  const flag = (value: Value): Code => set(LOCAL.carry, value);
  const decrement = result(sub(rx, 1));
  const byRegister = (value: Value): Code => result(select(and(ry, 32), 0, value));
  const addWithCarry = (addend: Value): Code => [
    set(LOCAL.a, add(add(rx, addend), c)),
    flag(or(ltu(a, rx), and(i32.eq(a, rx), c))),
    result(a),
  ];
  const divideClocks = (dividend: Value, divisor: Value): Code => [
    set(LOCAL.a, sub(clz(divisor), clz(dividend))),
    spend(select(lt(a, 0), 3, add(a, 4))),
  ];
  const exchange = (mask: number, distance: number): Code =>
    result(or(and(shru(rx, distance), mask), shl(and(rx, mask), distance)));

  // biome-ignore format: an instruction to a line reads as a table
  switch (DECODE[opcode]) {
    case Op.sync: return [];
    case Op.mov: return result(ry);
    case Op.movi: return result(n);
    case Op.movt: return result(select(c, ry, rx));
    case Op.movf: return result(select(c, rx, ry));
    case Op.clrt: return result(select(c, 0, rx));
    case Op.clrf: return result(select(c, rx, 0));
    case Op.mvc: return result(c);
    case Op.mvcv: return result(eqz(c));
    case Op.addu: return result(add(rx, ry));
    case Op.addi: return result(add(rx, n));
    case Op.subu: return result(sub(rx, ry));
    case Op.subi: return result(sub(rx, n));
    case Op.rsub: return result(sub(ry, rx));
    case Op.rsubi: return result(sub(n, rx));
    case Op.ixh: return result(add(rx, shl(ry, 1)));
    case Op.ixw: return result(add(rx, shl(ry, 2)));
    case Op.abs: return result(magnitude(rx));
    case Op.inct: return result(add(rx, c));
    case Op.incf: return result(add(rx, eqz(c)));
    case Op.dect: return result(sub(rx, c));
    case Op.decf: return result(sub(rx, eqz(c)));
    case Op.declt: return [decrement, flag(lt(rx, 0))];
    case Op.decgt: return [decrement, flag(i32.gt(rx, 0))];
    case Op.decne: return [decrement, flag(ne(rx, 0))];
    case Op.addc: return addWithCarry(ry);
    case Op.subc: return addWithCarry(xor(ry, -1));
    case Op.mult: return [spend(add(shru(sub(33, clz(ry)), 1), 2)), result(i32.mul(rx, ry))];
    case Op.divu: return [when(eqz(r1), giveUp), divideClocks(rx, r1), result(i32.divu(rx, r1))];
    // WebAssembly traps on the one quotient that overflows, so any division by -1 is left to the interpreter.
    case Op.divs: return [
      when(ltu(add(r1, 1), 2), giveUp),
      divideClocks(magnitude(rx), magnitude(r1)),
      spend(add(shru(xor(rx, r1), 31), 1)),
      result(i32.div(rx, r1)),
    ];
    case Op.cmphs: return flag(i32.geu(rx, ry));
    case Op.cmplt: return flag(lt(rx, ry));
    case Op.cmplti: return flag(lt(rx, n));
    case Op.cmpne: return flag(ne(rx, ry));
    case Op.cmpnei: return flag(ne(rx, n));
    case Op.tst: return flag(ne(and(rx, ry), 0));
    case Op.tstnbz: return flag(eqz(and(and(sub(rx, 0x01010101), xor(rx, -1)), 0x80808080)));
    case Op.btsti: return flag(and(shru(rx, n), 1));
    case Op.and: return result(and(rx, ry));
    case Op.andi: return result(and(rx, n));
    case Op.andn: return result(and(rx, xor(ry, -1)));
    case Op.or: return result(or(rx, ry));
    case Op.xor: return result(xor(rx, ry));
    case Op.not: return result(xor(rx, -1));
    case Op.bclri: return result(and(rx, ~(1 << n)));
    case Op.bseti: return result(or(rx, 1 << n));
    case Op.bgeni: return result(1 << n);
    case Op.bgenr: return byRegister(shl(1, ry));
    case Op.bmaski: return result(2 ** n - 1);
    case Op.brev: return [exchange(0x55555555, 1), exchange(0x33333333, 2), exchange(0x0f0f0f0f, 4), result(swapWord(rx))];
    case Op.ff1: return result(clz(rx));
    case Op.zextb: return result(and(rx, 0xff));
    case Op.zexth: return result(and(rx, 0xffff));
    case Op.sextb: return result(i32.extend8(rx));
    case Op.sexth: return result(i32.extend16(rx));
    case Op.xtrb0: case Op.xtrb1: case Op.xtrb2: case Op.xtrb3:
      return [set(registerLocal(1), and(shru(rx, (opcode >> 1) & 24), 0xff)), flag(ne(r1, 0))];
    case Op.lsl: return byRegister(shl(rx, ry));
    case Op.lsr: return byRegister(shru(rx, ry));
    case Op.asr: return result(shr(rx, select(and(ry, 32), 31, ry)));
    case Op.lsli: return result(shl(rx, n));
    case Op.lsri: return result(shru(rx, n));
    case Op.asri: return result(shr(rx, n));
    case Op.rotli: return result(rotl(rx, n));
    case Op.lslc: return [flag(shru(rx, 31)), result(shl(rx, 1))];
    case Op.lsrc: return [flag(and(rx, 1)), result(shru(rx, 1))];
    case Op.asrc: return [flag(and(rx, 1)), result(shr(rx, 1))];
    case Op.xsr: return [set(LOCAL.a, rx), result(or(shru(rx, 1), shl(c, 31))), flag(and(a, 1))];
    default: return undefined;
  }
}
