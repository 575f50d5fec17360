import { UsageError } from '@conrack/core';
import type { Messages } from '../messages.js';

/** A name in the query, with its value unless it stands alone. */
export interface Parameter {
  readonly name: string;
  readonly value: string | undefined;
}

/** What a link says, decoded. */
export interface Link {
  readonly path: readonly string[];
  readonly parameters: readonly Parameter[];
}

function decode(part: string, messages: Messages): string {
  let text: string;
  try {
    text = decodeURIComponent(part);
  } catch {
    throw new UsageError(messages.linkEncoding());
  }
  if (text.includes('\0')) throw new UsageError(messages.linkEncoding());
  return text;
}

function parseParameter(text: string, messages: Messages): Parameter {
  const equals = text.indexOf('=');
  if (equals < 0) return { name: decode(text, messages), value: undefined };
  return { name: decode(text.slice(0, equals), messages), value: decode(text.slice(equals + 1), messages) };
}

/** `URL` will not do: it drops tabs and `..`, lets broken escapes through, and reads `?loud` as `?loud=`. */
export function parseLink(link: string, messages: Messages): Link {
  const [, path = '', query = ''] = /^[^:]*:([^?#]*)\??([^#]*)/.exec(link) ?? [];
  const segments = path.split('/').filter(Boolean);
  const parameters = query.replaceAll('+', ' ').split('&').filter(Boolean);
  return {
    path: segments.map((segment) => decode(segment, messages)),
    parameters: parameters.map((parameter) => parseParameter(parameter, messages)),
  };
}
