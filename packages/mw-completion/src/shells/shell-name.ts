import { UsageError } from '@conrack/core';
import { quote } from '@conrack/core/text';
import { SHELLS, type Shell } from '../protocol.js';
import type { CompletionSettings } from '../settings.js';

/** The shell of this name. Throws a `UsageError` if there is none. */
export function shellNamed(name: string, { messages }: CompletionSettings): Shell {
  const known = SHELLS.find((shell) => shell === name);
  if (known) return known;
  const shell = quote(name);
  const message =
    messages?.unknownShell?.({ shell, shells: SHELLS }) ?? `unknown shell ${shell}; use ${SHELLS.join(', ')}`;
  throw new UsageError({ code: 'invalid-value', message, value: name });
}
