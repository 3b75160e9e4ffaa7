import { DECODE } from '../../isa/decode';
import { Op } from '../../isa/op';
import type { AccessSize } from '../../sim/memory';
import { PSR, Vector } from '../registers/cpu';
import type { Cpu } from './cpu';
import { CR } from './events';
import { addressOf, dataRegisterOf, isLoadOrStore, isStore, sizeOf } from './load-store';

/** The clocks of rte and rfi beyond their fetch. */
const RETURN_CLOCKS = 2;
const FAULTED = -1;

/** With PSR[MM] set, a misaligned access drops its low bits. */
function align(cpu: Cpu, address: number, size: AccessSize, write: boolean): number {
  if (!(address & (size - 1)) || cpu.psr & PSR.MM) return (address & -size) >>> 0;
  cpu.raise(Vector.misaligned, { address: address >>> 0, size, access: write ? 'write' : 'read' });
  return FAULTED;
}

/** Moves one register to or from memory. False if that raised an exception. */
function move(cpu: Cpu, register: number, unaligned: number, size: AccessSize, write: boolean): boolean {
  const { bus, r } = cpu;
  const address = align(cpu, unaligned, size, write);
  if (address === FAULTED) return false;
  if (write) bus.write(address, size, r[register]);
  else {
    const value = bus.read(address, size, 'read');
    if (!bus.fault) r[register] = value;
  }
  if (bus.fault) cpu.raise(Vector.accessError, { address, size, access: write ? 'write' : 'read', reason: bus.fault });
  return !cpu.raised;
}

function moveSeveral(cpu: Cpu, first: number, last: number, address: number, write: boolean): void {
  for (let register = first; register <= last; register++) {
    if (!move(cpu, register, address + 4 * (register - first), 4, write)) return;
  }
  cpu.finish();
}

function executeWithLiteral(cpu: Cpu, op: Op, opcode: number): void {
  const { bus, pc } = cpu;
  const address = ((pc + 2 + 4 * (opcode & 255)) & ~3) >>> 0;
  const value = bus.read(address, 4, 'read');
  if (bus.fault) cpu.raise(Vector.accessError, { address, size: 4, access: 'read', reason: bus.fault });
  else if (op === Op.lrw) {
    cpu.r[(opcode >> 8) & 15] = value;
    cpu.finish();
  } else {
    if (op === Op.jsri && cpu.calls.enabled) cpu.calls.call(pc, value & ~1);
    if (op === Op.jsri) cpu.r[15] = pc + 2;
    cpu.finishWithJump(value, 1);
  }
}

function executePrivileged(cpu: Cpu, op: Op, opcode: number): void {
  const x = opcode & 15;
  const register = (opcode >> 4) & 31;
  if (!(cpu.psr & PSR.S)) cpu.raise(Vector.privilege);
  else if (op === Op.rte || op === Op.rfi) {
    const fast = op === Op.rfi;
    const from = cpu.pc;
    cpu.psr = cpu.readControl(fast ? CR.fpsr : CR.epsr);
    cpu.finishWithJump(cpu.readControl(fast ? CR.fpc : CR.epc), RETURN_CLOCKS);
    cpu.returnedFromException(fast, from);
  } else {
    if (op === Op.mfcr) cpu.r[x] = cpu.readControl(register);
    if (op === Op.mtcr) cpu.writeControl(register, cpu.r[x]);
    cpu.finish();
    if (op === Op.wait) cpu.sleep('wait');
    if (op === Op.doze) cpu.sleep('doze');
    if (op === Op.stop) cpu.sleep('stop');
  }
}

/** Executes an instruction that the interpreter stopped short of, through the bus. Its fetch is already paid for. */
export function executeThroughBus(cpu: Cpu, opcode: number): void {
  const { r } = cpu;
  if (isLoadOrStore(opcode)) {
    if (move(cpu, dataRegisterOf(opcode), addressOf(opcode, r), sizeOf(opcode), isStore(opcode))) cpu.finish();
    return;
  }
  const op: Op = DECODE[opcode];
  const x = opcode & 15;
  switch (op) {
    case Op.ldq:
    case Op.stq:
      moveSeveral(cpu, 4, 7, r[x], op === Op.stq);
      break;
    case Op.ldm:
    case Op.stm:
      moveSeveral(cpu, x, 15, r[0], op === Op.stm);
      break;
    case Op.lrw:
    case Op.jmpi:
    case Op.jsri:
      executeWithLiteral(cpu, op, opcode);
      break;
    case Op.jmp:
      cpu.calls.returnOddly(cpu.pc, (r[x] & ~1) >>> 0);
      cpu.finishWithJump(r[x], 1);
      break;
    case Op.divu:
    case Op.divs:
      cpu.raise(Vector.divideByZero);
      break;
    case Op.trap:
      cpu.raise(Vector.trap0 + (opcode & 3));
      break;
    case Op.bkpt:
      cpu.breakpoint();
      break;
    case Op.accelerator:
      cpu.raise(Vector.accelerator);
      break;
    case Op.illegal:
      cpu.raise(Vector.illegal);
      break;
    default:
      executePrivileged(cpu, op, opcode);
  }
}
