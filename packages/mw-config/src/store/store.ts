// What `data.config` and the `config` commands do.
import {
  type CliRequest,
  type CommandView,
  findInput,
  type Issue,
  inputsFor,
  type RawValue,
  UsageError,
} from '@conrack/core';
import { type ConfigDocument, valuesAt } from '../edit/document.js';
import { editFile } from '../edit/edit-file.js';
import type { Setup } from '../flags.js';
import { fileLayer } from '../layers/file-layer.js';
import { isProfileOption, isSecret, isSettable } from '../layers/match-keys.js';
import { partsOf, secretsPath } from '../layers/profiles.js';
import { type Messages, messagesOf } from '../messages.js';
import type { ConfigFile } from '../read/read-files.js';
import { type OptionState, optionStates, syntaxOf } from '../show-config/option-states.js';
import { checkedValue } from './checked-value.js';
import { badKeyUse, findSetting, type Setting, settingOf, unknownKey } from './keys.js';
import { placeFor, placesOf, profilePath } from './places.js';
import { checkUsualProfile, currentProfile, ownFiles, profileToSet, underProfile } from './scope.js';

/** What each of a command's options would be if it ran now, and the values that it would refuse. */
export async function statesOf(
  request: CliRequest,
  command: CommandView,
  worksOutDefaults = false,
): Promise<{ states: OptionState[]; issues: Issue[] }> {
  const { cwd, env } = request;
  const inputs = await inputsFor(request, command);
  const parsed = await syntaxOf(command).parse(command, {
    cwd,
    env,
    inputs,
    request: worksOutDefaults ? request : undefined,
  });
  // What is missing, or a default file that is not in this folder, is no mistake in the settings.
  const given = command.declared.filter((option) => findInput(inputs, option)).map(({ key }) => key);
  const issues = parsed.issues.filter(
    ({ code, option = '' }) => given.includes(option) && !code.startsWith('missing-'),
  );
  return { states: optionStates(command, parsed, issues), issues };
}

/** What an option would be if its command ran now. Throws if that value is invalid. */
export async function stateOf(request: CliRequest, { command, option }: Setting): Promise<OptionState> {
  const { states, issues } = await statesOf(request, command, !!option.spec.defaultFrom);
  const state = states.find((each) => each.option.id === option.id) as OptionState;
  if (state.isRefused) throw new UsageError(issues.filter((issue) => issue.option === option.key));
  return state;
}

/** The part of an option's value that a key names. */
export function valueIn(value: unknown, { entry }: Setting): unknown {
  return entry === undefined ? value : new Map(Object.entries(value ?? {})).get(entry);
}

export async function getValue(from: CliRequest, setup: Setup, wholeKey: string): Promise<unknown> {
  const { request, key } = underProfile(from, wholeKey);
  const setting = await settingOf(request.app, key || wholeKey, messagesOf(setup.settings));
  return valueIn((await stateOf(request, setting)).value, setting);
}

/** The conflicts between the values that one part of a file gives a command. Each would stop every run of it. */
async function conflictsIn(part: ConfigFile, { command }: Setting, messages: Messages): Promise<Issue[]> {
  const { issues } = await syntaxOf(command).parse(command, { inputs: [fileLayer(part, command, messages).input] });
  return issues.filter(({ code }) => code === 'conflict');
}

/** Makes a profile unless the file has it. A profile with no values is still one that can be chosen. */
async function keepProfile(document: ConfigDocument, profile: string | undefined): Promise<void> {
  const path = profilePath(document.file.tree, profile);
  if (!valuesAt(document.file.tree, path).length) await document.set(path, {});
}

export async function setValue(from: CliRequest, setup: Setup, wholeKey: string, given: RawValue): Promise<void> {
  const { request, key } = underProfile(from, wholeKey);
  const messages = messagesOf(setup.settings);
  const setting = await settingOf(request.app, key || wholeKey, messages);
  const { command, option, entry } = setting;
  const value = await checkedValue(request, setting, given, messages);
  const files = await ownFiles(request, setup);
  const edit = (path: string, change: (document: ConfigDocument) => Promise<void>): Promise<void> =>
    editFile(path, messages, request.signal, change);
  const save = (document: ConfigDocument, base: readonly string[]): Promise<void> =>
    document.set(placeFor(document.file.tree, base, setting).concat(entry ?? []), value);

  if (isProfileOption(option)) {
    if (command.parent || key !== wholeKey) throw new UsageError(messages.misplacedProfile({ key: "'profile'" }));
    await checkUsualProfile(request, setup, `${value}`);
    return edit(files.config, (document) => save(document, []));
  }
  const profile = await profileToSet(request, setup);
  if (isSecret(command, option)) {
    if (profile) await edit(files.config, (document) => keepProfile(document, profile));
    return edit(files.credentials, (document) => save(document, secretsPath(profile)));
  }
  return edit(files.config, async (document) => {
    const conflicts = (): Promise<Issue[]> =>
      conflictsIn(profile ? (partsOf(document.file, profile)[0] as ConfigFile) : document.file, setting, messages);
    const before = await conflicts();
    await save(document, profilePath(document.file.tree, profile));
    const after = await conflicts();
    if (after.length > before.length) throw new UsageError(after);
  });
}

export async function unsetValue(from: CliRequest, setup: Setup, wholeKey: string): Promise<void> {
  const { request, key } = underProfile(from, wholeKey);
  const messages = messagesOf(setup.settings);
  const setting = await findSetting(request.app, key);
  const files = await ownFiles(request, setup);
  // The usual profile may be an unknown one, which this is the way to mend.
  const isUsualProfile = !!setting && isProfileOption(setting.option) && key === wholeKey;
  const profile = isUsualProfile ? undefined : await currentProfile(request, setup);
  let wasThere = false;

  /** A key that names no option, as after a typing mistake, can be removed by the spelling that the file has. */
  function pathsIn({ file: { tree } }: ConfigDocument, base: string[]): string[][] {
    if (setting) return placesOf(tree, base, setting).map((place) => place.concat(setting.entry ?? []));
    if (!key) return base.length ? [base] : [];
    const written = [...base, ...key.split('.')];
    return valuesAt(tree, written).some((value) => value.kind !== 'mapping') ? [written] : [];
  }

  async function removeFrom(document: ConfigDocument, base: string[]): Promise<void> {
    for (const path of pathsIn(document, base)) {
      wasThere = true;
      await document.remove(path);
    }
  }

  // A secret may have been written into the config file too.
  const mayBeSecret = setting ? isSecret(setting.command, setting.option) : !key && !!profile;
  if (mayBeSecret) {
    await editFile(files.credentials, messages, request.signal, (document) =>
      removeFrom(document, secretsPath(profile)),
    );
  }
  await editFile(files.config, messages, request.signal, async (document) => {
    await removeFrom(document, profilePath(document.file.tree, profile));
    // In TOML, a table that is made of dotted keys goes with the last of them.
    if (key && wasThere) await keepProfile(document, profile);
  });
  if (wasThere) return;
  if (!setting) throw await unknownKey(request.app, wholeKey, messages);
  if (!isSettable(setting.option)) throw badKeyUse(setting, 'unsettable', messages);
}
