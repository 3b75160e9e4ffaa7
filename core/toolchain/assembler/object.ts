// What the assembler hands to the linker. The linker never changes it, so one object can serve many builds.

import type { SourcePosition } from '../diagnostic';
import type { Expression } from './expression';
import type { Field } from './fields';
import type { Section } from './section';

/** A place in a section, noted before the sizes of the stretchy parts ahead of it are known. */
export interface Location {
  section: Section;
  /** Bytes of known size that come before it. */
  offset: number;
  /** How many stretchy parts come before it. */
  stretches: number;
}

export class ObjectSymbol {
  /** Set for a label. */
  location: Location | undefined = undefined;
  /** Set by .equ and its like. With neither this nor a location, another file must define it. */
  value: Expression | undefined = undefined;
  /** A common symbol is global, but gives way to a proper definition. */
  binding: 'local' | 'global' | 'weak' | 'common' = 'local';
  type: 'function' | 'object' | undefined = undefined;
  size: Expression = 0n;
  definedAt: SourcePosition | undefined = undefined;
  used = false;

  /** The name is empty for a label that the assembler made for itself. */
  constructor(readonly name: string) {}

  get defined(): boolean {
    return this.location !== undefined || this.value !== undefined;
  }
}

/** Bytes that wait for the value of an expression. */
export interface Relocation {
  offset: number;
  field: Field;
  expression: Expression;
  place: SourcePosition;
}

/** Ties an instruction to the source line that it came from. */
export interface LineRow {
  location: Location;
  /** A key of `ObjectFile.lineFiles`. */
  file: number;
  line: number;
  column: number;
  isStatement: boolean;
  prologueEnd: boolean;
  epilogueBegin: boolean;
}

export interface ObjectFile {
  name: string;
  sections: Section[];
  /** Those with names that it defines. */
  symbols: ObjectSymbol[];
  lineFiles: ReadonlyMap<number, string>;
}
