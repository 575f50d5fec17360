import { askedFormat, type CliRequest } from '@conrack/core';
import { printableLines, withoutCodes, withoutSecrets } from '@conrack/core/text';
import type { LogSettings } from './settings.js';

/** Each function takes what `console.log` takes, and writes one line to stderr. */
export interface Logger {
  /** Shown only with `--verbose`. */
  readonly debug: (...parts: readonly unknown[]) => void;
  /** Shown unless `--quiet` is given. */
  readonly info: (...parts: readonly unknown[]) => void;
  /** Always shown, as a warning. */
  readonly warn: (...parts: readonly unknown[]) => void;
  /** Always shown. It does not change the exit code. */
  readonly error: (...parts: readonly unknown[]) => void;
}

export type Verbosity = 'quiet' | 'verbose' | undefined;

type Level = keyof Logger;

const LABELS = { debug: 'debug', warn: 'warning', error: 'error' };
const STYLES = { debug: '2', warn: '1;33', error: '1;31' };

/** An error's other fields often hold a whole request, with its credentials. */
function textOf(parts: readonly unknown[], withStack: boolean): string {
  const shown = parts.map((part) => (part instanceof Error ? (withStack && part.stack) || part.message : part));
  // A browser has no `util`.
  return globalThis.process?.getBuiltinModule?.('node:util').format(...shown) ?? shown.join(' ');
}

export async function createLogger(
  request: CliRequest,
  verbosity: Verbosity,
  { messages }: LogSettings,
): Promise<Logger> {
  const { app, host, terminal, direct } = request;
  // A caller that makes a direct request reads the data itself, and gets errors as text.
  const isJson = !direct && ['json', 'ndjson'].includes(askedFormat(request) ?? '');
  const json = isJson ? (await import('@conrack/core/data')).jsonPrinter(false) : undefined;

  function lineOf(level: Level, message: string): string {
    if (json) return json.value({ level, message }).trimEnd();
    if (level === 'info') return printableLines(message);
    const label = `${app.name}: ${messages?.[level] ?? LABELS[level]}:`;
    return `${terminal.stderrColor ? `\x1b[${STYLES[level]}m${label}\x1b[0m` : label} ${printableLines(message)}`;
  }

  function write(level: Level, parts: readonly unknown[]): void {
    const text = withoutCodes(textOf(parts, verbosity === 'verbose'));
    host.notify(`${lineOf(level, withoutSecrets(text, request.secrets?.() ?? []).replace(/\n$/, ''))}\n`);
  }

  return {
    debug: verbosity === 'verbose' ? (...parts) => write('debug', parts) : () => {},
    info: verbosity === 'quiet' ? () => {} : (...parts) => write('info', parts),
    warn: (...parts) => write('warn', parts),
    error: (...parts) => write('error', parts),
  };
}
