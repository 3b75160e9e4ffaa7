import { grouped } from '../../text/numbers';
import type { SourcePosition } from '../diagnostic';
import { FatalFault, Fault } from './fault';
import { MAX_CHARACTERS, MAX_NESTING, MAX_STATEMENTS } from './limits';
import type { Statement } from './statements';

/** An .if that has not met its .endif. */
export interface Conditional {
  place: SourcePosition;
  /** 'waiting' for a branch whose condition holds, 'taking' it, or 'done' with it. */
  state: 'waiting' | 'taking' | 'done';
  sawElse: boolean;
}

interface Frame {
  statements: Iterator<Statement>;
  kind: 'file' | 'macro' | 'repeat';
  /** How many conditionals were open when it began. */
  conditionals: number;
}

/** A directive's name, after any labels, which are the first group. */
const DIRECTIVE = /^(\s*(?:[\w.$\\@()]{1,200}:\s*){0,9})(\.\w+)/;

export function directiveIn(text: string): { labels: string; name: string } | undefined {
  const found = DIRECTIVE.exec(text);
  return found ? { labels: found[1], name: found[2].toLowerCase() } : undefined;
}

/** The statements still to be read: a file, and the includes, macros and repeats that are open within it. */
export class Input {
  readonly conditionals: Conditional[] = [];
  abandoned = false;
  private readonly frames: Frame[] = [];
  private statements = 0;
  private characters = 0;

  get skipping(): boolean {
    return this.conditionals.length > 0 && this.conditionals[this.conditionals.length - 1].state !== 'taking';
  }

  push(kind: Frame['kind'], statements: Iterator<Statement>): void {
    if (this.frames.length > MAX_NESTING) {
      const cause = kind === 'file' ? 'does a file include itself?' : 'does a macro call itself without end?';
      throw new FatalFault(
        `includes, macros and repeats are nested more than the limit of ${MAX_NESTING} deep; ${cause}`,
      );
    }
    this.frames.push({ statements, kind, conditionals: this.conditionals.length });
  }

  next(): Statement | undefined {
    for (; this.frames.length > 0; this.frames.pop()) {
      const statement = this.nextInFrame();
      if (statement) return statement;
    }
    return undefined;
  }

  /** The statements up to the directive that closes a block, such as a macro's body. */
  block(openers: readonly string[], closer: string): Statement[] {
    const body: Statement[] = [];
    let depth = 1;
    for (let statement = this.nextInFrame(); statement; statement = this.nextInFrame()) {
      const directive = directiveIn(statement.text);
      if (directive && openers.includes(directive.name)) depth++;
      if (directive?.name === closer && --depth === 0) return [...body, { ...statement, text: directive.labels }];
      body.push(statement);
    }
    throw new Fault(`this has no ${closer} to end it`);
  }

  leaveMacro(): void {
    const index = this.frames.findLastIndex(({ kind }) => kind === 'macro');
    if (index < 0) throw new Fault('.exitm is not inside a macro');
    this.conditionals.splice(this.frames[index].conditionals);
    this.frames.length = index;
  }

  /** Nothing more is read. */
  end(): void {
    this.frames.length = 0;
  }

  /** Nothing more is read, and what is missing for that reason draws no message. */
  abandon(): void {
    this.end();
    this.abandoned = true;
  }

  /** Refuses at once what would only reach the limit later. */
  foresee(statements: number): void {
    this.spend(statements, 0);
    this.statements -= statements;
  }

  /** Counts work against the limits. */
  spend(statements: number, characters: number): void {
    this.statements += statements;
    this.characters += characters;
    if (this.statements <= MAX_STATEMENTS && this.characters <= MAX_CHARACTERS) return;
    const limit =
      this.statements > MAX_STATEMENTS
        ? `${grouped(MAX_STATEMENTS)} statements`
        : `${grouped(MAX_CHARACTERS)} characters`;
    throw new FatalFault(`with its includes, macros and repeats, this file is longer than the limit of ${limit}`);
  }

  private nextInFrame(): Statement | undefined {
    const { value: statement }: { value?: Statement } = this.frames[this.frames.length - 1].statements.next();
    if (statement) this.spend(1, 0);
    return statement;
  }
}
