// The runtime as the linker sees it. Each member is built the first time that a program needs it, and then kept.

import { formatDiagnostic, type SourceFile } from './diagnostic';
import { includeFinder } from './includes';
import type { Library, Unit } from './linker/unit';
import { memberDefining, RUNTIME_HEADERS, RUNTIME_SOURCES, STARTUP, symbolsOf } from './runtime';
import { translate } from './translate';

const units = new Map<SourceFile, Unit>();
const findInclude = includeFinder({ builtIn: RUNTIME_HEADERS });

function unitOf(source: SourceFile): Unit {
  let unit = units.get(source);
  if (!unit) {
    const translation = translate(source, { findInclude, optimise: true });
    if (!translation.unit) throw new Error(translation.diagnostics.map(formatDiagnostic).join('\n'));
    unit = { ...translation.unit, origin: 'runtime' };
    units.set(source, unit);
  }
  return unit;
}

export function startUpUnit(): Unit {
  return unitOf(STARTUP);
}

export const RUNTIME_LIBRARY: Library = {
  memberDefining(name) {
    const member = memberDefining(name);
    return member && unitOf(member);
  },
  names: () => RUNTIME_SOURCES.flatMap(symbolsOf),
};
