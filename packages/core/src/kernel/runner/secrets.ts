import { printable } from '../../text/printable.js';
import type { CliRequest } from '../contract/request.js';
import { scannedInputs } from '../cooperation/read-option.js';

/** A shorter value would be found inside ordinary words, and hiding it there would give it away. */
const MIN_LENGTH = 4;

/** The texts in a value: itself, or the items of a list or a dictionary. */
function textsOf(value: unknown, separator = ''): string[] {
  if (typeof value === 'object' && value)
    return Object.values(value).flatMap((item) => (Object(item) === item ? [] : textsOf(item)));
  if (!['string', 'number', 'bigint'].includes(typeof value)) return [];
  return separator ? [`${value}`, ...`${value}`.split(separator)] : [`${value}`];
}

/** A secret as it is, and as a message, JSON and a URL spell it. */
function formsOf(secret: string): string[] {
  const inUrl = encodeURIComponent(new TextDecoder().decode(new TextEncoder().encode(secret)));
  const inJson = (text: string): string => JSON.stringify(text).slice(1, -1);
  // An error that quotes JSON is itself reported as JSON under a data format.
  return [secret, printable(secret), inJson(secret), inJson(inJson(secret)), inUrl];
}

/** Every value that any source has for the request's `secret` options, whether or not it wins. */
export function secretsIn(request: CliRequest): string[] {
  const { command, options } = request;
  const secrets = command.declared.filter(({ spec }) => spec.secret);
  if (!secrets.length) return [];
  const inputs = scannedInputs(request);
  const texts = secrets.flatMap(({ id, spec }) => {
    const converted = typeof options[id] === 'string' ? options[id] : undefined;
    return [spec.default, converted, ...inputs.map(({ values }) => values[id])].flatMap((each) =>
      textsOf(each, spec.separator),
    );
  });
  return maskedForms(texts);
}

/** What is to be masked of these secrets. */
export const maskedForms = (texts: readonly string[]): string[] =>
  texts
    .map((text) => text.trim())
    .filter(({ length }) => length >= MIN_LENGTH)
    .flatMap(formsOf);
