import type { CliRequest, Env } from '@conrack/core';
import { BREAKS, LINE, type Shell, WORD } from '../protocol.js';
import type { CompletionSettings } from '../settings.js';
import { joinPieces } from '../shells/nushell-words.js';
import { readlineWord } from '../shells/readline-word.js';
import { shellNamed } from '../shells/shell-name.js';
import { type Line, splitLine } from '../shells/split-line.js';

/** What a script says of the line when Tab is pressed. */
export interface Call {
  readonly shell: Shell;
  /** The line as typed, up to the cursor. */
  readonly text: string;
  readonly line: Line;
  /** The end of `text` that bash, zsh or Nushell will replace. */
  readonly replaced: string;
  readonly env: Env;
}

/** The call that a script has made with this request. */
export function readCall({ args, env }: CliRequest, settings: CompletionSettings): Call {
  const shell = shellNamed(args[1] ?? '', settings);
  const text = shell === 'nushell' ? joinPieces(env[LINE] ?? '') : (env[LINE] ?? '');
  const line = splitLine(text, shell, env);
  const word = env[WORD];
  if (shell === 'bash' && word !== undefined) {
    return { shell, text, line, replaced: readlineWord(text, word, env[BREAKS]), env };
  }
  const replaced = word !== undefined && text.endsWith(word) ? word : line.raw;
  return { shell, text, line, replaced, env };
}
