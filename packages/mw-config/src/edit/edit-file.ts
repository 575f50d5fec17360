import { basename } from 'node:path';
import { UsageError } from '@conrack/core';
import { printable } from '@conrack/core/text';
import { CREDENTIALS } from '../find-files.js';
import type { Messages } from '../messages.js';
import { MAX_BYTES } from '../read/bad-text.js';
import { decodeFile, parseFile } from '../read/read-files.js';
import { ConfigDocument } from './document.js';
import { encodeLike } from './encode.js';
import { replaceFile } from './replace-file.js';
import { WriteError } from './write-error.js';

/** Changes a file, or makes it. If it does not parse or `change` throws, it stays as it was. */
export async function editFile(
  path: string,
  messages: Messages,
  signal: AbortSignal,
  change: (document: ConfigDocument) => Promise<void>,
): Promise<void> {
  async function newBytes(oldBytes: Buffer): Promise<Buffer | undefined> {
    const old = decodeFile(path, oldBytes, messages);
    const file = await parseFile({ path, ignored: [], project: undefined }, old, messages);
    const document = new ConfigDocument(file, old.text, messages);
    await change(document);
    if (document.text === old.text) return undefined;
    const bytes = encodeLike(oldBytes, document.text);
    if (bytes.length > MAX_BYTES) throw new WriteError('too-large');
    return bytes;
  }

  try {
    await replaceFile(path, newBytes, basename(path) === CREDENTIALS, signal);
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (!code || !(syscall || error instanceof WriteError)) throw error;
    throw new UsageError({ code: 'bad-file', message: messages.cannotWrite({ file: printable(path), fault: code }) });
  }
}
