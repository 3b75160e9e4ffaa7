import { readFileSync } from 'node:fs';
import { readImage } from '../../read';

export const SHAPES = ['dwarf2-O0', 'dwarf3-O1', 'dwarf4-O2', 'dwarf5-O0', 'dwarf5-O2'].map(
  (build) => `debug/shapes-${build}.elf`,
);

export function fixtureImage(path: string) {
  return readImage(path, readFileSync(`fixtures/${path}`)).image;
}
