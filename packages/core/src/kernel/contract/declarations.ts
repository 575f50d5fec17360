import type { FormatFlag, ReplyOf, Returns, Shape } from './data.js';
import type { DeclaredOption, Input, Meta, OptionSpecs, Rule, Usage } from './options.js';
import type { CliRequest, HandleInit, InvokeInit, Next, Values } from './request.js';
import type { Awaitable, CliResponse, Reply, Result } from './response.js';
import type { Services } from './services.js';

type DataAdvice = 'to return data, write records(rows) for a list, or { value } for one object';

/**
 * The same as `Awaitable<Sent>`, but the compiler prints `Advice` when bare data is returned. It sets an array against
 * the array here, and a promise against the promise, which also keeps its message short.
 */
type Answer<Sent, Advice> = Sent | Advice[] | Promise<Sent | Advice[]> | PromiseLike<Sent>;

/** A command's `run` function. It takes the request and returns the output, such as a string or an async iterable. */
export type Handler<Options = Values, Data = Values, Value = unknown> = (
  request: CliRequest<Options, Data>,
) => Answer<ReplyOf<Value>, DataAdvice>;

/** A middleware as a plain function. It calls `next()` to run the rest of the stack, and returns a reply. */
export type MiddlewareFunction<Options = Values, Data = Values> = (
  request: CliRequest<Options, Data>,
  next: Next,
) => Answer<Reply, DataAdvice>;

/** A module with this default export. Importing one that was compiled to CommonJS gives a module of a module. */
type ModuleOf<Default> = { readonly default: Default };

/** What `before` or `after` names: a middleware, its name, or a list. Write `'name?'` for one that may be absent. */
export type Anchor = string | Middleware | MiddlewareFunction | readonly Anchor[];

/** An entry of a `use` list: a middleware, a middleware function, or a list of them. */
export type Use = Middleware | MiddlewareFunction | readonly Use[];

/** Commands by name. A plain function is a command with only `run`. */
export type Commands = Readonly<Record<string, Command | Handler>>;

/** Code that runs around an app's commands. `Options` and `Data` are what it adds to the requests that it passes on. */
export interface Middleware<Options = unknown, Data = unknown> {
  /** Its name in errors and in other middleware's `before` and `after`. It must be unique in its stack. */
  readonly name: string;
  /** Runs around the rest of the stack. Call `next()` and return its response, or return a reply without calling it. */
  readonly run?: MiddlewareFunction;
  /** Runs before `run`, for each request. The object that it returns is merged into `request.data`. */
  readonly provide?: (request: CliRequest) => Awaitable<object | void>;
  /** Options that it adds to every command that it runs for. */
  readonly options?: OptionSpecs;
  /** Commands that it adds. A function is given the existing commands, so that it can avoid a name that is taken. */
  readonly commands?: Commands | ((others: Commands) => Commands);
  /**
   * Other middleware that it adds to the same stack. Each is placed by its own fields, and runs only if this one does.
   */
  readonly use?: readonly Use[];
  /** Runs before routing and parsing, so it sees the raw words and has no option values. Off by default. */
  readonly first?: boolean;
  /** Runs after the stack's other middleware, nearest to the handler. Off by default. */
  readonly last?: boolean;
  /** Runs before these middleware, and so wraps them. If one is absent, this one is skipped: see `required`. */
  readonly before?: Anchor;
  /** Runs after these middleware. Give an object to get the types of its options and data. */
  readonly after?: Anchor;
  /**
   * Throws a `ContractError` if a `before` or `after` names an absent middleware. By default this one is then skipped.
   */
  readonly required?: boolean;
  /**
   * If it clashes with the app, the app runs without it and warns: for plugins that the app's author did not choose.
   * A string names the plugin in the warning, and all middleware with that string stay or go together.
   */
  readonly optional?: boolean | string;
  /**
   * Promises that it catches no error from `next()`, and does not count on the handler having run when that resolves.
   * Where every middleware says so, what a handler logs appears at once, even if it goes on to block the thread.
   */
  readonly passive?: boolean;
  /** Says how to change the reply's data, if at all. It is called just before the handler, wherever the middleware stands. */
  readonly shape?: (request: CliRequest) => Awaitable<Shape | undefined>;
  /** Marks it as a formatter. `defineFormatter` sets it. */
  readonly format?: FormatFlag;
  /**
   * For a source of option values: the layers that its `run` would add if `request` dispatched `command`. It prints no
   * warning.
   */
  readonly inputsFor?: (request: CliRequest, command: CommandView) => Awaitable<readonly Input[]>;
  /** Objects and functions that it offers to other middleware, as `request.services`. */
  readonly services?: Services;
  /** Notes for other packages, each under the package's name. */
  readonly meta?: Meta;
  /** Exists only for type inference. Do not set it. */
  readonly '~types'?: { readonly options: Options; readonly data: Data };
}

/** A whole command line to show in help, with or without a description. */
export type Example = string | { readonly command: string; readonly description?: string };

/** A command: its options, its subcommands and what it runs. Wrap it in `defineCommand` to get a typed `run`. */
export interface Command {
  /** What the command does, as help and completion show it. */
  readonly description?: string;
  /** Its flags and positional arguments, keyed by their names in `request.options`. */
  readonly options?: OptionSpecs;
  /** Rules over several options at once, such as that exactly one of them is given. */
  readonly rules?: readonly Rule[];
  /** The different ways to call the command, by name. A line must match one, and `request.usage` says which. */
  readonly usages?: Readonly<Record<string, Usage>>;
  /** Its subcommands, by name. */
  readonly commands?: Commands;
  /** The subcommand that runs when none is named. */
  readonly default?: string;
  /** Middleware for this command and those under it. They run inside the app's. */
  readonly use?: readonly Use[];
  /** The handler. It takes the request and returns the output. */
  readonly run?: Handler;
  /**
   * The handler of a command that parses its own words, which are in `route.ownWords`. It answers every typed line, and
   * `run` then answers only direct requests. Subcommands with the same function are parts of the same program.
   */
  readonly runLine?: Handler;
  /** A schema for the reply's `value`, or for its records as an array. A Standard Schema also types them. */
  readonly returns?: Returns;
  /** Loads the rest of the command only when it is needed, as in `() => import('./deploy.js')`. */
  readonly load?: () => Awaitable<Command | Handler | ModuleOf<Command | Handler | ModuleOf<Command | Handler>>>;
  /** Other names that run the command. */
  readonly aliases?: readonly string[];
  /** Leaves the command out of help and completion. It still runs. */
  readonly hidden?: boolean;
  /** Prints a warning when the command runs. A string is added to the warning. */
  readonly deprecated?: boolean | string;
  /** Its place in lists: lower comes earlier, and the default is 0. */
  readonly order?: number;
  /** Command lines to show in its help. */
  readonly examples?: readonly Example[];
  /**
   * For a command that must work with no set-up. The app's middleware that run after `options` are skipped for it and
   * its subcommands, and their options are not required.
   */
  readonly bare?: boolean;
  /**
   * For a command, such as a REPL, whose output is that of the requests that it dispatches. It reads each of their
   * responses. Formatters leave it alone, and format each of those.
   */
  readonly host?: boolean;
  /** Turns parsing off. The handler gets the words as typed, in `request.args`. */
  readonly raw?: boolean;
  /** Stops reading flags at the first operand, so that the words after it can be passed to another program. */
  readonly passThrough?: boolean;
  /** Treats unknown flags as operands, in the order typed. By default they are errors. */
  readonly allowUnknown?: boolean;
  /** Settings that middleware read, each under its own key, such as `mcp` or `pager`. */
  readonly meta?: Meta;
}

/** The fields of a package.json that an app reads. */
export interface PackageInfo {
  readonly name?: string;
  readonly version?: string;
  readonly description?: string;
  readonly license?: string;
  readonly bugs?: string | { readonly url?: string; readonly email?: string };
  readonly bin?: string | Readonly<Record<string, string>>;
}

/** What the root command has that others do not. */
export interface AppIdentity {
  readonly name?: string;
  /** The app's version, as `--version` prints it. */
  readonly version?: string;
  /** Your package.json. It supplies the name, version and description where they are not given. */
  readonly package?: PackageInfo;
}

/** A command as middleware see it: loaded, checked, and with the options and middleware that it inherits. */
export interface CommandView extends Omit<Command, 'load' | 'commands'>, AppIdentity {
  /** The command's name, or the app's name for the root. */
  readonly name: string;
  /** The names that lead to it. Empty for the root. */
  readonly path: readonly string[];
  /** The command above it. Undefined for the root. */
  readonly parent: CommandView | undefined;
  /** Its subcommands, with those that its middleware add. They are not loaded. */
  readonly commands: Commands;
  /** The name of the subcommand that runs when none is named: its own `default`, or that of its router's settings. */
  readonly defaultName?: string | undefined;
  /** The middleware that run for it, outermost first. */
  readonly stack: readonly Middleware[];
  /** True for a help topic: a command with a description and nothing to run. Running it prints its help. */
  readonly topic?: boolean;
  /** For a command with `runLine`: the outermost command of the program that it is part of, which may be itself. */
  readonly program?: CommandView | undefined;
  /** Its own options, then those of its middleware and of the commands above it, nearest first. */
  readonly declared: readonly DeclaredOption[];
  /** The services of all the middleware in its stack. */
  readonly services: Services;
  /** Loads and checks the subcommand with exactly this name. */
  readonly child: (name: string) => Awaitable<CommandView>;
}

/** What `app.explain()` returns: the order of the app's middleware, and those that do not run. */
export interface Explanation {
  /** The names of the listed middleware that run, outermost first. `root.stack` also has those that they add. */
  readonly order: readonly string[];
  /** The middleware that do not run, each with the reason. */
  readonly skipped: readonly { readonly name: string; readonly reason: string }[];
}

/** The settings of `app.main`. */
export interface MainSettings {
  /** The milliseconds that a stopped handler has to unwind before `onClose` runs without it. 100 by default. */
  readonly grace?: number | undefined;
}

/** An app, as `createApp` returns it. It never changes, and can serve any number of requests. */
export interface App {
  /** The program's name, as help and errors show it. */
  readonly name: string;
  /** The version that the app was given, directly or through `package`. */
  readonly version: string | undefined;
  /** The root command. Every other command and option can be reached from it. */
  readonly root: CommandView;
  /** Runs the app as the program, on the process's arguments unless `args` is given. It sets `process.exitCode`. */
  readonly main: (args?: readonly string[], settings?: MainSettings) => Promise<void>;
  /**
   * Runs a command line in this process and collects its output, as a test needs. It prints nothing and does not
   * reject.
   */
  readonly invoke: (args?: readonly string[], init?: InvokeInit) => Promise<Result>;
  /**
   * Starts a request for a host of your own. Read the response to its end: that reports any error and runs `onClose`.
   */
  readonly handle: (init: HandleInit) => Promise<CliResponse>;
  /** A new app with these middleware added. */
  readonly with: (...middleware: readonly Use[]) => App;
  /** Lists the app's middleware in the order that they run, and says why any is skipped. */
  readonly explain: () => Explanation;
  /** Loads and checks every command. Rejects with a `ContractError` that lists all mistakes. */
  readonly check: () => Promise<void>;
}
