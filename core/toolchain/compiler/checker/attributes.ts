import type { Attribute } from '../parser/syntax';
import { readText } from '../preprocessor/literals';
import type { Token } from '../preprocessor/token';
import { didYouMean } from '../reporter';
import type { Attributes } from '../tree';
import { alignOf } from '../types';
import type { Checker } from './checker';
import { resolveTypeName } from './declarators';
import { constantInteger } from './expressions';

/** The numbers count arguments from 1. `first` is 0 for a function that takes a `va_list`. */
export interface FormatAttribute {
  family: 'printf' | 'scanf';
  format: number;
  first: number;
}

export interface DeclaredAttributes extends Attributes {
  packed?: boolean;
  format?: FormatAttribute;
}

/** What an attribute can be written on. */
export type Subject = 'function' | 'static variable' | 'local variable' | 'member' | 'typedef' | 'type';

const LARGEST_ALIGNMENT = 8;
const GREATEST_REQUEST = 1 << 15;

/** Promises and advice, which a compiler is free to ignore. */
const HINTS = new Set(
  `unused pure const noclone cold hot deprecated malloc nonnull returns_nonnull nothrow leaf warn_unused_result
  format_arg fallthrough may_alias sentinel alloc_size alloc_align artificial flatten externally_visible visibility
  no_instrument_function nonstring access returns_twice`.split(/\s+/),
);

interface Rule {
  subjects: readonly Subject[];
  read(checker: Checker, attribute: Attribute): DeclaredAttributes;
}

const FUNCTION: readonly Subject[] = ['function'];
const STATIC: readonly Subject[] = ['function', 'static variable'];
const ANY: readonly Subject[] = [...STATIC, 'local variable', 'member', 'typedef', 'type'];

const RULES: ReadonlyMap<string, Rule> = new Map(
  Object.entries<Rule>({
    aligned: { subjects: ANY, read: readAlignment },
    _Alignas: { subjects: ANY, read: readAlignment },
    packed: { subjects: ['member', 'type'], read: () => ({ packed: true }) },
    section: { subjects: STATIC, read: readSection },
    weak: { subjects: STATIC, read: () => ({ weak: true }) },
    used: { subjects: ANY, read: () => ({ used: true }) },
    naked: { subjects: FUNCTION, read: () => ({ naked: true }) },
    noreturn: { subjects: ANY, read: () => ({ noreturn: true }) },
    noinline: { subjects: FUNCTION, read: () => ({ noinline: true }) },
    noipa: { subjects: FUNCTION, read: () => ({ noinline: true }) },
    always_inline: { subjects: FUNCTION, read: () => ({ alwaysInline: true }) },
    interrupt: { subjects: FUNCTION, read: readInterrupt },
    fast_interrupt: { subjects: FUNCTION, read: () => ({ interrupt: 'fast' }) },
    format: { subjects: ANY, read: readFormat },
  }),
);

function plain({ text }: Pick<Token, 'text'>): string {
  return text.replace(/^__(.+)__$/, '$1');
}

export function isKnownAttribute(text: string): boolean {
  const name = plain({ text });
  return RULES.has(name) || HINTS.has(name);
}

export function readAttributes(checker: Checker, list: readonly Attribute[], subject: Subject): DeclaredAttributes {
  const result: DeclaredAttributes = {};
  for (const attribute of list) {
    const name = plain(attribute.name);
    const rule = RULES.get(name);
    if (rule?.subjects.includes(subject)) {
      const read = rule.read(checker, attribute);
      Object.assign(result, read, result.align && { align: Math.max(result.align, read.align ?? 1) });
    } else if (rule) {
      const hint = name === 'packed' ? "; put it straight after the structure's closing brace" : '';
      checker.warn(attribute.name, `the attribute '${name}' has no effect on a ${subject}${hint}`);
    } else if (!HINTS.has(name)) {
      checker.error(attribute.name, `the attribute '${name}' is not supported${didYouMean(name, RULES.keys())}`);
    }
  }
  return result;
}

function readAlignment(checker: Checker, { name, args: [argument] }: Attribute): DeclaredAttributes {
  if (!argument) return { align: LARGEST_ALIGNMENT };
  if (argument.kind === 'type') return { align: alignOf(resolveTypeName(checker, argument.typeName)) };
  const align = Number(constantInteger(checker, argument, 'an alignment') ?? 0);
  if (align === 0) return {};
  if (align > 0 && align <= GREATEST_REQUEST && (align & (align - 1)) === 0) return { align };
  checker.error(name, `an alignment must be a power of two, up to ${GREATEST_REQUEST}`);
  return {};
}

function textArgument(checker: Checker, { args: [argument] }: Attribute): string | undefined {
  return argument?.kind === 'string' ? readText(argument.parts, checker.reporter) : undefined;
}

function readSection(checker: Checker, attribute: Attribute): DeclaredAttributes {
  const section = textArgument(checker, attribute);
  if (section && /^[\w.$]+$/.test(section)) return { section };
  checker.error(attribute.name, `a section's name is a string of letters, digits and dots, as in section(".vectors")`);
  return {};
}

function readInterrupt(checker: Checker, attribute: Attribute): DeclaredAttributes {
  const kind = attribute.args.length === 0 ? 'normal' : textArgument(checker, attribute);
  if (kind === 'normal' || kind === 'fast') return { interrupt: kind };
  checker.error(attribute.name, 'a handler is marked with interrupt, or with interrupt("fast")');
  return {};
}

function readFormat(checker: Checker, { args }: Attribute): DeclaredAttributes {
  const family = args.length === 3 && plain(args[0].at);
  if (family !== 'printf' && family !== 'scanf') return {};
  const [format, first] = args
    .slice(1)
    .map((position) => Number(constantInteger(checker, position, "an argument's number") ?? 0));
  return { format: { family, format, first } };
}
