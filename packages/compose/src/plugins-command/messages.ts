/** All the fixed wording that an app's user sees about plugins. */
export interface PluginMessages {
  /** What help says of the commands and their operands. */
  readonly pluginsCommand: string;
  readonly listCommand: string;
  readonly jsonOption: string;
  readonly addCommand: string;
  readonly addOperand: string;
  readonly removeCommand: string;
  readonly removeOperand: string;
  /** The warning about a plugin that failed to load. */
  leftOut(name: string, reason: string): string;
  readonly none: string;
  /** The notes in the list. */
  readonly global: string;
  readonly inactive: string;
  turnedOff(variable: string): string;
  added(name: string, version: string): string;
  /** A plugin was replaced. The two versions are the same if only its files changed. */
  updated?(name: string, version: string, previousVersion: string): string;
  readonly unchanged: string;
  /** The package was installed for a trial, and the app could not use it. */
  notAdded?(name: string, reason: string): string;
  /** Another `add` or `remove` is running, in the process with this number. */
  waiting?(pid: number): string;
  /** `reason` is the system's, such as a full disk. */
  cannotChange?(folder: string, reason: string): string;
  removed(name: string): string;
  notInstalled(name: string, nearest: string | undefined): string;
  /** `uninstall` is the command for the tool that installed it, such as `pnpm remove --global`. */
  installedGlobally(name: string, uninstall?: string): string;
  noPackageAt(path: string): string;
  badSpec(spec: string): string;
  /** `owner/name` is a folder here, and to npm a GitHub repository. */
  ambiguousSpec(spec: string): string;
  gitNeedsNewerNpm(version: string): string;
  readonly typedOnly: string;
  readonly noHome: string;
  readonly noNpm: string;
  /** `output` is what npm printed on stderr. */
  npmFailed(command: string, output: string): string;
}

/** The wording of `plugins list`, `add` and `remove`. */
export type SubcommandMessages = Required<Omit<PluginMessages, 'pluginsCommand' | 'leftOut'>>;

export const english: SubcommandMessages = {
  listCommand: 'List the installed plugins',
  jsonOption: 'Print the list as JSON',
  addCommand: 'Install or update a plugin',
  addOperand: 'A package name, a folder, a tarball or a URL',
  removeCommand: 'Uninstall a plugin',
  removeOperand: "The plugin's package name",
  none: 'No plugins are installed.',
  global: 'global',
  inactive: 'left out',
  turnedOff: (variable) => `turned off by ${variable}`,
  added: (name, version) => `Added ${name} ${version}`.trimEnd(),
  updated: (name, version, previousVersion) =>
    version === previousVersion
      ? `Updated the files of ${name} ${version}`.trimEnd()
      : `Updated ${name} from ${previousVersion || 'no version'} to ${version || 'no version'}`,
  unchanged: 'That plugin is installed already.',
  notAdded: (name, reason) => `${name} was not added: ${reason}`,
  waiting: (pid) => `waiting for process ${pid}, which is changing the plugins`,
  cannotChange: (folder, reason) => `the plugins in ${folder} were not changed: ${reason}`,
  removed: (name) => `Removed ${name}`,
  notInstalled: (name, nearest) => `no plugin ${name} is installed${nearest ? `; did you mean ${nearest}?` : ''}`,
  installedGlobally: (name, uninstall) => `${name} is installed globally; remove it with '${uninstall} ${name}'`,
  noPackageAt: (path) => `${path} is neither a tarball nor a folder with a package.json`,
  badSpec: (spec) => `${spec} is no package name, path or URL`,
  ambiguousSpec: (spec) => `write './${spec}' for the folder, or 'github:${spec}' for the repository`,
  gitNeedsNewerNpm: (version) => `npm ${version} would run the scripts of a git package; use npm 11, or a tarball`,
  typedOnly: 'plugins are added and removed only from a command line',
  noHome: 'there is no folder for plugins; set HOME or XDG_CONFIG_HOME to an absolute path',
  noNpm: 'npm is not on the PATH; install it to add or remove plugins',
  npmFailed: (command, output) => `npm ${command} failed\n${output}`,
};
