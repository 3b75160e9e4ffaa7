const plain = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** Whether every word that was typed is somewhere in the texts, whatever its case and accents. */
export function matchesSearch(search: string, ...texts: string[]): boolean {
  const words = plain(search).split(/\s+/);
  const whole = plain(texts.join(' '));
  return words.every((word) => whole.includes(word));
}
