const DEFINE = /^(?:-D\s*)?([\p{L}_$][\p{L}\p{N}_$]*(?:\([^)]*\))?)(?:\s*=\s*(.*))?$/u;

/** The most that a project file holds. */
export const MOST_DEFINE_CHARACTERS = 4096;

/** Reads a NAME or a NAME=VALUE from each line, as -D does. `bad` is the first line that is neither. */
export function readDefines(text: string): { defines: Record<string, string>; bad?: string } {
  const lines = text.split('\n').flatMap((line) => line.trim() || []);
  const entries = lines.flatMap((line) => {
    const [, name, value = '1'] = DEFINE.exec(line) ?? [];
    return name ? [[name, value]] : [];
  });
  return { defines: Object.fromEntries(entries), bad: lines.find((line) => !DEFINE.test(line)) };
}

export function writeDefines(defines: Readonly<Record<string, string>> = {}): string {
  return Object.entries(defines)
    .map(([name, value]) => `${name}=${value}`)
    .join('\n');
}
