// How handlers return: by the right instruction, to the right place, and with the registers as they were.

import type { OddReturn } from '../../../chip/cpu/call-tracker';
import { CR, type ExceptionEvent } from '../../../chip/cpu/events';
import { PSR, Vector } from '../../../chip/registers/cpu';
import { hex } from '../../../text/numbers';
import { exceptionName, isInterrupt } from '../../interrupt-causes';
import type { Words } from '../advice';
import type { Watch } from '../watch';

const MAX_NESTING = 8;
/** A stack pointer that has moved further than this belongs to another task. */
const MOST_IMBALANCE = 64;
const FEWEST_REPEATS_AT_END = 3;
const NOWHERE = -1;

/** A handler that is running. These are reused, since interrupts may come very often. */
class Entry {
  vector = 0;
  handler = 0;
  savedPc = 0;
  /** Where an exception inside this one last interrupted it. */
  nestedPc = NOWHERE;
  readonly registers = new Int32Array(16);
}

function wrongInstruction(vector: number, used: string): Words {
  const [right, saved] = vector === Vector.fastInterrupt ? ['rfi', 'FPC and FPSR'] : ['rte', 'EPC and EPSR'];
  return {
    message: `The handler of the ${exceptionName(vector)} returned with ${used}. Only ${right} restores the PC and PSR that were saved in ${saved}.`,
    fix: `End the handler with ${right}. A plain C function cannot go in the vector table: use on_interrupt, attach_interrupt or __attribute__((interrupt)).`,
    section: '2.4',
  };
}

const OVERWRITTEN_RETURN: Words = {
  message:
    'This handler was itself interrupted, which overwrote its EPC and EPSR, so rte has returned into the handler and not to the program.',
  fix: 'Save EPC and EPSR on the stack before setting PSR[EE] or PSR[IE] in a handler, and restore them before rte.',
  section: '2.4',
};

const REPEATED_TRAP: Words = {
  message:
    'The handler returned to the trap instruction itself, whose address is what EPC holds, so the trap is taken over and over.',
  fix: 'Add 2 to EPC before rte: mfcr r1, epc; addi r1, 2; mtcr r1, epc.',
  section: '2.4',
};

export function watchHandlers(watch: Watch): void {
  const { cpu, suspicions } = watch;
  const entries = Array.from({ length: MAX_NESTING }, () => new Entry());
  let depth = 0;
  let trapRepeats = 0;

  function enter({ vector, pc, savedPc }: ExceptionEvent): void {
    // Handlers that jump away and never return would fill the stack.
    if (depth === MAX_NESTING) depth = 0;
    if (depth > 0) entries[depth - 1].nestedPc = savedPc;
    const entry = entries[depth++];
    entry.vector = watch.handling = vector;
    entry.handler = pc;
    entry.savedPc = savedPc;
    entry.nestedPc = NOWHERE;
    const savedPsr = cpu.readControl(vector === Vector.fastInterrupt ? CR.fpsr : CR.epsr);
    const file = cpu.file((savedPsr & PSR.AF) !== 0);
    for (let register = 0; register < 16; register++) entry.registers[register] = file[register];
  }

  function leave(fast: boolean, pc: number): void {
    if (depth === 0) return;
    const entry = entries[--depth];
    const { vector, savedPc } = entry;
    watch.handling = depth > 0 ? entries[depth - 1].vector : undefined;
    if (watch.derailed) return;
    if (cpu.pc === savedPc) {
      if (isInterrupt(vector)) compareRegisters(entry, pc);
      else if (vector >= Vector.trap0) suspectTrapLoop(pc);
    } else if (fast !== (vector === Vector.fastInterrupt) && isInterrupt(vector) && !isHandOver(fast)) {
      derail(pc, wrongInstruction(vector, fast ? 'rfi' : 'rte'));
    } else if (fast && vector >= Vector.trap0 && !isHandOver(fast)) derail(pc, wrongInstruction(vector, 'rfi'));
    else if (cpu.pc === entry.nestedPc) derail(pc, OVERWRITTEN_RETURN);
    else if (vector >= Vector.trap0) suspicions.drop('trap');
  }

  /** A scheduler may start any task by either instruction, having written the address to return to. */
  function isHandOver(fast: boolean): boolean {
    const control = fast ? CR.fpc : CR.epc;
    return cpu.pc !== 0 && watch.code.writesControlBefore(cpu.instructionPc, control);
  }

  function derail(pc: number, words: Words): void {
    watch.report('wrong-return', pc, () => words);
    watch.derailed = true;
  }

  function suspectTrapLoop(pc: number): void {
    trapRepeats = suspicions.has('trap') ? trapRepeats + 1 : 1;
    suspicions.raise('trap', pc, {
      id: 'wrong-return',
      holds: () => true,
      ripe: () => trapRepeats > 1,
      atEnd: () => trapRepeats >= FEWEST_REPEATS_AT_END,
      words: () => REPEATED_TRAP,
    });
  }

  function compareRegisters({ registers, vector, handler, savedPc }: Entry, pc: number): void {
    const { r } = cpu;
    let difference = 0;
    for (let register = 0; register < 16; register++) difference |= registers[register] ^ r[register];
    if (difference === 0 || Math.abs(r[0] - registers[0]) > MOST_IMBALANCE) return;
    watch.report('handler-damages-registers', pc, () => {
      const damaged = Array.from(r.keys()).filter((register) => registers[register] !== r[register]);
      const names = damaged.map((register) => `r${register}`).join(', ');
      const [first] = damaged;
      const stack = first === 0 ? ' Give back as much stack as the handler takes.' : '';
      return {
        message: `The handler of the ${exceptionName(vector)}, at ${watch.describeCode(handler)}, changed ${names}, which the interrupted code at ${watch.describeCode(savedPc)} still owns: r${first} was ${hex(registers[first])} and is now ${hex(r[first])}.`,
        fix: `Save every register that the handler uses, r15 too if it calls, and restore them before it returns; or set bit 0 of its vector to use the alternate file (PSR[AF]).${stack}`,
        section: '2.4',
      };
    });
  }

  function checkPlainReturn({ frame, pc, target }: OddReturn): void {
    const { vector, sp, from, registers } = frame;
    if (vector === undefined || watch.derailed || cpu.r[0] >>> 0 !== sp) return;
    const stillMasked = !(cpu.psr & PSR.EE) && target !== from;
    if (stillMasked || (isInterrupt(vector) && target === registers[15])) {
      derail(pc, wrongInstruction(vector, 'rts (jmp r15), like a function'));
    }
  }

  watch.restarted.add(() => {
    depth = 0;
    watch.handling = cpu.calls.frames().findLast(({ kind }) => kind === 'exception')?.vector;
  });
  watch.own(cpu.observe({ exception: enter, exceptionReturn: leave }), cpu.calls.onOddReturn(checkPlainReturn));
}
