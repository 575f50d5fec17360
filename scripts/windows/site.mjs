// The folder on `C:` that the checks run in. The tarballs are installed there, and the checks start in its `work`.
import { SAMPLE_FILES } from '../sample-files.mjs';

/** With a space and an accent, as many users' home folders have. */
export const SITE = 'Zoë Smith';

/** The built demo's folder on `C:`. It has no node_modules or package.json above it. */
export const BUILT = 'Built peek';

/** The demo's program in each form, from the site. */
export const DEMOS = { plain: 'node_modules\\peek\\dist\\bin.js', built: `..\\${BUILT}\\bin.cjs` };

/**
 * A `.cmd` file that runs a script. Those that npm writes do nothing in Wine's cmd.exe.
 * @param {string} script from the folder above the file's
 */
const shim = (script) => `@node "%~dp0..\\${script}" %*\r\n`;

/** @param {string} text */
const asPowerShellSaves = (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');

const WORK = {
  ...SAMPLE_FILES,
  'README.md': '# Title\n',
  'app.log': `${'fine\n'.repeat(109)}ERROR Timeout\n`,
  'OLD.LOG': 'timeout\n',
  'src/main.ts': '',
  'my notes/n.txt': 'note\n',
  'utf16.toml': asPowerShellSaves('[lines]\nnumber = true\n'),
  'utf16.args': asPowerShellSaves('lines "my notes\\n.txt"\ntree\\b.txt\n'),
  'planted.cmd': '@echo planted\r\n',
};

export const FILES = {
  ...Object.fromEntries(Object.entries(WORK).map(([name, content]) => [`work/${name}`, content])),
  ...Object.fromEntries(Object.entries(DEMOS).map(([form, script]) => [`bin-${form}/peek.cmd`, shim(script)])),
  'bin/conrack.cmd': shim('node_modules\\@conrack\\cli\\dist\\bin.js'),
  'bin/tool.cmd': shim('scripts\\windows\\tool.mjs'),
  'bin/words.cmd': shim('words.js'),
  // npm puts a script for sh beside each `.cmd` file.
  'bin/words': '#!/bin/sh\n',
  'bin/tool-words.cmd': shim('words.js'),
  'bin/fail.cmd': '@exit /b 5\r\n',
  'bin/mark.cmd': shim('mark.js'),
  'words.js': 'console.log(JSON.stringify(process.argv.slice(2)));',
  'ask.js': `import { createInterface } from 'node:readline/promises';
    const lines = createInterface(process.stdin, process.stdout);
    console.log('Hello', await lines.question('Name? '));
    lines.close();`,
  'mark.js': "for await (const text of process.stdin) process.stdout.write('paged ' + text);",
};
