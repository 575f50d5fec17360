import type { CommandView } from '@conrack/core';

/** The word stands for the arguments in a file. Tab opens none, so what they are is unknown. */
export function namesArgumentFile(app: CommandView, word: string): boolean {
  return word[0] === '@' && word[1] !== '@' && app.stack.some(({ name }) => name === 'argfile');
}
