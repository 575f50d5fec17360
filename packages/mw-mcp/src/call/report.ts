// What a running call tells the server, other than its output. It is all JSON, so that it can come from another process.
import {
  type CliRequest,
  type Data,
  type DispatchInit,
  type Host,
  type Outcome,
  type RawValue,
  UsageError,
} from '@conrack/core';

/** What a call runs. */
export interface Order {
  readonly command: readonly string[];
  readonly values: Readonly<Record<string, RawValue>>;
  readonly maxOutput: number;
  readonly wantsProgress: boolean;
}

/** A reply's value as JSON. One that is too large has only its size, and one that is no data has a fault. */
export interface Value {
  readonly json?: string | undefined;
  readonly size?: number | undefined;
  readonly fault?: string | undefined;
}

/** What was thrown, as far as a result needs it. */
export interface Thrown {
  readonly isUsage: boolean;
  /** Those of the error, its causes and its members. */
  readonly messages: readonly string[];
}

export type Report =
  | { readonly kind: 'records' }
  | { readonly kind: 'record'; readonly record: Data }
  | { readonly kind: 'progress'; readonly progress: Parameters<NonNullable<Host['reportProgress']>>[0] }
  | { readonly kind: 'secrets'; readonly secrets: readonly string[] }
  | { readonly kind: 'end'; readonly value: Value | undefined; readonly error: Thrown | undefined };

const NO_TERMINAL = { stdin: false, stdout: false, stderr: false, columns: 80, color: false, stderrColor: false };

async function describeValue(value: unknown, limit: number): Promise<Value> {
  const { toData } = await import('@conrack/core/data');
  try {
    const json = JSON.stringify(toData(value));
    const size = Buffer.byteLength(json);
    return size > limit ? { size } : { json };
  } catch (error) {
    return { fault: String(Object(error).message).split('\n')[0] };
  }
}

function describeError(error: unknown): Thrown {
  const found = new Set([error]);
  for (const each of found) {
    const { cause, errors } = Object(each);
    for (const inner of [cause, errors].flat()) if (inner) found.add(inner);
  }
  const messages = [...found].map((each) => Object(each).message ?? each);
  return { isUsage: error instanceof UsageError, messages: messages.filter((each) => typeof each === 'string') };
}

export const endReport = async ({ value, error }: Outcome, { maxOutput }: Order): Promise<Report> => ({
  kind: 'end',
  value: value === undefined ? undefined : await describeValue(value, maxOutput),
  error: error === undefined ? undefined : describeError(error),
});

/** The direct request of a call, in whichever process it runs. */
export function callInit(
  { command, values, wantsProgress }: Order,
  host: Host,
  send: (report: Report) => void,
): DispatchInit {
  const reportProgress: Host['reportProgress'] = (progress) => send({ kind: 'progress', progress });
  return {
    command,
    values,
    inherit: true,
    stdin: '',
    terminal: NO_TERMINAL,
    host: wantsProgress ? { ...host, reportProgress } : host,
    formatter: {
      format: 'json',
      async readRecords(records, write) {
        send({ kind: 'records' });
        const { readRows } = await import('@conrack/core/data');
        return readRows(records, write, (record) => send({ kind: 'record', record }));
      },
      // Its secrets are known by now, and its code may never come to report them.
      wrapAnswer(response, request: CliRequest) {
        send({ kind: 'secrets', secrets: request.secrets?.() ?? [] });
        return response;
      },
    },
  };
}
