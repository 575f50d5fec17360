import type { Middleware, MiddlewareFunction } from '@conrack/core';
import { isObject } from '../value-kind.js';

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
