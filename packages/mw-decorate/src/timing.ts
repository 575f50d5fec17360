import { type CliRequest, checkSettings, type Middleware } from '@conrack/core';

/** What `timing()` takes. */
export interface TimingSettings {
  /** Returns the line to print, without a newline. By default it reads "Took 12 ms". */
  readonly format?: (milliseconds: number, request: CliRequest) => string;
}

function formatDuration(milliseconds: number): string {
  if (milliseconds < 10) return `${milliseconds.toFixed(1)} ms`;
  if (Math.round(milliseconds) < 1000) return `${milliseconds.toFixed(0)} ms`;
  return `${(milliseconds / 1000).toFixed(2)} s`;
}

const defaultFormat = (milliseconds: number): string => `Took ${formatDuration(milliseconds)}`;

/** Prints on stderr how long a command took, once its output has ended or it has failed. */
export function timing(settings: TimingSettings = {}): Middleware {
  const { format = defaultFormat } = settings;
  return {
    name: 'timing',
    async run(request, next) {
      const start = performance.now();
      let isReported = false;
      const report = (): string => {
        isReported = true;
        return `${format(performance.now() - start, request)}\n`;
      };
      request.onClose(({ error }) => {
        if (!isReported && error !== undefined) request.host.notify(report());
      });
      const response = await next();
      return response.append(() => ({ stderr: report() }));
    },
    services: {
      check: (_command, thorough) => (thorough ? checkSettings('timing()', settings, { format: 'function' }) : []),
    },
  };
}
