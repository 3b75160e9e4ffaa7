// Joins the debug information of every object file that has something in the program.

import { ByteWriter } from '../../image/byte-writer';
import type { Image } from '../../image/image';
import { MAX_LOADED_BYTES, MIB } from '../../image/limits';
import { constantOf, type Expression } from '../assembler/expression';
import type { Messages } from '../assembler/fault';
import { writeNumber } from '../assembler/fields';
import type { ObjectFile, ObjectSymbol } from '../assembler/object';
import type { Section } from '../assembler/section';
import { WHOLE_PROGRAM } from '../diagnostic';
import { ASSEMBLY_ABBREVIATIONS, assemblyUnit, lineProgram } from './line-program';

/** What the address of something dropped becomes. In the lists that give -1 a meaning of its own, it is one less. */
function droppedMark(sectionName: string): number {
  return sectionName === '.debug_ranges' || sectionName === '.debug_loc' ? 0xfffffffe : 0xffffffff;
}

function debugParts({ sections }: ObjectFile): Section[] {
  return sections.filter(({ name }) => name.startsWith('.debug_'));
}

export function joinDebugSections(
  objects: readonly ObjectFile[],
  addresses: ReadonlyMap<Section, number>,
  globalMeaning: (symbol: ObjectSymbol) => Expression | undefined,
  messages: Messages,
): Image['debugSections'] {
  const present = objects.filter(({ sections }) =>
    sections.some((section) => section.size > 0 && addresses.has(section)),
  );
  if (present.flatMap(debugParts).reduce((sum, { size }) => sum + size, 0) > MAX_LOADED_BYTES) {
    messages.warn(
      WHOLE_PROGRAM,
      `the debug information is over the limit of ${MAX_LOADED_BYTES / MIB} MiB, and was left out`,
    );
    return {};
  }
  const outputs = new Map<string, ByteWriter>();
  const offsets = new Map<Section, number>();

  function output(name: string): ByteWriter {
    const writer = outputs.get(name) ?? new ByteWriter();
    outputs.set(name, writer);
    return writer;
  }

  /** A file describes its own definitions, even those that lost to another file's. */
  function meaning(symbol: ObjectSymbol): Expression | undefined {
    const { location, binding } = symbol;
    if (!location || binding === 'common') return symbol.value ?? globalMeaning(symbol);
    const base = addresses.get(location.section) ?? offsets.get(location.section);
    return base === undefined ? undefined : BigInt(base + location.section.offsetOf(location));
  }

  function addLines(object: ObjectFile, parts: readonly Section[]): void {
    const has = (name: string): boolean => parts.some((part) => part.name === name && part.size > 0);
    const placed = object.sections.flatMap((section): [Section, number][] => {
      const address = addresses.get(section);
      return address === undefined || section.lines.length === 0 ? [] : [[section, address]];
    });
    if (has('.debug_line') || (placed.length === 0 && !has('.debug_info'))) return;
    const lines = output('.debug_line');
    if (!has('.debug_info')) {
      const abbreviations = output('.debug_abbrev');
      output('.debug_info').append(assemblyUnit(object.name, abbreviations.length, lines.length));
      abbreviations.append(ASSEMBLY_ABBREVIATIONS);
    }
    lines.append(lineProgram(object.lineFiles, placed));
  }

  function copy(part: Section): void {
    const bytes = output(part.name).bytes().subarray(offsets.get(part));
    part.copyTo(bytes);
    for (const { offset, field, expression, place } of part.relocations) {
      try {
        writeNumber(bytes, offset, field.size, constantOf(expression, meaning) ?? droppedMark(part.name));
      } catch (error) {
        messages.report(error, place);
      }
      if (messages.full) return;
    }
  }

  for (const object of present) {
    const parts = debugParts(object);
    for (const part of parts) {
      offsets.set(part, output(part.name).length);
      output(part.name).fill(part.size);
    }
    addLines(object, parts);
  }
  for (const part of offsets.keys()) copy(part);
  return Object.fromEntries(
    [...outputs].filter(([, { length }]) => length > 0).map(([name, writer]) => [name, writer.bytes().slice()]),
  );
}
