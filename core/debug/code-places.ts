// Where in the code a line, a function or an address is, for breakpoints and for running to the cursor.

import { baseName, bestFileMatch } from '../image/dwarf/paths';
import { hex } from '../text/numbers';
import { ExpressionError } from './expression/problem';
import type { Program } from './program';
import type { BreakpointTarget, SourceLine } from './types';

type CodeTarget = BreakpointTarget & { kind: 'line' | 'address' | 'function' };

export interface CodePlace {
  addresses: number[];
  source?: SourceLine;
}

function placeOfLine(program: Program, { file, line }: SourceLine): CodePlace {
  const rows = program.stopsIn(file);
  if (rows.length === 0) {
    const isKnown = bestFileMatch(file, program.code.lines.files) !== undefined;
    throw new ExpressionError(`The firmware has ${isKnown ? 'nowhere to stop in' : 'no code from'} ${baseName(file)}`);
  }
  const nearest = rows.reduce((best, row) => (row.line >= line && row.line < best ? row.line : best), Infinity);
  // A line with several statements stops once each time that it is reached.
  const starts = rows.filter((row, index) => {
    const before = rows[index - 1];
    const continues =
      before?.line === row.line && program.code.functionAt(before.address) === program.code.functionAt(row.address);
    return (
      row.line === nearest &&
      !(continues && program.code.lines.statementsIn(before.address + 1, row.address, 1).length === 0)
    );
  });
  const owner = starts[0] && program.info.functionAt(starts[0].address);
  const opening = owner && program.code.lines.statementsIn(owner.ranges[0].start, owner.ranges[0].end, 1)[0];
  // Sliding into the next function would stop somewhere that was never asked for.
  const leavesFunction =
    opening && opening.file === starts[0].file && opening.line > line + 1 && nearest >= opening.line;
  if (starts.length === 0 || leavesFunction) throw new ExpressionError(`Line ${line} has no code`);
  return {
    addresses: [...new Set(starts.map(({ address }) => address))],
    source: { file: starts[0].file, line: nearest },
  };
}

function addressesOfFunction(program: Program, name: string): number[] {
  const bodies = program.info.functions.filter((each) => each.name === name).map((each) => program.bodyStart(each));
  const copies = program.info.copies
    .filter(({ inlined }) => inlined?.name === name)
    .map(({ ranges }) => ranges[0].start);
  if (bodies.length + copies.length > 0) return [...bodies, ...copies];
  const symbol = program.code.symbol(name);
  if (!symbol || symbol.kind === 'object') throw new ExpressionError(`There is no function or label named ${name}`);
  return [symbol.address];
}

/** Throws an ExpressionError that says why there is no such place. */
export function placeOf(program: Program, target: CodeTarget): CodePlace {
  if (target.kind === 'line') return placeOfLine(program, target);
  const addresses = target.kind === 'address' ? [target.address >>> 0] : addressesOfFunction(program, target.name);
  if (addresses[0] % 2 !== 0) throw new ExpressionError(`${hex(addresses[0])} is odd, so no instruction starts there`);
  return { addresses, source: program.code.lineAt(addresses[0]) };
}

/** Where an inlined function begins, this picks between its first line and the line that calls it. */
export function unenteredFor(program: Program, pc: number, source: SourceLine | undefined): number {
  const choices = program.activationsAt(pc).slice(0, program.copiesStartingAt(pc) + 1);
  return Math.max(
    0,
    choices.findIndex((each) => each.source?.line === source?.line && each.source?.file === source?.file),
  );
}
