import type { CommandView, Usage } from '@conrack/core';
import type { Messages } from '../messages.js';
import { placeholderAfterFlag, valuePlaceholder } from './placeholders.js';
import { flagOf, isOperand, type ShownOption } from './shown-options.js';
import type { HelpUsage } from './types.js';

/** One option as a usage line shows it: `--out <file>`, `[name]`, `[[-Name] <string>]` and the like. */
function optionPart(option: ShownOption, isRequired: boolean, messages: Messages): string {
  const flag = flagOf(option);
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
 * One form's parts. The GNU custom is `[options]` and then the operands; the other dialects put the operands first and
 * spell out the command's own options, as any named form does.
 */
function formParts(options: readonly ShownOption[], form: Usage | undefined, messages: Messages): string[] {
  const isGnu = options.every(({ spelling }) => spelling.longs.every((flag) => flag.startsWith('--')));
  const isRequired = ({ required, key, id }: ShownOption): boolean =>
    required || (id === key && !!form?.required?.includes(key));
  const isInForm = (option: ShownOption): boolean =>
    !form || !!option.owner || isRequired(option) || !!form.allowed?.includes(option.key);
  const isSpelledOut = (option: ShownOption): boolean => isRequired(option) || (!option.owner && (!isGnu || !!form));
  const toPart = (option: ShownOption): string => optionPart(option, isRequired(option), messages);

  const inForm = options.filter(isInForm);
  const flagged = inForm.filter((option) => !isOperand(option) && flagOf(option));
  const operands = inForm.filter(isOperand).map(toPart);
  const flags = flagged.filter(isSpelledOut).map(toPart);
  const hasOthers = flagged.some((option) => !isSpelledOut(option) && !option.spec.role);
  const others = hasOthers ? [`[${messages.anyOptions}]`] : [];
  return isGnu ? [...others, ...flags, ...operands] : [...operands, ...flags, ...others];
}

/** The parts of the line that goes on to a subcommand. Only middleware's options can stand before its name. */
function subcommandParts(view: CommandView, options: readonly ShownOption[], messages: Messages): string[] {
  const globals = options.filter(({ owner }) => owner);
  const hasDefault = !view.parent && view.services.router?.default !== undefined;
  const name = hasDefault ? `[${messages.anyCommand}]` : `<${messages.anyCommand}>`;
  return [...formParts(globals, undefined, messages), name];
}

/** The usage lines: one for each form that the command itself runs, and one for its subcommands. */
export function usageLines(
  view: CommandView,
  appName: string,
  options: readonly ShownOption[],
  hasCommands: boolean,
  messages: Messages,
): HelpUsage[] {
  const command = [appName, ...view.path].join(' ');
  const lines: HelpUsage[] = [];
  if (view.raw) {
    lines.push({ command, parts: [`[${messages.anyWords}...]`] });
  } else if (view.run || !hasCommands) {
    const forms = Object.values(view.usages ?? {});
    for (const form of forms.length ? forms : [undefined]) {
      lines.push({ command, parts: formParts(options, form, messages), description: form?.description });
    }
  }
  if (hasCommands) lines.push({ command, parts: subcommandParts(view, options, messages) });
  return lines;
}
