// A quick path, which spares an ordinary start the loading of semver. A property test holds the two equal.

type Release = readonly [major: number, minor: number, patch: number];

const VERSION_NUMBER = /^(0|[1-9]\d{0,8})$/;

/** Reads `a.b.c`, and nothing else that semver would: no prerelease, wildcard or prefix. */
function parseRelease(text: string): Release | undefined {
  const parts = text.split('.');
  if (parts.length !== 3 || !parts.every((part) => VERSION_NUMBER.test(part))) return undefined;
  return [Number(parts[0]), Number(parts[1]), Number(parts[2])];
}

function isBelow(release: Release, limit: Release): boolean {
  const difference = release[0] - limit[0] || release[1] - limit[1] || release[2] - limit[2];
  return difference < 0;
}

/** The first release that `^a.b.c` excludes. */
function caretLimit([major, minor, patch]: Release): Release {
  if (major > 0) return [major + 1, 0, 0];
  if (minor > 0) return [0, minor + 1, 0];
  return [0, 0, patch + 1];
}

function meets(release: Release, comparator: string): boolean | undefined {
  const operator = ['^', '>=', '<'].find((each) => comparator.startsWith(each));
  const bound = operator && parseRelease(comparator.slice(operator.length));
  if (!bound) return undefined;
  if (operator === '<') return isBelow(release, bound);
  if (operator === '>=') return !isBelow(release, bound);
  return !isBelow(release, bound) && isBelow(release, caretLimit(bound));
}

/**
 * Whether a range allows a version, for ranges made of `^a.b.c`, `>=a.b.c` and `<a.b.c`.
 * It is `undefined` where it takes the full path to tell. A package.json may hold values of any type.
 */
export function quickRangeAllows(range: unknown, version: unknown): boolean | undefined {
  if (typeof range !== 'string' || typeof version !== 'string') return undefined;
  const release = parseRelease(version);
  if (!release) return undefined;
  const answers = range.split(' ').map((comparator) => meets(release, comparator));
  return answers.includes(undefined) ? undefined : !answers.includes(false);
}
