import type { Board } from '../board/board';
import type { CallFrame } from '../chip/cpu/call-tracker';
import { INTERRUPT_SOURCES } from '../chip/registers';
import { EXCEPTIONS, Vector } from '../chip/registers/cpu';
import type { InterruptSource } from '../chip/registers/interrupts';

export function isInterrupt(vector: number | undefined): boolean {
  return vector === Vector.interrupt || vector === Vector.fastInterrupt;
}

export function exceptionName(vector: number): string {
  return EXCEPTIONS[vector] ?? `vector ${vector}`;
}

function pendingFor({ chip: { interrupts } }: Board, vector: number): number {
  return vector === Vector.fastInterrupt ? interrupts.fastPending : interrupts.normalPending;
}

function sourcesIn(mask: number): InterruptSource[] {
  return INTERRUPT_SOURCES.filter(({ bit }) => (mask >>> bit) & 1);
}

/** The sources behind the interrupt that the CPU is taking. */
export function sourcesTaken(board: Board, vector: number): InterruptSource[] {
  return sourcesIn(pendingFor(board, vector));
}

/** Such as "normal interrupt: Interval timer". */
export function describeException(vector: number, sources: InterruptSource[]): string {
  return exceptionName(vector) + (sources.length > 0 ? `: ${sources.map(({ title }) => title).join(', ')}` : '');
}

/** Remembers what each interrupt on the call stack was for, since its handler soon clears the flag. */
export class InterruptCauses {
  /** Masks of sources, by the depth of the handler's frame. */
  byDepth: Record<number, number> = {};

  constructor(board: Board) {
    const { cpu } = board.chip;
    cpu.observe({
      exception: ({ vector }) => {
        this.byDepth[cpu.calls.depth] = isInterrupt(vector) ? pendingFor(board, vector) : 0;
      },
    });
  }

  describe({ vector = 0 }: CallFrame, depth: number): string {
    return describeException(vector, sourcesIn(this.byDepth[depth] ?? 0));
  }
}
