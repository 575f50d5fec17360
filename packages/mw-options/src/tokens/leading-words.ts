import type { CliRequest, CommandView, DeclaredOption, OptionDeclaration, Token } from '@conrack/core';
import { accepts, isSwitch } from '../declarations/option-kinds.js';
import type { Visit } from './flag-word.js';

export type Route = CliRequest['route'];
type Steps = NonNullable<NonNullable<Route>['steps']>;

/** Of a raw command's words, only the flags before its name are read. */
export function parsedWords({ raw }: CommandView, args: readonly string[], route: Route): readonly string[] {
  return raw ? args.slice(0, route?.leading ?? 0) : args;
}

/** The route's steps, unless a middleware has since changed the words that they hold. */
export function stepsOf({ steps = [] }: NonNullable<Route>, args: readonly string[]): Steps {
  const leading = steps.flatMap((step) => step.args);
  return leading.every((word, index) => word === args[index]) ? steps : [];
}

/** Whether what is typed for one option means the same for the other. */
function isTypedAlike(one: OptionDeclaration, other: OptionDeclaration): boolean {
  return (
    (isSwitch(one) || isSwitch(other) ? one.type === other.type : !one.negatable === !other.negatable) &&
    (one.implied === undefined) === (other.implied === undefined) &&
    !one.secret === !other.secret &&
    one.role === other.role
  );
}

/** An outer command's option as it holds for `command`: itself, or the named option that has its key there. */
function optionForFlag({ declared }: CommandView, outer: DeclaredOption): DeclaredOption | undefined {
  const same = declared.find(
    ({ key, spec, owner }) => key === outer.key && spec === outer.spec && owner === outer.owner,
  );
  if (same || outer.owner) return same;
  return declared.find(
    (own) => own.id === outer.key && !own.spec.positional && accepts(own, 'args') && isTypedAlike(own.spec, outer.spec),
  );
}

/** Turns the tokens of words that stood before a command word into tokens of the picked `command`. */
export function handDown(command: CommandView, visit: Visit): Visit {
  let previous: Token | undefined;
  return (token) => {
    // The router has passed over such a word as the value of the unknown flag.
    const isStrayValue = token.kind === 'operand' && previous?.kind === 'unknown-option';
    previous = token;
    if (isStrayValue) return false;
    if (!('option' in token) || !token.option) return visit(token);
    const option = optionForFlag(command, token.option);
    if (option) return visit({ ...token, option });
    return visit({ kind: 'unknown-option', index: token.index, flag: token.flag, option: token.option });
  };
}
