import { readdir, readFile } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { TEMPLATES_FOLDER } from '../own-files.js';
import type { Project } from './project.js';

/** How to install a new project's dependencies, and why that way. */
export interface InstallAdvice {
  readonly command: string;
  readonly note: string;
}

/** `__NAME__` in code, where it must be an identifier, and `{{NAME}}` in Markdown, where that would be bold. */
const PLACEHOLDER = /(?:__|\{\{)([A-Z]+)(?:__|\}\})/g;

/** The text of each file that a project starts with, by its path in the project. */
export async function fillTemplates(
  { kind, name, packageName }: Project,
  install: InstallAdvice,
): Promise<Map<string, string>> {
  const values: Readonly<Record<string, string>> = {
    NAME: name,
    KEY: name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase()),
    PACKAGE: packageName,
    // An app's dist is for what `conrack build` makes.
    OUT: kind === 'app' ? 'build' : 'dist',
    INSTALL: install.command,
    NOTE: install.note,
  };
  const files = new Map<string, string>();
  for (const folder of [join(TEMPLATES_FOLDER, 'shared'), join(TEMPLATES_FOLDER, kind)]) {
    for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
      if (!entry.isFile()) continue;
      const path = join(entry.parentPath, entry.name);
      const template = await readFile(path, 'utf8');
      const text = template.replace(PLACEHOLDER, (placeholder, key: string) => values[key] ?? placeholder);
      // npm leaves a .gitignore out of a package.
      files.set(relative(folder, path).replace(/^gitignore$/, '.gitignore'), text);
    }
  }
  return files;
}
