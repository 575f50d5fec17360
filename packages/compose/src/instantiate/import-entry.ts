import type { Middleware, MiddlewareFunction } from '@conrack/core';
import { url } from '../node-builtins.js';
import { isObject, messageOf, StackConfigError } from '../stack-config-error.js';

/** What a module exports, by name. */
export type Exports = Readonly<Record<string, unknown>>;

/** A module that was compiled to CommonJS has its exports one level down. */
export function unwrapCommonJs(exports: Exports): Exports {
  const inner = exports.default as Exports | undefined;
  return inner?.__esModule ? inner : exports;
}

/** Imports the file that an entry was resolved to. */
export async function importEntry(file: string, where: string): Promise<Exports> {
  try {
    return unwrapCommonJs(await import(url.pathToFileURL(file).href));
  } catch (cause) {
    throw new StackConfigError(where, `failed to load: ${messageOf(cause)}`, cause);
  }
}

/** One middleware of a stack, in either of its forms. */
export type Layer = Middleware | MiddlewareFunction;

/** Whether a value has the form of a middleware. Core checks its fields. */
export function isLayer(value: unknown): value is Layer {
  return typeof value === 'function' || (isObject(value) && typeof value.name === 'string' && value.name !== '');
}

/** A copy of a middleware with some fields replaced. */
export function withFields(layer: Layer, fields: Partial<Middleware>): Middleware {
  if (typeof layer === 'function') return { name: layer.name || 'anonymous', run: layer, ...fields };
  return Object.assign(Object.create(Object.getPrototypeOf(layer)), layer, fields);
}
