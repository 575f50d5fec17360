import type { Data } from '@conrack/core';
import { dump } from 'js-yaml';
import type { Format } from './format.js';

/** Long text is not folded, so that a search finds it whole. */
const yamlOf = (data: Data): string => dump(data, { lineWidth: -1, noRefs: true });

/** One document. Lists of one record each, one after the other, are a list of them all. */
export const yaml: Format = {
  value: yamlOf,
  records() {
    let isEmpty = true;
    return {
      row(record) {
        isEmpty = false;
        // Text that ends in blank lines is followed by a mark for the document's end, which has not come yet.
        return yamlOf([record]).replace(/\n\.\.\.\n$/, '\n');
      },
      end: () => (isEmpty ? '[]\n' : ''),
    };
  },
};
