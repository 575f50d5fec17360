import { bash } from './scripts/bash.js';
import { fish } from './scripts/fish.js';
import { powershell } from './scripts/powershell.js';
import { zsh } from './scripts/zsh.js';
import type { CompletionSettings } from './settings.js';
import { shellNamed } from './shell-name.js';

/** The script that makes a shell ask the program of this name. It holds nothing else of the app. */
export async function script(name: string, shell: string, settings: CompletionSettings): Promise<string> {
  // Each name gets a function of its own, whatever characters it has.
  const id = name.replace(/[^a-z\d]/gi, (character) => `_${character.charCodeAt(0).toString(16)}_`);
  return { bash, zsh, fish, powershell }[await shellNamed(shell, settings)](name, `_conrack_complete_${id}`);
}
