import { createReadStream } from 'node:fs';
import { extname } from 'node:path';
import { type CliRequest, UsageError } from '@conrack/core';
import { decodeText } from '@conrack/core/files';
import { printable } from '@conrack/core/text';
import type { FoundFile } from '../find-files.js';
import type { Fault, Messages } from '../messages.js';
import { printWarnings } from '../warnings.js';
import { BadTextError } from './bad-text.js';
import { MAX_BYTES } from './limits.js';
import { formatOf, parseText } from './parse-text.js';
import type { Mapping } from './tree.js';

/** A file that has been read. */
export interface ConfigFile extends FoundFile {
  readonly tree: Mapping;
}

const PROGRAM_EXTENSION = /^\.[cm]?[jt]s$/i;

/** A file's text, with `\n` for every kind of line ending. */
async function readText(path: string, messages: Messages): Promise<string> {
  const cannotRead = (fault: Fault): UsageError =>
    new UsageError({ code: 'bad-file', message: messages.cannotRead({ file: printable(path), fault }) });
  if (PROGRAM_EXTENSION.test(extname(path))) throw cannotRead('code');
  // The read stops just past the limit, since a pipe or a device may have no end.
  const chunks = await createReadStream(path, { end: MAX_BYTES })
    .toArray()
    .catch(({ code = 'EIO' }: NodeJS.ErrnoException) => {
      throw cannotRead(code === 'ENOTDIR' ? 'ENOENT' : code);
    });
  const bytes = Buffer.concat(chunks);
  if (bytes.length > MAX_BYTES) throw cannotRead('too-large');
  const text = decodeText(bytes);
  if (text === undefined) throw cannotRead('not-text');
  return text.replace(/\r\n?/g, '\n');
}

async function readTree(path: string, messages: Messages): Promise<Mapping> {
  const text = await readText(path, messages);
  const format = formatOf(extname(path).toLowerCase(), text);
  try {
    return await parseText(text, format);
  } catch (error) {
    if (!(error instanceof BadTextError)) throw error;
    const { flaw, line, detail } = error;
    const message = `${printable(path)}:${line}: ${messages.badText({ flaw, format, detail })}`;
    throw new UsageError({ code: 'bad-file', message });
  }
}

/** Reads each file, and warns of those that it stands in for. Throws `bad-file` for one that cannot be used. */
export async function readFiles(
  request: CliRequest,
  found: readonly FoundFile[],
  messages: Messages,
): Promise<ConfigFile[]> {
  const files: ConfigFile[] = [];
  for (const file of found) {
    const used = printable(file.path);
    const warnings = file.ignored.map((path) => () => messages.ignoredFile({ file: printable(path), used }));
    printWarnings(request, warnings, messages);
    files.push({ ...file, tree: await readTree(file.path, messages) });
  }
  return files;
}
