import type { Image } from '../image/image';
import { readImage } from '../image/read';
import { InputError } from '../text/input-error';
import { type BuildOptions, build } from '../toolchain/build';
import type { Diagnostic } from '../toolchain/diagnostic';
import { isProgramSource } from '../toolchain/source-names';
import type { Project } from './project';

export interface ProjectImage {
  /** Absent if the build has errors. */
  image?: Image;
  diagnostics: Diagnostic[];
  warnings: string[];
}

/** What a project runs: its firmware, or else a build of its files. `options` go over its own. Throws InputError. */
export function projectImage(
  { name, firmware, files, build: settings }: Project,
  options: BuildOptions = {},
): ProjectImage {
  if (firmware) return { ...readImage(firmware.name, firmware.bytes, firmware), diagnostics: [] };
  if (!files.some((file) => isProgramSource(file.name)))
    throw new InputError(`The project "${name}" has no source or image to run.`);
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const defines = { ...settings.defines, ...options.defines };
  const { image, diagnostics } = build(files, { ...settings, ...Object.fromEntries(given), defines });
  return { image, diagnostics, warnings: [] };
}
