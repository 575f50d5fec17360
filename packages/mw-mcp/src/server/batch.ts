import type { JSONRPCMessage } from '@modelcontextprotocol/server';

/** The only version of the protocol that has batches. */
export const BATCH_VERSION = '2025-03-26';

/** Requests that came in one array, and whose answers leave in one. */
export interface Batch {
  /** The ids of the requests that are still under way. */
  readonly awaited: Set<unknown>;
  readonly answers: JSONRPCMessage[];
}

/** The version of the protocol that a message asks for, if it names one. */
export function versionIn(json: unknown): unknown {
  const { method, params } = Object(json);
  return method === 'initialize' ? params?.protocolVersion : params?._meta?.['io.modelcontextprotocol/protocolVersion'];
}
