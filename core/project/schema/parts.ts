import * as z from 'zod/mini';

export const bytes = z.custom<Uint8Array>((given) => given instanceof Uint8Array);

export function whole(least: number, most: number) {
  return z.int().check(z.gte(least), z.lte(most));
}

export const address = whole(0, 0xffff_ffff);
/** 32 bits, signed or not. */
export const value = whole(-0x8000_0000, 0xffff_ffff);
export const count = whole(0, Number.MAX_SAFE_INTEGER);
export const fraction = z.number().check(z.gte(0), z.lte(1));
export const word = z.string().check(z.maxLength(4096));

/** Its length is checked first, so that a huge list is refused before its items are looked at. */
export function list<Item extends z.ZodMiniType>(item: Item, most: number) {
  return z.pipe(
    z.custom<z.input<Item>[]>((given) => Array.isArray(given) && given.length <= most),
    z.array(item),
  );
}

export function table<Value extends z.ZodMiniType>(entry: Value, most: number) {
  const record = z.record(word, entry);
  return z.pipe(
    z.custom<z.input<typeof record>>((entries) => Object.keys(entries ?? {}).length <= most),
    record,
  );
}

export function textCutTo(characters: number) {
  return z.pipe(
    z.string(),
    z.transform((text) => text.slice(0, characters)),
  );
}
