// What an error says of a name that is not among a package's dependencies.
import { nearest } from '@conrack/core/text';
import { path } from '../node-builtins.js';
import { longNames, packageOf } from '../packages/names.js';
import type { Package } from '../packages/package.js';

const PACKAGE_NAME = /^(@\w[\w.-]*\/)?\w[\w.-]*$/;
const NO_PACKAGE_NAME = "is no package name; start a path with './' or '../'";

function installAdvice(names: readonly string[], { dir, manifest }: Package): string {
  const forDevelopment = names.find((name) => Object.hasOwn(manifest.devDependencies ?? {}, name));
  if (!forDevelopment) return `to add it, run 'npm install ${names[0]}' in ${dir}`;
  return `${forDevelopment} is only in devDependencies; run 'npm install --save-prod ${forDevelopment}' in ${dir}`;
}

/** What the author may have meant to write. */
function likelyName(name: string, known: readonly string[]): string | undefined {
  if (/\.[cm]?[jt]s$/.test(name)) return `./${name}`;
  const shortNames = known.flatMap((each) => /[/-]mw-(.+)/.exec(each)?.[1] ?? []);
  const near = nearest(name, [...shortNames, ...known, 'plugins']);
  // The name is spelled right, but its package is one that has to be named in full.
  if (near === name) return known.find((each) => each.endsWith(`mw-${name}`));
  return near;
}

/** The problem with an entry's name that stands for none of the `known` packages. */
export function unknownEntryProblem(name: string, owner: Package, known: ReadonlySet<string>): string {
  if (path.isAbsolute(name) || !PACKAGE_NAME.test(packageOf(name))) return NO_PACKAGE_NAME;
  const isShort = !/(^|-)mw-/.test(name);
  const tried = [...(isShort ? longNames(name, owner.manifest.name) : []), packageOf(name)];
  const likely = likelyName(name, [...known]);
  const guess = likely ? `did you mean '${likely}'? Or, ` : '';
  return `no such dependency (tried ${tried.join(', ')}); ${guess}${installAdvice(tried, owner)}`;
}

/** The problem with a name in `extends` that is no dependency of `owner`. */
export function unknownPresetProblem(name: string, owner: Package): string {
  if (!PACKAGE_NAME.test(packageOf(name))) return NO_PACKAGE_NAME;
  return `no such dependency; ${installAdvice([packageOf(name)], owner)}`;
}
