import type { Middleware, OptionSpec } from '@conrack/core';
import { type ArgfileSettings, type LinkSettings, settingMistakes } from './settings.js';

function isLink(word: string | undefined, { scheme }: LinkSettings): boolean {
  const prefix = `${scheme}:`.toLowerCase();
  return word?.slice(0, prefix.length).toLowerCase() === prefix;
}

/** Runs a link, or replaces each `@file` with the words in that file. */
function readingMiddleware(settings: ArgfileSettings): Middleware {
  const { link } = settings;
  return {
    name: 'argfile',
    passive: true,
    first: true,
    run(request, next) {
      const { args, direct } = request;
      if (direct) return next();
      if (link && isLink(args[0], link)) {
        return import('./link/run-link.js').then(({ runLink }) => runLink(request, link, settings));
      }
      if (!args.some((word) => word[0] === '@')) return next();
      return import('./expand/expand.js')
        .then(({ expand }) => expand(request, settings))
        .then((words) => next({ args: words }));
    },
    services: {
      expandsWord: (word) => word[0] === '@' && word[1] !== '@',
      check: (command, thorough) => settingMistakes(settings, command, thorough),
    },
  };
}

/** Adds `--save-args <file>`. */
function savingMiddleware(settings: ArgfileSettings): Middleware {
  const flag: OptionSpec = {
    valueName: 'file',
    from: ['args'],
    complete: 'file',
    description: settings.messages?.saveOption ?? 'Save this command line, to repeat it with @file',
  };
  return {
    name: 'argfile:save',
    passive: true,
    // As soon as the values are known to be good, and before any other middleware can answer.
    first: true,
    after: 'options',
    options: { saveArgs: flag },
    run(request, next) {
      const file = request.options.saveArgs;
      if (typeof file !== 'string' || request.direct) return next();
      return import('./save/save.js').then(({ save }) => save(request, file, flag, settings)).then(() => next());
    },
  };
}

/** Replaces `@file` with the words in that file, adds `--save-args`, and runs links if `link` is set. */
export function argfile(settings: ArgfileSettings = {}): readonly [Middleware, Middleware] {
  return [readingMiddleware(settings), savingMiddleware(settings)];
}
