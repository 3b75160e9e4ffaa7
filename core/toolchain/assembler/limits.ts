/** Statements in one file, with its includes, macros and repeats spelled out. An address in data counts as one too. */
export const MAX_STATEMENTS = 1_000_000;
/** The text of those statements, and of any one source. */
export const MAX_CHARACTERS = 16 * 1024 * 1024;
/** Includes, macros and repeats inside one another. */
export const MAX_NESTING = 100;
/** Operators and symbols in an expression, after following its symbols' definitions. */
export const MAX_EXPRESSION_SIZE = 500;
export const MAX_SECTIONS = 20_000;
/** Errors, and apart from them warnings, that one file or one link reports. */
export const MAX_MESSAGES = 50;
