import {
  type CliRequest,
  type DeclaredOption,
  findInput,
  type Input,
  type Issue,
  type RawValue,
  readOption,
  type Syntax,
} from '@conrack/core';

/** Whether a person watches stderr, on a terminal that can redraw. A CI job may have a terminal, and nobody at it. */
export function hasInteractiveTerminal({ env, terminal }: CliRequest): boolean {
  const isCi = !['', '0', 'false'].includes((env.CI ?? '').toLowerCase());
  return terminal.stderr && env.TERM !== 'dumb' && !isCi;
}

/** Whether a person is at the keyboard, and has not said `--no-input`. */
export async function canAsk(request: CliRequest): Promise<boolean> {
  if (!request.terminal.stdin || !hasInteractiveTerminal(request)) return false;
  const noInput = request.command.declared.find(({ owner, key }) => owner?.name === 'prompt' && key === 'noInput');
  return !noInput || !(await readOption(request, noInput.spec));
}

interface Context {
  readonly request: CliRequest;
  readonly syntax: Syntax;
}

/** Answers by option `id`, as a layer of inputs. */
export const promptLayer = (values: Record<string, RawValue>): Input => ({
  kind: 'prompt',
  origin: 'the prompt',
  values,
});

/** The required options that no layer sets. A command with its own parser knows better what it lacks. */
export function missingOptions({ command, inputs }: CliRequest): DeclaredOption[] {
  return command.declared.filter(
    (option) => option.required && (option.owner || !command.program) && !findInput(inputs, option),
  );
}

/** Whether an issue says no more than that one of the missing options has no value. */
function isMendedByAnswer({ code, option, value, position }: Issue, missing: readonly DeclaredOption[]): boolean {
  if (code !== 'missing-required' && code !== 'invalid-value') return false;
  return (value ?? position) === undefined && missing.some(({ key }) => key === option);
}

/** Whether asking is allowed, and is all that the line needs. Nobody should answer questions only to be refused. */
export async function shouldAsk(missing: readonly DeclaredOption[], { request, syntax }: Context): Promise<boolean> {
  const { command, inputs, cwd, env } = request;
  if (!(await canAsk(request))) return false;
  if (!missing.every(({ from }) => from?.includes('prompt') ?? true)) return false;

  // An empty list stands in for each answer: rules count it as given, and no author's conversion runs on it.
  const blanks = promptLayer(Object.fromEntries(missing.map(({ id }) => [id, []])));
  const { issues } = await syntax.parse(command, { inputs: [...inputs, blanks], cwd, env });
  return issues.every((issue) => isMendedByAnswer(issue, missing));
}
