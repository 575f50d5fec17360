import type { CliRequest, RawValue } from '@conrack/core';
import { printable, quote } from '@conrack/core/text';

/** A shorter value would be found inside ordinary words, and hiding it there would give it away. */
const MIN_LENGTH = 4;
const HIDDEN = '***';

/** A client may have put a whole command line, or `key=value`, in place of a name. Only the first word is repeated. */
export const quoteUnknownName = (name: string): string => quote(name.replace(/([\s=]|: ).+/s, '$1...'));

function textsOf(raw: RawValue | undefined, separator: string | undefined): string[] {
  if (raw === undefined || typeof raw === 'boolean') return [];
  if (typeof raw === 'object') return Object.values(raw).flatMap((item) => textsOf(item, undefined));
  const text = String(raw);
  return separator ? [text, ...text.split(separator)] : [text];
}

/** The values of one call's secret options. They are the server's, so an error must not hand them to the client. */
export class Secrets {
  readonly #texts = new Set<string>();

  /** Learns those that a request has. */
  note({ command, inputs }: CliRequest): void {
    for (const { id, spec } of command.declared.filter((option) => option.spec.secret)) {
      const raws = [...inputs.map(({ values }) => values[id]), spec.default as RawValue | undefined];
      for (const text of raws.flatMap((raw) => textsOf(raw, spec.separator))) this.#add(text.trim());
    }
  }

  /** The text with each secret hidden, the longest first, since one may contain another. */
  hideIn(text: string): string {
    let hidden = text;
    for (const secret of [...this.#texts].sort((one, other) => other.length - one.length)) {
      hidden = hidden.replaceAll(secret, HIDDEN);
    }
    return hidden;
  }

  /** The same for text whose start is cut off, perhaps in the middle of a secret. */
  hideInEnd(text: string): string {
    let longest = 0;
    for (const secret of this.#texts) {
      for (let length = secret.length; length > longest; length--) {
        if (text.startsWith(secret.slice(-length))) longest = length;
      }
    }
    return longest < MIN_LENGTH ? this.hideIn(text) : HIDDEN + this.hideIn(text.slice(longest));
  }

  /** Also in the forms that it has in a message, in JSON and in a URL. */
  #add(secret: string): void {
    if (secret.length < MIN_LENGTH) return;
    const inUrl = encodeURIComponent(Buffer.from(secret).toString());
    for (const form of [secret, printable(secret), JSON.stringify(secret).slice(1, -1), inUrl]) this.#texts.add(form);
  }
}
