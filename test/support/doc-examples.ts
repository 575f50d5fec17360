// Reads the examples of a page of the manual.
//
// - A `ts` block is a module. A first line `// name.ts` names its file.
// - `title="name"` writes a block of another language as a file, and on a `diff` block it changes that file.
// - In a `console` block, each `$ line` is run, and must print the lines that follow it.
// - A module that exports `env` gives those variables to the lines that follow it.
// - A page may write a file again. Its examples from there on are a new stage, which starts with the last one's files.

/** The fenced blocks of a page. `file` is set for those that give a file. */
export function blocksOf(text) {
  return [...text.matchAll(/^```(\w*)(?: title="(.+)")?\n([\s\S]*?)^```$/gm)].map(
    ([, language, title, code], place) => {
      const named = /^\/\/ ([\w./-]+\.ts)\b/.exec(code)?.[1] ?? `block-${place + 1}.ts`;
      return { language, code, file: language === 'ts' ? named : title };
    },
  );
}

/** A diff's added lines replace the removed ones just before them. Those at its start go at the top of the file. */
function patched(source, diff) {
  const hunks = [...diff.matchAll(/((?:^-.*\n)*)((?:^\+.*\n)+)/gm)].map((match) =>
    match.slice(1).map((lines) => lines.replace(/^[-+]/gm, '')),
  );
  return hunks.reduce((text, [removed, added]) => {
    if (!text.includes(removed)) throw new Error(`The file lacks the line ${removed}`);
    return text.replace(removed, () => added);
  }, source);
}

function commandsIn(session) {
  return session
    .split(/^\$ /m)
    .slice(1)
    .map((entry) => {
      const [line, ...output] = entry.split('\n');
      const words = [...line.matchAll(/(?:"[^"]*"|'[^']*'|\S)+/g)].map(([word]) =>
        word.replace(/(["'])(.*?)\1/g, '$2'),
      );
      const at = words.findIndex((word) => !/^\w+=/.test(word));
      const env = Object.fromEntries(words.slice(0, at).map((word) => word.split(/=(.*)/, 2)));
      return { line, name: words[at], args: words.slice(at + 1), env, expected: output.join('\n').trimEnd() };
    });
}

/** The stages of a page: the files of each, and its steps, which are modules to import and lines to run. */
export function stagesOf(text) {
  const stages = [{ files: new Map(), steps: [] }];
  let written = new Set();
  for (const { language, code, file } of blocksOf(text)) {
    if (written.has(file)) {
      const { files, steps } = stages.at(-1);
      stages.push({ files: new Map(files), steps: steps.filter(({ module }) => module) });
      written = new Set();
    }
    const { files, steps } = stages.at(-1);
    if (language === 'console') steps.push(...commandsIn(code));
    if (!file) continue;
    if (file.endsWith('.ts') && !files.has(file)) steps.push({ module: file });
    files.set(file, language === 'diff' ? patched(files.get(file), code) : code);
    written.add(file);
  }
  return stages;
}
