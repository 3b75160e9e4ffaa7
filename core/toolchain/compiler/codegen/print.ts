// Writes a finished function as assembly.
import type { FunctionTrace } from '../debug-info/trace';
import { type Instruction, type MachineBlock, type MachineFunction, NO_REGISTER, tableLabel } from './machine';

const SIZE_SUFFIXES: Readonly<Record<number, string>> = { 1: '.b', 2: '.h', 4: '' };
const COMMENT_COLUMN = 16;

function operandsOf({ kind, x, y, offset, text }: Instruction): string {
  if (kind === 'memory') return offset === 0 ? `r${x}, (r${y})` : `r${x}, (r${y}, ${offset})`;
  if (x === NO_REGISTER) return text;
  if (y !== NO_REGISTER) return `r${x}, r${y}`;
  return text ? `r${x}, ${text}` : `r${x}`;
}

function textOf(instruction: Instruction): string {
  const { kind, role, size, comment, text } = instruction;
  if (kind === 'asm') return text.replace(/^[ \t]*/gm, '\t');
  const mnemonic =
    kind === 'memory'
      ? (role === 'writes' ? 'ld' : 'st') + SIZE_SUFFIXES[size]
      : kind === 'move'
        ? 'mov'
        : instruction.mnemonic;
  const operands = operandsOf(instruction);
  if (comment) return `\t${mnemonic}\t${operands.padEnd(COMMENT_COLUMN)}// ${comment}`;
  return operands ? `\t${mnemonic}\t${operands}` : `\t${mnemonic}`;
}

/** The jumps that leave a block, given the block that follows it in memory. */
function jumpsOf({ exit, successors, keepsJump }: MachineBlock, next?: MachineBlock): [string, MachineBlock][] {
  if (exit === 'return' || exit === 'table') return [];
  const [whenSet, whenClear = whenSet] = successors;
  if (whenSet === whenClear) return whenSet === next && !keepsJump ? [] : [['jbr', whenSet]];
  if (whenClear === next) return [['jbt', whenSet]];
  if (whenSet === next) return [['jbf', whenClear]];
  // The likelier way takes the first jump.
  return whenClear.weight > whenSet.weight
    ? [
        ['jbf', whenClear],
        ['jbr', whenSet],
      ]
    : [
        ['jbt', whenSet],
        ['jbr', whenClear],
      ];
}

export function printCode({ blocks }: MachineFunction, lines: string[], trace?: FunctionTrace): void {
  const jumps = blocks.map((block, index) => jumpsOf(block, blocks[index + 1]));
  const targets = new Set([...jumps.flat().map(([, target]) => target), ...blocks.flatMap(({ table }) => table)]);
  blocks.forEach((block, index) => {
    if (targets.has(block)) lines.push(`${block.label}:`);
    trace?.enter(block);
    for (const instruction of block.code) {
      if (instruction.kind !== 'describe' && (instruction.kind !== 'asm' || instruction.text.trim())) {
        trace?.reach(instruction.origin);
        lines.push(textOf(instruction));
      }
      trace?.pass(instruction);
    }
    for (const [mnemonic, { label }] of jumps[index]) {
      trace?.reach(block.origin);
      lines.push(`\t${mnemonic}\t${label}`);
    }
  });
}

export function printTables({ blocks }: MachineFunction, symbol: string, lines: string[]): void {
  for (const block of blocks) {
    if (block.exit !== 'table') continue;
    lines.push(`\t.section .rodata.${symbol}.cases, "a"`, '\t.balign\t4', `${tableLabel(block)}:`);
    for (const { label } of block.table) lines.push(`\t.long\t${label}`);
  }
}
