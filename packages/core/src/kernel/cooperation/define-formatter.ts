import { quote } from '../../text/printable.js';
import type { FormatFlag } from '../contract/data.js';
import type { Middleware } from '../contract/declarations.js';
import { ContractError, UsageError } from '../contract/errors.js';
import type { OptionValues } from '../contract/infer.js';
import type { DeclaredOption, OptionSpecs } from '../contract/options.js';
import type { CliRequest, Next } from '../contract/request.js';
import type { Awaitable, Reply } from '../contract/response.js';
import type { Failure, Services } from '../contract/services.js';
import { releasedFormatterParts } from '../released.js';
import {
  bound,
  type Choice,
  chooseFormat,
  defaultFormat,
  formatAskedBy,
  type Given,
  isForMachine,
  isFormatFlag,
  isSwitch,
  typed,
} from './asked-format.js';
import { readOption, spellOption } from './read-option.js';

/** What a request asks of a formatter, besides the format. */
interface Asked<Specs> {
  /** The values of the formatter's own options. */
  readonly options: Partial<OptionValues<Specs>>;
  /** The line is not parsed yet. The answer may then be help, or that of a bare command. */
  readonly early: boolean;
}

/** What `defineFormatter` takes. */
export interface FormatterDefinition<Specs> extends Pick<Middleware, 'name' | 'after' | 'passive' | 'services'> {
  /** Its flags. */
  readonly options: Specs;
  /** Which of them asks for a format, and the formats that it prints. */
  readonly format: FormatFlag;
  /** Passes the request on, and gives its data in `format`. It may run twice for a request: the inner run prints. */
  readonly run: (
    request: CliRequest,
    next: Next,
    asked: Asked<Specs> & { readonly format: string },
  ) => Awaitable<Reply>;
  /** Runs in place of `run` when no format is asked for. By default the request passes untouched. */
  readonly runPlain?: (request: CliRequest, next: Next, asked: Asked<Specs>) => Awaitable<Reply>;
  /** Gives the text for an error when its flag asks for `format`. It is asked before any `renderError` service. */
  readonly renderError?: (failure: Failure, request: CliRequest, format: string) => Awaitable<string | undefined>;
  /** Words the usage error for another formatter's flag, `rival`, beside its own. */
  readonly conflict?: (facts: { readonly rival: string; readonly flag: string; readonly format: string }) => string;
}

/** Each `request.formatter` that a formatter has set. Any other with a format is a host's, which reads the data itself. */
const ours = new WeakSet<object>();

const isHostReading = ({ formatter }: CliRequest): boolean => !!formatter?.format && !ours.has(formatter);

/**
 * Makes a middleware that prints a reply's data in the format that its flag asks for. That covers help and bare commands
 * too, and other formatters can stand beside it.
 */
export function defineFormatter<const Specs extends OptionSpecs>(
  definition: FormatterDefinition<Specs>,
): Middleware<OptionValues<Specs>> {
  const { name, options, format: flag, after = 'options', passive, run, runPlain, renderError } = definition;
  if (!options[flag.option]) throw new ContractError(`formatter '${name}': give it the option '${flag.option}'`);
  const ownOptions = ({ command }: CliRequest): DeclaredOption[] =>
    command.declared.filter(({ key, spec }) => options[key] === spec);

  function conflictOf({ command }: CliRequest, choice: Choice, rival: DeclaredOption): UsageError {
    const labelOf = (option: DeclaredOption): string => spellOption(command, option).label;
    const facts = { rival: labelOf(rival), flag: labelOf(choice.flag), format: quote(choice.format) };
    const usual = `${facts.rival} cannot be used with ${facts.flag}${isSwitch(choice.flag) ? '' : ` ${facts.format}`}`;
    const message = definition.conflict?.(facts) ?? usual;
    return new UsageError({ code: 'conflict', option: choice.flag.key, value: choice.format, message });
  }

  function print(request: CliRequest, next: Next, given: Given, early: boolean): Awaitable<Reply> {
    const choice = chooseFormat(given);
    const format = choice?.format ?? (early ? undefined : defaultFormat(request.command));
    if (choice ? choice.printer !== name : format && format !== flag.default) return next();
    if (choice?.rival) throw conflictOf(request, choice, choice.rival);
    const own = Object.fromEntries(ownOptions(request).map((option) => [option.key, given.read(option)]));
    const asked = { options: own as Asked<Specs>['options'], early };
    const passOn: Next = (changes) => {
      if (changes?.formatter) ours.add(changes.formatter);
      return next(changes);
    };
    if (format !== undefined) return run(request, passOn, { ...asked, format });
    return runPlain ? runPlain(request, passOn, asked) : next();
  }

  /** An error can come before the options are bound, so the flag may have to be read. */
  function errorService(early: boolean): Services['renderError'] {
    return async (failure, request) => {
      const option = ownOptions(request).find(isFormatFlag);
      if (!option || isHostReading(request)) return undefined;
      const value = early ? (await typed(request)).read(option) : await readOption(request, option.spec);
      const format = formatAskedBy(option, value) ?? (early ? undefined : flag.default);
      return format === undefined ? undefined : renderError?.(failure, request, format);
    };
  }

  const { meta, services } = releasedFormatterParts(options[flag.option], isForMachine, isHostReading);

  // Help, a `cancels` function and a bare command answer before the formatter itself runs. This part prints for them.
  const answers: Middleware = {
    name: `${name}:answers`,
    after: ['commands?', 'repl?'],
    before: ['options:scan?', 'options?'],
    format: { ...flag, default: undefined },
    passive,
    meta,
    async run(request, next) {
      if (isHostReading(request) || request.command.host) return next();
      return print(request, next, await typed(request), true);
    },
    services: { ...services, renderError: errorService(true) },
  };

  return {
    name,
    after,
    use: [answers],
    options,
    format: flag,
    passive,
    meta,
    run(request, next) {
      const { command, formatter } = request;
      if (command.host) return next();
      const given = bound(request);
      if (!isHostReading(request)) return print(request, next, given, false);
      // The host has the records and chooses their format. A switch that is on still has the rest printed.
      if (!ownOptions(request).some((option) => isFormatFlag(option) && given.read(option) === true)) return next();
      const asked = { format: flag.names[0] as string, options: {}, early: false };
      return run(request, (changes) => next({ ...changes, formatter }), asked);
    },
    services: { ...services, ...definition.services, renderError: errorService(false) },
  };
}
