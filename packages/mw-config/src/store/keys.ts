import { type CommandView, type DeclaredOption, UsageError } from '@conrack/core';
import { nearest, quote } from '@conrack/core/text';
import { commandFinder, isSettable, normalizeName, optionFinder } from '../layers/match-keys.js';
import { keyUpToSecret, secretKeys } from '../layers/secrets.js';
import type { KeyProblem, Messages } from '../messages.js';

/** As deep as `app.check()` goes. Only a command that contains itself gets there. */
const MAX_DEPTH = 32;

/** What a key such as `say.times` names. */
export interface Setting {
  readonly command: CommandView;
  readonly option: DeclaredOption;
  /** One entry of a dictionary, as in `labels.team`. */
  readonly entry?: string | undefined;
}

/** An option's key, as `config list` shows it. */
export const keyOf = ({ command, option }: Setting): string => [...command.path, option.id].join('.');

/** The error for a key that is known, but cannot be used so. */
export function badKeyUse(setting: Setting, problem: KeyProblem, messages: Messages): UsageError {
  const message = messages.badKeyUse({ key: quote(keyOf(setting)), problem });
  return new UsageError({ code: 'invalid-value', option: setting.option.key, message });
}

/** The setting that a key names, in any of the spellings that a file may use. */
export async function findSetting(command: CommandView, key: string): Promise<Setting | undefined> {
  const findOptions = optionFinder(command);
  const [option] = findOptions(key);
  if (option) return { command, option };
  // A name may have a dot of its own, so each place where the key could divide is tried.
  for (let at = 1; at < key.length - 1; at++) {
    const divider = ['.', command.services.router?.separator].find((each) => each && key.startsWith(each, at));
    if (!divider) continue;
    const [head, rest] = [key.slice(0, at), key.slice(at + divider.length)];
    const name = commandFinder(command)(head);
    const below = name === undefined ? undefined : await findSetting(await command.child(name), rest);
    if (below) return below;
    const [dictionary] = findOptions(head);
    if (dictionary?.spec.dictionary) return { command, option: dictionary, entry: rest };
  }
  return undefined;
}

/** A command and those under it. It loads only those whose keys could start with `start`. */
export async function* commandsUnder(command: CommandView, start = ''): AsyncGenerator<CommandView> {
  yield command;
  if (command.path.length >= MAX_DEPTH) return;
  for (const name of Object.keys(command.commands)) {
    const prefix = `${[...command.path, name].join('.')}.`;
    if (prefix.startsWith(start) || start.startsWith(prefix)) yield* commandsUnder(await command.child(name), start);
  }
}

const isHidden = ({ hidden, parent }: CommandView): boolean => !!hidden || (!!parent && isHidden(parent));

/** Whether users are told of an option under this command's name. One that it shares is told of further up. */
export function isAdvertised({ command, option }: Setting): boolean {
  const isShared = command.parent?.declared.some(({ spec, global }) => global && spec === option.spec);
  return isSettable(option) && !option.spec.hidden && !isShared && !command.bare && !isHidden(command);
}

/** The settings that users are told of, from the commands whose keys could start with `start`. */
export async function advertisedSettings(app: CommandView, start = ''): Promise<Setting[]> {
  const settings: Setting[] = [];
  for await (const command of commandsUnder(app, start)) {
    settings.push(...command.declared.map((option) => ({ command, option })).filter(isAdvertised));
  }
  return settings;
}

/** The error for a key that names nothing. It leaves out what could be a secret, as in `token=hunter2`. */
export async function unknownKey(app: CommandView, key: string, messages: Messages): Promise<UsageError> {
  const settings = await advertisedSettings(app);
  const shown = keyUpToSecret(key, secretKeys(app));
  const inSection = settings.find(({ option }) => normalizeName(option.key) === normalizeName(key));
  const near = inSection ? keyOf(inSection) : nearest(shown, settings.map(keyOf));
  const message = messages.unknownKey({ key: quote(shown), suggestion: near && quote(near) });
  return new UsageError({ code: 'unknown-option', message });
}

/** The setting that a key names. Throws unless there is one that a file may set. */
export async function settingOf(app: CommandView, key: string, messages: Messages): Promise<Setting> {
  const setting = await findSetting(app, key);
  if (!setting) throw await unknownKey(app, key, messages);
  if (!isSettable(setting.option)) throw badKeyUse(setting, 'unsettable', messages);
  return setting;
}
