import type { CommandView, DeclaredOption, Spelling } from '@conrack/core';
import { accepts } from '../declarations/option-kinds.js';
import type { Grammar } from './dialects.js';

/** One way to write an option. */
export interface Flag {
  readonly option: DeclaredOption;
  /** Without its prefix. */
  readonly name: string;
}

/** How one command's options are written in one grammar. */
export interface FlagTable {
  readonly grammar: Grammar;
  /** By name, in lower case where case is ignored. */
  readonly longs: Map<string, Flag>;
  readonly shorts: Map<string, Flag>;
  readonly spellings: Map<DeclaredOption, Spelling>;
  /** By ASCII code: 1 for a character that starts a prefix or `--`. */
  readonly openers: Uint8Array;
  readonly positionals: DeclaredOption[];
  readonly variables: (readonly [DeclaredOption, string])[];
  /** The clashes and bad spellings found on the way. */
  readonly problems: string[];
}

const kebab = (key: string): string =>
  key.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})|_/g, '-').toLowerCase();

const isShort = (name: string): boolean => [...name].length === 1;

export const fold = ({ ignoreCase }: Grammar, name: string): string => (ignoreCase ? name.toLowerCase() : name);

/** What a message about declarations calls an option. */
export const describeOption = ({ key, owner }: DeclaredOption): string =>
  `option '${key}'${owner ? ` of middleware '${owner.name}'` : ''}`;

/** A name as the dialect shows it. */
function styled({ nameCase }: Grammar, name: string): string {
  if (nameCase === 'kebab') return name;
  return name.replace(nameCase === 'pascal' ? /(?:^|-)(.)/g : /-(.)/g, (_, letter: string) => letter.toUpperCase());
}

export function buildTable(grammar: Grammar, command: CommandView): FlagTable {
  const { prefixes, separators, negations, autoShort, envPrefix } = grammar;
  const [prefix] = prefixes;
  const shortPrefix = grammar.shortPrefix || prefix;
  const table: FlagTable = {
    grammar,
    longs: new Map(),
    shorts: new Map(),
    spellings: new Map(),
    openers: new Uint8Array(128),
    positionals: [],
    variables: [],
    problems: [],
  };
  const { longs, shorts, problems } = table;
  for (const start of ['-', grammar.shortPrefix, ...prefixes]) table.openers[start.charCodeAt(0)] = 1;

  /** Where short flags do not cluster, one letter is one word whichever kind of flag it is. */
  const holderOf = (name: string, flags: Map<string, Flag>): DeclaredOption | undefined => {
    const [long, short] = [longs.get(fold(grammar, name)), shorts.get(flags === longs ? fold(grammar, name) : name)];
    return (grammar.shortPrefix ? (flags === longs ? long : short) : (long ?? short))?.option;
  };

  /** Declarations come nearest first, so a taken spelling stays with its holder. */
  const claim = (option: DeclaredOption, name: string, flags: Map<string, Flag>): boolean => {
    const { owner, id } = option;
    const holder = holderOf(name, flags);
    if (!/^[^\s-]\S*$/.test(name) || separators.some((separator) => name.includes(separator))) {
      problems.push(`${describeOption(option)}: write '${name}' with no leading dash, space or separator`);
    } else if (!holder) {
      flags.set(flags === longs ? fold(grammar, name) : name, { option, name });
      return true;
    } else if (holder.id !== id && !(owner && (!holder.owner || (owner.optional && command.parent)))) {
      const flag = (flags === longs ? prefix : shortPrefix) + name;
      problems.push(`${describeOption(holder)} and ${describeOption(option)} are both spelled ${flag}; change one`);
    }
    return false;
  };

  /** The words that turn the command's own switches off. They are its spellings too. */
  const ownNegations = new Set<string>();
  /** Short flags that go to an option only if nothing else wants them. */
  const wishes: [DeclaredOption, string, string[]][] = [];
  for (const option of command.declared) {
    const { key, spec, owner } = option;
    const { short, aliases = [], positional, role } = spec;
    const long = spec.long || kebab(key);
    const isTyped = accepts(spec, 'args');
    const ownLongs: string[] = [];
    const ownShorts: string[] = [];
    if (isTyped && (!positional || grammar.positionalsByName)) {
      for (const name of [long, ...aliases.filter((alias) => !isShort(alias))]) {
        const shown = styled(grammar, name);
        if (owner && ownNegations.has(prefix + shown)) continue;
        if (!claim(option, name.startsWith('-') ? name : shown, longs)) continue;
        ownLongs.push(prefix + shown);
        if (name.includes('-')) claim(option, name, longs);
      }
      const [initial] = autoShort && !short && !positional && !role ? long : [];
      if (short !== undefined && !isShort(short))
        problems.push(`${describeOption(option)}: make 'short' one character, with no dash`);
      else {
        for (const name of [short ?? (owner ? undefined : initial), ...aliases.filter(isShort)]) {
          if (name && claim(option, name, shorts)) ownShorts.push(shortPrefix + name);
        }
      }
      if (owner && initial) wishes.unshift([option, initial, ownShorts]);
      if (role) wishes.push([option, role === 'help' ? grammar.helpShort : 'v', ownShorts]);
    }
    if (isTyped && positional) table.positionals.push(option);

    const automatic = envPrefix && !positional && `${envPrefix.replace(/_$/, '')}_${kebab(key)}`;
    const variable = accepts(spec, 'env')
      ? (spec.env ?? (automatic ? automatic.replace(/\W/g, '_').toUpperCase() : undefined))
      : undefined;
    if (variable) table.variables.push([option, variable]);

    const [main] = ownLongs;
    const off = negations[0]?.split('*').join(main?.slice(prefix?.length));
    if (!owner && main && spec.type === 'boolean') ownNegations.add(`${prefix}${off}`);
    const separator = separators[0] as string;
    table.spellings.set(option, {
      label: main ?? ownShorts[0] ?? (positional && isTyped ? `<${spec.valueName ?? long}>` : (variable ?? key)),
      longs: ownLongs,
      shorts: ownShorts,
      negation:
        main && spec.type === 'boolean' && !role ? (off ? prefix + off : `${main}${separator}false`) : undefined,
      separator,
      variable,
    });
  }

  for (const [option, name, ownShorts] of wishes) {
    const isContested = wishes.some(([other, wanted]) => wanted === name && other !== option && !other.spec.role);
    // Where one letter can abbreviate a long flag, that flag has the better claim too.
    const abbreviates = ([long, flag]: [string, Flag]): boolean => long[0] === name && !flag.option.spec.role;
    const isPrefix = option.spec.role && grammar.abbreviations && !grammar.shortPrefix && [...longs].some(abbreviates);
    if (!isContested && !isPrefix && !holderOf(name, shorts) && claim(option, name, shorts)) {
      ownShorts.push(shortPrefix + name);
    }
  }
  return table;
}
