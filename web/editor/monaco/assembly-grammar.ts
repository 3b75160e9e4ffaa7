import { CONTROL_REGISTERS } from '../../../core/isa/instructions';
import { MNEMONICS } from '../help/assembly-help';
import { C_CONFIGURATION, COMMENT_RULES, SHARED_RULES } from './c-grammar';
import type { languages } from './monaco';

const PREPROCESSOR = /^\s*#\s*(include|define|undef|if|ifdef|ifndef|elif|else|endif|error|pragma)\b/;

export const ASSEMBLY_GRAMMAR: languages.IMonarchLanguage = {
  ignoreCase: true,
  mnemonics: MNEMONICS,
  registers: ['sp', ...CONTROL_REGISTERS],
  tokenizer: {
    root: [
      [PREPROCESSOR, 'directive'],
      [/^\s*#.*/, 'comment'],
      [/[\w.$]+:/, 'function'],
      [/\d+[bf]\b/, 'function'],
      ...SHARED_RULES,
      [/\.L[\w.$]*/, 'identifier'],
      [/\.[\w.]+/, 'directive'],
      [/\\\w+/, 'constant'],
      [/c?r\d\d?\b/, 'type'],
      [/[a-z_$][\w.$]*/, { cases: { '@mnemonics': 'keyword', '@registers': 'type', '@default': 'identifier' } }],
    ],
    comment: COMMENT_RULES,
  },
};

export const ASSEMBLY_CONFIGURATION: languages.LanguageConfiguration = {
  ...C_CONFIGURATION,
  // A dot is part of a word, as in ld.b and .long.
  wordPattern: /[\w.$]+/g,
};
