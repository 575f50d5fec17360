import { ContractError } from '@conrack/core';
import { printable } from '@conrack/core/text';

/** A mistake in a config, or in something that it names. To an app it is a `ContractError` like any other. */
export class StackConfigError extends ContractError {
  // Node heads an error that it prints with the name of its class, and this class is not public.
  static override readonly name = 'ContractError';

  /** `where` names the file, and the entry if there is one. */
  constructor(where: string, problem: string, cause?: unknown) {
    super(printable(`${where}: ${problem}`), cause === undefined ? undefined : { cause });
  }
}

/** What was thrown, on one line. A message includes this, since an error that ends start-up is shown with no cause. */
export function messageOf(thrown: unknown): string {
  try {
    const text = Object(thrown).message || (isObject(thrown) ? JSON.stringify(thrown) : thrown);
    return String(text).replace(/\r?\n/g, ' ');
  } catch {
    return 'a value that cannot be shown';
  }
}

/** Whether a value is an object, and neither null nor a list. */
export function isObject(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** What an error message calls a value, such as `a list`. */
export function kindOf(value: unknown): string {
  if (value === undefined || value === null) return `${value}`;
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}
