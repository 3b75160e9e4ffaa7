export interface SourceFile {
  name: string;
  text: string;
}

/** Lines and columns count from 1, and a tab is one column. */
export interface SourcePosition {
  file: string;
  line: number;
  column: number;
  /** The column just after the text at fault. */
  endColumn?: number;
}

/** A fault of the whole program, such as its size, has an empty file name and line 0. */
export interface Diagnostic extends SourcePosition {
  severity: 'error' | 'warning';
  message: string;
}

export const WHOLE_PROGRAM: SourcePosition = { file: '', line: 0, column: 0 };

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error');
}

/** One line in GCC's format, which editors and CI logs turn into a link. */
export function formatDiagnostic({ severity, file, line, column, message }: Diagnostic): string {
  const place = line > 0 ? `${file}:${line}:${column}` : file;
  return `${place && `${place}: `}${severity}: ${message}`;
}
