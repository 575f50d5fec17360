import type { Data, DataPrinter } from '../kernel/contract/data.js';

/** JSON lets these characters through, but a terminal would act on them, or reorder the text around them. */
const CONTROL = /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/;

const escapeControl = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Prints data as JSON, and records as one array. Unless it is indented, a document is one line. */
export function jsonPrinter(isIndented: boolean): DataPrinter {
  function stringify(data: Data): string {
    const json = isIndented ? JSON.stringify(data, undefined, 2) : JSON.stringify(data);
    return CONTROL.test(json) ? json.replace(new RegExp(CONTROL, 'g'), escapeControl) : json;
  }

  return {
    value: (value) => `${stringify(value)}\n`,
    records() {
      let isEmpty = true;
      return {
        row(row) {
          const start = isEmpty ? '[' : ',';
          isEmpty = false;
          return start + (isIndented ? `\n${stringify(row)}`.replaceAll('\n', '\n  ') : stringify(row));
        },
        end() {
          if (isEmpty) return '[]\n';
          return isIndented ? '\n]\n' : ']\n';
        },
      };
    },
  };
}
