import { type CliRequest, type Issue, UsageError } from '@conrack/core';
import { quote } from '@conrack/core/text';
import { fs, path } from '../node-builtins.js';
import { pathOf } from '../packages/find-package.js';
import { hasManifest } from '../packages/package.js';
import type { SubcommandMessages } from './messages.js';

/** What to install. `text` is an absolute path for a folder or a tarball, and otherwise as typed. */
export interface Spec {
  readonly kind: 'folder' | 'tarball' | 'registry' | 'url' | 'git';
  readonly text: string;
}

type Surroundings = Pick<CliRequest, 'cwd' | 'env'>;

const TARBALL = /\.(tgz|tar\.gz|tar)$/i;
/** `./x`, `../x`, `~/x`, an absolute path, or `file:`. */
const LOCAL = /^(\.\.?([\\/]|$)|~[\\/]|[\\/]|[a-z]:[\\/]|file:)/i;
/** A package's name, and perhaps `@` and a range, a tag or an `npm:` alias. */
const REGISTRY = /^(@\w[\w.-]*\/)?\w[\w.-]*(@(npm:(@\w[\w.-]*\/)?\w[\w.-]*@?)?(?!\.)[\w.^~<>=|*+ -]*)?$/;
/** A git address, a host's prefix such as `github:`, or `owner/name`. */
const GIT = /^(git(\+\w+)?:|ssh:|(github|gitlab|bitbucket|gist):|git@|\w[\w.-]*\/[\w.-]+(#|$))/;

function absolutePath(text: string, { cwd, env }: Surroundings): string {
  const decoded = text.startsWith('file://') ? pathOf(text) : text;
  const file = decoded.replace(/^file:/i, '');
  const home = env.HOME ?? env.USERPROFILE;
  if (home && /^~[\\/]/.test(file)) return path.join(home, file.slice(1));
  return path.resolve(cwd, file);
}

/** Sorts out what the user typed. npm runs in another folder, so a path must be made absolute first. */
export function readSpec(text: string, request: Surroundings, messages: SubcommandMessages): Spec {
  const issue = (message: string): Issue => ({ code: 'invalid-value', message, option: 'spec', value: text });
  const hasProtocol = text.includes(':');

  if (/^https?:\/\//i.test(text)) {
    const withoutQuery = text.replace(/[?#].*/s, '');
    return { kind: TARBALL.test(withoutQuery) ? 'url' : 'git', text };
  }
  if (LOCAL.test(text) || (TARBALL.test(text) && !hasProtocol)) {
    const file = absolutePath(text, request);
    if (hasManifest(file)) return { kind: 'folder', text: file };
    if (TARBALL.test(file) && fs.existsSync(file) && fs.statSync(file).isFile()) return { kind: 'tarball', text: file };
    throw new UsageError(issue(messages.noPackageAt(quote(file))));
  }
  if (REGISTRY.test(text)) return { kind: 'registry', text };
  if (!hasProtocol && text.includes('/') && hasManifest(path.resolve(request.cwd, text))) {
    throw new UsageError(issue(messages.ambiguousSpec(text)));
  }
  if (GIT.test(text)) return { kind: 'git', text };
  throw new UsageError(issue(messages.badSpec(quote(text))));
}
