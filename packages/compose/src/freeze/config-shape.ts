import { isObject } from '../stack-config-error.js';

/** The fields of an entry that a JavaScript config may fill with functions or middleware. */
export const LIVE_FIELDS = ['settings', 'before', 'after'] as const;

function entryShape(written: unknown): unknown {
  if (Array.isArray(written) && typeof written[0] === 'string') return [written[0], written[1] !== undefined];
  if (typeof written === 'string') return written;
  if (!isObject(written) || !('use' in written)) return 'inline';
  const live = LIVE_FIELDS.map((field) => [field, written[field] !== undefined]);
  return { ...written, ...Object.fromEntries(live) };
}

/**
 * What a build fixes of a JavaScript config, as text. The config's code runs again in the bundle, and may give other
 * settings and middleware there, but not other entries.
 */
export function shapeOf(config: unknown): string {
  const { stack, ...others } = Object(config);
  return JSON.stringify([others, Array.isArray(stack) ? stack.map(entryShape) : stack]);
}
