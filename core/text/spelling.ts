import { distance } from 'fastest-levenshtein';

/** Case counts for nothing, and nor does typing O for 0. */
const folded = (word: string): string => word.slice(0, 100).toLowerCase().replaceAll('0', 'o');
const letters = (word: string): string => [...word].sort().join('');

function slips(typed: string, known: string): number {
  const edits = distance(typed, known);
  if (edits > 0 && edits <= 2 && letters(typed) === letters(known)) return 0.9;
  // A word cut short or run on is one slip, however many edits it takes.
  const sharesStart = Math.min(typed.length, known.length) > 1 && (known.startsWith(typed) || typed.startsWith(known));
  return edits > 1 && sharesStart ? 1 + edits / 100 : edits;
}

/** The known word that `word` is most likely a slip for, if any is near enough. */
export function nearestSpelling(word: string, known: Iterable<string>): string | undefined {
  const typed = folded(word);
  let nearest: string | undefined;
  let fewest = Math.ceil(typed.length / 2) + 0.5;
  for (const candidate of known) {
    const count = slips(typed, folded(candidate));
    if (count < fewest) [nearest, fewest] = [candidate, count];
  }
  return nearest;
}
