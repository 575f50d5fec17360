import type { CliRequest, Env } from '@conrack/core';
import { LINE, type Shell, WORD } from '../protocol.js';
import type { CompletionSettings } from '../settings.js';
import { shellNamed } from '../shells/shell-name.js';
import { type Line, splitLine } from '../shells/split-line.js';

/** What a script says of the line when Tab is pressed. */
export interface Call {
  readonly shell: Shell;
  /** The line as typed, up to the cursor. */
  readonly text: string;
  readonly line: Line;
  /** The end of `text` that bash or zsh will replace. */
  readonly replaced: string;
  readonly env: Env;
}

/** The call that a script has made with this request. */
export function readCall({ args, env }: CliRequest, settings: CompletionSettings): Call {
  const shell = shellNamed(args[1] ?? '', settings);
  const text = env[LINE] ?? '';
  const line = splitLine(text, shell, env);
  const word = env[WORD];
  const replaced = word !== undefined && text.endsWith(word) ? word : line.raw;
  return { shell, text, line, replaced, env };
}
