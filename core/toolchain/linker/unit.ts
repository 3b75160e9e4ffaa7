import type { ObjectFile } from '../assembler/object';
import type { SourcePosition } from '../diagnostic';

/** An object file, and how the linker should treat it. */
export interface Unit {
  object: ObjectFile;
  /** The runtime's definitions give way to the user's, and hand-written assembly is kept whole. */
  origin: 'assembly' | 'compiled' | 'runtime';
  /** Improves on the place where the assembler saw a name, for a source that is not assembly. */
  locate?(name: string, near: SourcePosition): SourcePosition;
}

export interface Library {
  /** The member that defines a symbol, the same one each time. */
  memberDefining(name: string): Unit | undefined;
  /** For suggesting a spelling. */
  names(): Iterable<string>;
}
