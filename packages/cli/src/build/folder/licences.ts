import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeText } from '@conrack/core/files';
import { manifestIn } from '../read/packages.js';

const NOTICE_FILE = /^(licen[cs]e|copying|notice|third.?party)/i;

function noticeOf(folder: string): string {
  const { name, version, license } = manifestIn(folder);
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && NOTICE_FILE.test(entry.name))
    .map((entry) => decodeText(readFileSync(join(folder, entry.name)))?.trim());
  const heading = [name, version, typeof license === 'string' && `(${license})`].filter(Boolean).join(' ');
  return `${heading}\n\n${texts.join('\n\n') || 'The package has no licence file.'}\n`;
}

/** One text with the notice of the package in each of these folders. */
export const licencesOf = (folders: readonly string[]): string =>
  [...new Set([...new Set(folders)].map(noticeOf))].sort().join(`\n${'-'.repeat(80)}\n\n`);
