// The library decides how to write each text. Lists and mappings are laid out here, which is several times quicker.
import type { Data } from '@conrack/core';
import { jsonPrinter } from '@conrack/core/data';
import { dump } from 'js-yaml';
import type { Format } from './format.js';

/** The library's patterns overflow the stack on far longer text. */
const MAX_LIBRARY_TEXT = 10_000;
/** YAML allows a longer key only after a `?`. */
const MAX_KEY = 1024;

/** A terminal would reorder the text around these, and the library writes them as they are. */
const BIDIRECTIONAL = /[\u202a-\u202e\u2066-\u2069]/;
/** JSON allows these as they are, and YAML does not. */
const NOT_PRINTABLE = /[\ufeff\ufffe\uffff]/g;

/** A quick path: text that needs no quotes, unless it is a word that some version of YAML reads as another type. */
const PLAIN = /^[a-z][\w ./-]*$/i;
const NOT_TEXT = /^(y|n|yes|no|on|off|true|false|null)$| $/i;

const { value: toJson } = jsonPrinter(false);

const needsEscapes = (text: string): boolean => text.length > MAX_LIBRARY_TEXT || BIDIRECTIONAL.test(text);

/** Text in double quotes, and a line break. */
const quoted = (text: string): string =>
  toJson(text).replace(NOT_PRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16)}`);

/** A value that is no list or mapping, or an empty one. Long text is not folded, so that a search finds it whole. */
function scalar(value: Data, indent: string): string {
  if (typeof value === 'string' && needsEscapes(value)) return quoted(value);
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  const isPlain = typeof value === 'string' ? PLAIN.test(text) && !NOT_TEXT.test(text) : !/\de/.test(text);
  if (isPlain) return `${text}\n`;
  // Text that ends in blank lines is followed by a mark for the document's end, which may not have come yet.
  const item = dump([value], { lineWidth: -1 }).replace(/\n\.\.\.\n$/, '\n');
  return item.slice('- '.length).replaceAll('\n ', `\n${indent} `);
}

const isBlock = (value: Data): boolean => typeof value === 'object' && !!value && Object.keys(value).length > 0;

/** What follows a `-` or a `:` that stands at `indent`, on the same line. */
const inLine = (value: Data, indent: string): string =>
  isBlock(value) ? block(value, `${indent}  `) : scalar(value, indent);

function field(key: string, value: Data, indent: string): string {
  const name = (key.includes('\n') ? quoted(key) : scalar(key, '')).slice(0, -1);
  if (name.length > MAX_KEY) return `? ${name}\n${indent}: ${inLine(value, indent)}`;
  return `${name}:${isBlock(value) ? `\n${indent}  ` : ' '}${inLine(value, indent)}`;
}

/** A list or a mapping. Its first line has its indent already. */
function block(data: Data, indent: string): string {
  if (Array.isArray(data)) return data.map((item) => `- ${inLine(item, indent)}`).join(indent);
  const fields = Object.entries(data as Record<string, Data>);
  return fields.map(([key, value]) => field(key, value, indent)).join(indent);
}

function documentOf(value: Data): string {
  if (isBlock(value)) return block(value, '');
  return typeof value === 'string' && needsEscapes(value) ? quoted(value) : dump(value, { lineWidth: -1 });
}

/** One document. Lists of one record each, one after the other, are a list of them all. */
export const yaml: Format = {
  value: documentOf,
  records() {
    let isEmpty = true;
    return {
      row(record) {
        isEmpty = false;
        return `- ${inLine(record, '')}`;
      },
      end: () => (isEmpty ? '[]\n' : ''),
    };
  },
};
