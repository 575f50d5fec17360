import {
  type CliRequest,
  type CommandView,
  ContractError,
  type DeclaredOption,
  findInput,
  inputsFor,
} from '@conrack/core';
import { printable, quote } from '@conrack/core/text';
import type { Tool as Listing } from '@modelcontextprotocol/server';
import type { Messages } from '../messages.js';
import { hasOwnProcess, type McpSettings, metaOf } from '../settings.js';
import type { Exposed } from './exposed-commands.js';
import { assignNames, type Named, TOOL_NAMES } from './names.js';
import { type OutputSchema, outputSchemaOf } from './output-schema.js';
import { parameterSchema } from './parameter-schema.js';
import { checkListedOptions, type Parameters, parametersOf } from './parameters.js';

/** A command, as a client sees it and as a call reaches it. */
export interface Tool {
  readonly listing: Omit<Listing, 'name'>;
  readonly command: CommandView;
  readonly parameters: Parameters;
  readonly hasOwnProcess: boolean;
  readonly output: OutputSchema | undefined;
}

interface ToolContext {
  /** The request of the `mcp` command. */
  readonly server: CliRequest;
  readonly settings: McpSettings;
  readonly messages: Messages;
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

/** What the command says of being deprecated, or else the nearest above it that says anything. */
function deprecationOf({ deprecated, parent }: CommandView): CommandView['deprecated'] {
  return deprecated || (parent && deprecationOf(parent));
}

function descriptionOf({ named, command }: Exposed, messages: Messages): string | undefined {
  const description = command.description ?? named.description;
  const deprecated = deprecationOf(command);
  if (!deprecated) return description;
  const mark = messages.deprecated({ advice: deprecated === true ? undefined : deprecated });
  return description ? `${description} ${mark}` : mark;
}

function inputSchemaOf(
  parameters: Parameters,
  supplied: ReadonlySet<DeclaredOption>,
  { server, messages }: ToolContext,
): Listing['inputSchema'] {
  const entries = [...parameters.listed];
  const properties = entries.map(([name, option]) => {
    const schema = parameterSchema(option.spec, { isSupplied: supplied.has(option), cwd: server.cwd, messages });
    // A mapped name may have nothing left of the key.
    return [name, name.includes(option.key) ? schema : { title: option.key, ...schema }];
  });
  const required = entries.filter(([, option]) => option.required && !supplied.has(option)).map(([name]) => name);
  return {
    type: 'object',
    properties: Object.fromEntries(properties),
    required: required.length ? required : undefined,
    additionalProperties: false,
  };
}

/** Some clients refuse the whole list for one schema that they cannot compile, so such a one is left out. */
async function usableOutputSchema(command: CommandView, { server, messages }: ToolContext): Promise<Tool['output']> {
  try {
    return await outputSchemaOf(command, messages);
  } catch (error) {
    const facts = { name: quote(command.path.join(' ') || command.name), reason: printable((error as Error).message) };
    server.host.notify(`${server.app.name}: ${messages.badReturns(facts)}\n`);
    return undefined;
  }
}

async function toTool(exposed: Exposed, context: ToolContext): Promise<Tool> {
  const { server, settings, messages } = context;
  const { command } = exposed;
  const parameters = parametersOf(command, settings.options ?? []);
  const affected = [...parameters.listed.values()].filter(({ required, spec }) => required || 'default' in spec);
  // Each call reports what is wrong with a source, as it does the warnings.
  const inputs = affected.length ? await inputsFor(server, command).catch(() => []) : [];
  // A call may leave out what the server's flags, a variable or a config file set.
  const supplied = new Set(affected.filter((option) => findInput(inputs, option)));
  const output = await usableOutputSchema(command, context);
  return {
    command,
    parameters,
    hasOwnProcess: hasOwnProcess(command, settings),
    output,
    listing: {
      title: metaOf(command).title,
      description: descriptionOf(exposed, messages),
      inputSchema: inputSchemaOf(parameters, supplied, context),
      outputSchema: output?.schema,
      annotations: annotationsOf(command),
    },
  };
}

/** The exposed commands as tools, by name. Rejects with a `ContractError` for a mistake in the settings. */
export async function listTools(exposed: readonly Exposed[], context: ToolContext): Promise<Named<Tool>> {
  const commands = exposed.map(({ command }) => command);
  checkListedOptions(commands, context.settings.options ?? []);
  const tools = new Map<string, Tool>();
  for (const each of exposed) {
    const { path, name: commandName } = each.named;
    const name = path.join('_') || commandName;
    const other = tools.get(name);
    if (other) {
      const both = `'${other.command.path.join(' ')}' and '${path.join(' ')}'`;
      throw new ContractError(`mcp(): ${both} would both be the tool '${name}'; rename one, or expose only one`);
    }
    tools.set(name, await toTool(each, context));
  }
  return assignNames(tools, TOOL_NAMES);
}
