// What each fault means, in plain words.

import { CR, type ExceptionEvent } from '../../../chip/cpu/events';
import { PSR, Vector } from '../../../chip/registers/cpu';
import { CHIP_SELECT_BASES, PERIPHERALS, RAM } from '../../../chip/registers/memory-map';
import { DECODE } from '../../../isa/decode';
import { disassemble } from '../../../isa/disassemble';
import { Op } from '../../../isa/op';
import { hex } from '../../../text/numbers';
import type { Finding, Words } from '../advice';
import { field } from '../field';
import type { AdviceId } from '../kinds';
import type { Watch } from '../watch';

const SIZE_NAMES: Readonly<Record<number, string>> = { 1: 'byte', 2: 'halfword', 4: 'word' };
const VERBS = {
  read: 'read from',
  write: 'written to',
  fetch: 'fetched as code from',
  vector: 'read as a vector from',
};
/** A store below this is more likely a member of a null pointer's structure than a variable in ROM. */
const NULL_REACH = 0x100;
const POWER_ON_PATTERN = 0xdeadbeef;

type Explained = [AdviceId, Words];

/** The register that the faulting load or store took its address from, and what it held. */
function baseOf({ code, cpu }: Watch, { savedPc, vector, access }: ExceptionEvent): [register: number, value: number] {
  const opcode = code.opcodeAt(savedPc);
  const isMultiple = DECODE[opcode] === Op.ldm || DECODE[opcode] === Op.stm;
  const register = isMultiple ? 0 : opcode & 15;
  const file = cpu.file((cpu.readControl(vector === Vector.fastInterrupt ? CR.fpsr : CR.epsr) & PSR.AF) !== 0);
  return access === 'fetch' ? [-1, -1] : [register, file[register] >>> 0];
}

function accessError(event: ExceptionEvent, what: string): Explained {
  const { address = 0, reason } = event;
  const select = CHIP_SELECT_BASES.findIndex((base) => base >>> 24 === address >>> 24);
  const error = (why: string, fix: string, section: string): Explained => [
    'access-error',
    { message: `${what}, ${why}, so it ended in an access error.`, fix, section },
  ];
  if (reason === 'rom-write') {
    const message = `${what}, which is in ROM, so the write ended in an access error.`;
    const fix =
      'Keep what changes in RAM: in assembly put it in .bss or .data, and in C never write to a string literal or a const object.';
    return ['rom-write', { message, fix, section: '5.2' }];
  }
  if (reason === 'chip-select-disabled') {
    const enable = field(`CS${select}CR`, 'CSEN');
    return error(
      `but chip select CS${select} is disabled (${enable.name} is 0)`,
      `Set ${enable.located} first, with the port size in DSZ and the wait states in WSC.`,
      '7.6.1',
    );
  }
  if (reason === 'write-protected') {
    const protect = field(`CS${select}CR`, 'WP');
    return error(
      `but ${protect.name} write-protects chip select CS${select}`,
      `Clear ${protect.located} before writing.`,
      '7.6.1',
    );
  }
  if (reason === 'unmapped') {
    const fix = `Check the pointer. RAM is at ${hex(RAM.base)} to ${hex(RAM.base + RAM.size - 1)}, and the peripherals start at ${hex(PERIPHERALS.base)}.`;
    return error('where the memory map has nothing', fix, '3.1');
  }
  if (address >>> 28 === PERIPHERALS.base >>> 28) {
    return error(
      'but the peripherals refuse user mode (PSR[S] is 0)',
      'Ask supervisor code to do it, through a trap.',
      '3.1',
    );
  }
  const protect = select >= 0 ? field(`CS${select}CR`, 'SP') : field('EIMCR', address >= RAM.base ? 'SPRAM' : 'SPROM');
  return error(
    `but ${protect.name} keeps it from user mode (PSR[S] is 0)`,
    `Clear ${protect.located} before leaving supervisor mode.`,
    protect.register.section,
  );
}

function badAddress(watch: Watch, event: ExceptionEvent): Explained {
  const { address = 0, size = 4, access = 'read', cause } = event;
  const [register, base] = baseOf(watch, event);
  const what = `A ${SIZE_NAMES[size]} was ${VERBS[access]} ${watch.describeAddress(address)}`;
  const outcome = cause === Vector.misaligned ? 'a misaligned access' : 'an access error';
  if (register === 0 && !watch.board.chip.bus.memoryAt(base)?.marks.length) {
    const message = `${what} through the stack pointer, but r0 is ${hex(base)}, which is not in RAM, so it ended in ${outcome}.`;
    const fix = `Reset does not set r0. Before the first call or push, load it with the top of RAM, ${hex(RAM.base + RAM.size)}.`;
    return ['access-error', { message, fix, section: '2.4' }];
  }
  if (access !== 'fetch' && (base === 0 || address < Math.min(NULL_REACH, watch.code.romTableEnd()))) {
    const message = `${what}, through a null pointer in r${register}. That address is in ROM, so it ended in ${outcome}.`;
    return [
      'null-pointer',
      { message, fix: 'Point it at a variable in RAM before using it, and test what malloc returns.', section: '5.2' },
    ];
  }
  const [id, words] = cause === Vector.misaligned ? misaligned(what, size) : accessError(event, what);
  if (base !== POWER_ON_PATTERN) return [id, words];
  return [
    id,
    {
      ...words,
      fix: `r${register} holds ${hex(base)}, as RAM that was never written does here: give the pointer a value first.`,
    },
  ];
}

function misaligned(what: string, size: number): Explained {
  const message = `${what}, which is not a multiple of ${size}. With PSR[MM] clear, that is a misaligned access exception.`;
  const fix = `Align the data with .balign ${size}, or move it a byte at a time. In C, use memcpy instead of casting a char pointer.`;
  return ['misaligned-access', { message, fix, section: '2.5' }];
}

/** GCC's library divides in software, and runs `trap 3` when a test finds that the divisor is zero. */
export function isLibraryDivision({ code }: Watch, { cause, savedPc }: ExceptionEvent): boolean {
  const [test, branch] = [code.opcodeAt(savedPc - 4), code.opcodeAt(savedPc - 2)];
  return cause === Vector.trap0 + 3 && DECODE[test] === Op.cmpnei && (test & 0x1f0) === 0 && DECODE[branch] === Op.bt;
}

function explain(watch: Watch, event: ExceptionEvent): Explained {
  const { cause, savedPc } = event;
  const opcode = watch.code.opcodeAt(savedPc);
  const instruction = disassemble(opcode, savedPc).replace(/\s+/g, ' ').trim();
  if (cause === Vector.misaligned || cause === Vector.accessError) return badAddress(watch, event);
  if (cause === Vector.privilege) {
    const message = `"${instruction}" is a privileged instruction, but the CPU is in user mode (PSR[S] is 0), so it raised a privilege violation.`;
    const fix =
      'Ask supervisor code to do it, through a trap. If user mode was not meant, keep bit 31 set whenever PSR or EPSR is written.';
    return ['privilege-violation', { message, fix, section: '2.4' }];
  }
  if (cause === Vector.illegal || cause === Vector.accelerator) {
    const why =
      cause === Vector.illegal
        ? 'is no instruction of this CPU'
        : 'is for a hardware accelerator, which this chip does not have';
    const message = `The opcode ${hex(opcode, 4)} ${why}, so it is an illegal instruction.`;
    const fix = 'Keep data out of the path of the code, and build for the M210: with GCC, use -m210 -mbig-endian.';
    return ['illegal-instruction', { message, fix, section: '2.7' }];
  }
  const divider =
    cause === Vector.divideByZero
      ? `"${instruction}" found its divisor, r1, to be 0`
      : "The library's division found its divisor to be 0";
  const message = `${divider}, and raised an exception for a divide by zero.`;
  return [
    'divide-by-zero',
    { message, fix: 'Test the divisor before dividing or taking a remainder.', section: '2.7' },
  ];
}

/** What made the CPU take a fault. */
export function explainFault(watch: Watch, event: ExceptionEvent): Finding {
  const [id, words] = explain(watch, event);
  const unrecoverable =
    event.vector === event.cause ? '' : ' PSR[EE] was 0, so it became an unrecoverable error, vector 8.';
  return { id, pc: event.savedPc, words: { ...words, message: words.message + unrecoverable } };
}
