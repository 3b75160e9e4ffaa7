const PATH_TO_MEMBER = /[A-Za-z_]\w*(\s*(\.|->)\s*[A-Za-z_]\w*|\[[\w\s+\-*.]*\])*\s*(\.|->)\s*$/;

/** Only this much of a line is searched, however long it is. */
const MOST_CHARACTERS = 200;

/** The expression that ends in `word`: for `x` in `points[i].x`, all of that. `before` is the line up to the word. */
export function expressionAt(before: string, word: string): string | undefined {
  if (!/^[A-Za-z_]/.test(word)) return undefined;
  if (!/(\.|->)\s*$/.test(before.slice(-MOST_CHARACTERS))) return word;
  const path = PATH_TO_MEMBER.exec(before.slice(-MOST_CHARACTERS));
  // A member of something that cannot be evaluated safely, such as a call's result, is not a variable of that name.
  return path && !/(\.|->)\s*$/.test(path.input.slice(0, path.index)) ? path[0] + word : undefined;
}
