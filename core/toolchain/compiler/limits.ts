/** What one source file, with all that it includes, may ask of the compiler. */
export const LIMITS = {
  /** Characters read, counting a header each time that it is read. */
  characters: 8_000_000,
  includeDepth: 64,
  includes: 10_000,
  /** Macro calls within the arguments of macro calls. */
  macroDepth: 200,
  /** Tokens read or made by the preprocessor, one from a macro counting again for each 4 characters. */
  preprocessorTokens: 4_000_000,
  /** Tokens left after preprocessing. */
  tokens: 600_000,
  /** Brackets, blocks and declarators within one another, and the levels of a type. */
  nesting: 256,
  /** Anonymous structures and unions within one another. */
  anonymousNesting: 16,
  /** Words and attributes before a declaration's first name. */
  specifiers: 100,
  /** Levels of the syntax tree, where each link of `a + b + c` or of `else if` is one. */
  treeDepth: 1_000,
  /** Characters in one number. */
  numberLength: 2_000,
  typeBytes: 0x7fff_ffff,
  /** Bytes of all initialised objects together, up to the last initialised byte of each. */
  initialisedBytes: 8 * 1024 * 1024,
  /** Values made by `[first ... last]` designators. */
  repeatedValues: 300_000,
  /** Errors shown, and warnings shown. */
  messages: 50,
} as const;
