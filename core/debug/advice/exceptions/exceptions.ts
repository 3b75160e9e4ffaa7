// Exceptions that the program did not mean. One whose handler deals with it and goes on was meant.

import { CR, type ExceptionEvent } from '../../../chip/cpu/events';
import { PSR, Vector } from '../../../chip/registers/cpu';
import { hex } from '../../../text/numbers';
import { describeException, exceptionName, isInterrupt, sourcesTaken } from '../../interrupt-causes';
import type { Finding } from '../advice';
import type { StackGuard } from '../memory/stack-guard';
import type { Place } from '../notebook';
import type { Watch } from '../watch';
import { explainFault, isLibraryDivision } from './faults';
import { explainStray } from './wild-jumps';

const isFault = (cause: number): boolean => cause <= Vector.privilege || cause === Vector.accelerator;

function missingVector(watch: Watch, vector: number, pc: number, why: string): Finding {
  const { board, cpu } = watch;
  const name = describeException(vector, isInterrupt(vector) ? sourcesTaken(board, vector) : []);
  const slot = hex(cpu.readControl(CR.vbr) + 4 * vector);
  const inC = isInterrupt(vector)
    ? `define void on_${vector === Vector.interrupt ? '' : 'fast_'}interrupt(void)`
    : 'call set_vector';
  const message = `The CPU took vector ${vector} (${name}), but there is no handler for it: ${why}.`;
  const fix = `Put a handler's address in the word at ${slot}, which is VBR + ${4 * vector}; VBR drops its low 10 bits. In C, ${inC}.`;
  return { id: 'missing-vector', pc, words: { message, fix, section: isInterrupt(vector) ? '10.1' : '2.4' } };
}

function unrecoverable({ cause, savedPc }: ExceptionEvent): Finding {
  const message = `The CPU met a ${exceptionName(cause)} while PSR[EE] was 0, as it is after reset and inside a handler, so it took the unrecoverable error, vector 8, and not vector ${cause}.`;
  const fix = 'Set PSR[EE] (bit 8) first. Inside a handler, save EPC and EPSR before doing so.';
  return { id: 'unrecoverable-error', pc: savedPc, words: { message, fix, section: '2.4' } };
}

export function watchExceptions(watch: Watch, stack: StackGuard): void {
  const { board, cpu, code, suspicions, notebook, registers } = watch;
  /** Interrupts' handlers and faults' instructions that have been seen to return. */
  const harmless = new Set<number>();
  /** The last exception that was in doubt, until its handler returns. */
  let doubted: { finding: Finding; place: Place; key: number } | undefined;
  let returnedAt = -1;

  function derail({ id, words }: Finding, place: Place): void {
    suspicions.drop('exception');
    watch.report(id, place, () => words);
    watch.derailed = true;
  }

  /** An interrupt can come anywhere, so its place is where it was enabled. */
  function enabledAt(vector: number): number {
    return registers.named(vector === Vector.fastInterrupt ? 'FIER' : 'NIER').writer ?? cpu.pc;
  }

  function isAbsent(handler: number): boolean {
    return !code.couldBeHandler(handler) || code.restarts(handler);
  }

  function diagnose(event: ExceptionEvent): Finding | undefined {
    const { vector, cause, pc: handler, savedPc } = event;
    if (isFault(cause) || isLibraryDivision(watch, event)) {
      const isRefusal = event.access === 'fetch' && event.reason !== 'unmapped';
      const stray = isRefusal ? undefined : explainStray(watch, cpu.pcFifo.slice(0, -1), savedPc, true);
      return stray ?? explainFault(watch, event);
    }
    if (vector !== cause) return unrecoverable(event);
    const pc = isInterrupt(vector) ? enabledAt(vector) : savedPc;
    const holds = `the vector holds ${watch.describeAddress(code.wordAt(cpu.readControl(CR.vbr) + 4 * vector))}`;
    if (code.restarts(handler)) return missingVector(watch, vector, pc, `${holds}, which starts the program again`);
    if (isAbsent(handler)) return missingVector(watch, vector, pc, `${holds}, which is not code`);
    return code.isCatchAll(handler)
      ? missingVector(watch, vector, pc, `${holds}, as the unused vectors do`)
      : undefined;
  }

  function exception(event: ExceptionEvent): void {
    const { vector, cause, pc: handler, savedPc } = event;
    const key = isInterrupt(vector) ? handler : savedPc;
    const isRepeat = returnedAt === board.instructions && isFault(cause) && key === doubted?.key;
    if (watch.derailed || (harmless.has(key) && !isRepeat)) return;
    if (doubted && (isRepeat || (vector === Vector.unrecoverable && suspicions.has('exception')))) {
      derail(doubted.finding, doubted.place);
      return;
    }
    // With no debugger attached, this is how a program ends.
    if (cause === Vector.breakpoint || (isFault(cause) && stack.hasOverflowed(savedPc))) {
      watch.derailed = cause !== Vector.breakpoint || isAbsent(handler) || code.isDeadEnd(handler);
      return;
    }
    const finding = diagnose(event);
    if (!finding) {
      harmless.add(key);
      return;
    }
    const { callers } = notebook.placeAt(finding.pc);
    const place = { pc: finding.pc, cycle: cpu.cycles - 1, callers: isInterrupt(vector) ? [] : callers };
    doubted = { finding, place, key };
    if (isAbsent(handler) || code.isDeadEnd(handler)) derail(finding, place);
    else {
      // A handler that sets EE again has recovered, perhaps by longjmp.
      const holds = (): boolean => !(cpu.psr & PSR.EE) && !watch.derailed;
      suspicions.drop('exception');
      suspicions.raise('exception', place, { id: finding.id, holds, words: () => finding.words });
    }
  }

  function exceptionReturn(): void {
    returnedAt = board.instructions;
    if (!doubted || watch.inTrouble) return;
    harmless.add(doubted.key);
    suspicions.drop('exception');
    // A handler may mend the cause and have the instruction tried again.
    if (cpu.pc !== doubted.key) doubted = undefined;
  }

  function ending(): void {
    const { pcFifo, pc } = cpu;
    if (watch.derailed || suspicions.has('exception') || stack.hasOverflowed(pc - 2)) return;
    const { handling = 0 } = watch;
    const gaveUp =
      isInterrupt(handling) &&
      cpu.calls.frames().some(({ kind, target }) => kind === 'call' && code.isCatchAll(target));
    const finding = gaveUp
      ? missingVector(
          watch,
          handling,
          enabledAt(handling),
          'the start-up code passed it to the code for unexpected exceptions',
        )
      : explainStray(watch, pcFifo, pc - 2, false);
    if (finding) derail(finding, { ...notebook.placeAt(finding.pc), cycle: cpu.cycles - 1 });
  }

  watch.ending.add(ending);
  watch.restarted.add(() => {
    doubted = undefined;
  });
  watch.own(cpu.observe({ exception, exceptionReturn }));
}
