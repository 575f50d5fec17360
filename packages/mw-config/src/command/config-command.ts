import type { Candidate, CliRequest, Command, CompleteContext, OptionDeclaration, Reply } from '@conrack/core';
import { printableLines, quote } from '@conrack/core/text';
import type { Setup } from '../flags.js';
import { isSecret } from '../layers/match-keys.js';
import { secretKeys } from '../layers/secrets.js';
import { messagesOf } from '../messages.js';
import { shownValue, withSecretsMasked } from '../show-config/option-states.js';
import { advertisedSettings, badKeyUse, findSetting, keyOf, type Setting, settingOf } from '../store/keys.js';
import { allProfiles, ownFiles, underProfile } from '../store/scope.js';
import { setValue, stateOf, unsetValue, valueIn } from '../store/store.js';
import { listSettings } from './list-settings.js';
import { readSecret } from './read-secret.js';

const takesSeveral = ({ option: { spec }, entry }: Setting): boolean =>
  entry === undefined && !!(spec.multiple || spec.dictionary);

async function completeKey({ app, word }: CompleteContext): Promise<Candidate[]> {
  const settings = await advertisedSettings(app, word);
  return settings.map((setting) => ({ value: keyOf(setting), description: setting.option.spec.description }));
}

async function completeValue({ app, options, valuesOf }: CompleteContext): Promise<readonly Candidate[]> {
  const setting = await findSetting(app, `${options.key}`);
  if (!setting || !valuesOf) return [];
  const isFull = (options.value as string[]).length > 0 && !takesSeveral(setting);
  return isFull ? [] : valuesOf(setting.command, setting.option);
}

/** A value as the words that would set it, one to a line. */
function linesOf(value: unknown): string[] {
  if (value instanceof Date) return [value.toISOString()];
  if (Array.isArray(value)) return value.flatMap(linesOf);
  if (typeof value !== 'object' || !value) return [String(value)];
  return Object.entries(value).map(([key, item]) => `${key}=${linesOf(item)}`);
}

/** The `config` command, less what its listing says. */
export function configCommand(setup: Setup): Command {
  const messages = messagesOf(setup.settings);
  const help = messages.commandHelp;

  /** The setting that the line names, and the request with the profile that its key may name. */
  async function named(from: CliRequest): Promise<{ request: CliRequest; setting: Setting }> {
    const wholeKey = `${from.options.key}`;
    const { request, key } = underProfile(from, wholeKey);
    return { request, setting: await settingOf(request.app, key || wholeKey, messages) };
  }

  async function lookUp(from: CliRequest): Promise<unknown> {
    if (setup.settings.profiles && from.options.key === 'profiles') return allProfiles(from, setup);
    const { request, setting } = await named(from);
    if (isSecret(setting.command, setting.option)) throw badKeyUse(setting, 'show-secret', messages);
    const state = withSecretsMasked(await stateOf(request, setting), secretKeys(setting.command), messages);
    return valueIn(shownValue(state), setting);
  }

  async function get(request: CliRequest): Promise<Reply> {
    const value = await lookUp(request);
    if (value === undefined) {
      throw new Error(messages.badKeyUse({ key: quote(`${request.options.key}`), problem: 'unset' }));
    }
    const text = linesOf(value)
      .map((line) => `${line}\n`)
      .join('');
    // A script gets the text exactly. A terminal must not obey the codes in a value from a cloned repository.
    return { value, stdout: request.terminal.stdout ? printableLines(text) : text };
  }

  async function set(request: CliRequest): Promise<Reply> {
    const { setting } = await named(request);
    const key = `${request.options.key}`;
    const words = request.options.value as string[];
    if (isSecret(setting.command, setting.option)) {
      if (words.length) throw badKeyUse(setting, 'typed-secret', messages);
      const secret = await readSecret(request, messages.askSecret({ key: quote(key) }));
      if (secret === undefined) return { exitCode: 130 };
      if (!secret) throw badKeyUse(setting, 'no-secret', messages);
      return setValue(request, setup, key, secret);
    }
    if (!words.length) throw badKeyUse(setting, 'no-value', messages);
    if (words.length > 1 && !takesSeveral(setting)) throw badKeyUse(setting, 'many-values', messages);
    return setValue(request, setup, key, takesSeveral(setting) ? words : (words[0] as string));
  }

  async function path(request: CliRequest): Promise<Reply> {
    const { config } = await ownFiles(request, setup);
    return { value: config, stdout: `${config}\n` };
  }

  const operand = { positional: true, from: ['args'] };
  const key: OptionDeclaration = { ...operand, required: true, description: help.key, complete: completeKey };
  const value: OptionDeclaration = { ...operand, multiple: true, description: help.value, complete: completeValue };
  return {
    commands: {
      get: { description: help.get, options: { key }, run: get },
      set: { description: help.set, options: { key, value }, run: set },
      unset: {
        description: help.unset,
        options: { key },
        run: (request) => unsetValue(request, setup, `${request.options.key}`),
      },
      list: { description: help.list, run: (request) => listSettings(request, setup) },
      path: { description: help.path, run: path },
    },
  };
}
