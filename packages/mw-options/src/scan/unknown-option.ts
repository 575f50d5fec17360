import type { DeclaredOption, Issue, Token } from '@conrack/core';
import { quote } from '@conrack/core/text';
import { accepts, isSwitch } from '../declarations/option-kinds.js';
import { messagesOf, spellingOf } from '../messages/labels.js';
import { nearestFlag } from '../spelling/find-flag.js';
import type { FlagTable } from '../spelling/flag-table.js';
import { fold, squash, withoutPrefix } from '../spelling/names.js';

type UnknownFlag = Exclude<Token, { kind: 'option' | 'operand' | 'end' }>;

/** The option that takes a value, and that this name tries to turn off. */
function negatedInVain({ grammar, longs }: FlagTable, typed: string): DeclaredOption | undefined {
  const name = fold(grammar, typed);
  for (const form of [...grammar.negations, 'no-*', 'no*']) {
    const [before = '', after = ''] = form.split('*');
    if (!name.startsWith(before) || !name.endsWith(after)) continue;
    const option = longs.get(name.slice(before.length, name.length - after.length))?.option;
    if (option && !isSwitch(option.spec) && !option.spec.negatable) return option;
  }
  return undefined;
}

/** Why a flag that names a real option is refused, if it does name one. */
function refusalOf(table: FlagTable, { flag, option: outer }: UnknownFlag): string | undefined {
  const messages = messagesOf(table.grammar);
  const { command } = table;
  if (outer) return messages.notForCommand({ flag: quote(flag), command: quote(command.path.join(' ')) });

  const name = withoutPrefix(flag);
  const barred = command.declared.find(
    (option) => !accepts(option, 'args') && squash(option.spec.long || option.key) === squash(name),
  );
  if (barred) return messages.notAnArgument({ flag: quote(flag), variable: spellingOf(table, barred).variable });
  const valued = negatedInVain(table, name);
  return valued && messages.notNegatable({ flag: quote(flag), label: spellingOf(table, valued).label });
}

/** The issue for a flag that this command does not take. `word` is the whole word that it stands in. */
export function unknownOption(table: FlagTable, token: UnknownFlag, word: string): Issue {
  const { flag, index: position } = token;
  const refusal = refusalOf(table, token);
  if (refusal) return { code: 'unknown-option', message: refusal, option: flag, position };

  // `-verbose` fails as a cluster at some letter, but was meant as one long flag.
  const known = token.matches?.[0];
  const whole = word.slice(0, 80).split(table.grammar.separators[0] as string)[0] as string;
  const mayBeLong = whole !== flag && !known && withoutPrefix(whole).length > 2;
  const asLong = mayBeLong ? nearestFlag(table, withoutPrefix(whole)) : undefined;
  const near = known ?? asLong ?? nearestFlag(table, withoutPrefix(flag));
  const typed = asLong ? whole : flag;
  const message = messagesOf(table.grammar).unknownOption({ flag: quote(typed), suggestion: near && quote(near) });
  return { code: 'unknown-option', message, option: typed, position };
}
