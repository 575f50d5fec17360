import { type CliRequest, type Middleware, type OptionDeclaration, perRequest, readOption } from '@conrack/core';
import { createLogger, type Logger, type Verbosity } from './logger.js';
import { type Flag, type LogSettings, settingMistakes } from './settings.js';

type Log = Middleware<{ readonly verbose: boolean; readonly quiet: boolean }, { readonly log: Logger }>;

const switchOf = (flag: Flag): OptionDeclaration => ({ ...flag, type: 'boolean', short: flag.short || undefined });

function createLog(settings: LogSettings): Log {
  const verbose = switchOf({ short: 'v', description: 'Print more of what happens', ...settings.verbose });
  const quiet = switchOf({ short: 'q', description: 'Print only warnings and errors', ...settings.quiet });
  const stateOf = perRequest((): { parsed?: { readonly verbosity: Verbosity } } => ({}));

  /** An error can come before the line is parsed, as when a command fails to load. */
  async function verbosity(request: CliRequest): Promise<Verbosity> {
    const { parsed } = stateOf(request);
    if (parsed) return parsed.verbosity;
    return (await readOption(request, verbose)) ? 'verbose' : undefined;
  }

  async function provide(request: CliRequest): Promise<{ readonly log: Logger }> {
    const { options, parent } = request;
    const own = (['verbose', 'quiet'] as const).find((key) => options[key]);
    stateOf(request).parsed = { verbosity: own };
    return { log: await createLogger(request, own ?? (await parent?.verbosity?.()), settings) };
  }

  return {
    name: 'log',
    // As soon as the flags are known, so that the app's other middleware can log.
    first: true,
    after: ['commands?', 'options'],
    options: { verbose, quiet: { ...quiet, conflicts: ['verbose'] } },
    provide,
    services: { verbosity, check: () => settingMistakes(settings) },
  };
}

let defaultLog: Log | undefined;

/** Adds `--verbose` and `--quiet`, and gives handlers `data.log`, whose lines go to stderr at once. */
export function log(settings?: LogSettings): Log {
  if (settings) return createLog(settings);
  // One object, so that a command which lists `log()` for its types does not add it a second time.
  defaultLog ??= createLog({});
  return defaultLog;
}
