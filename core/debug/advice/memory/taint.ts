// Follows the bits of a value that was never written, through the instructions after its load.

import { DECODE, operandsOf } from '../../../isa/decode';
import { accessSize, INSTRUCTIONS, Op } from '../../../isa/instructions';

/** How an instruction depends on such bits. A copy may be harmless, as it is for a structure's padding. */
export type Use = 'branch' | 'address' | 'result' | 'output' | 'status';

export interface Copy {
  address: number;
  size: number;
}

const ALL = -1;
const SIGN = 1 << 31;
const when = (condition: unknown): number => (condition ? ALL : 0);
/** A carry spreads from the lowest such bit upwards. */
const upwards = (bits: number): number => bits | -bits;

/** Whether the unknown bits of two unsigned numbers could change which is the lower. */
function isOrderInDoubt(x: number, unknownX: number, y: number, unknownY: number): boolean {
  const couldBeLower = (x & ~unknownX) >>> 0 < (y | unknownY) >>> 0;
  return couldBeLower && (x | unknownX) >>> 0 >= (y & ~unknownY) >>> 0;
}

export class Taint {
  /** Whether any instruction has read the bits, and the first store of them that was an exact copy. */
  touched = false;
  copy: Copy | undefined;
  private readonly registers = new Int32Array(16);
  /** A bit for each register whose value has been calculated from them. */
  private computed = 0;
  private carry = false;
  private readonly bytes = new Map<number, number>();

  constructor(
    register: number,
    private readonly size: number,
    private readonly isDevice: (address: number) => boolean,
  ) {
    this.registers[register] = ALL >>> (32 - 8 * size);
  }

  get alive(): boolean {
    return this.carry || this.bytes.size > 0 || this.registers.some((bits) => bits !== 0);
  }

  /** `r` and `carry` are as they were before the instruction. */
  step(opcode: number, r: Int32Array, carry: boolean): Use | undefined {
    const op: Op = DECODE[opcode];
    const { x, y, value } = operandsOf(opcode);
    const { form } = INSTRUCTIONS[op];
    const t = this.registers;
    if (form === 'memory') {
      const stores = (opcode & 0x1000) !== 0;
      return t[x] ? 'address' : this.move(y, r[x] + value, accessSize(INSTRUCTIONS[op]), stores);
    }
    if (form === 'quad' || form === 'multiple') {
      const [first, last, base] = form === 'quad' ? [4, 7, r[x]] : [x, 15, r[0]];
      for (let each = first; each <= last; each++)
        this.move(each, base + 4 * (each - first), 4, op === Op.stq || op === Op.stm, true);
      return undefined;
    }
    switch (op) {
      case Op.bt:
      case Op.bf:
      case Op.loopt:
        return this.carry ? 'branch' : undefined;
      case Op.jmp:
        return t[x] ? 'address' : undefined;
      case Op.jsr:
      case Op.bsr:
      case Op.jsri:
        if (op === Op.jsr && t[x]) return 'address';
        this.set(15, 0);
        return undefined;
      case Op.bkpt:
        return t[2] & 0xff ? 'status' : undefined;
      case Op.lrw:
        this.set(y, 0);
        return undefined;
      default:
        if (form !== 'none' && form !== 'branch' && form !== 'literal' && form !== 'trap')
          this.calculate(op, x, y, value, r, carry);
        return undefined;
    }
  }

  private set(register: number, bits: number, computed: unknown = false): void {
    this.registers[register] = bits;
    this.computed = (this.computed & ~(1 << register)) | (bits !== 0 && computed ? 1 << register : 0);
  }

  private move(register: number, start: number, size: number, stores: boolean, isSave = false): Use | undefined {
    const address = start >>> 0;
    const mask = ALL >>> (32 - 8 * size);
    if (!stores) {
      let bits = 0;
      for (let index = 0; index < size; index++) bits = (bits << 8) | (this.bytes.get(address + index) ?? 0);
      this.set(register, bits);
      return undefined;
    }
    const bits = this.registers[register] & mask;
    for (let index = 0; index < size; index++) {
      const byte = (bits >>> (8 * (size - 1 - index))) & 0xff;
      if (byte) this.bytes.set(address + index, byte);
      else this.bytes.delete(address + index);
    }
    if (bits === 0) return undefined;
    this.touched = true;
    if (this.isDevice(address)) return 'output';
    if (isSave) return undefined;
    if ((this.computed >> register) & 1) return 'result';
    if (bits === (mask | 0) && size === this.size) this.copy ??= { address, size };
    return undefined;
  }

  private calculate(op: Op, x: number, y: number, n: number, r: Int32Array, carry: boolean): void {
    const takesY = INSTRUCTIONS[op].form === 'xy';
    const [a, b] = [this.registers[x], takesY ? this.registers[y] : 0];
    const wasComputed = ((this.computed >> x) | (takesY ? this.computed >> y : 0)) & 1;
    const bitwise = (bits: number): void => this.set(x, bits, wasComputed);
    const arithmetic = (bits: number): void => this.set(x, bits, true);
    const compare = (bits: unknown): void => {
      this.carry = Boolean(bits);
    };
    const overwrites = [Op.mov, Op.movi, Op.bgeni, Op.bmaski, Op.mfcr, Op.mvc, Op.mvcv].includes(op);
    this.touched ||= (overwrites ? b : a | b) !== 0;
    // biome-ignore format: an instruction to a line reads as a table
    switch (op) {
      case Op.mov: this.set(x, b, (this.computed >> y) & 1); break;
      case Op.movi: case Op.bgeni: case Op.bmaski: case Op.mfcr: bitwise(0); break;
      case Op.mtcr: break;
      case Op.mvc: case Op.mvcv: arithmetic(Number(this.carry)); break;
      case Op.movt: case Op.movf: if (this.carry) arithmetic(ALL); else if (carry === (op === Op.movt)) bitwise(b); break;
      case Op.clrt: case Op.clrf: if (this.carry) arithmetic(ALL); else if (carry === (op === Op.clrt)) bitwise(0); break;
      case Op.inct: case Op.incf: case Op.dect: case Op.decf: arithmetic(upwards(a) | when(this.carry)); break;
      case Op.and: bitwise((a & (r[y] | b)) | (b & r[x])); break;
      case Op.andn: bitwise((a & (~r[y] | b)) | (b & r[x])); break;
      case Op.or: bitwise((a & (~r[y] | b)) | (b & ~r[x])); break;
      // The same bits twice cancel, as they do where a bit-field is inserted by exclusive or.
      case Op.xor: bitwise(a ^ b); break;
      case Op.not: break;
      case Op.andi: bitwise(a & n); break;
      case Op.bclri: case Op.bseti: bitwise(a & ~(1 << n)); break;
      case Op.zextb: bitwise(a & 0xff); break;
      case Op.zexth: bitwise(a & 0xffff); break;
      case Op.sextb: bitwise((a << 24) >> 24); break;
      case Op.sexth: bitwise((a << 16) >> 16); break;
      case Op.xtrb0: case Op.xtrb1: case Op.xtrb2: case Op.xtrb3:
        this.set(1, (a >>> (8 * (op - Op.xtrb3))) & 0xff, wasComputed); compare(this.registers[1]); break;
      case Op.lsli: bitwise(a << n); break;
      case Op.lsri: bitwise(a >>> n); break;
      case Op.asri: bitwise(a >> n); break;
      case Op.rotli: bitwise((a << n) | (a >>> -n)); break;
      case Op.lsl: if (b) arithmetic(ALL); else bitwise(r[y] & 32 ? 0 : a << r[y]); break;
      case Op.lsr: if (b) arithmetic(ALL); else bitwise(r[y] & 32 ? 0 : a >>> r[y]); break;
      case Op.asr: if (b) arithmetic(ALL); else bitwise(a >> (r[y] & 32 ? 31 : r[y])); break;
      case Op.lslc: bitwise(a << 1); compare(a < 0); break;
      case Op.lsrc: case Op.asrc: case Op.xsr: bitwise(a >>> 1); compare(a & 1); break;
      case Op.btsti: compare((a >> n) & 1); break;
      case Op.tst: compare(!(r[x] & r[y] & ~(a | b)) && (a & (r[y] | b)) | (b & r[x])); break;
      case Op.cmpne: compare(a | b && !((r[x] ^ r[y]) & ~(a | b))); break;
      case Op.cmpnei: compare(a && !((r[x] ^ n) & ~a)); break;
      case Op.cmphs: compare(isOrderInDoubt(r[x], a, r[y], b)); break;
      case Op.cmplt: compare(isOrderInDoubt(r[x] ^ SIGN, a, r[y] ^ SIGN, b)); break;
      case Op.cmplti: compare(isOrderInDoubt(r[x] ^ SIGN, a, n ^ SIGN, 0)); break;
      case Op.tstnbz: compare(a); break;
      case Op.declt: case Op.decgt: case Op.decne: arithmetic(upwards(a)); compare(a); break;
      case Op.addc: case Op.subc: arithmetic(upwards(a | b) | when(this.carry)); compare(a | b); break;
      case Op.bgenr: arithmetic(when(b)); break;
      case Op.divu: case Op.divs: arithmetic(when(a | this.registers[1])); break;
      case Op.ff1: case Op.brev: case Op.abs: arithmetic(when(a)); break;
      default: arithmetic(x === y && op === Op.subu ? 0 : upwards(a | b));
    }
  }
}
