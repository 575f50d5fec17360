import type { EventEmitter } from 'node:events';
import { type DeclaredOption, UsageError } from '@conrack/core';
import type { Command as Commander, Option, OutputConfiguration } from 'commander';
import type { Flags } from '../declare/keys.js';
import { setValue } from '../old-versions.js';

/** A value for one option. `true` is its flag alone. */
interface Given {
  readonly option: DeclaredOption;
  readonly value: unknown;
  /** The kind of its source, and what a message calls that. */
  readonly kind: string;
  readonly origin: string;
}

/** Tells commander of each time that the flag would have been typed. No word is parsed, so a value stays a value. */
function emitValue(command: Commander, { on, off }: Flags, { option: { key, spec }, value }: Given): void {
  const emit = (flag: Option, text?: string | null): unknown =>
    (command as Commander & EventEmitter).emit(`option:${flag.name()}`, text);

  if (value === false) {
    if (off) emit(off);
    // A switch that nobody has turned on is left as it is: to commander, `false` would count as given.
    else if (command.opts()[key]) setValue(command, key, false);
  } else if (!on) return;
  else if (spec.type === 'count') for (let count = 0; count < Number(value); count++) emit(on);
  else if (spec.type === 'boolean') emit(on);
  else if (Array.isArray(value) && !value.length) setValue(command, key, []);
  else for (const item of [value].flat()) emit(on, item === true ? null : String(item));
}

/** Sets an option as its flag would, through its parser, choices and listeners. A refusal names the value's source. */
export function setOption(command: Commander, flags: Flags, given: Given): void {
  const { option, kind, origin } = given;
  const { key, spec } = option;
  const { outputError } = command.configureOutput();
  command.configureOutput({
    outputError(text) {
      const reason = spec.secret ? `invalid value for '${flags.on?.flags}'` : text.replace(/^error: /, '').trimEnd();
      const message = kind === 'args' ? reason : `${origin}: ${reason}`;
      throw new UsageError({ code: 'invalid-value', option: key, message });
    },
  });
  // commander knows of sources from version 8.3 on.
  const sourceBefore = command.getOptionValueSource?.(key);
  try {
    emitValue(command, flags, given);
  } finally {
    command.configureOutput({ outputError } as OutputConfiguration);
  }
  if (command.getOptionValueSource?.(key) === sourceBefore) return;
  command.setOptionValueWithSource?.(key, command.opts()[key], kind === 'env' || kind === 'config' ? kind : 'cli');
}
