import {
  type App,
  type CliRequest,
  createApp,
  type Handler,
  type Middleware,
  perRequest,
  type Result,
  type Use,
} from '@conrack/core';
import { collectResult } from '../../collect-result.js';
import type { CheckSettings } from '../settings.js';
import { sampleInputs } from './sample-values.js';

/** One request to the probe command. */
interface ProbeRequest {
  readonly handler: Handler;
  /** What sets this request apart from another: it is in the arguments, the environment and the sample values. */
  readonly word?: string;
  readonly isDirect?: boolean;
  readonly signal?: AbortSignal;
  /** Sees each chunk reach the host, and may make the body wait. */
  readonly onChunk?: (stream: 'stdout' | 'stderr', text: string) => void | Promise<void>;
}

export interface ProbeResult extends Result {
  /** The request as the handler got it, each time it ran. */
  readonly requests: readonly CliRequest[];
}

/** An app around the middleware under test. Its one command, `probe`, runs the handler that each request brings. */
export interface Probe {
  readonly app: App;
  readonly send: (request: ProbeRequest) => Promise<ProbeResult>;
}

/** A request that did not end in time. */
export class RequestTimeout extends Error {}

const NO_TERMINAL = { stdin: false, stdout: false, stderr: false, columns: 80, color: false, stderrColor: false };

/** Lets the event loop turn. */
export const nextTurn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

/** Rejects with a `RequestTimeout`, and calls `onLate`, if the work takes too long. */
export async function withTimeout<Value>(timeout: number, work: Promise<Value>, onLate: () => void): Promise<Value> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_resolve, reject) => {
    timer = setTimeout(() => {
      reject(new RequestTimeout(`a request did not end within ${timeout} ms`));
      onLate();
    }, timeout);
  });
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}

/** The app, for a stack that holds the middleware under test. A request's handler is filed under its variables. */
function createProbeApp(stack: readonly Use[], handlersByEnv: WeakMap<object, Handler>): App {
  const stateOf = perRequest((): { handler?: Handler } => ({}));
  const entry: Middleware = {
    name: 'check:start',
    first: true,
    provide(request) {
      stateOf(request).handler = handlersByEnv.get(request.env);
    },
  };
  const handlerOf = (request: CliRequest): Handler | undefined =>
    stateOf(request).handler ?? (request.parent && handlerOf(request.parent));

  return createApp({
    name: 'check',
    version: '1.0.0',
    use: [entry, stack] as readonly Use[],
    commands: {
      probe: { options: { probeWord: { positional: true } }, run: (request) => handlerOf(request)?.(request) },
    },
  });
}

/** Sets up the app that the checks send their requests to. */
export function createProbe(stack: readonly Use[], settings: CheckSettings): Probe {
  const { args: flags = [], cwd = process.cwd(), timeout = 10_000 } = settings;
  const handlersByEnv = new WeakMap<object, Handler>();
  const app = createProbeApp(stack, handlersByEnv);

  async function run(probeRequest: ProbeRequest, signal: AbortSignal): Promise<ProbeResult> {
    const { handler, word = 'sample', isDirect, onChunk } = probeRequest;
    const requests: CliRequest[] = [];
    const env = { CONRACK_CHECK: word, ...settings.env };
    const inputs = await sampleInputs(await app.root.child('probe'), flags, env, word);
    const line = isDirect ? { command: 'probe', values: { probeWord: word } } : { args: ['probe', word, ...flags] };
    const terminal = { ...NO_TERMINAL, ...settings.terminal };

    const result = await collectResult(async ({ write, notify }) => {
      const host = { notify };
      handlersByEnv.set(env, (request) => {
        requests.push(request);
        return handler(request);
      });
      const response = await app.handle({ ...line, inputs, env, cwd, terminal, host, signal });
      return response.pipe(async (chunk) => {
        await write(chunk);
        await onChunk?.(chunk.stream, Buffer.from(chunk.data).toString());
      });
    });
    return { ...result, requests };
  }

  return {
    app,
    send(probeRequest) {
      const controller = new AbortController();
      const abort = (): void => controller.abort();
      probeRequest.signal?.addEventListener('abort', abort);
      return withTimeout(timeout, run(probeRequest, controller.signal), abort);
    },
  };
}
