const MAX_CAUSES = 10;

/** The message of whatever was thrown, even an object that resists being shown. */
export function messageOf(error: unknown): string {
  try {
    const { message, name, errors } = Object(error);
    if (typeof message === 'string') {
      return message || (errors?.length ? errors.map(messageOf).join('; ') : String(name));
    }
    return typeof error === 'object' ? JSON.stringify(error) : String(error) || 'failed with no message';
  } catch {
    return 'failed with a value that cannot be shown';
  }
}

/** What was thrown, then its cause, then that one's, and so on. */
export function causeChain(error: unknown): unknown[] {
  const chain = [error];
  for (let { cause } = Object(error); cause !== undefined && !chain.includes(cause); { cause } = Object(cause)) {
    if (chain.push(cause) > MAX_CAUSES) break;
  }
  return chain;
}

/** What to do about an error: its own `hint`, or else that of the nearest cause which has one. */
export function hintOf(error: unknown): string | undefined {
  return causeChain(error)
    .map((each) => Object(each).hint)
    .find((hint) => hint && typeof hint === 'string');
}
