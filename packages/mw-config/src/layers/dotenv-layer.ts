// The syntax is dotenv's. Node's own `util.parseEnv` reads one file differently from one version to the next.
import { dirname } from 'node:path';
import type { CliRequest, CommandView, DeclaredOption } from '@conrack/core';
import { fitsInHeap } from '@conrack/core/files';
import { printable } from '@conrack/core/text';
import dotenv from 'dotenv';
import { type Messages, messagesOf } from '../messages.js';
import { cannotRead, readText } from '../read/read-files.js';
import type { ConfigSettings } from '../settings.js';
import type { Warn, Warning } from '../warnings.js';
import type { FileLayer } from './file-layer.js';
import { isListed, isProfileOption } from './match-keys.js';

/** The bytes of heap that a character can take, in a file of very short lines. */
const COST_PER_CHARACTER = 100;

/** A line up to the end of the name that it assigns to. */
const ASSIGNMENT = /^\s*(?:export\s+)?[\w.-]+(?=\s*=|:\s)/;

/** What a variable is given, and where. */
interface Variable {
  readonly value: string;
  readonly line: number;
}

/** The default parser takes quadratic time on some texts. */
const parse = (text: string): Record<string, string> => dotenv.parse(text, { fast: true });

/** The parser gives no lines, so it also gets a copy in which each name ends in the number of its line. */
function variablesIn(text: string, lines: readonly string[]): Map<string, Variable> {
  const values = parse(text);
  const numbered = lines.map((line, index) => line.replace(ASSIGNMENT, `$&.${index + 1}`));
  const variables = new Map<string, Variable>();
  for (const key of Object.keys(parse(numbered.join('\n')))) {
    const [, name = '', line] = /^(.*)\.(\d+)$/.exec(key) ?? [];
    if (Object.hasOwn(values, name)) variables.set(name, { value: values[name] as string, line: Number(line) });
  }
  return variables;
}

/** What the parser has passed over in silence, though the line's writer must have meant something else. */
function flawIn(line: string, value: string): Parameters<Messages['oddVariable']>[0]['flaw'] | undefined {
  const written = line.replace(ASSIGNMENT, '').replace(/^\s*[=:]\s*/, '');
  if (/^["'`“„‘”]/.test(written)) return value[0] === written[0] ? 'quotes' : undefined;
  return /^[^#]*[^\s#]#|^#\S/.test(written) ? 'hash' : undefined;
}

/** The files are chosen before `.env` is read, so it cannot set `--config` or `--no-config`. */
const choosesFile = (option: DeclaredOption): boolean => option.owner?.name === 'config' && !isProfileOption(option);

/** Reads a `.env` file. Gives the function that makes its layer for a command. */
export async function readDotenv(
  request: CliRequest,
  path: string,
  settings: ConfigSettings,
  warn: Warn,
): Promise<(command: CommandView) => FileLayer> {
  const messages = messagesOf(settings);
  const { text } = await readText(request, path, messages, warn);
  if (!fitsInHeap(text.length * COST_PER_CHARACTER)) throw cannotRead(path, 'no-memory', messages);
  const lines = text.split('\n');
  const variables = variablesIn(text, lines);

  return (command) => {
    const values: Record<string, string> = {};
    const places: Record<string, { origin: string }> = {};
    const warnings: Warning[] = [];
    const warnAt = (line: number, message: string): void =>
      void warnings.push(() => `${printable(path)}:${line}: ${message}`);

    for (const option of command.declared) {
      const name = command.services.syntax?.spell(command, option).variable;
      if (!name || option.unused || request.env[name]) continue;
      const variable = variables.get(name);
      if (!isListed(settings.dotenv ?? [], command, option) || choosesFile(option)) {
        if (variable?.value) warnAt(variable.line, messages.refusedVariable({ name }));
      } else if (variable) {
        const { value, line } = variable;
        const flaw = flawIn(lines[line - 1] as string, value);
        if (flaw) warnAt(line, messages.oddVariable({ name, flaw }));
        // As in the environment, an empty variable counts as unset.
        if (!value) continue;
        values[option.id] = value;
        places[option.id] = { origin: `${path}:${line}` };
      } else {
        const index = lines.findIndex((line) => /^\s*(?:(?:export|set)\s+|\$env:)?(\w+)/i.exec(line)?.[1] === name);
        if (index >= 0) warnAt(index + 1, messages.oddVariable({ name, flaw: 'unread' }));
      }
    }
    const input = { kind: 'env', origin: path, cwd: dirname(path), values, places, separate: true };
    return { input, issues: [], warnings, subcommands: [] };
  };
}
