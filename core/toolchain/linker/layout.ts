// Gives every section an address:
//
//   code memory   .vectors  .text  .rodata  init and fini arrays  first values of .data
//   RAM           .data  .bss  .noinit  heap ->        <- stack

import { EXTERNAL_RAM, FLASH, RAM, type Region, ROM } from '../../chip/registers/memory-map';
import type { ImageSection } from '../../image/image';
import type { Section } from '../assembler/section';

export const CODE_MEMORIES = {
  rom: { name: 'ROM', ...ROM },
  flash: { name: 'flash', ...FLASH },
  external: { name: 'external RAM', ...EXTERNAL_RAM },
} as const;

export const DATA_MEMORIES = { onchip: { name: 'RAM', ...RAM }, external: CODE_MEMORIES.external } as const;

export interface Placement {
  code?: keyof typeof CODE_MEMORIES;
  ram?: keyof typeof DATA_MEMORIES;
}

export interface MemoryUse {
  name: string;
  /** In bytes. Heap and stack have what is left of the RAM. */
  used: number;
  size: number;
}

export interface Usage {
  code: MemoryUse;
  ram: MemoryUse;
}

export interface OutputSection extends ImageSection {
  inputs: Section[];
}

export interface Layout {
  outputs: OutputSection[];
  addresses: Map<Section, number>;
  symbols: Map<string, number>;
  usage: Usage;
}

/** Start-up code copies and clears in steps of up to this, and the stack is aligned to it. */
const STEP = 8;

const PARTS = ['vectors', 'code', 'constants', 'init', 'fini', 'data', 'zeroed', 'noinit'] as const;
type Part = (typeof PARTS)[number];

// biome-ignore format: in the order of memory
const OWN_NAMES = [
  '__vectors', '__init_array_start', '__init_array_end', '__fini_array_start', '__fini_array_end', '__data_load',
  '__ram_start', '__data_start', '__data_end', '__bss_start', '__bss_end', '__heap_start', '__stack_top',
] as const;

/** The names in the linker script for GNU's tools, so that start-up code written for it links here too. */
const SCRIPT_NAMES = ['data_image', 'data_start', 'data_end', 'bss_end', 'stack_top', 'RAM_START', 'RAM_SIZE'] as const;

export const ALWAYS_LISTED: readonly string[] = OWN_NAMES;
const LAYOUT_SYMBOLS = new Set<string>([...OWN_NAMES, ...SCRIPT_NAMES]);

export function isLayoutSymbol(name: string): boolean {
  return LAYOUT_SYMBOLS.has(name);
}

/** The section whose bounds __start_NAME and __stop_NAME give. */
export function sectionBoundedBy(name: string): string | undefined {
  return /^__(?:start|stop)_(\w+)$/.exec(name)?.[1];
}

function destination({ name, flags }: Section): [Part, string] {
  if (name === '.vectors') return ['vectors', name];
  if (/^\.((pre)?init_array|ctors)/.test(name)) return ['init', '.init_array'];
  if (/^\.(fini_array|dtors)/.test(name)) return ['fini', '.fini_array'];
  if (/^\.noinit(\.|$)/.test(name)) return ['noinit', '.noinit'];
  const part = flags.zeroed ? 'zeroed' : flags.writable ? 'data' : flags.executable ? 'code' : 'constants';
  const standard = { zeroed: '.bss', data: '.data', code: '.text', constants: '.rodata' }[part];
  return [part, /^\.(text|rodata|data|bss)(\.|$)/.test(name) ? standard : name];
}

function kindOf(part: Part, inputs: readonly Section[]): ImageSection['kind'] {
  if (part === 'zeroed' || part === 'noinit') return 'zeroed';
  if (inputs.some(({ flags, lines }) => flags.executable || lines.length > 0)) return 'code';
  return part === 'data' ? 'data' : 'constants';
}

/** Constructors with a priority, as in .init_array.00101, come before those without. */
function priority({ name }: Section): number {
  return Number(/\.(\d+)$/.exec(name)?.[1] ?? Number.MAX_SAFE_INTEGER);
}

function alignUp(address: number, alignment: number): number {
  return Math.ceil(address / alignment) * alignment;
}

function groupByPart(sections: readonly Section[]): Record<Part, Map<string, Section[]>> {
  const groups = Object.fromEntries(PARTS.map((part) => [part, new Map()])) as Record<Part, Map<string, Section[]>>;
  for (const section of sections) {
    const [part, name] = destination(section);
    const inputs = groups[part].get(name) ?? [];
    inputs.push(section);
    groups[part].set(name, inputs);
  }
  for (const inputs of [...groups.init.values(), ...groups.fini.values()])
    inputs.sort((a, b) => priority(a) - priority(b));
  return groups;
}

export function layOutProgram(sections: readonly Section[], { code = 'rom', ram = 'onchip' }: Placement): Layout {
  const groups = groupByPart(sections);
  const codeMemory: Region & { name: string } = CODE_MEMORIES[code];
  const dataMemory: Region & { name: string } = DATA_MEMORIES[ram];
  const outputs: OutputSection[] = [];
  const addresses = new Map<Section, number>();
  const symbols = new Map<string, number>();
  let next = codeMemory.base;

  /** Padding belongs to the section before it, so that an image has no small holes. */
  function pad(alignment: number): number {
    const last = outputs.at(-1);
    const aligned = alignUp(next, alignment);
    if (last && last.address + last.size === next) last.size += aligned - next;
    next = aligned;
    return next;
  }

  function place(part: Part): void {
    for (const [name, inputs] of groups[part]) {
      const address = pad(inputs[0].alignment);
      for (const input of inputs) {
        addresses.set(input, alignUp(next, input.alignment));
        next = alignUp(next, input.alignment) + input.size;
      }
      if (next > address) outputs.push({ name, address, size: next - address, kind: kindOf(part, inputs), inputs });
      symbols.set(`__start_${name}`, address).set(`__stop_${name}`, next);
    }
  }

  function placeBetweenSteps(part: Part, step: number): [start: number, end: number] {
    const start = pad(step);
    place(part);
    return [start, pad(step)];
  }

  for (const part of ['vectors', 'code', 'constants'] as const) place(part);
  const [initStart, initEnd] = placeBetweenSteps('init', 4);
  const [finiStart, finiEnd] = placeBetweenSteps('fini', 4);
  const dataLoad = pad(STEP);

  const shared = codeMemory === dataMemory;
  const ramStart = shared ? dataLoad : dataMemory.base;
  const firstInRam = outputs.length;
  next = ramStart;
  const [dataStart, dataEnd] = placeBetweenSteps('data', STEP);
  if (!shared)
    for (const output of outputs.slice(firstInRam)) output.loadAddress = dataLoad + output.address - dataStart;
  const [, bssEnd] = placeBetweenSteps('zeroed', STEP);
  const [, heapStart] = placeBetweenSteps('noinit', STEP);
  const stackTop = dataMemory.base + dataMemory.size;

  const named: Record<(typeof OWN_NAMES | typeof SCRIPT_NAMES)[number], number> = {
    __vectors: codeMemory.base,
    __init_array_start: initStart,
    __init_array_end: initEnd,
    __fini_array_start: finiStart,
    __fini_array_end: finiEnd,
    __data_load: dataLoad,
    __ram_start: ramStart,
    __data_start: dataStart,
    __data_end: dataEnd,
    __bss_start: dataEnd,
    __bss_end: bssEnd,
    __heap_start: heapStart,
    __stack_top: stackTop,
    data_image: dataLoad,
    data_start: dataStart,
    data_end: dataEnd,
    bss_end: bssEnd,
    stack_top: stackTop,
    RAM_START: ramStart,
    RAM_SIZE: stackTop - ramStart,
  };
  for (const [name, value] of Object.entries(named)) symbols.set(name, value);

  const usage: Usage = {
    code: { name: codeMemory.name, used: dataLoad + dataEnd - dataStart - codeMemory.base, size: codeMemory.size },
    ram: { name: dataMemory.name, used: heapStart - dataMemory.base, size: dataMemory.size },
  };
  return { outputs, addresses, symbols, usage };
}
