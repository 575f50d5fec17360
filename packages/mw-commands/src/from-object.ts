import {
  type CliRequest,
  type Command,
  type Commands,
  ContractError,
  type Handler,
  type OptionSpecs,
  type OptionValues,
  type Reply,
} from '@conrack/core';

/** Describes one method to `commandsFrom()`. It has every field of a command but `run` and `load`. */
export type MethodDeclaration = Omit<Command, 'run' | 'load'>;

type ValuesOf<Declaration> = Declaration extends { readonly options: infer Specs extends OptionSpecs }
  ? OptionValues<Specs>
  : unknown;

/** The methods that these declarations call for. */
type Methods<Declarations> = {
  readonly [Name in keyof Declarations]: (
    options: ValuesOf<Declarations[Name]>,
    request: CliRequest,
  ) => Reply | PromiseLike<Reply>;
};

/**
 * Turns the declared methods of an object into commands of the same names. Each is called on the object, with the
 * option values and the request. A method that is not declared is not reachable.
 */
export function commandsFrom<const Declarations extends Readonly<Record<string, MethodDeclaration>>>(
  object: NoInfer<Methods<Declarations>>,
  declarations: Declarations,
): Commands {
  const entries = Object.entries(declarations).map(([name, declaration]): [string, Command] => {
    const method: unknown = object[name];
    if (typeof method === 'function') {
      const run: Handler = (request) => method.call(object, request.options, request);
      return [name, { ...declaration, run }];
    }
    const load = (): never => {
      throw new ContractError(`commandsFrom(): the object has no method '${name}'; add it, or remove the declaration`);
    };
    return [name, { ...declaration, load }];
  });
  return Object.fromEntries(entries);
}
