import { stat } from 'node:fs/promises';
import { type CliRequest, type Env, UsageError } from '@conrack/core';
import { quote } from '@conrack/core/text';
import { withApp } from '../inspect/load-app.js';
import { buildManual } from './build-manual.js';
import { toJson } from './formats/json.js';
import { toMan } from './formats/man.js';
import { toMarkdown } from './formats/markdown.js';
import { toSkill } from './skill/skill.js';

interface DocsOptions {
  readonly module: string;
  readonly format: 'markdown' | 'man' | 'json' | 'skill';
  readonly date: Date | undefined;
}

/** A man page must have a date. The clock is never asked, so that one build always gives one page. */
async function dateOf(file: string, { SOURCE_DATE_EPOCH: seconds }: Env): Promise<Date> {
  if (!seconds) return (await stat(file)).mtime;
  if (/^\d{1,11}$/.test(seconds)) return new Date(Number(seconds) * 1000);
  throw new UsageError(`SOURCE_DATE_EPOCH must be a whole number of seconds, not ${quote(seconds)}`);
}

/** `conrack docs`. */
export function docs({ module, format, date }: DocsOptions, request: CliRequest): Promise<string> {
  return withApp(module, request, async (app, file) => {
    const manual = await buildManual(app);
    if (format === 'man') return toMan(manual, date ?? (await dateOf(file, request.env)));
    if (format === 'skill') return toSkill(manual);
    return format === 'json' ? toJson(manual) : toMarkdown(manual);
  });
}
