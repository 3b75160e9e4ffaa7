// Once a program has ended or faulted, this works out whether the CPU had strayed from its code, and from where.

import { contains, ROM } from '../../../chip/registers/memory-map';
import { DECODE } from '../../../isa/decode';
import { literalAddress } from '../../../isa/disassemble';
import { LITERAL_REACH } from '../../../isa/encode';
import { Op } from '../../../isa/op';
import { hex } from '../../../text/numbers';
import type { Finding } from '../advice';
import { type Code, isCall } from '../code';
import type { Watch } from '../watch';

const NEVER_GO_ON: readonly Op[] = [Op.br, Op.jmp, Op.jmpi, Op.rte, Op.rfi, Op.bkpt];
/** The most bytes of straight code that are looked through. */
const LONGEST_RUN = 2048;
const SHORTEST_TEXT = 4;

/** Follows the code that leads up to `end`, and gathers the addresses of its literals. */
function literalsBefore(code: Code, roots: readonly number[], end: number): Set<number> {
  const isNear = (pc: number): boolean => pc <= end && pc >= end - LONGEST_RUN - LITERAL_REACH.max;
  const [literals, seen] = [new Set<number>(), new Set<number>()];
  const queue = roots.filter(isNear);
  for (const root of queue) {
    for (let pc = root; pc < end && !seen.has(pc) && !literals.has((pc & ~3) >>> 0); pc += 2) {
      const opcode = code.opcodeAt(pc);
      const [literal, target] = [literalAddress(opcode, pc), code.targetOf(pc)];
      seen.add(pc);
      if (literal !== undefined) literals.add(literal);
      if (target !== undefined && isNear(target)) queue.push(target);
      if (NEVER_GO_ON.includes(DECODE[opcode])) break;
    }
  }
  return literals;
}

/** The instruction that jumped to `target`, in the straight code that began at `start`. */
function jumpSource(code: Code, start: number, target: number): number | undefined {
  for (let pc = start; pc < start + LONGEST_RUN; pc += 2) {
    const opcode = code.opcodeAt(pc);
    if (code.targetOf(pc) === target || isCall(opcode) || NEVER_GO_ON.includes(DECODE[opcode])) return pc;
  }
  return undefined;
}

/** Tells data from code, by the image's sections where it has them and by the code itself where not. */
function dataFinder(watch: Watch, targets: readonly number[], end: number, faulted: boolean) {
  const { board, code, cpu } = watch;
  const { image, chip } = board;
  const entry = image.entry ?? code.handlerOf(0);
  const calls = cpu.calls.frames().flatMap(({ from, target }) => [from, target]);
  const literals = literalsBefore(code, [...targets, ...calls, code.handlerOf(0)], end);
  const pointedAt = new Set(Array.from(literals, (literal) => code.wordAt(literal)));
  const isText = (address: number): boolean =>
    Array.from({ length: SHORTEST_TEXT }, (_, index) => board.peek(address + index, 1) ?? 0).every(
      (byte) => byte >= 0x20 && byte < 0x7f,
    );
  const start = targets[targets.length - 1];

  return (address: number): string | undefined => {
    const memory = chip.bus.memoryAt(address);
    if (!memory) return 'an address with no memory';
    if (code.isBlank(address)) return memory.marks.length > 0 ? 'RAM that was never written' : 'empty ROM';
    if (literals.has((address & ~3) >>> 0)) return 'a pool of literals';
    if (faulted && pointedAt.has(address) && address !== start && isText(address)) return 'a string';
    const section = image.sections.find(({ address: base, size }) => contains({ base, size }, address));
    const holds = (other: number): boolean =>
      section !== undefined && contains({ base: section.address, size: section.size }, other);
    if (section?.kind === 'code' || holds(entry)) return undefined;
    // Code may be copied to RAM or kept among data, but then it does something before it ends.
    const endsAtOnce = end - start <= 2;
    if (section) return faulted || endsAtOnce || !holds(start) ? `the data of ${section.name}` : undefined;
    const isPadding = image.sections.length > 0 && code.isLoaded(address) && code.opcodeAt(address) === 0;
    if (isPadding) return 'empty ROM';
    const isVector = contains(ROM, address) && address < code.romTableEnd();
    return isVector
      ? 'the vector table'
      : memory.marks.length > 0 && endsAtOnce && !code.isLoaded(address)
        ? 'data in RAM'
        : undefined;
  };
}

function jumpedToZero({ code }: Watch, source: number): Finding {
  const opcode = code.opcodeAt(source);
  if (DECODE[opcode] === Op.jmp && (opcode & 15) === 15) {
    const message =
      'This rts (jmp r15) found 0 in r15, so the CPU ran the vector table at address 0, which is data, as if it were code.';
    const fix =
      'Nothing called the code that starts at reset, so end it with a loop or bkpt. In a function, restore r15 from where it was saved.';
    return { id: 'running-into-data', pc: source, words: { message, fix, section: '2.4' } };
  }
  const message = `This ${isCall(opcode) ? 'call' : 'jump'} went through a null pointer, so the CPU ran the vector table at address 0 as if it were code.`;
  const fix = 'Give the function pointer a value before calling it, or test it for NULL.';
  return { id: 'null-pointer', pc: source, words: { message, fix, section: '3.1' } };
}

/** `targets` are those of the last changes of flow, the oldest first, and `end` is where the CPU came to grief. */
export function explainStray(
  watch: Watch,
  targets: readonly number[],
  end: number,
  faulted: boolean,
): Finding | undefined {
  const { code } = watch;
  const [previous, start] = targets.slice(-2);
  const dataAt = dataFinder(watch, targets, end, faulted);
  let first = start <= end ? Math.max(start, end - LONGEST_RUN) : end;
  while (first <= end && !dataAt(first)) first += 2;
  if (first > end && start !== 0) return undefined;

  const into = `${dataAt(first)} at ${watch.describeAddress(first)}`;
  const ending = faulted ? 'That ended in an exception.' : 'A zero there is the bkpt instruction, which ended the run.';
  if (start !== 0 && first !== start) {
    const message = `The CPU ran off the end of the code here and into ${into}, and executed data as instructions. ${ending}`;
    const fix = 'End the code with a branch, rts or bkpt, and put data and .literals only after one of those.';
    return { id: 'running-into-data', pc: first - 2, words: { message, fix, section: '2.7' } };
  }
  if (watch.board.instructions <= (end - start) / 2 + 1) {
    const message = `The reset vector is ${hex(start)}, which points at data and not code: ${dataAt(start) ?? 'the vector table'}.`;
    const fix = 'Make the first word of the vector table the address of the first instruction.';
    return { id: 'missing-vector', pc: start, words: { message, fix, section: '9.3.3' } };
  }
  const source = jumpSource(code, previous, start) ?? start;
  if (start === 0) return jumpedToZero(watch, source);
  const isReturn = [Op.rte, Op.rfi].includes(DECODE[code.opcodeAt(source)]) || code.opcodeAt(source) === 0x00cf;
  const message = `This ${isReturn ? 'return' : 'jump'} sent the CPU into ${into}, to execute data as instructions. ${ending}`;
  const fix = isReturn
    ? 'The return address is wrong. Look for a write past the end of a local array, or a pop that does not match its push.'
    : 'Check the function pointer or jump table. In assembly, jsr and jmp need the address of code, which lrw gives.';
  return { id: 'running-into-data', pc: source, words: { message, fix, section: '2.7' } };
}
