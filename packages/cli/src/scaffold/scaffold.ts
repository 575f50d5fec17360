import { basename, resolve } from 'node:path';
import { enterFolder } from './enter-folder.js';
import { manifestOf, NEEDS } from './manifest.js';
import { type ProjectKind, projectOf } from './project.js';
import { readTarballs } from './tarballs.js';
import { fillTemplates, type InstallAdvice } from './templates.js';
import { writeFiles } from './write-files.js';

interface ScaffoldOptions {
  readonly dir: string;
  readonly name: string | undefined;
  readonly tarballs: string | undefined;
}

const WITH_TARBALLS: InstallAdvice = {
  command: 'npm install',
  note: "conrack's packages are on no registry, so vendor/ holds their tarballs.",
};

const WITHOUT_TARBALLS: InstallAdvice = {
  // The shells of Windows do not expand wildcards.
  command:
    process.platform === 'win32'
      ? 'node path/to/conrack/scripts/install-here.mjs'
      : 'npm install --no-save path/to/conrack/tarballs/conrack-*.tgz',
  note: [
    "conrack's packages are on no registry, so a plain 'npm install' cannot find",
    "them. Install the tarballs that 'npm run tarballs' packs in a checkout of",
    "conrack. 'conrack new' with --tarballs sets that up for good.",
  ].join('\n'),
};

/** `conrack new`. Everything is read and checked before the first file is written. */
export async function scaffold(kind: ProjectKind, options: ScaffoldOptions, cwd: string): Promise<string[]> {
  const { dir } = options;
  const folder = resolve(cwd, dir);
  const nameOfFolder = basename(folder).toLowerCase().replace(/\s+/g, '-');
  const project = projectOf(kind, options.name ?? nameOfFolder);
  const tarballs = options.tarballs === undefined ? undefined : await readTarballs(options.tarballs, cwd, NEEDS[kind]);
  const install = tarballs ? WITH_TARBALLS : WITHOUT_TARBALLS;

  const files: Map<string, string | Uint8Array> = await fillTemplates(project, install);
  for (const { file, content } of tarballs ?? []) files.set(`vendor/${file}`, content);
  const vendored = tarballs && new Map(tarballs.map(({ name, file }) => [name, `vendor/${file}`]));
  files.set('package.json', `${JSON.stringify(manifestOf(project, vendored), undefined, 2)}\n`);
  await writeFiles(folder, dir, files);

  const steps = [install.command, 'npm test'];
  if (folder !== resolve(cwd)) steps.unshift(enterFolder(dir, cwd));
  if (kind === 'app') steps.push('npm start -- greet Ada');
  return [
    `Created the ${kind} ${project.packageName}. Next:`,
    '',
    ...steps.map((step) => `  ${step}`),
    '',
    install.note,
  ];
}
