import { INTERRUPT_SOURCES, REGISTER_BLOCKS } from '../../../core/chip/registers';
import { CONTROL_REGISTERS, PSR_FIELDS } from '../../../core/chip/registers/cpu';
import { type Field, fieldMask, type Register } from '../../../core/sim/registers';
import { hex } from '../../../core/text/numbers';

const REGISTERS = REGISTER_BLOCKS.flatMap((block) => block.registers);

/** What each general register is for in the calling convention, by the first and last to which it applies. */
const ROLES: readonly (readonly [first: number, last: number, role: string])[] = [
  [0, 0, 'The stack pointer, also written `sp`. Keep it a multiple of 8.'],
  [1, 1, 'Scratch: a call may change it. It is the divisor of `divu` and `divs`, and the result of `xtrb`.'],
  [2, 2, 'The first argument of a call, and its result. A call may change it.'],
  [3, 7, 'Carries an argument of a call, from r2 upward. A call may change it.'],
  [8, 14, 'Kept across calls: a subroutine that uses it saves it first.'],
  [15, 15, 'The link register: a call leaves the return address here.'],
];

const CONTROL_TITLES: Readonly<Record<string, string>> = {
  psr: 'Processor status',
  vbr: 'Vector base: the address of the table of exception handlers',
  epsr: 'The PSR as it was before the latest exception or normal interrupt',
  fpsr: 'The PSR as it was before the latest fast interrupt',
  epc: 'Where `rte` returns to',
  fpc: 'Where `rfi` returns to',
  gcr: 'Global control',
  gsr: 'Global status, read-only',
};

function bitsOf({ high, low }: Field): string {
  return high === low ? `${low}` : `${high}:${low}`;
}

function meaningsOf({ meaning }: Field): string[] {
  return typeof meaning === 'object' ? meaning.map((text, value) => `${value}: ${text}`) : [];
}

function fieldTable(fields: readonly Field[]): string {
  const rows = fields.map((field) => {
    const access = field.access ? ` (${field.access.replaceAll('-', ' ')})` : '';
    return `| ${bitsOf(field)} | \`${field.name}\` | ${field.title}${access} |`;
  });
  return rows.length > 0 ? ['| Bits | Field | Meaning |', '|:--|:--|:--|', ...rows].join('\n') : '';
}

function describeRegister(register: Register): string {
  const facts = [
    `${register.bits} bits at ${hex(register.address)}`,
    register.access,
    register.reset !== undefined && `resets to ${hex(register.reset, register.bits / 4)}`,
    `manual section ${register.section}`,
  ];
  return [
    `**${register.name}**: ${register.title}`,
    facts.filter(Boolean).join(', '),
    fieldTable(register.fields),
  ].join('\n\n');
}

function describeFamily(members: readonly Register[]): string {
  const [{ family, bits, section, fields }] = members;
  const names = members.map(({ name }) => name).join(', ');
  return [`**${family}**: one of ${names}`, `${bits} bits, manual section ${section}`, fieldTable(fields)].join('\n\n');
}

function describeField({ family, bits, section }: Register, field: Field): string {
  const place = `${field.high === field.low ? 'Bit' : 'Bits'} ${bitsOf(field)} of ${family}`;
  return [
    `**${field.name}**: ${field.title}`,
    `${place}, mask ${hex(fieldMask(field), bits / 4)}, manual section ${section}`,
    meaningsOf(field)
      .map((meaning) => `- ${meaning}`)
      .join('\n'),
  ].join('\n\n');
}

function fieldHelp(name: string): string | undefined {
  const stem = name.replace(/_(BIT|MASK|SHIFT)$/, '');
  for (const register of REGISTERS) {
    const field = register.fields.find((field) => [name, stem].includes(`${register.family}_${field.name}`));
    if (field) return describeField(register, field);
  }
  return undefined;
}

/** Markdown on a name from mmc2001.h or mmc2001.inc, or on a number that is a register's address. */
export function peripheralHelp(word: string): string | undefined {
  const address = /^0x[\da-f]+/i.test(word) ? Number.parseInt(word, 16) : undefined;
  const register = REGISTERS.find((register) => register.name === word || register.address === address);
  if (register) return describeRegister(register);

  const family = REGISTERS.filter((register) => register.family === word);
  if (family.length > 0) return describeFamily(family);

  const block = REGISTER_BLOCKS.find(({ name }) => `${name}_BASE` === word);
  if (block) return `**${block.title}**\n\nAt ${hex(block.base)}, manual section ${block.section}`;

  const source = INTERRUPT_SOURCES.find(({ name }) => `INT_${name}` === word.replace(/_BIT$/, ''));
  if (source) return `**Interrupt source ${source.bit}**: ${source.title}\n\nEnable it in NIER or FIER.`;

  return fieldHelp(word);
}

/** Markdown on a CPU register, by any name that the assembler takes for it. */
export function cpuRegisterHelp(word: string): string | undefined {
  const name = word.toLowerCase();
  const general = name === 'sp' ? 0 : Number(/^r(\d+)$/.exec(name)?.[1]);
  const role = ROLES.find(([first, last]) => general >= first && general <= last);
  if (role) return `**r${general}**\n\n${role[2]}`;

  const number = CONTROL_REGISTERS.findIndex((control, index) => name === control || name === `cr${index}`);
  if (number < 0) return undefined;
  const control = CONTROL_REGISTERS[number];
  return [
    `**${control}**: ${CONTROL_TITLES[control] ?? 'Scratch space for supervisor code'}`,
    `Control register ${number}. Read it with \`mfcr\` and write it with \`mtcr\`.`,
    control === 'psr' ? fieldTable(PSR_FIELDS) : '',
  ].join('\n\n');
}
