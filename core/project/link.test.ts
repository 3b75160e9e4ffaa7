import { deflateRawSync, crc32 as zlibCrc32 } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../text/input-error';
import { FORMAT_NAME, toStored } from './document';
import { fromBase64, toBase64 } from './encoding/base64';
import { MAX_DOCUMENT_BYTES, MAX_LINK_CHARACTERS } from './limits';
import { readLink, writeLink } from './link';
import { isLocalAddress, looksLikeLink } from './link-pattern';
import { fullProject, pianoProject } from './testing/piano';

const BASE = 'https://example.org/board/';
const link = writeLink({ project: fullProject() }, BASE);

/** A link made from docs/formats.md with Node's own tools, around any payload. */
function linkAround(payload: string | Buffer): string {
  const data = deflateRawSync(payload).toString('base64url');
  return `${BASE}#v1.${data.length}.${data}.${zlibCrc32(data).toString(16).padStart(8, '0')}`;
}

const linkTo = (project: unknown) => linkAround(`${JSON.stringify({ format: FORMAT_NAME, version: 1, project })}\0`);

test('a link holds every part of a project', () => {
  expect(readLink(link)).toEqual({ project: fullProject() });
  expect(readLink(writeLink({ project: pianoProject(), paused: true }, BASE)).paused).toBe(true);
});

test('a link to piano.c is under 8,000 characters', () => {
  expect(writeLink({ project: pianoProject() }, BASE).length).toBeLessThan(8000);
});

test('a link made by other tools opens, with defaults for what it leaves out', () => {
  const { project } = readLink(linkTo({ files: [{ name: 'a.s', text: 'bkpt\r\n' }] }));
  expect(project).toMatchObject({ name: 'Untitled', files: [{ text: 'bkpt\n' }], advice: { off: [], stopOn: [] } });
});

test("base64 agrees with Node's", () => {
  const property = fc.property(fc.uint8Array(), (bytes) => {
    expect(toBase64(bytes)).toBe(Buffer.from(bytes).toString('base64url'));
    expect(fromBase64(toBase64(bytes))).toEqual(bytes);
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  ['folded by a mail program', link.replace(/.{76}/g, '$&\r\n')],
  ['folded and then pasted', link.replace(/.{76}/g, '$&%20')],
  ['at the end of a sentence', `${link}).`],
  ['as its fragment alone', link.slice(link.indexOf('#'))],
])('a link still opens %s', (_how, text) => {
  expect(looksLikeLink(text)).toBe(true);
  expect(readLink(text).project).toEqual(fullProject());
});

describe('a bad link says what is wrong with it', () => {
  test('cut at any place', () => {
    for (let length = BASE.length + 1; length < link.length; length++) {
      expect(() => readLink(link.slice(0, length))).toThrow('cut short');
    }
    expect(() => readLink(`${link.slice(0, 300)}…`)).toThrow('cut short');
    expect(() => readLink(`${link.slice(0, 300)}...`)).toThrow('cut short');
  });

  test('altered at any place', () => {
    for (let at = BASE.length + 4; at < link.length; at++) {
      const other = link[at] === '7' ? '8' : '7';
      const problem = link[at] === '.' ? /altered|cut short/ : 'altered';
      expect(() => readLink(link.slice(0, at) + other + link.slice(at + 1))).toThrow(problem);
    }
    expect(() => readLink(link.slice(0, 200) + link.slice(210))).toThrow('altered');
  });

  test('newer', () => {
    expect(() => readLink(link.replace('#v1', '#v2'))).toThrow('newer format (version 2)');
    expect(() => readLink(linkAround('{"version":3}\0'))).toThrow('newer format (version 3)');
  });

  test('oversized, before and while it is unpacked', () => {
    expect(() => readLink(link.padEnd(MAX_LINK_CHARACTERS + 1, 'A'))).toThrow('too long');
    expect(() => readLink(linkAround(Buffer.alloc(MAX_DOCUMENT_BYTES + 1)))).toThrow('unpacks to more than 48 MiB');
    expect(() => readLink(linkAround(`[${'[],'.repeat(1_100_000)}0]\0`))).toThrow('more than 2,000,000 values');
    expect(() => readLink(linkAround(`${'['.repeat(100_000)}\0`))).toThrow('nests more than');
  });

  test.each([
    [{ name: 7 }, 'project.name'],
    [{ files: [{ name: 'a.c' }] }, 'project.files[0].text'],
    [{ files: Array(2).fill({ name: 'a.c', text: '' }) }, 'project.files'],
    [{ board: { clockHz: 1 } }, 'project.board.clockHz'],
    [{ firmware: { name: 'a.bin', bytes: { $bytes: 99 } } }, 'project.firmware.bytes'],
  ])('against the schema: %j', (project, place) => {
    expect(() => readLink(linkTo(project))).toThrow(`its ${place} is`);
  });
});

test('any payload ends in a project or a message', () => {
  const json = JSON.stringify(toStored({ project: { ...fullProject(), firmware: undefined } }));
  const tokens = [...json.matchAll(/"[^"]*"|[\d.]+|true|false/g)];
  const swapped = fc.tuple(fc.constantFrom(...tokens), fc.json({ maxDepth: 2 })).map(([{ index, 0: token }, value]) => {
    return `${json.slice(0, index)}${value}${json.slice(index + token.length)}\0`;
  });
  const property = fc.property(fc.oneof(swapped, swapped, fc.uint8Array().map(Buffer.from)), (payload) => {
    try {
      expect(typeof readLink(linkAround(payload as string)).project.name).toBe('string');
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { seed: 2, numRuns: 1000 });
});

test('file names and ordinary anchors are not links, and only this computer is local', () => {
  expect(['piano.c', '#include <x.h>', '#variables', 'notes#v1.c'].filter(looksLikeLink)).toEqual([]);
  expect(['http://localhost:8080/', 'http://127.0.0.1', 'http://[::1]:80/a'].every(isLocalAddress)).toBe(true);
  expect(['https://localhost.example.org/', 'https://example.org/localhost'].some(isLocalAddress)).toBe(false);
});
