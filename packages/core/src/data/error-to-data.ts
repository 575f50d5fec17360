import type { Data } from '../kernel/contract/data.js';
import { UsageError } from '../kernel/contract/errors.js';
import { causeChain, hintOf, messageOf } from '../kernel/contract/thrown.js';
import { withoutCodes } from '../text/printable.js';
import { toData } from './to-data.js';

type Fields = { readonly [key: string]: Data };

/** A report must not fail, so a part that has no form as data is left out. */
function presentable(parts: Readonly<Record<string, unknown>>): Fields {
  const fields: Record<string, Data> = {};
  for (const [key, part] of Object.entries(parts)) {
    try {
      if (part !== undefined) fields[key] = typeof part === 'string' ? withoutCodes(part) : toData(part);
    } catch {}
  }
  return fields;
}

function describeChain(error: unknown, withStack: boolean, seen: Set<unknown>): Fields {
  let described: Fields | undefined;
  seen.add(error);
  for (const each of causeChain(error).reverse()) {
    const { name, code, issues, stack, errors } = Object(each);
    const members = Array.isArray(errors) && errors.every((member) => member instanceof Error) ? errors : [];
    const unseen = members.filter((member) => !seen.has(member));
    const isUsage = each instanceof UsageError || name === 'UsageError';
    described = presentable({
      name,
      message: messageOf(each),
      code,
      hint: hintOf(each),
      issues: isUsage && Array.isArray(issues) ? issues.map(describeIssue) : undefined,
      stack: withStack ? stack : undefined,
      errors: unseen.length ? unseen.map((member) => describeChain(member, withStack, seen)) : undefined,
      cause: described,
    });
  }
  return described as Fields;
}

/** The value at fault stays exact, since it is what someone gave. */
const describeIssue = (issue: { readonly message?: unknown }): object => ({
  ...issue,
  message: withoutCodes(String(issue?.message)),
});

/**
 * What was thrown, as `{ name, message, code, hint, issues, stack, errors, cause }` with no terminal codes. An error's other
 * fields are left out, as in plain output: they often hold a whole request, with its credentials.
 */
export function errorToData(error: unknown, settings: { readonly stack?: boolean | undefined } = {}): Fields {
  return describeChain(error, !!settings.stack, new Set());
}
