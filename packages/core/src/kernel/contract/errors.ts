import type { Issue, IssueCode } from './request.js';

// A brand under `Symbol.for` is the same in every installed copy of core, so `instanceof` holds across them.
const KIND = Symbol.for('conrack.error');

const kindOf = (value: unknown): unknown => (value as { [KIND]?: string } | undefined)?.[KIND];

class BrandedError extends Error {
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: the class on the right of `instanceof`
    const { prototype } = this;
    return Object.hasOwn(prototype, KIND)
      ? kindOf(value) === kindOf(prototype)
      : Object.prototype.isPrototypeOf.call(prototype, value as object);
  }
}

/** Throw this for a mistake on the command line. Its message is printed, and the exit code is 2. */
export class UsageError extends BrandedError {
  /** `'UsageError'`. */
  override name = 'UsageError';
  /** The exit code of a run that ends with this error: 2. */
  readonly exitCode: number = 2;
  /** Every problem found. */
  readonly issues: readonly Issue[];
  /** The first problem's code. */
  readonly code: IssueCode;
  /** What to do about it. It is printed on a line of its own, as that of any error is. */
  declare readonly hint?: string;

  /** A plain message is an issue with the code `invalid-value`. */
  constructor(problem: string | Issue | readonly Issue[], options?: ErrorOptions & { readonly hint?: string }) {
    const issues = typeof problem === 'string' ? [{ code: 'invalid-value', message: problem }] : [problem].flat();
    super(issues.map((issue) => issue.message).join('\n'), options);
    this.issues = issues;
    this.code = issues[0]?.code ?? 'invalid-value';
    if (options?.hint) this.hint = options.hint;
  }
}

/** A mistake by the author of an app or a middleware. Exit code 70. */
export class ContractError extends BrandedError {
  /** `'ContractError'`. */
  override name = 'ContractError';
  /** The exit code of a run that ends with this error: 70. */
  readonly exitCode: number = 70;
}

Object.defineProperty(UsageError.prototype, KIND, { value: 'usage' });
Object.defineProperty(ContractError.prototype, KIND, { value: 'contract' });
