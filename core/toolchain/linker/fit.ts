// Says when a program does not fit its memories, and what to do about it.

import { grouped } from '../../text/numbers';
import type { Messages } from '../assembler/fault';
import type { Section } from '../assembler/section';
import { WHOLE_PROGRAM } from '../diagnostic';
import { CODE_MEMORIES, DATA_MEMORIES, type Layout, type MemoryUse } from './layout';

/** Less than this will not take even a few calls. */
const SMALLEST_STACK = 256;

const WAYS_OUT: Readonly<Record<string, string>> = {
  [CODE_MEMORIES.rom.name]: '; put the code in the 1 MiB flash (--code flash)',
  [DATA_MEMORIES.onchip.name]: '; put the data in the 1 MiB external RAM (--ram external), or make fixed tables const',
};

export function checkFit({ usage: { code, ram }, outputs }: Layout, messages: Messages): void {
  const shared = code.name === ram.name;
  const inputsOf = (kinds: readonly string[]): Section[] =>
    outputs.filter(({ kind }) => shared || kinds.includes(kind)).flatMap(({ inputs }) => inputs);
  if (!shared) checkMemory(code, inputsOf(['code', 'constants', 'data']), messages);
  checkMemory(ram, inputsOf(['data', 'zeroed']), messages);
  const left = ram.size - ram.used;
  if (left >= 0 && left < SMALLEST_STACK)
    messages.warn(WHOLE_PROGRAM, `only ${left} bytes of ${ram.name} are left for the stack${WAYS_OUT[ram.name] ?? ''}`);
}

function checkMemory({ name, used, size }: MemoryUse, sections: readonly Section[], messages: Messages): void {
  if (used <= size) return;
  const biggest = sections.reduce((a, b) => (b.size > a.size ? b : a));
  const culprit = `${biggest.name.replace(/^\.(text|rodata|data|bss)\./, '')} takes ${grouped(biggest.size)}`;
  const wayOut = used <= CODE_MEMORIES.external.size ? (WAYS_OUT[name] ?? '') : '';
  messages.error(
    WHOLE_PROGRAM,
    `the program is too big for ${name} by ${grouped(used - size)} bytes: it needs ${grouped(used)} of ${grouped(size)}, and ${culprit}${wayOut}`,
  );
}
