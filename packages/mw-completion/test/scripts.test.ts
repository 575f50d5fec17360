// That each script works at all. test/e2e/completion tries the shells in depth.
import { expect, test } from 'vitest';
import { isInstalled, session } from './session.js';

for (const shell of ['bash', 'zsh', 'fish']) {
  test.skipIf(!isInstalled(shell))(`Tab in ${shell} completes a command, a flag and a choice`, async () => {
    const terminal = await session(shell);
    expect(await terminal.received('tool pai\t--col\tne\t')).toEqual(['paint', '--color', 'never']);
  });
}
