import { BYTE_RAM, contains, EXTERNAL_RAM, FLASH, RAM, type Region, ROM } from '../chip/registers/memory-map';
import { hex } from '../text/numbers';
import type { Frame } from './frames';
import { MAX_FRAMES_SHOWN } from './stack';
import type { MemoryLabel, MemoryPicture, MemoryRegion } from './types';

const MEMORIES: [name: string, region: Region][] = [
  ['RAM', RAM],
  ['External RAM', EXTERNAL_RAM],
  ['Byte-wide RAM', BYTE_RAM],
  ['ROM', ROM],
  ['Flash', FLASH],
];

function region(
  kind: MemoryRegion['kind'],
  name: string,
  start: number,
  end: number,
  parts: MemoryLabel[] = [],
): MemoryRegion {
  return { kind, name, address: start, size: end - start, parts };
}

function addressOfAny({ program }: Frame, ...names: string[]): number | undefined {
  return names.map((name) => program.code.symbol(name)).find(Boolean)?.address;
}

/** An image with no sections is known only by where it was loaded. */
function fixedRegions({ program: { image, code } }: Frame): MemoryRegion[] {
  if (image.sections.length === 0) {
    return image.segments.map(({ address, bytes }) => region('code', 'image', address, address + bytes.length));
  }
  return image.sections.map(({ kind, name, address, size }) =>
    region(kind, name, address, address + size, code.labelsIn(address, address + size)),
  );
}

function heapRegion(frame: Frame): MemoryRegion[] {
  const start = addressOfAny(frame, '__heap_start');
  const variable = addressOfAny(frame, '__heap_break');
  const end = variable === undefined ? undefined : frame.board.peek(variable, 4);
  if (start === undefined || end === undefined) return [];
  return MEMORIES.some(([, memory]) => contains(memory, start) && contains(memory, end - 1))
    ? [region('heap', 'heap', start, end)]
    : [];
}

function stackRegion(innermost: Frame): MemoryRegion[] {
  const pointer = (innermost.register(0) ?? 0) >>> 0;
  const memory = MEMORIES.slice(0, 3).find(([, each]) => contains(each, pointer - 1))?.[1];
  if (!memory) return [];
  const isAbove = (address: number | undefined, floor: number): address is number =>
    address !== undefined && address >= floor && contains(memory, address - 1);
  const parts: MemoryLabel[] = [];
  let reached = pointer;
  for (const { pc, entry } of innermost.outwards()) {
    const top = entry?.sp;
    if (!isAbove(top, reached + 1)) continue;
    const name = innermost.program.code.functionAt(pc)?.name ?? hex(pc);
    if (parts.length < MAX_FRAMES_SHOWN) parts.push({ name, address: reached, size: top - reached });
    reached = top;
  }
  const declaredTop = addressOfAny(innermost, '__stack_top', 'stack_top');
  return [region('stack', 'stack', pointer, isAbove(declaredTop, reached) ? declaredTop : reached, parts)];
}

/** The on-chip RAM, and each other memory that the program uses. */
export function memoryPictures(innermost: Frame): MemoryPicture[] {
  const used = [...fixedRegions(innermost), ...heapRegion(innermost), ...stackRegion(innermost)]
    .filter(({ size }) => size > 0)
    .sort((a, b) => a.address - b.address);
  return MEMORIES.flatMap(([name, memory]) => {
    const regions: MemoryRegion[] = [];
    let reached = memory.base;
    const freeUpTo = (end: number): void => {
      if (end > reached) regions.push(region('free', 'free', reached, end));
    };
    for (const each of used.filter(({ address }) => contains(memory, address))) {
      freeUpTo(each.address);
      regions.push(each);
      reached = Math.max(reached, each.address + each.size);
    }
    if (regions.length === 0 && memory !== RAM) return [];
    freeUpTo(memory.base + memory.size);
    return [{ name, address: memory.base, size: memory.size, regions }];
  });
}
