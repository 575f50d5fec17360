/** For all the files of one command line together. */
export const MAX_BYTES = 16 * 2 ** 20;

/** How many files one command line may include. */
export const MAX_FILES = 1000;

/** How deep files may include each other. */
export const MAX_DEPTH = 32;
