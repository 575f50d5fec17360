/** A time in ISO 8601, to the second. */
export const timeOf = (date: Date): string => date.toISOString().replace(/\.\d+Z/, 'Z');
