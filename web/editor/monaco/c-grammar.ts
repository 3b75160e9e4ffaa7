import type { languages } from './monaco';

export const C_KEYWORDS: readonly string[] = `
  break case const continue default do else enum extern for goto if inline register restrict return sizeof static
  struct switch typedef union volatile while auto asm typeof __asm__ __attribute__ __volatile__ _Alignas _Alignof
  _Generic _Noreturn _Static_assert`
  .trim()
  .split(/\s+/);

export const C_TYPES: readonly string[] = 'bool char double float int long short signed unsigned void _Bool'.split(' ');

/** Comments, strings and numbers, which assembly writes as C does. */
export const SHARED_RULES: languages.IMonarchLanguageRule[] = [
  [/\/\/.*/, 'comment'],
  [/\/\*/, 'comment', '@comment'],
  [/"([^"\\]|\\.)*"?/, 'string'],
  [/'([^'\\]|\\.)+'/, 'string'],
  [/\.?\d([eEpP][+-]|[\w.])*/, 'number'],
];

export const COMMENT_RULES: languages.IMonarchLanguageRule[] = [
  [/\*\//, 'comment', '@pop'],
  [/[^*]+|\*/, 'comment'],
];

export const C_GRAMMAR: languages.IMonarchLanguage = {
  keywords: C_KEYWORDS,
  types: C_TYPES,
  tokenizer: {
    root: [
      [/^(\s*#\s*include\s*)(<[^>]*>)/, ['directive', 'string']],
      [/^\s*#\s*\w*/, 'directive'],
      ...SHARED_RULES,
      [/[A-Z][A-Z\d_]+\b/, 'constant'],
      [/[a-z_]\w*_t\b/, 'type'],
      [/[a-zA-Z_]\w*(?=\s*\()/, { cases: { '@keywords': 'keyword', '@types': 'type', '@default': 'function' } }],
      [/[a-zA-Z_]\w*/, { cases: { '@keywords': 'keyword', '@types': 'type', '@default': 'identifier' } }],
    ],
    comment: COMMENT_RULES,
  },
};

export const C_CONFIGURATION: languages.LanguageConfiguration = {
  comments: { lineComment: '//', blockComment: ['/*', '*/'] },
  brackets: [
    ['{', '}'],
    ['[', ']'],
    ['(', ')'],
  ],
  autoClosingPairs: [
    { open: '{', close: '}', notIn: ['string', 'comment'] },
    { open: '[', close: ']', notIn: ['string', 'comment'] },
    { open: '(', close: ')', notIn: ['string', 'comment'] },
    { open: '"', close: '"', notIn: ['string', 'comment'] },
  ],
};
