import { INSTRUCTIONS, type Instruction, isLegal, syntaxOf } from '../../../core/isa/instructions';
import { ALIASES } from '../../../core/toolchain/assembler/aliases';
import { DIRECTIVE_HELP } from '../../../core/toolchain/assembler/directive-help';

/** A word that the assembler knows: an instruction, an alias or a directive. */
export interface AssemblyWord {
  name: string;
  syntax: string;
  /** Markdown. */
  help: string;
}

function instructionWord(instruction: Instruction): AssemblyWord {
  const { mnemonic, form, title, help, range, clocks, privileged } = instruction;
  const facts = [
    range && `${form === 'memory' ? 'The offset' : '`n`'} is ${range[0]} to ${range[1]}.`,
    `Clocks: ${clocks}.`,
    privileged && 'Supervisor mode only.',
  ];
  const text = [`**${title}**`, help, facts.filter(Boolean).join(' ')].join('\n\n');
  return { name: mnemonic, syntax: syntaxOf(instruction), help: text };
}

function wordsOf(table: Readonly<Record<string, { syntax: string; help: string }>>): AssemblyWord[] {
  return Object.entries(table).map(([name, { syntax, help }]) => ({ name, syntax, help }));
}

const OPERATIONS = [...INSTRUCTIONS.filter(({ op }) => isLegal(op)).map(instructionWord), ...wordsOf(ALIASES)];

export const MNEMONICS: readonly string[] = OPERATIONS.map(({ name }) => name);

export const ASSEMBLY_WORDS: readonly AssemblyWord[] = [...OPERATIONS, ...wordsOf(DIRECTIVE_HELP)];

export function assemblyWord(word: string): AssemblyWord | undefined {
  return ASSEMBLY_WORDS.find(({ name }) => name === word.toLowerCase());
}
