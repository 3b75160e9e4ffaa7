import type { Access } from '../../../chip/bus/access';
import { CR } from '../../../chip/cpu/events';
import { DECODE } from '../../../isa/decode';
import { Op } from '../../../isa/op';
import type { Unsubscribe } from '../../../sim/listeners';
import { hex } from '../../../text/numbers';
import type { Watch } from '../watch';

/** How far a load reaches from its register. */
const LONGEST_OFFSET = 64;
/** A small program's own literals and tables lie within that reach. After this many reads of them, it is given up. */
const MOST_INNOCENT_READS = 200;
/** Reads that go up through this many bytes may be a copy of the vectors, or a checksum of the ROM. */
const SHORTEST_SWEEP = 32;
const LONGEST_STRIDE = 16;
/** The longest gap, in clocks, between the reads of a sweep. */
const SWEEP_CLOCKS = 2000;

/** Address 0 is the vector table, so a read through a null pointer succeeds and gives nonsense. */
export function watchNullReads(watch: Watch): void {
  const { board, cpu, code, suspicions } = watch;
  const tableEnd = code.romTableEnd();
  let innocentReads = 0;
  let sweep = { start: 0, next: 0, at: 0, vbr: 0 };
  let stopWatching: Unsubscribe;

  const watchUpTo = (end: number): Unsubscribe =>
    board.chip.bus.watchAccess({ start: 0, end, reads: true, writes: false }, read);

  function read({ address, size, pc, value }: Access): void {
    const opcode = code.opcodeAt(pc);
    const isLoad = opcode >= 0x8000 || DECODE[opcode] === Op.ldq;
    const isNull = opcode >= 0x8000 && address === size * ((opcode >> 4) & 15);
    if (!isLoad || (address >= tableEnd && !isNull)) {
      if (++innocentReads !== MOST_INNOCENT_READS) return;
      stopWatching();
      stopWatching = watchUpTo(tableEnd);
      return;
    }
    const continues = address >= sweep.start && address <= sweep.next + LONGEST_STRIDE;
    if (!continues || !suspicions.has('null')) sweep = { start: address, next: 0, at: 0, vbr: cpu.readControl(CR.vbr) };
    const current = sweep;
    if (address + size > current.next) Object.assign(current, { next: address + size, at: watch.now });
    const isLong = (): boolean => current.next - current.start >= Math.min(SHORTEST_SWEEP, Math.max(tableEnd, 8));
    if (isLong() && current.next >= tableEnd) {
      suspicions.drop('null');
      return;
    }
    // Code that asks where the vectors are means to read them.
    if (
      watch.derailed ||
      suspicions.has('null') ||
      !watch.notebook.wants('null-pointer', pc) ||
      code.readsControlBefore(pc, CR.vbr)
    )
      return;
    suspicions.raise('null', pc, {
      id: 'null-pointer',
      patience: SWEEP_CLOCKS,
      holds: () => cpu.readControl(CR.vbr) === current.vbr,
      ripe: () => watch.now - current.at >= (isLong() ? suspicions.patience : SWEEP_CLOCKS / 2),
      words: () => ({
        message: `Address ${hex(address)} was read through a null pointer in r${opcode & 15}. That is the start of the ROM, where the vector table is, so the read gave ${hex(value, 2 * size)} and no exception.`,
        fix: 'Give the pointer an address before using it, or test it for NULL.',
        section: '3.1',
      }),
    });
  }

  stopWatching = watchUpTo(Math.max(tableEnd, LONGEST_OFFSET));
  watch.own(() => stopWatching());
}
