import { InputError } from '../../text/input-error';
import { grouped } from '../../text/numbers';
import { MAX_NESTING, MAX_VALUES } from '../limits';

// JSON, with two kinds of value that it lacks: {"$bytes": ...} and {"$number": "Infinity"}.

/** `storeBytes` gives what stands in the text for each run of bytes. */
export function writeJson(value: unknown, storeBytes: (bytes: Uint8Array) => string | number, indent = 0): string {
  function replace(this: Record<string, unknown>, key: string, part: unknown): unknown {
    // Node's Buffer has already turned itself into an object by the time that it is passed here.
    const original = this[key];
    if (original instanceof Uint8Array) return { $bytes: storeBytes(original) };
    return typeof part === 'number' && !Number.isFinite(part) ? { $number: String(part) } : part;
  }
  return JSON.stringify(value, replace, indent);
}

/** Reads a stranger's text. An InputError's message goes after the name of what was being read. */
export function readJson(text: string, fetchBytes: (stored: unknown) => Uint8Array | undefined): unknown {
  checkBulk(text);
  try {
    return JSON.parse(text, (_key, value) => {
      if (typeof value !== 'object' || value === null) return value;
      if ('$number' in value && typeof value.$number === 'string') return Number(value.$number);
      return '$bytes' in value ? (fetchBytes(value.$bytes) ?? null) : value;
    });
  } catch {
    throw new InputError('is damaged: it is not valid JSON');
  }
}

/** Small text can stand for a great many objects, so they are counted before any is made. */
function checkBulk(text: string): void {
  let values = 0;
  let depth = 0;
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') inString = !inString;
    else if (inString) at += character === '\\' ? 1 : 0;
    else if (character === ',') values++;
    else if (character === ']' || character === '}') depth--;
    else if (character === '[' || character === '{') {
      values++;
      if (++depth > MAX_NESTING) throw new InputError(`nests more than ${MAX_NESTING} levels deep, which is the limit`);
    }
  }
  if (values > MAX_VALUES) throw new InputError(`is too big: it holds more than ${grouped(MAX_VALUES)} values`);
  if (inString || depth > 0) throw new InputError('is cut short: its end is missing');
}
