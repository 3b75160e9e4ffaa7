import { expect, test } from 'vitest';
import { decodeText } from './decode';

const TEXT = 'movi r2, 1 // “café” costs €2\nbkpt\n';
const utf16le = (text: string): Buffer => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16LE', utf16le(`\ufeff${TEXT}`)],
  ['UTF-16BE', utf16le(`\ufeff${TEXT}`).swap16()],
  ['UTF-16LE with no mark', utf16le(TEXT)],
  ['UTF-16BE with no mark', utf16le(TEXT).swap16()],
  ['Windows-1252', Buffer.from('movi r2, 1 // \x93caf\xe9\x94 costs \x802\nbkpt\n', 'latin1')],
  [
    'UTF-8 with a stray byte',
    Buffer.concat([Buffer.from('movi r2, 1 // “café” costs '), Buffer.from('\x802\nbkpt\n', 'latin1')]),
  ],
  ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
  ['a final Ctrl-Z', Buffer.from(`${TEXT}\x1a`)],
  ['a Ctrl-Z and a newline', Buffer.from(`${TEXT}\x1a\r\n`)],
])('reads %s', (_, bytes) => {
  expect(decodeText(bytes)).toBe(TEXT);
});

test('an empty file is empty text', () => {
  expect(decodeText(new Uint8Array())).toBe('');
});

test('Windows-1252 that is UTF-8 in one place by chance is still Windows-1252', () => {
  expect(decodeText(Buffer.from('\x84Spa\xdf\x93 f\xfcr alle', 'latin1'))).toBe('„Spaß“ für alle');
});
