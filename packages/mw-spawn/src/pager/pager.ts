import { type CliRequest, type CliResponse, checkSettings, type Middleware, type Next } from '@conrack/core';
import { isTypedLine } from '../process-host.js';
import { divertNotices, notices } from './notices.js';

/** The settings of `pager()`. */
export interface PagerSettings {
  /** Replaces the description of `--no-pager` in help. */
  readonly description?: string;
}

/** With a `PAGER` that is empty or `cat`, people ask for none. */
const isTurnedOff = ({ env }: CliRequest): boolean => env.PAGER !== undefined && ['', 'cat'].includes(env.PAGER.trim());

async function page(request: CliRequest, next: Next): Promise<CliResponse> {
  const { PagedRun } = await import('./paged-run.js');
  return new PagedRun(request, divertNotices(request.host)).start(next);
}

/** A terminal that cannot move its cursor, such as an editor's shell, would show a pager's warnings and wait for keys. */
const canShowPager = ({ terminal, env }: CliRequest): boolean =>
  terminal.stdout && env.TERM !== 'dumb' && (!!env.TERM || process.platform === 'win32');

function run(request: CliRequest, next: Next): Promise<CliResponse> {
  const { command, options, services, args } = request;
  if (!command.meta?.pager || options.noPager) return next();
  // With no parser, only the first argument counts.
  if (!services.syntax && !command.raw && args[0] === '--no-pager') return next({ args: args.slice(1) });
  return isTypedLine(request) && canShowPager(request) && !isTurnedOff(request) ? page(request, next) : next();
}

/**
 * On a terminal, shows the output of commands that have `meta: { pager: true }` in a pager, and adds `--no-pager`.
 * It is two middleware: `pager:notices` and `pager`.
 */
export function pager(settings: PagerSettings = {}): readonly [Middleware, Middleware<{ readonly noPager: boolean }>] {
  const { description = 'Do not show the output in a pager' } = settings;
  return [
    notices,
    {
      name: 'pager',
      passive: true,
      // As soon as the flag is known, so that what other middleware make of the output is paged too.
      first: true,
      after: ['commands?', 'options?'],
      options: { noPager: { type: 'boolean', description } },
      run,
      services: {
        check: (_command, thorough) => (thorough ? checkSettings('pager()', settings, { description: 'string' }) : []),
      },
    },
  ];
}
