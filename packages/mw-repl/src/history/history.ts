import { UsageError } from '@conrack/core';
import { userFolder } from '@conrack/core/files';
import { printable } from '@conrack/core/text';
import type { LineOutcome } from '../line/evaluate.js';
import type { ParsedLine } from '../line/parse-line.js';
import type { Session } from '../session.js';
import { type HistoryFile, MAX_HISTORY_LINES, openHistoryFile } from './history-file.js';
import { holdsSecret } from './secrets.js';

/** The lines that the up arrow brings back. */
export interface History {
  /** Oldest first. */
  readonly lines: readonly string[];
  /** Takes note of a line that has run, if it is one to keep. */
  readonly add: (text: string, parsed: ParsedLine, outcome: LineOutcome) => void;
}

/** How long a line is kept. A mistyped line can be recalled and mended, but never reaches the file. */
function retentionOf(
  { builtIns }: Session,
  text: string,
  parsed: ParsedLine,
  { error, builtIn }: LineOutcome,
): 'none' | 'session' | 'file' {
  const isOwnWord = [...builtIns.help, ...builtIns.exit].includes(text.trimEnd());
  const secret = isOwnWord ? 'no' : holdsSecret(parsed);
  if (!text || /^\s/.test(text) || secret === 'yes' || builtIn === 'exit') return 'none';
  const isMistyped = error instanceof UsageError || (builtIn && !isOwnWord);
  return secret === 'maybe' || isMistyped ? 'session' : 'file';
}

function openUsersFile({ request: { app, env, host }, messages }: Session): HistoryFile | undefined {
  const folder = userFolder('state', app.name, env);
  if (!folder) return undefined;
  return openHistoryFile(folder, (reason) =>
    host.notify(`${app.name}: ${printable(messages.historyFailed(reason))}\n`),
  );
}

/** The history of one session. With `usesFile`, it starts with earlier sessions' lines and adds to them. */
export function openHistory(session: Session, usesFile: boolean): History {
  const file = usesFile ? openUsersFile(session) : undefined;
  const lines = [...(file?.lines ?? [])];
  let lastSaved = lines.at(-1);

  return {
    lines,
    add(text, parsed, outcome) {
      const retention = retentionOf(session, text, parsed, outcome);
      if (retention === 'none') return;
      if (text !== lines.at(-1)) lines.push(text);
      if (lines.length > MAX_HISTORY_LINES) lines.shift();
      if (retention === 'file' && text !== lastSaved) {
        file?.append(text);
        lastSaved = text;
      }
    },
  };
}
