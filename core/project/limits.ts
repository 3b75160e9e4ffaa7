import { MIB } from '../image/limits';

export const MAX_LINK_CHARACTERS = 1_000_000;
/** Mail and chat programs mangle or refuse longer links, so a file is offered instead. */
export const COMFORTABLE_LINK_CHARACTERS = 64_000;
/** A project file or a zip, and what a link or a zip may unpack to. */
export const MAX_DOCUMENT_BYTES = 48 * MIB;
/** Numbers, strings, lists and objects in a project file or a link, and how deeply they nest. */
export const MAX_VALUES = 2_000_000;
export const MAX_NESTING = 32;
export const MAX_FILES = 1000;
/** Beside the project as it stands. */
export const MAX_EARLIER_VERSIONS = 100;
export const MAX_ZIP_ENTRIES = 10_000;
export const MAX_SOURCE_BYTES = 8 * MIB;
export const MAX_RECORDED_INPUTS = 100_000;
/** Longer names and captions are cut to these. */
export const MAX_NAME_CHARACTERS = 100;
export const MAX_CAPTION_CHARACTERS = 1000;
/** How much of each terminal's text a live moment carries. */
export const SHARED_TERMINAL_BYTES = 16_384;
