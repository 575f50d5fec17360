import { realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { UsageError } from '@conrack/core';
import { quote } from '@conrack/core/text';
import type { NamedFile } from '../files/paths.js';

/** What a path leads to, under whatever name or link. */
async function identityOf(path: string): Promise<string | undefined> {
  const stats = await stat(path, { bigint: true }).catch(() => undefined);
  return stats && `${stats.dev}:${stats.ino}`;
}

/** Throws if the output is one of the inputs. */
export async function refuseInputAsOutput(output: NamedFile, inputs: readonly NamedFile[]): Promise<void> {
  const identity = await identityOf(output.path);
  if (!identity) return;
  for (const input of inputs) {
    if ((await identityOf(input.path)) !== identity) continue;
    const message = `the output ${quote(output.name)} would overwrite the input ${quote(input.name)}; choose another file`;
    throw new UsageError({ code: 'conflict', option: 'output', value: output.name, message });
  }
}

/** Replaces a file whole or not at all. A pipe or a device is simply written to. */
export async function saveReport(path: string, text: string): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  if (!existing?.isFile()) return writeFile(path, text);
  const target = await realpath(path);
  const draft = `${target}.${crypto.randomUUID()}.tmp`;
  try {
    await writeFile(draft, text, { flag: 'wx', mode: existing.mode });
    await rename(draft, target);
  } finally {
    await rm(draft, { force: true });
  }
}
