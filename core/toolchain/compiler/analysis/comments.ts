import type { SourceFile, SourcePosition } from '../../diagnostic';
import { type Comment, Lexer } from '../preprocessor/lexer';

interface FileComments {
  /** Comments on lines of their own, by their last line. */
  above: Map<number, Comment>;
  /** Comments that follow code, by their line. */
  beside: Map<number, Comment>;
}

function commentsOf(source: SourceFile): FileComments {
  const comments: FileComments = { above: new Map(), beside: new Map() };
  const lexer = new Lexer(source, {
    onComment(comment) {
      if (comment.startsLine) comments.above.set(comment.lastLine, comment);
      else comments.beside.set(comment.line, comment);
    },
  });
  while (lexer.next().kind !== 'end');
  return comments;
}

function withoutMarks({ text }: Comment): string {
  const inner = text.startsWith('//') ? text.replace(/^\/+!?<?/, '') : text.slice(2, -2).replace(/^[*!]+<?/, '');
  return inner
    .split('\n')
    .map((line) => line.trim().replace(/^\*+( |$)/, ''))
    .join('\n')
    .trim();
}

/** Finds the comment that describes a declaration. Each file is read only when something in it is asked about. */
export class Documentation {
  private readonly read = new Map<string, FileComments>();

  constructor(private readonly files: ReadonlyMap<string, SourceFile>) {}

  /** The comment on the line of the name, or else those just above where its declaration starts. */
  of(name: SourcePosition, start = name): string | undefined {
    const source = this.files.get(name.file);
    if (!source) return undefined;
    const comments = this.read.get(name.file) ?? commentsOf(source);
    this.read.set(name.file, comments);
    const beside = comments.beside.get(name.line);
    if (beside) return withoutMarks(beside) || undefined;

    const lines: string[] = [];
    for (let comment = comments.above.get(start.line - 1); comment; comment = comments.above.get(comment.line - 1)) {
      lines.push(withoutMarks(comment));
      if (!comment.text.startsWith('//')) break;
    }
    return lines.reverse().join('\n') || undefined;
  }
}
