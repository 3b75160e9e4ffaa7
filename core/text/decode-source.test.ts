import { expect, test } from 'vitest';
import { decodeSource } from './decode-source';

const read = (text: string, encoding: BufferEncoding) => decodeSource('a.c', Buffer.from(text, encoding));

test.each(['"\\0é"', '"é\\xFF"', '"\\301é"'])(
  '%s is refused in Windows-1252, and read in UTF-8 and UTF-16',
  (string) => {
    const text = `// "\r\nchar table[] = ${string};`;
    expect(() => read(text, 'latin1')).toThrow(/^a\.c:2: .* write \\351 /);
    expect(read(`\ufeff${text}`, 'utf16le')).toEqual(read(text, 'utf8'));
  },
);

test.each(['"café\\0"', '"\\033[1mé\\n"', '"é\\\\0 "', '"é", "\\377"', '/* "\\0é" */', `'"', é, "\\0a"`])(
  '%s is plain text',
  (text) => {
    expect(read(text, 'latin1')).toEqual(read(text, 'utf8'));
  },
);
