import { type Data, defineFormatter, stream } from '@conrack/core';
import type { DataPrinter } from '@conrack/core/data';

/** XML cannot hold most control characters, even as references, so those become U+FFFD. */
const escapeText = (text: string): string =>
  text
    .replace(/[&<>"\t\n\r]/g, (sign) => `&#${sign.charCodeAt(0)};`)
    .replace(/[^ -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd');

/** A key goes in an attribute, since not every key is a valid name for an element. */
function toXml(data: Data): string {
  if (data === null) return '<null/>';
  if (typeof data !== 'object') return escapeText(String(data));
  if (Array.isArray(data)) return data.map((item) => `<item>${toXml(item)}</item>`).join('');
  return Object.entries(data)
    .map(([key, value]) => `<field name="${escapeText(key)}">${toXml(value)}</field>`)
    .join('');
}

const printer: DataPrinter = {
  value: (data) => `<data>${toXml(data)}</data>\n`,
  records() {
    let opening = '<data>';
    return {
      row(data) {
        const text = `${opening}<item>${toXml(data)}</item>`;
        opening = '';
        return text;
      },
      end: () => `${opening}</data>\n`,
    };
  },
};

/** In place of `json()` and `output()`. */
export default defineFormatter({
  name: 'xml',
  options: { xml: { type: 'boolean', description: 'Print the result as XML' } },
  format: { option: 'xml', names: ['xml'] },
  async run(request, next, { format }) {
    const { printData } = await import('@conrack/core/data');
    return stream(await printData(request, next, { format, printer }));
  },
  async renderError({ error }) {
    const { errorToData } = await import('@conrack/core/data');
    return `<error>${toXml(errorToData(error))}</error>\n`;
  },
});
