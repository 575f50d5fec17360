import { quote } from '@conrack/core/text';
import type { Entry } from '../config/stack-config.js';
import { isObject, kindOf, messageOf, StackConfigError } from '../stack-config-error.js';
import { type Exports, isLayer, type Layer, withFields } from './import-entry.js';

type Factory = (settings: object | undefined) => unknown;

/** A function is a factory, unless it takes `(request, next)`. */
const isFactory = (value: unknown): value is Factory => typeof value === 'function' && value.length < 2;

/** What an error calls the export that an entry takes. */
function exportLabel({ export: name = 'default' }: Entry): string {
  return name === 'default' ? 'default export' : `export ${quote(name)}`;
}

function pickExport(entry: Entry, exports: Exports): unknown {
  const exported = exports[entry.export ?? 'default'];
  if (exported !== undefined) return exported;
  const others = Object.keys(exports).join(', ');
  const advice = others ? `set 'export' to one of ${others}` : 'export a middleware, or a function that makes one';
  throw new StackConfigError(entry.where, `has no ${exportLabel(entry)}; ${advice}`);
}

async function callFactory(factory: Factory, { settings, where }: Entry): Promise<unknown> {
  // One with a default for its settings keeps that, and one without can still destructure them.
  const noSettings = factory.length === 0 ? undefined : {};
  try {
    return await factory(settings ?? noSettings);
  } catch (cause) {
    throw new StackConfigError(where, `its factory threw: ${messageOf(cause)}`, cause);
  }
}

/** Checks that a value is a middleware or lists of them. `lead` starts the error, and says where the value is from. */
function toLayers(value: unknown, where: string, lead: string): Layer[] {
  const items: unknown[] = [value].flat(Infinity);
  return items.map((item) => {
    if (isLayer(item)) return item;
    const kind = isObject(item) ? "an object with no 'name'" : kindOf(item);
    const advice = "a middleware is an object with a 'name', or a function (request, next)";
    throw new StackConfigError(where, `${lead} ${kind}; ${advice}`);
  });
}

async function makeLayers(entry: Entry, exports: Exports | undefined): Promise<Layer[]> {
  const { where, settings } = entry;
  if (!exports) return toLayers(entry.inline, where, 'got');
  const exported = pickExport(entry, exports);
  if (isFactory(exported)) return toLayers(await callFactory(exported, entry), where, 'its factory gave');
  const layers = toLayers(exported, where, `its ${exportLabel(entry)} is`);
  if (settings) throw new StackConfigError(where, 'is a middleware, not a factory; remove its settings');
  return layers;
}

/** Applies an entry's overrides. Core knows a middleware by its identity, so one with none is not copied. */
function withOverrides(layer: Layer, { label, first, last, before, after }: Entry): Layer {
  // Every `export default (request, next) => ...` is named 'default', so two of them would clash.
  const isUnnamed = typeof layer === 'function' && layer.name === 'default';
  const overrides = {
    ...(isUnnamed && { name: label }),
    // Asking for one end of the stack takes back the middleware's own claim to the other.
    ...(last && { first: false }),
    ...(first && { last: false }),
    ...(first !== undefined && { first }),
    ...(last !== undefined && { last }),
    ...(before !== undefined && { before }),
    ...(after !== undefined && { after }),
  };
  return Object.keys(overrides).length > 0 ? withFields(layer, overrides) : layer;
}

/** The middleware that an entry stands for, given its module's exports. An inline entry has none. */
export async function instantiateEntry(entry: Entry, exports: Exports | undefined): Promise<Layer[]> {
  const layers = await makeLayers(entry, exports);
  return layers.map((layer) => withOverrides(layer, entry));
}
