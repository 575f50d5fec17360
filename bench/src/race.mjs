import { spawnSync } from 'node:child_process';

/**
 * @typedef {object} Entrant
 * @property {string[]} args what Node is given
 * @property {RegExp} prints what its stdout must match
 * @property {boolean} [timesItself] its stdout is the figure, in place of the time that the process takes
 * @property {Record<string, string>} [env]
 * @property {() => void} [before] prepares each run, and is not timed
 * @property {string} [through] a command that its stdout is piped to
 */

/** @param {number[]} values */
export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (Number(sorted[(sorted.length - 1) >> 1]) + Number(sorted[sorted.length >> 1])) / 2;
}

/**
 * Runs one entrant and checks its output.
 * @param {string} folder
 * @param {Entrant} entrant
 */
export function run(folder, { args, prints, timesItself, through, env, before }) {
  before?.();
  const line = through ? ['sh', '-c', `"$@" | ${through}`, 'sh', process.execPath] : [process.execPath];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(String(line[0]), [...line.slice(1), ...args], {
    cwd: folder,
    env: { PATH: process.env.PATH, HOME: folder, ...env },
    encoding: 'utf8',
  });
  const took = performance.now() - start;
  if (status !== 0 || !prints.test(stdout))
    throw new Error(`${args.join(' ')} gave exit ${status} and:\n${stdout}${stderr}`);
  return { figure: timesItself ? Number(stdout) : took, stderr };
}

/**
 * Runs every entrant once a round, in a new order each time. Ratios pair the runs of one round.
 * @param {string} folder
 * @param {number} rounds
 * @param {Record<string, Entrant>} entrants
 */
export function race(folder, rounds, entrants) {
  const runners = Object.entries(entrants).map(([name, entrant]) => ({
    name,
    entrant,
    figures: /** @type {number[]} */ ([]),
  }));
  for (let round = -1; round < rounds; round++) {
    const shuffled = runners.map((runner) => ({ runner, lot: Math.random() })).sort((a, b) => a.lot - b.lot);
    for (const { runner } of shuffled) {
      const { figure } = run(folder, runner.entrant);
      // The first round only warms the file cache and a build's code cache.
      if (round >= 0) runner.figures.push(figure);
    }
  }
  /** @param {string} name */
  const figuresOf = (name) => runners.find((runner) => runner.name === name)?.figures ?? [];
  return {
    names: Object.keys(entrants),
    median: (/** @type {string} */ name) => median(figuresOf(name)),
    ratio: (/** @type {string} */ name, /** @type {string} */ base) =>
      median(figuresOf(name).map((figure, round) => figure / Number(figuresOf(base)[round]))),
  };
}
