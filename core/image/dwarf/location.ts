// DWARF's expressions: programs for a stack machine that work out where a variable is (DWARF 5, 2.5 and 2.6).

import { InputError } from '../../text/input-error';
import { Op } from './constants';
import { Reader } from './reader';

/** What an expression may ask about a frame. Undefined means that the answer is lost. */
export interface Machine {
  register(number: number): number | undefined;
  /** What the register held when the function was entered. */
  entryRegister(number: number): number | undefined;
  load(address: number, size: number): number | undefined;
  /** r0 at the function's entry. */
  frameAddress(): number | undefined;
  frameBase(): number | undefined;
}

export type Place =
  | { kind: 'memory'; address: number }
  | { kind: 'register'; number: number }
  | { kind: 'number'; value: number }
  | { kind: 'bytes'; bytes: Uint8Array }
  | { kind: 'lost' };

/** A variable may be split over several places. A piece with no size is the whole of it. */
export type Piece = Place & { size?: number };

const MAX_OPERATIONS = 1000;

const UNARY: Record<number, (a: number) => number> = { 25: Math.abs, 31: (a) => -a, 32: (a) => ~a };

/** On signed 32-bit values. */
const BINARY: Record<number, (a: number, b: number) => number | boolean> = {
  26: (a, b) => a & b,
  27: (a, b) => a / b,
  28: (a, b) => a - b,
  29: (a, b) => (a >>> 0) % (b >>> 0),
  30: Math.imul,
  33: (a, b) => a | b,
  34: (a, b) => a + b,
  36: (a, b) => (b >>> 0 < 32 ? a << b : 0),
  37: (a, b) => (b >>> 0 < 32 ? a >>> b : 0),
  38: (a, b) => a >> Math.min(b >>> 0, 31),
  39: (a, b) => a ^ b,
  41: (a, b) => a === b,
  42: (a, b) => a >= b,
  43: (a, b) => a > b,
  44: (a, b) => a <= b,
  45: (a, b) => a < b,
  46: (a, b) => a !== b,
};

const LOST: Place = { kind: 'lost' };

class Evaluation {
  private readonly pieces: Piece[] = [];
  /** An unknown value is NaN, so that it spoils only the piece that it is part of. */
  private stack: number[] = [];
  private place?: Place;

  constructor(
    private readonly reader: Reader,
    private readonly machine: Machine,
  ) {}

  run(): Piece[] {
    for (let count = 0; !this.reader.done; count++) {
      if (count === MAX_OPERATIONS) this.reader.fail('does not end');
      this.perform(this.reader.byte());
    }
    return this.pieces.length > 0 ? this.pieces : [this.result()];
  }

  private result(): Place {
    const address = this.stack.at(-1) ?? NaN;
    return this.place ?? (Number.isNaN(address) ? LOST : { kind: 'memory', address: address >>> 0 });
  }

  private push(value: number | boolean | undefined, ...operands: number[]): void {
    const known = value !== undefined && ![value, ...operands].some(Number.isNaN);
    this.stack.push(known ? Number(value) | 0 : NaN);
  }

  private pop(): number {
    return this.stack.pop() ?? NaN;
  }

  private perform(op: number): void {
    const { reader, machine } = this;
    if (op >= Op.lit0 && op < Op.reg0) this.push(op - Op.lit0);
    else if (op >= Op.reg0 && op < Op.breg0) this.place = { kind: 'register', number: op - Op.reg0 };
    else if (op >= Op.breg0 && op < Op.regx) this.push((machine.register(op - Op.breg0) ?? NaN) + reader.sleb());
    else if (op >= Op.const1u && op <= Op.const4s) {
      const size = ([1, 2, 4] as const)[(op - Op.const1u) >> 1];
      this.push(op & 1 ? reader.signed(size) : reader.unsigned(size));
    } else if (op in UNARY) {
      const a = this.pop();
      this.push(UNARY[op](a), a);
    } else if (op in BINARY) {
      const [b, a] = [this.pop(), this.pop()];
      this.push(BINARY[op](a, b), a, b);
    } else this.performNamed(op);
  }

  private performNamed(op: Op): void {
    const { reader, machine, stack } = this;
    switch (op) {
      case Op.addr:
        this.push(reader.unsigned(4));
        break;
      case Op.constu:
      case Op.consts:
        this.push(Number(BigInt.asIntN(32, reader.wideLeb(op === Op.consts))));
        break;
      case Op.deref:
      case Op.derefSize: {
        const address = this.pop();
        this.push(machine.load(address >>> 0, op === Op.deref ? 4 : Math.min(4, reader.byte())), address);
        break;
      }
      case Op.dup:
      case Op.over:
      case Op.pick:
        this.push(stack.at(-1 - (op === Op.pick ? reader.byte() : op === Op.over ? 1 : 0)));
        break;
      case Op.drop:
        this.pop();
        break;
      case Op.swap:
      case Op.rot: {
        const top = this.pop();
        stack.splice(op === Op.swap ? -1 : -2, 0, top);
        break;
      }
      case Op.plusUconst:
        this.push(this.pop() + reader.uleb());
        break;
      case Op.skip:
      case Op.bra: {
        const distance = reader.signed(2);
        const condition = op === Op.skip ? 1 : this.pop();
        if (Number.isNaN(condition)) reader.fail('branches on a lost value');
        if (condition !== 0) reader.position += distance;
        break;
      }
      case Op.regx:
        this.place = { kind: 'register', number: reader.uleb() };
        break;
      case Op.fbreg:
        this.push((machine.frameBase() ?? NaN) + reader.sleb());
        break;
      case Op.bregx:
        this.push((machine.register(reader.uleb()) ?? NaN) + reader.sleb());
        break;
      case Op.callFrameCfa:
        this.push(machine.frameAddress());
        break;
      case Op.implicitValue:
        this.place = { kind: 'bytes', bytes: reader.bytes(reader.uleb()) };
        break;
      case Op.stackValue: {
        const value = this.pop();
        this.place = Number.isNaN(value) ? LOST : { kind: 'number', value };
        break;
      }
      case Op.entryValue:
      case Op.gnuEntryValue: {
        const number = registerNamedBy(reader.bytes(reader.uleb()));
        this.push(number === undefined ? undefined : machine.entryRegister(number));
        break;
      }
      case Op.piece:
        this.pieces.push({ ...this.result(), size: reader.uleb() });
        this.place = undefined;
        this.stack = [];
        break;
      case Op.nop:
      case Op.gnuUninit:
        break;
      default:
        reader.fail('uses an operation that we do not follow');
    }
  }
}

/** An expression that cannot be followed leaves its variable lost, as if optimised out. */
export function locate(expression: Uint8Array, machine: Machine): Piece[] {
  try {
    return new Evaluation(new Reader(expression, 'a location'), machine).run();
  } catch (error) {
    if (error instanceof InputError) return [LOST];
    throw error;
  }
}

/** The number that an expression works out, such as a frame's base or an argument's value. */
export function compute(expression: Uint8Array, machine: Machine): number | undefined {
  const [place] = locate(expression, machine);
  if (place.kind === 'register') return machine.register(place.number);
  return place.kind === 'memory' ? place.address : place.kind === 'number' ? place.value : undefined;
}

export function registerNamedBy(expression: Uint8Array): number | undefined {
  const [op] = expression;
  return expression.length === 1 && op >= Op.reg0 && op < Op.breg0 ? op - Op.reg0 : undefined;
}

export const FRAME_ADDRESS = Uint8Array.of(Op.callFrameCfa);

export function isStackPointer(expression: Uint8Array): boolean {
  return expression.length === 2 && expression[0] === Op.breg0 && expression[1] === 0;
}

/** The address of a variable that never moves. */
export function fixedAddress(expression: Uint8Array): number | undefined {
  const reader = new Reader(expression, 'a location');
  return expression.length === 5 && reader.byte() === Op.addr ? reader.unsigned(4) : undefined;
}

/** DWARF 2 gives a member's offset as an expression that adds it. */
export function fixedOffset(expression: Uint8Array): number {
  const reader = new Reader(expression, "a member's offset");
  return reader.byte() === Op.plusUconst ? reader.uleb() : reader.fail('is not a constant');
}
