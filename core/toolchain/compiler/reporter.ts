import { distance } from 'fastest-levenshtein';
import type { Diagnostic, SourcePosition } from '../diagnostic';
import { LIMITS } from './limits';

/** Unwinds the front end once a limit has been reported. */
class Abandoned extends Error {}

/** A position that may lie in the expansion of a macro. */
type Place = SourcePosition & { macro?: string };

/** Collects the messages of the front end's stages. */
export class Reporter {
  readonly diagnostics: Diagnostic[] = [];
  /** Counts those that were not shown too. */
  errorCount = 0;
  /** Set while messages would only be echoes of an error already shown. */
  muted = false;
  private readonly shown = { error: 0, warning: 0 };
  private readonly seen = new Set<string>();

  /** Whether a message would be shown, and so is worth the search for a good hint. */
  shows(severity: Diagnostic['severity']): boolean {
    return !this.muted && this.shown[severity] <= LIMITS.messages;
  }

  error(at: Place, message: string): void {
    this.errorCount++;
    this.report('error', at, message);
  }

  warning(at: Place, message: string): void {
    this.report('warning', at, message);
  }

  /** Reports a limit that has been passed, and leaves the `attempt` in progress. */
  abandon(at: Place, message: string): never {
    this.errorCount++;
    this.add('error', at, message);
    throw new Abandoned();
  }

  /** Runs stages until they end or are abandoned. */
  attempt(file: string, stages: () => void): void {
    try {
      stages();
    } catch (error) {
      if (error instanceof Abandoned) return;
      // The limits suit the usual stack, but a host may give a worker less. Firefox has its own name for running out.
      if (!(error instanceof Error && /call stack|too much recursion/.test(error.message))) throw error;
      this.errorCount++;
      this.add('error', { file, line: 1, column: 1 }, 'this file is nested too deeply to compile');
    }
  }

  /** The messages of all stages as they come in the text: the headers in the order given, and then other files. */
  inOrder(headers: readonly string[]): Diagnostic[] {
    const rank = ({ file }: Diagnostic): number => (headers.includes(file) ? headers.indexOf(file) : headers.length);
    return this.diagnostics.toSorted((a, b) => rank(a) - rank(b) || a.line - b.line || a.column - b.column);
  }

  private report(severity: Diagnostic['severity'], at: Place, message: string): void {
    if (!this.shows(severity)) return;
    const key = `${at.file}:${at.line}:${at.column}:${message}`;
    if (this.seen.has(key)) return;
    this.seen.add(key);
    const isOneTooMany = ++this.shown[severity] > LIMITS.messages;
    this.add(severity, at, isOneTooMany ? `only the first ${LIMITS.messages} ${severity}s are shown` : message);
  }

  private add(severity: Diagnostic['severity'], { file, line, column, endColumn, macro }: Place, text: string): void {
    const message = macro ? `${text} (in the macro '${macro}')` : text;
    this.diagnostics.push({ severity, file, line, column, endColumn, message });
  }
}

/** The end of a message that suggests the nearest of `known`, or nothing if none is near. */
export function didYouMean(name: string, known: Iterable<string>): string {
  const folded = name.toLowerCase();
  const letters = (text: string): string => [...text].sort().join('');
  let best = '';
  let bestDistance = Math.min(Math.floor(name.length / 3), 3) + 1;
  for (const candidate of known) {
    if (candidate === name || Math.abs(candidate.length - name.length) > bestDistance) continue;
    let edits = distance(folded, candidate.toLowerCase());
    if (edits === 2 && letters(candidate) === letters(name)) edits = 1;
    if (edits < bestDistance) [best, bestDistance] = [candidate, edits];
  }
  return best && `; did you mean '${best}'?`;
}

/** Where something else stands, as told to a reader who is at `from`. */
export function whereIs(other: SourcePosition, from: SourcePosition): string {
  return other.file === from.file ? `on line ${other.line}` : `in ${other.file}, line ${other.line}`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
