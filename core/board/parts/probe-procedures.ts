import { PSR } from '../../chip/registers/cpu';
import { CPUSCR, CTL, OCMR, OCR, OnceRegister, OSR, PM_DEBUG } from '../../chip/registers/once';
import { encode } from '../../isa/encode';
import { Op } from '../../isa/op';
import { hex } from '../../text/numbers';
import type { ProbeCommand } from '../inputs';

/** A command for OCMR, and the words to shift through the register that it selects. */
export interface Scan {
  command: number;
  words: readonly number[];
}

/** Yields each scan, and is given back the words that came out. */
type Steps<Result> = Generator<Scan, Result, readonly number[]>;

export interface Outcome {
  values: number[];
  error?: string;
}

/** CTL during a session: the reserved bits set, FDB, a halfword prefetch and supervisor code (manual 16.11.3). */
const SESSION_CTL = 0xfedb;

function* read(register: OnceRegister, flags = 0): Steps<number[]> {
  return [...(yield { command: OCMR.RW | flags | register, words: [] })];
}

function* write(register: OnceRegister, words: readonly number[], flags = 0): Steps<void> {
  yield { command: flags | register, words };
}

/** Has the halted CPU run one instruction as supervisor. Gives its result, or undefined if it raised an exception. */
function* run(saved: readonly number[], opcode: number, operand?: number): Steps<number | undefined> {
  const pc = saved[CPUSCR.pc];
  const psr = (saved[CPUSCR.psr] | PSR.S) & ~PSR.TM;
  const control = SESSION_CTL | (operand === undefined ? 0 : CTL.FFY);
  yield* write(OnceRegister.CPUSCR, [operand ?? 0, psr, pc, (control << 16) | opcode], OCMR.GO);
  const after = yield* read(OnceRegister.CPUSCR);
  return after[CPUSCR.pc] === pc + 2 ? after[CPUSCR.wbbr] : undefined;
}

/** A `mov` of a register to itself reads it, and with an operand fed forward writes it. */
function* move(saved: readonly number[], register: number, value?: number): Steps<number> {
  return (yield* run(saved, encode(Op.mov, register & 15, register & 15), value)) ?? 0;
}

function* accessMemory(saved: readonly number[], address: number, value?: number): Steps<Outcome> {
  if (address & 3) return { values: [], error: `${hex(address)} is not a multiple of 4.` };
  const [r1, r2] = [yield* move(saved, 1), yield* move(saved, 2)];
  yield* move(saved, 1, address);
  if (value !== undefined) yield* move(saved, 2, value);
  const result = yield* run(saved, encode(value === undefined ? Op.ld : Op.st, 1, 2));
  yield* move(saved, 1, r1);
  yield* move(saved, 2, r2);
  if (result === undefined) return { values: [], error: `The access to ${hex(address)} ended in a transfer error.` };
  return { values: value === undefined ? [result] : [] };
}

function* whileHalted(command: ProbeCommand): Steps<Outcome> {
  if (command.action === 'resume' || command.action === 'step') {
    yield* write(OnceRegister.NONE, [], command.action === 'step' ? OCMR.GO : OCMR.GO | OCMR.EX);
    return { values: command.action === 'step' ? [(yield* read(OnceRegister.CPUSCR))[CPUSCR.pc]] : [] };
  }
  const saved = yield* read(OnceRegister.CPUSCR);
  let outcome: Outcome = { values: [] };
  if (command.action === 'read-register') outcome.values = [yield* move(saved, command.index)];
  if (command.action === 'write-register') yield* move(saved, command.index, command.value);
  if (command.action === 'read-memory') outcome = yield* accessMemory(saved, command.address);
  if (command.action === 'write-memory') outcome = yield* accessMemory(saved, command.address, command.value);
  yield* write(OnceRegister.CPUSCR, saved);
  return outcome;
}

/** The scans by which a debug probe carries out a command (manual 16.13). */
export function* procedure(command: ProbeCommand): Steps<Outcome> {
  switch (command.action) {
    case 'read-status':
      return { values: yield* read(OnceRegister.OSR) };
    case 'read-once':
      return { values: yield* read(command.register & OCMR.RS) };
    case 'write-once':
      yield* write(command.register & OCMR.RS, [command.value]);
      return { values: [] };
    case 'read-pc-fifo': {
      const values: number[] = [];
      while (values.length < 8) values.push(...(yield* read(OnceRegister.PC_FIFO)));
      return { values };
    }
    case 'halt': {
      const [control] = yield* read(OnceRegister.OCR);
      yield* write(OnceRegister.OCR, [control | OCR.DR]);
      const scanChain = yield* read(OnceRegister.CPUSCR);
      yield* write(OnceRegister.OCR, [control & ~OCR.DR]);
      return { values: [scanChain[CPUSCR.pc]] };
    }
    default: {
      const [status] = yield* read(OnceRegister.OSR);
      if ((status & OSR.PM) !== PM_DEBUG) return { values: [], error: 'The CPU is not in debug mode. Halt it first.' };
      return yield* whileHalted(command);
    }
  }
}
