import { readFileSync } from 'node:fs';
import { readImage } from '../../image/read';
import { newProject, type Project } from '../project';

export function fixture(path: string): Uint8Array {
  return new Uint8Array(readFileSync(new URL(`../../../fixtures/${path}`, import.meta.url)));
}

export const pianoElf = fixture('firmware/piano.elf');
export const pianoImage = readImage('piano.elf', pianoElf).image;
export const pianoText = new TextDecoder().decode(fixture('firmware/piano.c'));

export const pianoProject = (): Project => newProject({ name: 'piano', files: [{ name: 'piano.c', text: pianoText }] });

/** A project that uses every field of version 1. */
export function fullProject(): Project {
  return newProject({
    name: 'Café <b>piano</b>',
    caption: 'Press 2,5 for "A" ♪',
    files: [
      { name: 'main.c', text: '#include "notes.h"\nint main(void) { return A; }\n' },
      { name: 'include/notes.h', text: '#define A 440 /* µ */\n' },
    ],
    activeFile: 'include/notes.h',
    firmware: { name: 'blob.bin', bytes: Uint8Array.from({ length: 256 }, (_, byte) => byte), at: 0x2f00_0000 },
    build: { code: 'flash', ram: 'external', optimise: false, defines: { LOUD: '1' } },
    board: {
      clockHz: 32_768_000,
      keyBounce: true,
      battery: false,
      speakerChannel: 2,
      potentiometer0: 0.25,
      potentiometer1: 1,
      rts: false,
      probe: false,
      terminal0: { baud: 9600, dataBits: 7, parity: 'even', stopBits: 2, infrared: false },
      terminal1: { baud: 115_200, dataBits: 8, parity: 'none', stopBits: 1, infrared: true },
    },
    breakpoints: [
      { id: 'a', kind: 'line', file: 'main.c', line: 2, condition: 'r2 > 3' },
      { id: 'b', kind: 'address', address: 0x200, disabled: true },
      { id: 'c', kind: 'function', name: 'main' },
      { id: 'd', kind: 'watch', expression: 'ticks', access: 'change', frame: 1 },
      { id: 'e', kind: 'interrupt', source: 'PIT' },
      { id: 'f', kind: 'exception', vector: 3 },
      { id: 'g', kind: 'edge', pin: 'PWM5', edge: 'rising' },
    ],
    watches: ['ticks', 'U0CR1.TXEN'],
    channels: ['PWM5', 'irq:PIT'],
    advice: { off: ['uart-overrun'], stopOn: ['null-pointer'] },
    layout: { panels: ['registers'], detailsOpen: true, sizes: { 'middle-right': { middle: 40, right: 60 } } },
    lesson: { id: 'first-led', files: [{ name: 'lesson.md', text: '# Light it\n' }] },
  });
}
