// Turns a checked program into assembly: what other units can see, and whatever that leads to.
import { DebugInfo } from '../debug-info/debug-info';
import { lowerForDebugging, Optimiser } from '../optimiser/optimiser';
import type { FunctionCode, Global, Program } from '../tree';
import { printObject, printSymbol } from './data';
import { generateCode } from './function';
import { printCode, printTables } from './print';
import { Labels } from './text';

export interface CodeOptions {
  /** False is the debugging level, at which every line can be stopped at and every variable seen. */
  optimise?: boolean;
  /** Whether to add lines, types and variables, as DWARF. */
  debugInfo?: boolean;
}

const INSTRUCTION_SIZE = 2;
/** Whatever might be a symbol in the text of an `asm`. */
const NAMES = /[\p{L}_.$][\p{L}\p{N}_.$]*/gu;

export function generateUnit(
  name: string,
  program: Program,
  { optimise = true, debugInfo = true }: CodeOptions,
): string {
  const globals = new Map(program.globals.map((global) => [global.symbol, global]));
  const optimiser = new Optimiser(globals);
  const labels = new Labels('.L');
  const debug = debugInfo ? new DebugInfo(name, optimise) : undefined;

  /** The debugging level keeps the file's own variables for a debugger to show, and its functions for the listing. */
  const isOnShow = (global: Global): boolean => !optimise && global.name !== undefined && global.at.file === name;
  const isRetained = (global: Global): boolean => global.attributes.used === true || (!global.code && isOnShow(global));
  const needed = new Set(program.globals.filter((global) => isWantedOutside(global) || isOnShow(global)));
  const need = (symbol: string): void => {
    const global = globals.get(symbol);
    if (global) needed.add(global);
  };
  const needNamesIn = (text: string): void => text.match(NAMES)?.forEach(need);

  function printFunction(global: Global, code: FunctionCode, lines: string[]): void {
    // `longjmp` brings back old registers, so its variables must be in memory. A naked function has no memory for them.
    const optimising = global.attributes.naked || (optimise && !code.callsSetjmp);
    const procedure = optimising ? optimiser.optimised(global, code) : lowerForDebugging(global, code);
    const generated = generateCode(procedure, optimising, labels);
    for (const block of generated.machine.blocks)
      for (const { kind, mnemonic, text } of block.code)
        if (kind === 'asm' || mnemonic === 'lrw' || mnemonic === 'jbsr') needNamesIn(text);

    printSymbol(global, INSTRUCTION_SIZE, isRetained(global), lines);
    const trace = debug?.startFunction(generated, lines);
    printCode(generated.machine, lines, trace);
    trace?.finish();
    lines.push(`\t.size\t${global.symbol}, .-${global.symbol}`);
    printTables(generated.machine, global.symbol, lines);
  }

  program.assembly.forEach(needNamesIn);
  const texts = new Map<Global, string>();
  // The set grows as it is walked.
  for (const global of needed) {
    const lines: string[] = [];
    if (global.code) {
      printFunction(global, global.code, lines);
    } else if (global.data) {
      printObject(global, global.data, isRetained(global), lines);
      for (const { target } of global.data.addresses) needed.add(target);
    } else if (global.attributes.weak) {
      lines.push(`\t.weak\t${global.symbol}`);
    }
    if (lines.length > 0) texts.set(global, lines.join('\n'));
  }

  const defined = program.globals.filter((global) => texts.has(global));
  const functionsFirst = [...defined.filter(({ code }) => code), ...defined.filter(({ code }) => !code)];
  const dwarf = debug?.finish(defined) ?? { files: [], sections: [] };
  const ownAssembly = program.assembly.length > 0 ? ['\t.text', ...program.assembly] : [];
  return [
    ...dwarf.files,
    ...ownAssembly,
    ...functionsFirst.map((global) => texts.get(global)),
    ...dwarf.sections,
    '',
  ].join('\n');
}

function isWantedOutside({ code, data, exported, inlineOnly, attributes }: Global): boolean {
  return !!(code ?? data) && !inlineOnly && (exported || attributes.used === true || attributes.section !== undefined);
}
