// The ways in which a value is fitted into an instruction or into data. The assembler and the linker both use them.

import { BRANCH_REACH, branchOrigin, encode, LITERAL_REACH, LOOP_REACH, literalOrigin } from '../../isa/encode';
import { Op } from '../../isa/op';
import { grouped } from '../../text/numbers';
import type { SourcePosition } from '../diagnostic';
import { Fault, type Messages } from './fault';

export interface Field {
  /** In bytes. */
  size: number;
  /** It holds a distance, so within one section it is known before the section has an address. */
  relative: boolean;
  /** The whole field, at `address`, for this value. Throws a Fault if it cannot hold it. */
  encode(value: bigint, address: number): bigint | number;
  /** Whether `encode` will work, for a field that has something to fall back on. */
  reaches?(value: bigint, address: number): boolean;
}

export function writeField(
  bytes: Uint8Array,
  at: number,
  { field, place }: { field: Field; place: SourcePosition },
  value: bigint,
  address: number,
  messages: Messages,
): void {
  if (field.reaches && !field.reaches(value, address)) return;
  const encoded = field.encode(value, address);
  if (typeof encoded === 'bigint') checkFits(encoded, field.size, () => place, messages);
  writeNumber(bytes, at, field.size, encoded);
}

export function writeNumber(bytes: Uint8Array, at: number, size: number, value: bigint | number): void {
  const low = typeof value === 'number' ? value : Number(BigInt.asUintN(32, value));
  for (let index = 0; index < size; index++)
    bytes[at + size - 1 - index] =
      index < 4 ? low >>> (8 * index) : Number((BigInt(value) >> BigInt(8 * index)) & 255n);
}

const DATA_BOUNDS: Readonly<Record<number, bigint>> = { 1: 1n << 8n, 2: 1n << 16n, 4: 1n << 32n };

export function checkFits(value: bigint, size: number, place: () => SourcePosition, messages: Messages): void {
  const bound = DATA_BOUNDS[size];
  if (bound === undefined || (value < bound && value >= -bound)) return;
  const hint = size === 2 ? '; .word and .short are 16 bits on M·CORE, and .long is 32' : '';
  messages.warn(place(), `${value} does not fit in ${8 * size} bits and is cut to ${value & (bound - 1n)}${hint}`);
}

export function dataField(size: number): Field {
  return { size, relative: false, encode: (value) => value };
}

export const WORD = dataField(4);

/** Addresses wrap round, so a distance does too. */
function distanceTo(target: bigint, origin: number): number {
  return (Number(BigInt.asIntN(32, target)) - origin) | 0;
}

export function withinBranchReach(distance: number): boolean {
  return distance >= BRANCH_REACH.min && distance <= BRANCH_REACH.max;
}

function describeDistance(distance: number): string {
  return `${grouped(Math.abs(distance))} bytes ${distance < 0 ? 'back' : 'ahead'}`;
}

function evenDistance(target: bigint, address: number): number {
  const distance = distanceTo(target, branchOrigin(address));
  if (distance & 1) throw new Fault('the target is at an odd address; put .align 1 before its label');
  return distance;
}

export function branchField(op: Op): Field {
  return {
    size: 2,
    relative: true,
    encode(target, address) {
      const distance = evenDistance(target, address);
      if (withinBranchReach(distance)) return encode(op, 0, 0, distance);
      throw new Fault(
        `the target is ${describeDistance(distance)}, and ${Op[op]} reaches only 2,048; use j${Op[op]}, which reaches anywhere`,
      );
    },
  };
}

/** Lies over a jsri, and makes it the quicker bsr if that reaches. */
export const NEAR_CALL: Field = {
  ...branchField(Op.bsr),
  reaches: (target, address) => (target & 1n) === 0n && withinBranchReach(distanceTo(target, branchOrigin(address))),
};

export function loopField(counter: number): Field {
  return {
    size: 2,
    relative: true,
    encode(target, address) {
      const distance = evenDistance(target, address);
      if (distance >= LOOP_REACH.min && distance <= LOOP_REACH.max) return encode(Op.loopt, 0, counter, distance);
      throw new Fault(
        `the target is ${describeDistance(distance)}, and loopt goes only back, by up to 32; use decgt and bt`,
      );
    },
  };
}

/** A literal that the assembler placed has ended up too far from its instruction. */
export class PoolOutOfReach extends Fault {}

export function literalField(op: Op, register: number, pooled: boolean): Field {
  return {
    size: 2,
    relative: true,
    encode(literal, address) {
      const distance = distanceTo(literal, literalOrigin(address));
      if (distance & 3) throw new Fault('the literal is not at a multiple of 4; put .align 2 before its label');
      if (distance >= LITERAL_REACH.min && distance <= LITERAL_REACH.max) return encode(op, 0, register, distance);
      const problem = `the literal is ${describeDistance(distance)}, and ${Op[op]} reaches only ahead, by up to 1,020`;
      throw pooled ? new PoolOutOfReach(`${problem}; put .literals after a nearby jump`) : new Fault(problem);
    },
  };
}
