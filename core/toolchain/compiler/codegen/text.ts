// How things are spelled in the assembly.

/** Labels that stay out of the symbol table, numbered through a whole unit. */
export class Labels {
  private count = 0;

  constructor(private readonly prefix: string) {}

  nextNumber(): number {
    return ++this.count;
  }

  next(): string {
    return this.prefix + this.nextNumber();
  }
}

/** Decimal while that is easy to read, and hex for what is likely to be an address or a mask. */
export function numberText(n: number): string {
  return Math.abs(n) <= 0x2000 || n % 1000 === 0 ? String(n) : `0x${(n >>> 0).toString(16).toUpperCase()}`;
}

export function addressText(symbol: string, offset: number): string {
  return offset === 0 ? symbol : `${symbol}${offset < 0 ? '' : '+'}${offset}`;
}

const ESCAPES: Readonly<Record<number, string>> = { 9: '\\t', 10: '\\n', 13: '\\r', 34: '\\"', 92: '\\\\' };

export function isText(byte: number): boolean {
  return (byte >= 0x20 && byte < 0x7f) || byte in ESCAPES;
}

export function quoteBytes(bytes: Uint8Array): string {
  let text = '';
  for (const byte of bytes)
    text += ESCAPES[byte] ?? (isText(byte) ? String.fromCharCode(byte) : `\\${byte.toString(8).padStart(3, '0')}`);
  return `"${text}"`;
}

export function quote(text: string): string {
  return /^[\w ./-]*$/.test(text) ? `"${text}"` : quoteBytes(new TextEncoder().encode(text));
}
