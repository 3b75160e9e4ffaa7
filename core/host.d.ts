// All that core/ may use of its host. Browsers, workers and Node each have these.

declare class TextEncoder {
  encode(text: string): Uint8Array<ArrayBuffer>;
}

declare class TextDecoder {
  constructor(encoding?: string, options?: { fatal?: boolean; ignoreBOM?: boolean });
  decode(bytes?: Uint8Array, options?: { stream?: boolean }): string;
}

declare function structuredClone<T>(value: T): T;

interface ImportMeta {
  /** The bundler replaces this with the text of the matching files. */
  glob<T>(pattern: string | string[], options: { query: '?raw'; import: 'default'; eager: true }): Record<string, T>;
}

declare module '*?raw' {
  const text: string;
  export default text;
}
