import { EXCEPTIONS, PSR_FIELDS, Vector } from '../../chip/registers/cpu';
import { INTERRUPT_SOURCES, REGISTER_BLOCKS } from '../../chip/registers/index';
import { BYTE_RAM, EXTERNAL_RAM, FLASH, LCD, RAM, ROM } from '../../chip/registers/memory-map';
import { type Field, fieldMask, type Register } from '../../sim/registers';

/** How one language spells each kind of definition. */
interface Dialect {
  constant(name: string, value: string, comment: string): string;
  register(register: Register): string;
  /** What the language has beyond a field's mask. */
  fieldExtras(name: string, field: Field): string[];
  /** What the language has for choosing among numbered siblings. */
  familyExtras(siblings: readonly Register[]): string[];
}

const hex = (value: number, digits = 1): string => `0x${value.toString(16).toUpperCase().padStart(digits, '0')}`;
const describe = ({ title, section }: Register): string => `${title} (manual ${section})`;

const define = (name: string, value: string, comment: string): string => `#define ${name} ${value} // ${comment}`;
const equate = (name: string, value: string, comment: string): string => `.equ ${name}, ${value} // ${comment}`;

const C: Dialect = {
  constant: define,
  register: (register) => define(register.name, `REG${register.bits}(${hex(register.address)})`, describe(register)),
  fieldExtras: (name, { high, low, title }) =>
    high === low ? [] : [define(`${name}(value)`, `((unsigned)(value) << ${low})`, `${title}, moved into place`)],
  familyExtras([first, second, ...rest]) {
    if (!second) return [];
    const address = `${hex(first.address)} + ${second.address - first.address} * (n)`;
    const comment = `${first.name} to ${(rest.at(-1) ?? second).name}, by number`;
    return [define(`${first.family}(n)`, `REG${first.bits}(${address})`, comment)];
  },
};

const ASSEMBLY: Dialect = {
  constant: equate,
  register: (register) => equate(register.name, hex(register.address), `${register.bits} bits: ${describe(register)}`),
  fieldExtras: (name, { high, low, title }) => (high === low ? [equate(`${name}_BIT`, `${low}`, title)] : []),
  familyExtras: () => [],
};

function fieldLines(dialect: Dialect, family: string, field: Field): string[] {
  const name = `${family}_${field.name}`;
  const mask = hex(fieldMask(field));
  const meaning = Array.isArray(field.meaning) ? field.meaning.map((text, value) => `${value} = ${text}`) : [];
  const comment = meaning.length > 0 ? `${field.title}: ${meaning.join('; ')}` : field.title;
  const lines =
    field.high === field.low
      ? [dialect.constant(name, mask, comment)]
      : [
          dialect.constant(`${name}_MASK`, mask, comment),
          dialect.constant(`${name}_SHIFT`, `${field.low}`, field.title),
        ];
  return [...lines, ...dialect.fieldExtras(name, field)];
}

function registerLines(dialect: Dialect): string[] {
  const registers = REGISTER_BLOCKS.flatMap((block) => block.registers);
  return REGISTER_BLOCKS.flatMap((block) => [
    '',
    `// ${block.title}`,
    dialect.constant(`${block.name}_BASE`, hex(block.base), `${block.title} (manual ${block.section})`),
    ...block.registers.flatMap((register) => {
      const siblings = registers.filter(({ family }) => family === register.family);
      // The interrupt controller's registers share the INT_ names instead.
      if (register !== siblings[0] || block.name === 'INTC') return [dialect.register(register)];
      const fullest = siblings.reduce((best, next) => (next.fields.length > best.fields.length ? next : best));
      const fields = fullest.fields.flatMap((field) => fieldLines(dialect, register.family, field));
      return [dialect.register(register), ...dialect.familyExtras(siblings), ...fields];
    }),
  ]);
}

function vectorLines({ constant }: Dialect): string[] {
  const traps = [0, 1, 2, 3].map((trap): [string, number] => [`trap${trap}`, Vector.trap0 + trap]);
  const named = Object.entries(Vector).filter((entry): entry is [string, number] => typeof entry[1] === 'number');
  return [...new Map([...named, ...traps])].map(([name, vector]) =>
    constant(`VECTOR_${name.replace(/[A-Z]/g, '_$&').toUpperCase()}`, `${vector}`, EXCEPTIONS[vector]),
  );
}

const MEMORIES = [
  ['ROM', ROM, 'on-chip ROM'],
  ['RAM', RAM, 'on-chip RAM'],
  ['FLASH', FLASH, 'flash on CS0'],
  ['EXTERNAL_RAM', EXTERNAL_RAM, '16-bit SRAM on CS1'],
  ['BYTE_RAM', BYTE_RAM, '8-bit SRAM on CS2'],
  ['LCD', LCD, 'LCD on CS3'],
] as const;

function definitions(dialect: Dialect): string[] {
  return [
    '',
    '// Memory map',
    ...MEMORIES.flatMap(([name, { base, size }, title]) => [
      dialect.constant(`${name}_BASE`, hex(base, 8), `Address of the ${title}`),
      dialect.constant(`${name}_BYTES`, hex(size), `Size of the ${title}`),
    ]),
    '',
    '// Processor status register',
    ...PSR_FIELDS.flatMap((field) => fieldLines(dialect, 'PSR', field)),
    '',
    '// Exception vectors',
    ...vectorLines(dialect),
    '',
    '// Interrupt sources, for INTSRC, NIER, FIER, NIPND and FIPND',
    ...INTERRUPT_SOURCES.flatMap(({ name, bit, title }) =>
      fieldLines(dialect, 'INT', { name, title, high: bit, low: bit }),
    ),
    ...registerLines(dialect),
  ];
}

/** mmc2001.h */
export function chipHeader(): string {
  return [
    "// The MMC2001's registers and their fields, in the manual's names.",
    '#pragma once',
    '',
    define('REG8(address)', '(*(volatile unsigned char *)(address))', 'The byte at an address'),
    define('REG16(address)', '(*(volatile unsigned short *)(address))', 'The halfword at an address'),
    define('REG32(address)', '(*(volatile unsigned *)(address))', 'The word at an address'),
    ...definitions(C),
    '',
  ].join('\n');
}

/** mmc2001.inc */
export function chipInclude(): string {
  return ["// The MMC2001's register addresses and fields, in the manual's names.", ...definitions(ASSEMBLY), ''].join(
    '\n',
  );
}
