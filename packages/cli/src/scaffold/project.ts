import { UsageError } from '@conrack/core';
import { quote } from '@conrack/core/text';
import validate from 'validate-npm-package-name';

export type ProjectKind = 'app' | 'middleware';

/** A package that is about to be scaffolded. */
export interface Project {
  readonly kind: ProjectKind;
  readonly packageName: string;
  /** An app's program, or a middleware's name and flag. */
  readonly name: string;
}

/** A middleware of one of these names, or with that flag, could not join an ordinary stack. */
const TAKEN = ['commands', 'options', 'help', 'version', 'lint'];

/** A middleware's package gets the prefix by which apps find it, unless it has one. */
function namesOf(kind: ProjectKind, given: string): Pick<Project, 'packageName' | 'name'> {
  const scope = /^@[^/]*\//.exec(given)?.[0] ?? '';
  const unscoped = given.slice(scope.length);
  if (kind === 'app') return { packageName: given, name: unscoped };
  // `<app>-mw-<name>`, `mw-<name>` or `<name>`.
  const [, app = 'conrack', name = ''] = /^(?:(.+?)-mw-|mw-)?(.*)$/s.exec(unscoped) ?? [];
  return { packageName: `${scope}${app}-mw-${name}`, name };
}

function nameProblem({ kind, packageName, name }: Project): string | undefined {
  const { errors = [], warnings = [] } = validate(packageName);
  const [objection] = [...errors, ...warnings];
  if (objection) return `npm would refuse it (${objection})`;
  // Both patterns also keep the name harmless inside the templates' strings and in a shell.
  if (kind === 'app') return /^[a-z0-9][\w.-]*$/.test(name) ? undefined : 'it must start with a letter or a digit';
  if (!/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/.test(name)) {
    return 'it becomes a flag, so it must start with a letter and hold only letters, digits and single hyphens';
  }
  return TAKEN.includes(name) ? 'a built-in middleware has that name' : undefined;
}

/** Names a project after `given`, or throws a `UsageError` that says why it cannot have that name. */
export function projectOf(kind: ProjectKind, given: string): Project {
  const project = { kind, ...namesOf(kind, given) };
  const problem = nameProblem(project);
  if (!problem) return project;
  const message = `cannot name the ${kind} ${quote(given)}: ${problem}; choose another with --name`;
  throw new UsageError({ code: 'invalid-value', message, option: 'name', value: given });
}
