import { type CliRequest, type CommandView, ContractError, type DeclaredOption, type Input } from '@conrack/core';
import type { Tool as Listing } from '@modelcontextprotocol/server';
import type { Messages } from '../messages.js';
import { type McpSettings, metaOf } from '../settings.js';
import { inheritedInputs } from './inherited-inputs.js';
import { parameterSchema } from './parameter-schema.js';
import { checkListedOptions, type Parameters, parametersOf } from './parameters.js';

/** A command, as a client sees it and as a call reaches it. */
export interface Tool {
  readonly listing: Listing;
  readonly path: readonly string[];
  readonly parameters: Parameters;
  /** The flags that the server was started with. A call finds the environment and config files by itself. */
  readonly inputs: readonly Input[];
}

interface ToolContext {
  /** The request of the `mcp` command. */
  readonly server: CliRequest;
  readonly settings: McpSettings;
  readonly messages: Messages;
}

/** The protocol allows 128 characters and dots too, but widely used clients do not. */
function toolName({ path, name }: CommandView): string {
  const joined = path.join('_') || name;
  return joined.replace(/[^\w-]/gu, '_').slice(0, 64);
}

function annotationsOf(command: CommandView): Listing['annotations'] {
  const { readOnly, destructive, idempotent, openWorld } = metaOf(command);
  const hints = {
    readOnlyHint: readOnly,
    destructiveHint: destructive,
    idempotentHint: idempotent,
    openWorldHint: openWorld,
  };
  return Object.values(hints).some((hint) => hint !== undefined) ? hints : undefined;
}

function inputSchemaOf(
  parameters: Parameters,
  isSupplied: (option: DeclaredOption) => boolean,
  messages: Messages,
): Listing['inputSchema'] {
  const entries = [...parameters];
  const properties = entries.map(([name, option]) => [
    name,
    parameterSchema(option.spec, isSupplied(option), messages),
  ]);
  const required = entries.filter(([, option]) => option.required && !isSupplied(option)).map(([name]) => name);
  return {
    type: 'object',
    properties: Object.fromEntries(properties),
    required: required.length ? required : undefined,
    additionalProperties: false,
  };
}

function toTool(command: CommandView, { server, settings, messages }: ToolContext): Tool {
  const inherited = inheritedInputs(server, command);
  const parameters = parametersOf(command, settings.options ?? []);

  function isSupplied(option: DeclaredOption): boolean {
    const variable = command.services.syntax?.spell(command, option).variable;
    if (variable && server.env[variable]) return true;
    return inherited.some(({ values }) => Object.hasOwn(values, option.id));
  }

  return {
    path: command.path,
    parameters,
    inputs: inherited.filter(({ kind }) => kind === 'args'),
    listing: {
      name: toolName(command),
      title: metaOf(command).title,
      description: command.description,
      inputSchema: inputSchemaOf(parameters, isSupplied, messages),
      annotations: annotationsOf(command),
    },
  };
}

/** The exposed commands as tools, by name. Throws a `ContractError` for a mistake in the settings. */
export function listTools(commands: readonly CommandView[], context: ToolContext): Map<string, Tool> {
  checkListedOptions(commands, context.settings.options ?? []);
  const tools = new Map<string, Tool>();
  for (const command of commands) {
    const tool = toTool(command, context);
    const { name } = tool.listing;
    const other = tools.get(name);
    if (other) {
      const both = `'${other.path.join(' ')}' and '${tool.path.join(' ')}'`;
      throw new ContractError(`mcp(): ${both} would both be the tool '${name}'; rename one, or expose only one`);
    }
    tools.set(name, tool);
  }
  return tools;
}
