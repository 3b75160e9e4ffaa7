export const MIB = 1024 * 1024;

/** Room for the board's memory, filled, as S-records in UTF-16 or as ELF with debug information. */
export const MAX_IMAGE_FILE_BYTES = 32 * MIB;
/** What an image may load, or spread itself over. */
export const MAX_LOADED_BYTES = 16 * MIB;
export const MAX_SEGMENTS = 16_384;
export const MAX_SYMBOLS = 100_000;
/** Longer symbol and section names are cut to this. */
export const MAX_NAME_BYTES = 512;
