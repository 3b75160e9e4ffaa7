export const MAX_SCENARIO_CHARACTERS = 1_000_000;
/** Words, punctuation and spaces. The YAML parser takes memory for each. */
export const MAX_TOKENS = 400_000;
export const MAX_STEPS = 10_000;
export const MAX_NESTING = 16;
/** The sum of a scenario's durations: two days. */
export const MAX_SCENARIO_SECONDS = 48 * 3600;
/** Each text or list of bytes that is sent or looked for. */
export const MAX_DATA_BYTES = 65_536;
