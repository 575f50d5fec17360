import type { CommandView, Usage } from '@conrack/core';
import type { Messages, Wording } from '../messages.js';
import { separatorAfter, wordsOf } from './command-words.js';
import { placeholderAfterFlag, valuePlaceholder } from './options/placeholders.js';
import { flagOf, isOperand, type ShownOption, shownOptions } from './options/shown-options.js';
import type { HelpUsage } from './types.js';

const isOwn = ({ owner, inheritedFrom }: ShownOption): boolean => !owner && !inheritedFrom;

/** One option as a usage line shows it: `--out <file>`, `[name]`, `[[-Name] <string>]` and the like. */
function optionPart(option: ShownOption, isRequired: boolean, messages: Messages): string {
  const flag = flagOf(option);
  if (option.spec.afterDashes) {
    const part = `-- ${valuePlaceholder(option, messages)}`;
    return isRequired ? part : `[${part}]`;
  }
  if (!flag) {
    const value = valuePlaceholder(option, messages);
    return isRequired ? value : `[${value.replace(/[<>]/g, '')}]`;
  }
  const part = isOperand(option)
    ? `[${flag}] ${valuePlaceholder(option, messages)}`
    : flag + placeholderAfterFlag(option, messages);
  return isRequired ? part : `[${part}]`;
}

/**
 * One form's parts. The GNU custom is `[options]` and then the operands; the other dialects put the operands first,
 * unless no flag may follow them, and spell out the command's own options, as any named form does.
 */
function formParts(
  options: readonly ShownOption[],
  form: Usage | undefined,
  passesThrough: boolean,
  messages: Messages,
): string[] {
  const isGnu = options.every(({ spelling }) => spelling.longs.every((flag) => flag.startsWith('--')));
  const isRequired = ({ required, key, id }: ShownOption): boolean =>
    required || (id === key && !!form?.required?.includes(key));
  const isInForm = (option: ShownOption): boolean =>
    !form || !isOwn(option) || isRequired(option) || !!form.allowed?.includes(option.key);
  const isSpelledOut = (option: ShownOption): boolean => isRequired(option) || (isOwn(option) && (!isGnu || !!form));
  const toPart = (option: ShownOption): string => optionPart(option, isRequired(option), messages);

  const inForm = options.filter(isInForm);
  const flagged = inForm.filter((option) => !isOperand(option) && flagOf(option));
  const operands = inForm.filter((option) => isOperand(option) && !option.spec.afterDashes).map(toPart);
  const last = inForm.filter((option) => isOperand(option) && option.spec.afterDashes).map(toPart);
  const flags = flagged.filter(isSpelledOut).map(toPart);
  const hasOthers = flagged.some((option) => !isSpelledOut(option) && !option.spec.role);
  const others = hasOthers ? [`[${messages.anyOptions}]`] : [];
  if (isGnu || passesThrough) return [...others, ...flags, ...operands, ...last];
  return [...operands, ...flags, ...others, ...last];
}

/** The line that goes on to a subcommand. Only the options that hold for the subcommands can stand before its name. */
function subcommandLine(view: CommandView, command: string, wording: Wording): HelpUsage {
  const { messages } = wording;
  const globals = shownOptions(view, wording).filter(({ global }) => global);
  const parts = formParts(globals, undefined, false, messages);
  const hasDefault = view.defaultName !== undefined;
  const separator = separatorAfter(view);
  const name = messages.anyCommand;
  if (separator) return { command: command + (hasDefault ? `[${separator}${name}]` : `${separator}<${name}>`), parts };
  return { command, parts: [...parts, hasDefault ? `[${name}]` : `<${name}>`] };
}

/** One line for each form in which `runner` runs when `command` is typed. */
function runLines(runner: CommandView, command: string, wording: Wording): HelpUsage[] {
  const { messages } = wording;
  if (runner.raw) return [{ command, parts: [`[${messages.anyWords}...]`] }];
  const forms = Object.values(runner.usages ?? {});
  return (forms.length ? forms : [undefined]).map((form) => ({
    command,
    parts: formParts(shownOptions(runner, wording), form, !!runner.passThrough, messages),
    description: form?.description,
  }));
}

/** The usage lines: those of the command itself or of its default command, and one for its subcommands. */
export function usageLines(
  view: CommandView,
  appName: string,
  defaultCommand: CommandView | undefined,
  hasCommands: boolean,
  wording: Wording,
): HelpUsage[] {
  const command = [appName, ...wordsOf(view)].join(' ');
  const lines: HelpUsage[] = [];
  if (defaultCommand) {
    // With nothing of its own to take, its line would only repeat the one for the subcommands.
    const takesMore = defaultCommand.raw || shownOptions(defaultCommand).some(isOwn);
    if (takesMore || !hasCommands) lines.push(...runLines(defaultCommand, command, wording));
  } else if (view.raw || view.run || !hasCommands) lines.push(...runLines(view, command, wording));
  if (hasCommands) lines.push(subcommandLine(view, command, wording));
  return lines;
}
