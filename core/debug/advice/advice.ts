import type { SourceLine } from '../types';
import type { AdviceId } from './kinds';

/** What is wrong and what to do about it, in whole sentences. */
export interface Words {
  message: string;
  fix: string;
  /** Of the reference manual, such as "11.4.3". */
  section: string;
}

/** A mistake that has been recognised, and the instruction to blame. */
export interface Finding {
  id: AdviceId;
  pc: number;
  words: Words;
}

export interface Advice extends Words {
  id: AdviceId;
  title: string;
  /** The instruction at fault. */
  pc: number;
  /** Such as "play (piano.c:52)" or "0x00000264". Inside the library, it is the program's own call. */
  where: string;
  line?: SourceLine;
  /** When the mistake was made, which may be some milliseconds before it was reported. */
  cycle: number;
}

/** Lists of ids. One that names no kind is ignored, since a later version may have stored it. */
export interface AdviceSettings {
  off?: readonly string[];
  stopOn?: readonly string[];
}

/** The whole of a piece of advice, as one paragraph. */
export function adviceText({ where, message, fix, section }: Advice): string {
  return `${where}: ${message} ${fix} See section ${section} of the manual.`;
}
