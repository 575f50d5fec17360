import { type PathType, pathFault } from '../values/refusal.js';

/** Whether a name fits a pattern. It goes back only to the last `*`, so that many of them cannot make it slow. */
function fits(pattern: string, name: string): boolean {
  const wanted = [...pattern.toLowerCase()];
  const letters = [...name.toLowerCase()];
  let lastStar: { readonly place: number; at: number } | undefined;
  let place = 0;
  for (let at = 0; at < letters.length; ) {
    if (wanted[place] === '*') {
      place++;
      lastStar = { place, at };
    } else if (wanted[place] === '?' || wanted[place] === letters[at]) {
      place++;
      at++;
    } else if (lastStar) {
      lastStar.at++;
      ({ place, at } = lastStar);
    } else return false;
  }
  return wanted.slice(place).every((each) => each === '*');
}

function namesIn(folder: string): string[] {
  try {
    return process.getBuiltinModule('node:fs').readdirSync(folder).sort();
  } catch {
    // As in a shell, what is no folder or cannot be listed holds no match.
    return [];
  }
}

/** The paths of this type that an absolute pattern matches. As in a POSIX shell, only a dot matches a leading dot. */
export function expandWildcards(pattern: string, type: PathType): string[] {
  const path = process.getBuiltinModule('node:path');
  const { root } = path.parse(pattern);
  let found = [root];
  for (const part of pattern.slice(root.length).split(path.sep)) {
    // On Windows `*.*` means every name, with or without a dot.
    const matches = (name: string): boolean =>
      (part.startsWith('.') || !name.startsWith('.')) && fits(part === '*.*' ? '*' : part, name);
    found = found.flatMap((folder) => {
      const names = /[*?]/.test(part) ? namesIn(folder).filter(matches) : [part];
      return names.map((name) => path.join(folder, name));
    });
  }
  const { existsSync } = process.getBuiltinModule('node:fs');
  return found.filter((each) => existsSync(each) && !pathFault(type, each));
}
