import { normaliseText } from '../../../text/decode';
import { grouped } from '../../../text/numbers';
import type { SourceFile, SourcePosition } from '../../diagnostic';
import { LIMITS } from '../limits';
import type { Reporter } from '../reporter';
import { Lexer } from './lexer';
import type { Token } from './token';

/** An `#if` whose `#endif` is yet to come. */
export interface Conditional {
  at: Token;
  /** `waiting`: no branch has been taken yet. `done`: no later one will be. */
  state: 'taking' | 'waiting' | 'done';
  hasElse: boolean;
}

export interface OpenFile {
  name: string;
  lexer: Lexer;
  conditionals: Conditional[];
  /** How many tokens and directives stand outside every conditional. */
  outerItems: number;
  /** The macro of the last outermost `#ifndef`. If there is nothing else, it guards the whole file. */
  guard?: string;
}

/** The source file and the headers that are being read within it. */
export class FileStack {
  /** Every file that has been opened, by name. */
  readonly seen = new Map<string, SourceFile>();
  /** The macro that makes each guarded header empty, so that it need not be read again. */
  readonly guards = new Map<string, string>();
  private readonly stack: OpenFile[] = [];
  private characters = 0;
  private opened = 0;

  constructor(
    private readonly reporter: Reporter,
    private readonly assembly: boolean,
  ) {}

  get current(): OpenFile {
    return this.stack[this.stack.length - 1];
  }

  get depth(): number {
    return this.stack.length - 1;
  }

  open(file: SourceFile, at: SourcePosition): void {
    const { reporter, assembly } = this;
    this.characters += file.text.length;
    if (this.depth >= LIMITS.includeDepth) {
      const hint = `does ${file.name} include itself? Start it with #pragma once`;
      reporter.abandon(at, `includes are nested more deeply than the limit of ${LIMITS.includeDepth}: ${hint}`);
    }
    if (this.opened++ > LIMITS.includes)
      reporter.abandon(at, `this passes the limit of ${grouped(LIMITS.includes)} includes`);
    if (this.characters > LIMITS.characters) {
      reporter.abandon(at, `the source and its headers pass the limit of ${grouped(LIMITS.characters)} characters`);
    }
    const clean = { name: file.name, text: normaliseText(file.text) };
    this.seen.set(file.name, clean);
    const lexer = new Lexer(clean, {
      assembly,
      onComment(comment) {
        if (comment.closed) return;
        reporter.error(comment, "this comment is never closed with '*/'");
        reporter.muted = true;
      },
    });
    this.stack.push({ name: file.name, lexer, conditionals: [], outerItems: 0 });
  }

  /** Goes back to the file that included this one; false if there is none. */
  close(): boolean {
    const { name, conditionals, outerItems, guard } = this.current;
    for (const { at } of conditionals.splice(0)) this.reporter.error(at, `this #${at.text} has no #endif`);
    if (this.depth === 0) return false;
    if (guard && outerItems === 1) this.guards.set(name, guard);
    this.stack.pop();
    return true;
  }
}
