import { type App, type CliRequest, createApp, type Handler, type Result, stream, type Use } from '@conrack/core';
import { samples } from './samples.js';
import type { CheckSettings } from './settings.js';

/** One request to the probe command. */
export interface Trial {
  readonly handler: Handler;
  /** What sets this request apart from another: it is in the arguments, the environment and the sample values. */
  readonly word?: string;
  readonly isDirect?: boolean;
  readonly signal?: AbortSignal;
  /** Sees each chunk reach the host, and may make the body wait. */
  readonly onChunk?: (stream: 'stdout' | 'stderr', text: string) => void | Promise<void>;
}

export interface Observed extends Result {
  /** The request as the handler got it, each time it ran. */
  readonly requests: readonly CliRequest[];
}

/** An app around the middleware under test, whose one command does what each trial says. */
export interface Rig {
  readonly app: App;
  readonly run: (trial: Trial) => Promise<Observed>;
}

/** A request that never ended. */
export class Stalled extends Error {}

/** Lets the event loop turn. */
export const turn = (): Promise<void> => new Promise((done) => setImmediate(done));

async function within<Value>(timeout: number, work: Promise<Value>, onLate: () => void): Promise<Value> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => {
      reject(new Stalled(`a request did not end within ${timeout} ms`));
      onLate();
    }, timeout);
  });
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}

export function createRig(use: readonly Use[], settings: CheckSettings): Rig {
  const { args: flags = [], cwd = process.cwd(), timeout = 10_000 } = settings;
  // Keyed by `onClose`, the one member that a middleware cannot replace, so the handler is found whatever else changes.
  const handlers = new WeakMap<object, Handler>();
  const byHost = new WeakMap<object, Handler>();
  const handlerOf = (request: CliRequest): Handler | undefined =>
    handlers.get(request.onClose) ?? (request.parent && handlerOf(request.parent));

  const app = createApp({
    name: 'check',
    version: '1.0.0',
    use: [
      {
        name: 'check:entry',
        first: true,
        provide({ host, onClose }) {
          const handler = byHost.get(host);
          if (handler) handlers.set(onClose, handler);
        },
      },
      use,
    ] as readonly Use[],
    commands: {
      probe: { options: { probeWord: { positional: true } }, run: (request) => handlerOf(request)?.(request) },
    },
  });

  async function send({ handler, word = 'sample', isDirect, onChunk }: Trial, signal: AbortSignal): Promise<Observed> {
    const requests: CliRequest[] = [];
    const env = { CONRACK_CHECK: word, ...settings.env };
    const inputs = await samples(await app.root.child('probe'), flags, env, word);
    const what = isDirect ? { command: 'probe', values: { probeWord: word } } : { args: ['probe', word, ...flags] };
    const plain = { stdin: false, stdout: false, stderr: false, columns: 80, color: false, stderrColor: false };
    const terminal = { ...plain, ...settings.terminal };
    const result = await stream(async ({ write }) => {
      let isOver = false;
      const host = { notify: (data: string) => void (isOver || write({ stream: 'stderr', data })) };
      byHost.set(host, (request) => {
        requests.push(request);
        return handler(request);
      });
      const response = await app.handle({ ...what, inputs, env, cwd, terminal, host, signal });
      const outcome = await response.pipe(async (chunk) => {
        await write(chunk);
        await onChunk?.(chunk.stream, Buffer.from(chunk.data).toString());
      });
      isOver = true;
      return outcome;
    }).read();
    return { ...result, requests };
  }

  return {
    app,
    run(trial) {
      const controller = new AbortController();
      trial.signal?.addEventListener('abort', () => controller.abort());
      return within(timeout, send(trial, controller.signal), () => controller.abort());
    },
  };
}
