// Slips that show in the shape of a statement.
import { variableOf, withoutConversions } from '../checker/build';
import type { Checker } from '../checker/checker';
import { isFaulty } from '../checker/type-rules';
import type * as syntax from '../parser/syntax';
import type { Expression } from '../tree';
import { someNode } from '../walk';

/** Lets be `while (*to++ = *from++)` and `while (c = next())`, where assignment is the usual meaning. */
export function warnOfAssignment(checker: Checker, condition: syntax.Expression, isLoop: boolean): void {
  if (condition.kind !== 'assignment' || condition.at.text !== '=' || condition.parenthesised) return;
  const { kind, at } = condition.right;
  if (isLoop && (kind === 'call' || kind === 'index' || kind === 'member' || (kind === 'prefix' && at.text === '*')))
    return;
  checker.warn(
    condition.at,
    "'=' assigns; to compare, write '=='. If you mean to assign, put a second pair of brackets around it",
  );
}

/** `if (x);` is always a slip. A loop with an empty body is one only if what follows looks like its body. */
export function warnOfEmptyBody(checker: Checker, node: syntax.Statement, next: syntax.Statement | undefined): void {
  const isIf = node.kind === 'if' && !node.whenFalse;
  const body = isIf ? node.whenTrue : node.kind === 'loop' && node.at.text !== 'do' ? node.body : undefined;
  // A semicolon that stands apart is meant, or follows a macro that came to nothing.
  if (body?.kind !== 'empty' || body.at.spaced || body.at.macro || node.at.macro) return;
  const looksLikeBody =
    next &&
    !next.at.macro &&
    (next.kind === 'block' || (next.at.startsLine && node.at.startsLine && next.at.column > node.at.column + 1));
  if (isIf || looksLikeBody)
    checker.warn(body.at, `this ';' is the whole body of the '${node.at.text}', so what follows is not part of it`);
}

/** Two statements indented alike under an `if` or a loop that has no braces. */
export function warnOfIndentation(checker: Checker, node: syntax.Statement, next: syntax.Statement | undefined): void {
  const body = node.kind === 'if' ? (node.whenFalse ?? node.whenTrue) : node.kind === 'loop' ? node.body : undefined;
  if (!next || body?.kind !== 'expression' || node.at.text === 'do' || node.at.macro || next.kind === 'empty') return;
  const [outer, first, second] = [node.at, body.at, next.at];
  if (![outer, first, second].every(({ startsLine, file }) => startsLine && file === outer.file)) return;
  // Lines between them may be an #endif, or the rest of a long statement.
  if (first.column > outer.column && second.column === first.column && second.line === first.line + 1)
    checker.warn(second, `this is indented as if it were part of the '${outer.text}', but is not; add braces`);
}

export function warnOfNoEffect(checker: Checker, written: syntax.Expression, value: Expression): void {
  const { at, kind } = written;
  if (at.macro || isFaulty(value.type) || (kind !== 'binary' && kind !== 'name')) return;
  if (kind === 'name' && value.kind === 'address' && value.place.type.kind === 'function') {
    checker.warn(at, `this does not call '${at.text}'; write '${at.text}()'`);
  } else if (kind === 'binary' && at.text !== '&&' && at.text !== '||') {
    if (at.text !== '==' && someNode(value, ({ kind }) => kind === 'call' || kind === 'assign' || kind === 'update'))
      return;
    const meant = at.text === '==' ? '=' : /^([-+*/%&|^]|<<|>>)$/.test(at.text) && `${at.text}=`;
    checker.warn(at, `the result of '${at.text}' is not used${meant ? `; did you mean '${meant}'?` : ''}`);
  }
}

export function warnOfLocalAddress(checker: Checker, returned: Expression): void {
  const value = withoutConversions(returned);
  const owner = returned.type.kind === 'pointer' && value.kind === 'address' ? variableOf(value.place) : undefined;
  if (owner?.storage !== 'automatic') return;
  checker.warn(
    value.at,
    `'${owner.name}' is gone once the function returns, so its address is of no use; make it static`,
  );
}
