import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { InputError } from '../text/input-error';
import { MAX_DOCUMENT_BYTES } from './limits';
import { writeLink } from './link';
import { openFiles } from './open-files';
import { writeProjectFile } from './project-file';
import { fixture, fullProject, pianoElf, pianoProject, pianoText } from './testing/piano';
import { readZip, writeZip } from './zip';

const file = (name: string, content: string | Uint8Array) => ({
  name,
  bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content,
});
const projectOf = (...files: ReturnType<typeof file>[]) => openFiles(files).documents[0].project;

const projectText = new TextDecoder().decode(writeProjectFile({ project: fullProject() }));

describe('a project file', () => {
  test.each([
    ['as written', Buffer.from(projectText)],
    ['with a byte-order mark and CRLF', Buffer.from(`\ufeff${projectText.replaceAll('\n', '\r\n')}\x1a`)],
    ['in UTF-16', Buffer.from(`\ufeff${projectText}`, 'utf16le')],
  ])('opens whole %s, under any name', (_how, bytes) => {
    expect(projectOf(file('Piano.MMC2001', bytes))).toEqual(fullProject());
    expect(projectOf(file('download.json', bytes))).toEqual(fullProject());
  });

  test.each([
    ['', 'a.mmc2001 is empty.'],
    ['<html>', 'a.mmc2001 is not a project file'],
    [projectText.slice(0, 500), 'a.mmc2001 is cut short'],
    [projectText.replace(':', ';'), 'a.mmc2001 is damaged: it is not valid JSON.'],
    [projectText.replace('"version": 1', '"version": 2'), 'a.mmc2001 is in a newer format'],
  ])('that is bad says why (%#)', (text, message) => {
    expect(() => projectOf(file('a.mmc2001', text))).toThrow(message);
  });
});

test('a text file that holds a link opens as that link', () => {
  expect(
    projectOf(file('hand-in.txt', `${writeLink({ project: fullProject() }, 'https://example.org/')}\r\n`)),
  ).toEqual(fullProject());
});

test('an image opened with its source runs, and the source is kept for the debugger', () => {
  const { documents, warnings } = openFiles([
    file('piano.c', pianoText),
    file('piano.hex', fixture('firmware/piano.hex')),
    file('piano.elf', pianoElf),
  ]);
  expect(documents[0].project).toMatchObject({
    name: 'piano',
    firmware: { name: 'piano.elf' },
    files: [{ name: 'piano.c' }],
  });
  expect(warnings).toEqual(['Left out: piano.hex.']);
});

test.each([
  [[file('a.c', '')], 'a.c is empty.'],
  [[file('a.elf', '')], 'the file is empty'],
  [[file('a.pdf', '%PDF-1.7')], 'a PDF document'],
  [[file('a.c', Uint8Array.of(1, 2, 3, 4, 5, 0, 7, 8, 9))], 'a.c is not a text file.'],
  [[file('a.elf', pianoElf), file('b.elf', pianoElf)], 'one image at a time'],
  [
    [file('a.zip', zipSync({ 'a.png': Uint8Array.of(1), 'b.png': Uint8Array.of(2) }))],
    'a.zip holds no firmware, source or project.',
  ],
])('what cannot be opened is named (%#)', (files, message) => {
  expect(() => openFiles(files)).toThrow(message);
});

describe('a zip', () => {
  const sources = zipSync({
    'lab 1/src/util.c': file('', 'int one(void) { return 1; }').bytes,
    'lab 1/src/café.c': file('', 'int main(void) { return 0; }\r\n').bytes,
    'lab 1/report.docx': Uint8Array.of(1, 2, 3),
    'lab 1/.git/config': Uint8Array.of(1),
    '__MACOSX/lab 1/._util.c': Uint8Array.of(0),
  });

  test('of a folder opens as its sources, on the one with main', () => {
    const { documents, warnings } = openFiles([file('Lab 1.ZIP', sources)]);
    expect(documents[0].project).toMatchObject({
      name: 'Lab 1',
      activeFile: 'src/café.c',
      files: [{ name: 'src/util.c' }, { text: 'int main(void) { return 0; }\n' }],
    });
    expect(warnings).toEqual(['Left out: report.docx.']);
  });

  test('of project files gives them all, even those of one name', () => {
    const projects = [pianoProject(), fullProject()];
    const zip = writeZip(projects.map((project) => file('same.mmc2001', writeProjectFile({ project }))));
    expect(openFiles([file('all.zip', zip)]).documents.map(({ project }) => project)).toEqual(projects);
  });

  test('is never written with a path that leaves its folder', () => {
    const zip = writeZip([file('../../x.c', 'x'), file('C:\\y.c', 'y')]);
    expect(Buffer.from(zip).toString('latin1')).not.toMatch(/\.\.\/|C:/);
    expect(readZip(file('a.zip', zip)).map(({ name }) => name)).toEqual(['x.c', 'C_/y.c']);
  });

  test('that is cut, changed or too big says so', () => {
    const stored = Buffer.from(zipSync({ 'a.c': file('', 'int main;').bytes }, { level: 0 }));
    expect(() => readZip(file('a.zip', stored.subarray(0, 60)))).toThrow('cut short');
    stored.write('M', stored.indexOf('main'));
    expect(() => readZip(file('a.zip', stored))).toThrow('a.c does not match its checksum');
    stored.writeUInt32LE(MAX_DOCUMENT_BYTES + 1, stored.indexOf('PK\x01\x02') + 24);
    expect(() => readZip(file('a.zip', stored))).toThrow('more than the limit');
  });

  test('with any bytes changed ends in a project or a message', () => {
    const property = fc.property(
      fc.array(fc.tuple(fc.nat(sources.length - 1), fc.nat(255)), { maxLength: 4 }),
      (changes) => {
        const bytes = sources.slice();
        for (const [at, byte] of changes) bytes[at] = byte;
        try {
          expect(openFiles([file('a.zip', bytes)]).documents).toHaveLength(1);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      },
    );
    fc.assert(property, { seed: 3, numRuns: 1000 });
  });
});
