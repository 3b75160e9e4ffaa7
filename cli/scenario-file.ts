import { looksLikeImage } from '../core/image/read';
import { parseScenario, type Scenario } from '../core/project/scenario/scenario';
import { decodeText } from '../core/text/decode';
import { InputError } from '../core/text/input-error';
import { isSource } from '../core/toolchain/source-names';
import { readInput } from './files';

/** Throws InputError. */
export function readScenario(path: string): Scenario {
  const bytes = readInput(path);
  if (isSource(path) || (!/\.ya?ml$/i.test(path) && looksLikeImage(path, bytes)))
    throw new InputError(`${path} is firmware, and a scenario (.yaml) goes in its place; add --help to see the order`);
  return parseScenario(path, decodeText(bytes));
}
