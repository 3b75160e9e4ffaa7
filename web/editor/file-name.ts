export const MAX_NAME_LENGTH = 100;

/** Why a file cannot have this name, or undefined if it can. The rules are those that any computer can save under. */
export function fileNameProblem(name: string, taken: readonly string[]): string | undefined {
  const forbidden = /[\\:*?"<>|\p{Cc}]/u.exec(name)?.[0];
  if (forbidden) return `A name cannot have ${forbidden} in it.`;
  if (name.length > MAX_NAME_LENGTH) return `A name can have at most ${MAX_NAME_LENGTH} characters.`;
  if (!/[^/]\.\w+$/.test(name)) return 'End the name with its kind: .c or .h for C, .s or .inc for assembly.';
  if (name.split('/').some((part) => /^\.*$/.test(part))) return 'Each folder in the name needs a name of its own.';
  const same = taken.find((other) => other.normalize().toLowerCase() === name.normalize().toLowerCase());
  return same && `There is already a file named ${same}.`;
}
