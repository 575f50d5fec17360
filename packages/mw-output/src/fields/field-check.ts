import { type Data, type Issue, UsageError } from '@conrack/core';
import { nearest, printable, quote } from '@conrack/core/text';
import type { View } from '../settings.js';
import { leavesOf, mayHave, outlineOf } from './paths.js';

/** A message lists no more fields than this. */
export const MAX_LISTED = 50;

const isAmong = (field: string, names: readonly string[]): boolean =>
  names.some((name) => name === field || name.startsWith(`${field}.`));

/** Finds the names in `--fields`, or else in `columns`, that no record has. Only the last record can settle that. */
export class FieldCheck {
  readonly #view: View;
  /** The names that no record so far has had. */
  #unseen: string[];
  readonly #known: Set<string>;
  #hasRecords = false;
  readonly #hasSchema: boolean;
  readonly #columns: readonly string[];

  constructor(view: View, described: readonly string[], columns: readonly string[] = []) {
    this.#view = view;
    this.#hasSchema = described.length > 0;
    this.#known = new Set(described);
    const promised = [...described, ...columns];
    this.#unseen = view.fields.length ? view.fields.filter((field) => !isAmong(field, promised)) : [...columns];
    this.#columns = columns;
  }

  /** Whether a name in `--fields` may yet be refused. */
  get isInDoubt(): boolean {
    return this.#view.fields.length > 0 && this.#unseen.length > 0;
  }

  see(row: Data, given: unknown): void {
    this.#hasRecords = true;
    if (!this.#unseen.length) return;
    const record = outlineOf(row, given);
    this.#unseen = this.#unseen.filter((field) => !mayHave(record, field));
    if (this.#known.size <= MAX_LISTED) for (const [name] of leavesOf(record)) this.#known.add(name);
  }

  /** Throws for a name in `--fields` that nothing has. */
  refuseUnknown(): void {
    // A line that works while there are records must not fail when there are none.
    if (!this.isInDoubt || !(this.#hasRecords || this.#hasSchema)) return;
    const known = [...new Set([...this.#known, ...this.#columns])];
    const listed = known.slice(0, MAX_LISTED).map(printable).join(', ') + (known.length > MAX_LISTED ? ', ...' : '');
    const issues = this.#unseen.map((field): Issue => {
      const near = nearest(field, known);
      const facts = { name: quote(field), suggestion: near && quote(near), known: listed };
      return {
        code: 'invalid-value',
        option: 'fields',
        value: field,
        message: this.#view.messages.unknownField(facts),
      };
    });
    throw new UsageError(issues);
  }

  /** Warns of each column in this header that no record has had. */
  warnOfEmpty(header: readonly string[]): void {
    const { fields, notify, prefix, messages } = this.#view;
    if (fields.length || !this.#hasRecords) return;
    for (const name of this.#unseen.filter((field) => header.includes(field))) {
      notify(`${prefix}${messages.emptyColumn({ name: quote(name) })}\n`);
    }
  }
}
