import type { Data } from '@conrack/core';

/** Keeps the first records, as many as fit in `limit` bytes of JSON, and counts the rest. */
export class LimitedRecords {
  readonly kept: Data[] = [];
  /** All the records that were read, kept or not. */
  count = 0;
  /** The bytes that they would take as an array: a bracket, and a comma or a bracket after each. */
  size = 1;
  readonly #limit: number;

  constructor(limit: number) {
    this.#limit = limit;
  }

  get isCut(): boolean {
    return this.count > this.kept.length;
  }

  add(record: Data): void {
    this.count++;
    this.size += Buffer.byteLength(JSON.stringify(record)) + 1;
    if (this.size <= this.#limit) this.kept.push(record);
  }
}
