import type { CliRequest, Middleware, OptionDeclaration, OptionValues } from '@conrack/core';
import { whileAsking } from '../indicators/last-line.js';

/** What `ask` takes of an option's declaration. Its `description` is the question. */
export type Asked = Pick<
  OptionDeclaration,
  | 'description'
  | 'type'
  | 'choices'
  | 'complete'
  | 'default'
  | 'secret'
  | 'required'
  | 'multiple'
  | 'dictionary'
  | 'separator'
  | 'min'
  | 'max'
  | 'minCount'
  | 'maxCount'
>;

/** What `questions` adds to `request.data`. */
export interface Questions {
  /**
   * Returns only if the user agrees, or has given `--yes`. With a `name`, they must type that to agree. A refusal ends
   * the run with exit code 1.
   */
  readonly confirm: (question: string, settings?: { readonly name?: string }) => Promise<void>;
  /** Asks for one value, as for a missing option. With nobody to ask, it gives the `default`, or else fails. */
  readonly ask: <const Spec extends Asked>(
    declaration: Spec,
  ) => Promise<OptionValues<{ readonly answer: Spec & { readonly required: true } }>['answer']>;
}

/** A file comes with any cloned repository, and must not agree in the user's place. */
const yes = { type: 'boolean', short: 'y', from: ['args', 'env'], description: 'Agree without being asked' } as const;

/** Nor may a `.env` file. And a variable that a server happens to have is no answer from its caller. */
function hasAgreed({ options, sources, env, direct }: CliRequest): boolean {
  const { kind, origin = '' } = sources.yes ?? {};
  return !!options.yes && (kind === 'args' || (!direct && origin in env));
}

/** Gives handlers `confirm` and `ask`, and adds `--yes`. List it in the `use` of each command that asks. */
export const questions: Middleware<{ readonly yes: boolean }, Questions> = {
  name: 'questions',
  after: 'options',
  options: { yes },
  provide(request): Questions {
    return {
      async confirm(question, settings = {}) {
        if (hasAgreed(request)) return;
        const { confirm } = await import('./own-questions.js');
        await whileAsking(request, () => confirm(request, yes, question, settings));
      },
      async ask(declaration) {
        const { ask } = await import('./own-questions.js');
        return (await whileAsking(request, () => ask(request, declaration))) as never;
      },
    };
  },
};
