import type { Outcome, RawTerminal } from '@conrack/core';
import { openHistory } from '../history/history.js';
import type { ReplSettings } from '../repl.js';
import type { Session } from '../session.js';
import { runCancellableLine } from './cancellable-line.js';
import { moveToFreshRow } from './keyboard.js';
import { readLine } from './line-editor.js';
import { completeLastWord } from './tab-completion.js';

const LONGEST_DELAY_MS = 2 ** 31 - 1;
const USAGE_EXIT_CODE = 2;

async function readAndRunLines(session: Session, terminal: RawTerminal, settings: ReplSettings): Promise<Outcome> {
  const { request, messages, builtIns } = session;
  const { app, env, host, services, signal } = request;
  const { onInterrupt } = host;
  const exitWord = builtIns.exit[0] ?? 'Ctrl-D';
  const banner = messages.banner({ app: app.name, version: app.version, help: builtIns.help[0], exit: exitWord });
  const prompt = messages.prompt(app.name);
  const complete = services.complete ? (before: string) => completeLastWord(session, before) : undefined;
  if (banner) host.notify(`${banner}\n`);
  const history = openHistory(session, settings.history ?? true);
  // A line that was cut short may have left a timer or a socket. Told of its error, the host does not wait for those.
  let error: unknown;
  let notify = host.notify;
  const notifyLate = (text: string): void => notify(text);

  function onOpen(show: (text: string) => void): void {
    notify = show;
  }

  while (true) {
    await host.flush?.();
    const entry = await readLine(terminal, { prompt, history: history.lines, signal, onInterrupt, complete, onOpen });
    notify = host.notify;
    if (entry.kind === 'end') {
      host.notify('\n');
      return { exitCode: 0, error };
    }
    if (entry.kind === 'interrupt') {
      if (!entry.text) host.notify(`\n${messages.howToLeave(exitWord)}\n`);
      else if (env.TERM === 'dumb') host.notify('\n');
      continue;
    }
    const { text, parsed, outcome } = await runCancellableLine({ ...session, notifyLate }, terminal, entry.text);
    history.add(text, parsed, outcome);
    if (outcome.builtIn === 'exit') return { exitCode: outcome.exitCode, error };
    if (outcome.exitCode !== USAGE_EXIT_CODE) error ??= outcome.error;
    await host.flush?.();
    moveToFreshRow(terminal, request);
  }
}

/** Prompts for lines and runs them, until the person leaves. */
export async function runPromptLoop(session: Session, terminal: RawTerminal, settings: ReplSettings): Promise<Outcome> {
  // Between a line and the next prompt, Ctrl-C is a signal with nothing to cancel.
  const releaseInterrupt = session.request.host.onInterrupt?.(() => {});
  // A command that waits only for Ctrl-C leaves the event loop empty, which would end the process.
  const keepAlive = setInterval(() => {}, LONGEST_DELAY_MS);
  try {
    return await readAndRunLines(session, terminal, settings);
  } finally {
    clearInterval(keepAlive);
    releaseInterrupt?.();
  }
}
