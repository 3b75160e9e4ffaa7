import { described, type Field, parseNumber, scalar } from './fields';
import { inFile, LineError, readYaml, type YamlValue } from './yaml-tree';

/** The version of scenarios that this release writes, and the newest that it reads. */
export const VERSION = 1;

export const version: Field<number> = described(
  "The file format's version.",
  scalar({ const: VERSION }, String(VERSION), (given) => (parseNumber(given) === VERSION ? VERSION : undefined)),
);

/** A newer file is refused as that, before anything in it can be taken for a mistake. Throws InputError. */
export function readVersioned<Result>(fileName: string, source: string, read: (tree: YamlValue) => Result): Result {
  return inFile(fileName, () => {
    const tree = readYaml(source);
    if (tree.text === '') throw new LineError(1, 'the file is empty');
    const stated = tree.entries?.find(([key]) => key.text === 'version')?.[1];
    const number = parseNumber(stated?.text ?? '') ?? 0;
    if (stated && number > VERSION)
      throw new LineError(
        stated.line,
        `this is version ${number}, and this release reads only version ${VERSION}; update it`,
      );
    return read(tree);
  });
}
