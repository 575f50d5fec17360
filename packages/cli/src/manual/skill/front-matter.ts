import { unicodeEscape } from '../formats/json.js';
import { summaryOf } from '../formats/outline.js';
import type { Manual, ManualCommand } from '../model.js';

const LONGEST_NAME = 64;
const LONGEST_DESCRIPTION = 1024;
/** The rest of the description is for when to use the skill. */
const LONGEST_SUMMARY = 512;

/** Lower-case letters and digits, with single hyphens between them. */
function skillName(appName: string): string {
  const letters = appName.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  const words = letters.match(/[a-z0-9]+/g) ?? ['command-line-program'];
  return words.join('-').slice(0, LONGEST_NAME).replace(/-$/, '');
}

function shortened(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 3).replace(/[\ud800-\udbff]$/, '')}...`;
}

/** What the program does, and when to use it. An agent sees only this until it has chosen the skill. */
function skillDescription({ name, commands }: Manual): string {
  const summary = shortened(summaryOf(commands[0] as ManualCommand), LONGEST_SUMMARY);
  const tasks = commands
    .filter(({ path, topic, deprecated }) => path.length === 1 && !topic && !deprecated)
    .map((command) => [command.path[0], summaryOf(command) && `(${summaryOf(command)})`].filter(Boolean).join(' '));
  const sentences = [
    summary && (/[.!?。]$/.test(summary) ? summary : `${summary}.`),
    `Use when a task calls for the ${name} command-line program, or to write or explain a ${name} command.`,
    tasks.length > 0 && `Commands: ${tasks.join(', ')}.`,
  ];
  // The format forbids angle brackets here. Their look-alikes keep the sense of both `<file>` and `a > b`.
  const description = sentences.filter(Boolean).join(' ').replaceAll('<', '\u2039').replaceAll('>', '\u203a');
  return shortened(description, LONGEST_DESCRIPTION);
}

/** What YAML forbids or takes for a line break, and `---`, at which some readers end the front matter wherever it is. */
const UNSAFE = /[\x7f-\x9f\u2028-\u202e\u2066-\u2069\ufeff\ufffe\uffff]|-(?=--)/g;

/** A YAML string. One in JSON's form is that too. */
function yamlString(text: string): string {
  const isPlain = /^[a-z][a-z0-9]*(-[a-z0-9]+)*$/.test(text) && !/^(true|false|null|yes|no|on|off|y|n)$/.test(text);
  return isPlain ? text : JSON.stringify(text).replace(UNSAFE, unicodeEscape);
}

/** The start of a SKILL.md, within the limits of the Agent Skills format. */
export function frontMatter(manual: Manual): string {
  const version = manual.version === undefined ? [] : ['metadata:', `  version: ${yamlString(manual.version)}`];
  const name = yamlString(skillName(manual.name));
  return ['---', `name: ${name}`, `description: ${yamlString(skillDescription(manual))}`, ...version, '---'].join('\n');
}
