/** Statements in one file, with its includes, macros and repeats spelled out. Each use of an address counts as one more. */
export const MAX_STATEMENTS = 1_000_000;
/** The text of those statements, and of any one source. */
export const MAX_CHARACTERS = 16 * 1024 * 1024;
/** Includes, macros and repeats inside one another. */
export const MAX_NESTING = 100;
/** Operators and symbols in an expression, after following its symbols' definitions. */
export const MAX_EXPRESSION_SIZE = 500;
export const MAX_NAMES = 250_000;
export const MAX_SECTIONS = 20_000;
/** Errors, and apart from them warnings, that one file or one link reports. */
export const MAX_MESSAGES = 50;
