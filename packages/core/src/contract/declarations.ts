import type { ReplyOf, Returns } from './data.js';
import type { DeclaredOption, Meta, OptionSpecs, Rule, Usage } from './options.js';
import type { CliRequest, HandleInit, InvokeInit, Next, Values } from './request.js';
import type { Awaitable, CliResponse, Reply, Result } from './response.js';
import type { Services } from './services.js';

export type Handler<Options = Values, Data = Values, Value = unknown> = (
  request: CliRequest<Options, Data>,
) => Awaitable<ReplyOf<Value>>;

export type MiddlewareFunction<Options = Values, Data = Values> = (
  request: CliRequest<Options, Data>,
  next: Next,
) => Awaitable<Reply>;

/** A module with this default export. Importing one that was compiled to CommonJS gives a module of a module. */
type ModuleOf<Default> = { readonly default: Default };

/** A middleware's name, the name with `?` if it may be absent, or the middleware itself. */
export type Anchor = string | Middleware | MiddlewareFunction | readonly Anchor[];

/** An entry of `use`. */
export type Use = Middleware | MiddlewareFunction | readonly Use[];

/** Commands by name. A plain function is a command with only `run`. */
export type Commands = Readonly<Record<string, Command | Handler>>;

/** A layer of an app. `Options` and `Data` are what it adds to the requests under it. */
export interface Middleware<Options = unknown, Data = unknown> {
  readonly name: string;
  readonly run?: MiddlewareFunction;
  /** Runs before `run`. Its result joins `request.data`. */
  readonly provide?: (request: CliRequest) => Awaitable<object | void>;
  /** Options that hold for everything under it. */
  readonly options?: OptionSpecs;
  /** Commands to add where it is used. A function is given the others, to add to them or give way. */
  readonly commands?: Commands | ((others: Commands) => Commands);
  /** Middleware that it brings along, each with its own place. They come and go with this one. */
  readonly use?: readonly Use[];
  readonly first?: boolean;
  readonly last?: boolean;
  readonly before?: Anchor;
  readonly after?: Anchor;
  /** An absent anchor is an error, where it would otherwise skip this middleware. */
  readonly required?: boolean;
  /**
   * If it clashes with the app, the app runs without it and warns: for plugins that the app's author did not choose.
   * A string names the plugin in the warning, and all middleware with that string stay or go together.
   */
  readonly optional?: boolean | string;
  readonly services?: Services;
  readonly meta?: Meta;
  /** Carries the types. Never set. */
  readonly '~types'?: { readonly options: Options; readonly data: Data };
}

/** A command line to show in help, whole. */
export type Example = string | { readonly command: string; readonly description?: string };

/** A command, as plain data. */
export interface Command {
  readonly description?: string;
  readonly options?: OptionSpecs;
  readonly rules?: readonly Rule[];
  /** The command's forms, by name. A line must match one. */
  readonly usages?: Readonly<Record<string, Usage>>;
  readonly commands?: Commands;
  /** The subcommand that runs when none is named. */
  readonly default?: string;
  /** Middleware for this command and those under it. They run inside the app's. */
  readonly use?: readonly Use[];
  readonly run?: Handler;
  /**
   * For a command that has a parser of its own. It answers every typed line, whose words are `route.ownWords`, and leaves
   * `run` the direct requests. A subcommand that has the same function is part of the same line.
   */
  readonly runLine?: Handler;
  /** Describes the reply's `value`, or its records as an array. A Standard Schema also types them. */
  readonly returns?: Returns;
  /** Gives the rest of the command, or a module whose default export is that, when the command is picked. */
  readonly load?: () => Awaitable<Command | Handler | ModuleOf<Command | Handler | ModuleOf<Command | Handler>>>;
  readonly aliases?: readonly string[];
  readonly hidden?: boolean;
  /** Running it prints a warning, with this text if it is one. */
  readonly deprecated?: boolean | string;
  /** Its place in lists: lower comes earlier, and the default is 0. */
  readonly order?: number;
  readonly examples?: readonly Example[];
  /** Skips the app's middleware inside `options`, and their required options. Its subcommands are bare too. */
  readonly bare?: boolean;
  /** Its words are not parsed. */
  readonly raw?: boolean;
  /** After its first operand every word is an operand. */
  readonly passThrough?: boolean;
  /** Flags that it does not know become operands, in the order typed. */
  readonly allowUnknown?: boolean;
  readonly meta?: Meta;
}

/** The fields of a package.json that an app reads. */
export interface PackageInfo {
  readonly name?: string;
  readonly version?: string;
  readonly description?: string;
  readonly license?: string;
  readonly bin?: string | Readonly<Record<string, string>>;
}

/** What the root command has that others do not. */
export interface AppIdentity {
  readonly name?: string;
  readonly version?: string;
  /** Supplies the name, version and description where they are not given. */
  readonly package?: PackageInfo;
}

/** A command that is loaded and checked, with all that holds for it. */
export interface CommandView extends Omit<Command, 'load' | 'commands'>, AppIdentity {
  readonly name: string;
  /** The names that lead to it. Empty for the root. */
  readonly path: readonly string[];
  readonly parent: CommandView | undefined;
  /** Its subcommands, with those that its middleware add. They are not loaded. */
  readonly commands: Commands;
  /** The middleware that run for it, outermost first. */
  readonly stack: readonly Middleware[];
  /** It has a description and nothing to run: running it prints its help. */
  readonly topic?: boolean;
  /** Its own options, then those of its middleware and of the commands above it, nearest first. */
  readonly declared: readonly DeclaredOption[];
  readonly services: Services;
  /** Loads and checks the subcommand with exactly this name. */
  readonly child: (name: string) => Awaitable<CommandView>;
}

export interface Explanation {
  /** The names of the listed middleware that run, outermost first. `root.stack` also has those that they bring along. */
  readonly order: readonly string[];
  readonly skipped: readonly { readonly name: string; readonly reason: string }[];
}

/** The settings of `app.main`. */
export interface MainSettings {
  /** The milliseconds that a stopped handler has to unwind before `onClose` runs without it. 100 by default. */
  readonly grace?: number | undefined;
}

/** An immutable function from request to response, with the hosts that run it. */
export interface App {
  readonly name: string;
  readonly version: string | undefined;
  /** The root command, and through it every declaration. */
  readonly root: CommandView;
  /** Runs on the process, and sets its exit code. */
  readonly main: (args?: readonly string[], settings?: MainSettings) => Promise<void>;
  /** Runs in-process and collects the result. It prints nothing and does not reject. */
  readonly invoke: (args?: readonly string[], init?: InvokeInit) => Promise<Result>;
  /** Runs the stack for a host, which must then read the response: that reports any error and closes the request. */
  readonly handle: (init: HandleInit) => Promise<CliResponse>;
  /** A new app with these middleware added. */
  readonly with: (...middleware: readonly Use[]) => App;
  readonly explain: () => Explanation;
  /** Loads and checks every command. Rejects with a `ContractError` that lists all mistakes. */
  readonly check: () => Promise<void>;
}
