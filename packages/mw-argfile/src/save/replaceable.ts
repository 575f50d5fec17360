import { type BigIntStats, fstatSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import type { CliRequest, OptionSpec } from '@conrack/core';
import { decodeText } from '@conrack/core/files';
import { filePath, MAX_BYTES } from '../format/files.js';
import type { Fault, Messages } from '../messages.js';
import { isSavedText } from './saved-file.js';

/** A file that is about to be written. `flag` is the option that names it. */
interface Target {
  readonly path: string;
  readonly text: string;
  readonly flag: OptionSpec;
}

/** The usual extensions of argument files. */
const ARGUMENTS_EXTENSION = /\.(args|rsp)$/i;

/** The texts in a value: itself, or the items of a list or a dictionary. */
function textsOf(value: unknown): string[] {
  const isCollection = Array.isArray(value) || Object.prototype.toString.call(value) === '[object Object]';
  const items: unknown[] = isCollection ? Object.values(value as object) : [value];
  return items.filter((item) => typeof item === 'string');
}

/** Every text that may name a file which the run reads or writes: its values, their defaults, and its config files. */
function* namesInUse({ command, args, inputs, options }: CliRequest, saveFlag: OptionSpec): Generator<string> {
  if (command.raw) yield* args;
  for (const { kind, origin } of inputs) if (kind === 'config') yield origin;
  for (const { id, spec } of command.declared) {
    if (spec === saveFlag) continue;
    for (const value of [spec.default, options[id], ...inputs.map(({ values }) => values[id])]) {
      for (const text of textsOf(value)) yield* spec.separator ? text.split(spec.separator) : [text];
    }
  }
}

function isSameFile(file: BigIntStats, statOther: () => BigIntStats | undefined): boolean {
  try {
    const other = statOther();
    return other?.ino === file.ino && other.dev === file.dev;
  } catch {
    // Most values are not the name of any file.
    return false;
  }
}

function isInUse(request: CliRequest, file: BigIntStats, saveFlag: OptionSpec): boolean {
  for (const name of namesInUse(request, saveFlag)) {
    const path = filePath(name, request.cwd, request.env);
    if (isSameFile(file, () => statSync(path, { bigint: true, throwIfNoEntry: false }))) return true;
  }
  return isSameFile(file, () => fstatSync(0, { bigint: true }));
}

/** Why saving would destroy something, if it would. Only saved arguments that the run does not use are replaced. */
export async function reasonToKeep(
  request: CliRequest,
  target: Target,
  messages: Messages,
): Promise<Fault | undefined> {
  const { path, text, flag } = target;
  const file = statSync(path, { bigint: true, throwIfNoEntry: false });
  if (file?.isBlockDevice()) return 'other-content';
  // A pipe or a terminal holds nothing to lose.
  if (!file?.isFile()) return undefined;
  const old = file.size > MAX_BYTES ? undefined : await readFile(path);
  if (old?.equals(Buffer.from(text))) return undefined;
  if (isInUse(request, file, flag)) return 'in-use';
  const oldText = old && decodeText(old);
  if (oldText === undefined) return 'other-content';
  const isKnownAsArguments = ARGUMENTS_EXTENSION.test(path);
  return (await isSavedText(request, oldText, isKnownAsArguments, messages)) ? undefined : 'other-content';
}
