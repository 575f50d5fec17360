import type { Returns } from './data.js';
import type { Anchor, Command, Middleware, Use } from './declarations.js';
import type { CommandDefinition, DataUnder, MiddlewareDefinition, OptionsUnder, SpecsLike } from './infer.js';

// Each type parameter's default equals its constraint: with another default, an inline function in `use` collapses
// the tuple. `NoInfer` on the result keeps a call written inside `use` from inferring its types from that context.

/** Gives a command's `run` its types, inferred from `options`, `use` and `returns`. Returns the same object. */
export function defineCommand<
  const Specs extends SpecsLike = SpecsLike,
  const Uses extends readonly Use[] = readonly Use[],
  Described extends Returns = Returns,
>(definition: CommandDefinition<Specs, Uses, Described>): Command {
  return definition as unknown as Command;
}

/**
 * Gives a middleware its types, inferred from `options`, `provide` and the objects in `after`. Returns the same object.
 */
export function defineMiddleware<
  const Specs extends SpecsLike = SpecsLike,
  const After extends Anchor = Anchor,
  Provided extends object | void = object | void,
>(
  definition: MiddlewareDefinition<Specs, After, Provided>,
): NoInfer<Middleware<OptionsUnder<Specs, After>, DataUnder<After, Provided>>> {
  return definition as never;
}
