/** The size of a file, and of what its YAML aliases expand to. */
export const MAX_BYTES = 16 * 2 ** 20;

/** How deep values may nest. */
export const MAX_DEPTH = 32;

/** How many values a file may hold. */
export const MAX_VALUES = 1_000_000;
