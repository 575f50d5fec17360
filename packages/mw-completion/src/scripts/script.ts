import { UsageError } from '@conrack/core';
import { quote } from '@conrack/core/text';
import type { CompletionSettings } from '../settings.js';
import { shellNamed } from '../shells/shell-name.js';
import { bashScript } from './bash.js';
import { fishScript } from './fish.js';
import { nushellScript } from './nushell.js';
import { powershellScript } from './powershell.js';
import { zshScript } from './zsh.js';

const SCRIPTS = {
  bash: bashScript,
  zsh: zshScript,
  fish: fishScript,
  powershell: powershellScript,
  nushell: nushellScript,
};

/** Each program gets a shell function of its own, whatever characters its name has. */
function functionNameFor(program: string): string {
  const escaped = program.replace(/[^a-z\d]/gi, (character) => `_${character.charCodeAt(0).toString(16)}_`);
  return `_conrack_complete_${escaped}`;
}

/** A script is for a shell to run, and has no form as data. */
export function refuseFormat(name: string | undefined, { messages }: CompletionSettings): void {
  if (name === undefined) return;
  const format = quote(name);
  const message = messages?.notData?.({ format }) ?? `a completion script cannot be printed in the format ${format}`;
  throw new UsageError({ code: 'conflict', message });
}

/** The script that makes a shell ask the program of this name. It holds nothing else of the app. */
export function scriptFor(program: string, shellName: string, settings: CompletionSettings): string {
  const script = SCRIPTS[shellNamed(shellName, settings)];
  return script(program, functionNameFor(program));
}
