import type { Command, CommandView, Middleware } from '../contract/declarations.js';
import type { DeclaredOption, OptionDeclaration, OptionSpec } from '../contract/options.js';
import { formatOf } from '../released.js';

/** A command, and what stands around it. */
interface Place {
  readonly command: Command;
  /** Its own handler runs when no subcommand is named. If not, its options are of use to the subcommands only. */
  readonly runsItself: boolean;
  readonly bare: boolean | undefined;
  /** The middleware that it adds. */
  readonly own: readonly Middleware[];
  /** All the middleware that run for it. */
  readonly running: ReadonlySet<Middleware>;
  readonly parent: CommandView | undefined;
}

type Declaration = Omit<DeclaredOption, 'id' | 'required' | 'spec'> & { readonly spec: OptionDeclaration };

/** The command's own options, then those of its own middleware, then those that hold for its parent's subcommands. */
function nearestFirst({ command, runsItself, own, parent }: Place): Declaration[] {
  const declarations: Declaration[] = [];
  for (const [key, spec] of Object.entries(command.options ?? {})) {
    declarations.push({ key, spec, owner: undefined, global: !spec.positional && (spec.global ?? !runsItself) });
  }
  for (const owner of own) {
    for (const [key, spec] of Object.entries(owner.options ?? {}))
      declarations.push({ key, spec, owner, global: true });
  }
  for (const { key, spec, owner, global, inheritedFrom = owner ? undefined : parent } of parent?.declared ?? []) {
    // A bare command may list again a middleware that it would skip.
    if (global && !(owner && own.includes(owner))) declarations.push({ key, spec, owner, global, inheritedFrom });
  }
  return declarations;
}

/** A bare command has no use for the options of the middleware that it skips, or of the commands above it. */
function isUsed({ owner, inheritedFrom }: Declaration, { bare, running }: Place): boolean {
  if (owner) return running.has(owner);
  return !inheritedFrom || !bare || !!inheritedFrom.bare;
}

/** The options that hold for a command, nearest first. */
export function declaredOptions(place: Place): DeclaredOption[] {
  const declared: DeclaredOption[] = [];
  const nearestOwners = new Map<string, string | undefined>();
  for (const declaration of nearestFirst(place)) {
    const { key, spec, owner, inheritedFrom } = declaration;
    if (!nearestOwners.has(key)) nearestOwners.set(key, owner?.name);
    // Nothing could read an inherited option whose key is taken, so the nearer one replaces it.
    else if (inheritedFrom) continue;
    // Two middleware of one name, in an outer and an inner stack, share an id and so a value.
    const id = nearestOwners.get(key) === owner?.name ? key : `${owner?.name}:${key}`;
    const unused = !isUsed(declaration, place);
    const required = !!spec.required && !unused;
    const answers = !!(spec.role || spec.cancels);
    const from = answers ? ['args'] : spec.from;
    const { runLine } = place.command;
    const ofProgram = !!runLine && !owner && (inheritedFrom ?? place.command).runLine === runLine;
    const format = owner && formatOf(owner);
    declared.push({ ...declaration, id, spec: spec as OptionSpec, required, unused, answers, from, ofProgram, format });
  }
  return declared;
}
