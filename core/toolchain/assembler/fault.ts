import { closest, distance } from 'fastest-levenshtein';
import type { Diagnostic, SourcePosition } from '../diagnostic';
import { MAX_MESSAGES } from './limits';

const MOST_SPELLINGS_TRIED = 2000;

/** Abandons one statement or one reference. Whoever catches it knows the place, if the thrower does not. */
export class Fault extends Error {
  constructor(
    message: string,
    readonly place?: SourcePosition,
  ) {
    super(message);
  }
}

/** A limit has been passed, so the rest of the file is not read. */
export class FatalFault extends Fault {}

/** Collects diagnostics, without repeats and up to a limit. */
export class Messages {
  readonly diagnostics: Diagnostic[] = [];
  /** With repeats, which a macro or .rept can make without end. */
  errors = 0;
  private warnings = 0;
  private readonly seen = new Set<string>();

  get full(): boolean {
    return this.errors >= MAX_MESSAGES;
  }

  error(place: SourcePosition, message: string): void {
    if (this.errors++ < MAX_MESSAGES) this.add({ ...place, severity: 'error', message });
  }

  warn(place: SourcePosition, message: string): void {
    if (this.warnings++ < MAX_MESSAGES) this.add({ ...place, severity: 'warning', message });
  }

  /** Reports a caught Fault, and throws anything else on. */
  report(error: unknown, place: SourcePosition, context = ''): void {
    if (!(error instanceof Fault)) throw error;
    this.error(error.place ?? place, error.message + context);
  }

  private add(diagnostic: Diagnostic): void {
    const key = `${diagnostic.file}:${diagnostic.line}:${diagnostic.message}`;
    if (!this.seen.has(key)) this.diagnostics.push(diagnostic);
    this.seen.add(key);
  }
}

/** A user's text for a message, cut to a readable length. */
export function quoted(text: string): string {
  return `'${text.length > 60 ? `${text.slice(0, 57)}...` : text}'`;
}

/** "; did you mean ...?" if one of the names is a slip of the finger away, or else nothing. */
export function didYouMean(name: string, names: Iterable<string>): string {
  const allowed = name.length > 4 ? 2 : 1;
  const near: string[] = [];
  for (const other of names) {
    if (other !== name && Math.abs(other.length - name.length) <= allowed) near.push(other);
    if (near.length === MOST_SPELLINGS_TRIED) break;
  }
  if (near.length === 0 || name.length > 100) return '';
  // The wrong case, or letters swapped, is the likeliest slip.
  const letters = (text: string): string => [...text.toLowerCase()].sort().join('');
  const sameLetters = near.find(
    (other) => distance(other.toLowerCase(), name.toLowerCase()) <= 2 && letters(other) === letters(name),
  );
  const best = sameLetters ?? closest(name, near);
  return sameLetters || (name.length > 2 && distance(name, best) <= allowed) ? `; did you mean '${best}'?` : '';
}
