import { quote } from '@conrack/core/text';
import { SHELLS, type Shell } from './protocol.js';
import type { CompletionSettings } from './settings.js';

/** The shell of this name. Rejects with a `UsageError` if there is none. */
export async function shellNamed(name: string, { messages }: CompletionSettings): Promise<Shell> {
  const known = SHELLS.find((shell) => shell === name);
  if (known) return known;
  const { UsageError } = await import('@conrack/core');
  const shell = quote(name);
  const message = messages?.unknownShell?.({ shell, shells: SHELLS });
  throw new UsageError({
    code: 'invalid-value',
    message: message ?? `unknown shell ${shell}; use ${SHELLS.join(', ')}`,
    value: name,
  });
}
