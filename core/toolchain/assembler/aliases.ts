import { INSTRUCTIONS, syntaxOf } from '../../isa/instructions';

/** Another name for an instruction, or a shorthand for one. */
export interface Alias {
  syntax: string;
  help: string;
}

/** Names that mean just the same as one in the instruction table. */
export const SYNONYMS: Readonly<Record<string, string>> = {
  add: 'addu',
  sub: 'subu',
  rfe: 'rte',
  ldw: 'ld',
  'ld.w': 'ld',
  'ld.h': 'ldh',
  'ld.b': 'ldb',
  stw: 'st',
  'st.w': 'st',
  'st.h': 'sth',
  'st.b': 'stb',
};

const ROTATE_RIGHT = 'Rotates rx right by n bits. It is `rotli rx, 32 - n`.';
const ROTATE_THROUGH_C = 'Shifts rx left by one, with C going in at the bottom and bit 31 into C. It is `addc rx, rx`.';

// biome-ignore format: a table reads best with one name to a line
const SHORTHANDS = {
  nop: ['', 'Does nothing for one clock. It is `mov r0, r0`.'],
  rts: ['', 'Returns from a subroutine. It is `jmp r15`.'],
  setc: ['', 'Sets C. It is `cmphs r0, r0`.'],
  clrc: ['', 'Clears C. It is `cmpne r0, r0`.'],
  neg: ['rx', 'Negates rx. It is `rsubi rx, 0`.'],
  tstne: ['rx', 'C is set if rx is not zero. It is `cmpnei rx, 0`.'],
  tstle: ['rx', 'C is set if rx is zero or negative. It is `cmplti rx, 1`.'],
  tstlt: ['rx', 'C is set if rx is negative. It is `btsti rx, 31`.'],
  cmplei: ['rx, n', 'C is set if rx ≤ n, as signed numbers. It is `cmplti rx, n + 1`.'],
  rori: ['rx, n', ROTATE_RIGHT],
  rotri: ['rx, n', ROTATE_RIGHT],
  rolc: ['rx, 1', ROTATE_THROUGH_C],
  rotlc: ['rx, 1', ROTATE_THROUGH_C],
  mclri: ['rx, mask', 'Clears the one bit of rx that is set in the mask. It is `bclri` with the number of that bit.'],
  mseti: ['rx, mask', 'Sets the one bit of rx that is set in the mask. It is `bseti` with the number of that bit.'],
  mtsti: ['rx, mask', 'C = the one bit of rx that is set in the mask. It is `btsti` with the number of that bit.'],
  mgeni: ['rx, mask', 'rx = a mask with one bit set. It is `bgeni` with the number of that bit.'],
  jbr: ['label', 'Goes to the label, however far: `br` if that reaches, or else `jmpi`.'],
  jbt: ['label', 'Goes to the label if C is set, however far: `bt` if that reaches, or else `bf` round a `jmpi`.'],
  jbf: ['label', 'Goes to the label if C is clear, however far: `bf` if that reaches, or else `bt` round a `jmpi`.'],
  jbsr: ['label', 'Calls the label, however far, leaving the return address in r15. It is `jsri`.'],
} as const;

export type Shorthand = keyof typeof SHORTHANDS;

function synonymAlias(name: string, mnemonic: string): Alias[] {
  return INSTRUCTIONS.filter((instruction) => instruction.mnemonic === mnemonic).map((instruction) => ({
    syntax: syntaxOf({ ...instruction, mnemonic: name }),
    help: `${instruction.help} It is \`${mnemonic}\`.`,
  }));
}

/** Every name that the assembler takes beyond those of the instruction table. */
export const ALIASES: Readonly<Record<string, Alias>> = Object.fromEntries([
  ...Object.entries(SYNONYMS).map(([name, mnemonic]) => [name, ...synonymAlias(name, mnemonic)]),
  ...Object.entries(SHORTHANDS).map(([name, [operands, help]]) => [
    name,
    { syntax: `${name} ${operands}`.trim(), help },
  ]),
]);
