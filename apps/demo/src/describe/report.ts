import type { CliRequest, Reply } from '@conrack/core';
import { printable } from '@conrack/core/text';
import { type Style, style } from '@conrack/mw-decorate';
import type { Indicators } from '@conrack/mw-prompt';
import { failureReply } from '../files/failures.js';
import { locate, locateAll, type NamedFile } from '../files/paths.js';
import { formatSize } from '../files/sizes.js';
import { type Facts, readFacts } from './file-facts.js';
import { refuseInputAsOutput, saveReport } from './save-report.js';

interface DescribeOptions {
  readonly paths: readonly string[];
  readonly detailed: boolean;
  readonly output: string | undefined;
}

/** The options, with their files found. */
interface Job {
  readonly files: readonly NamedFile[];
  readonly detailed: boolean;
  readonly output: NamedFile | undefined;
}

function formatFacts({ path, kind, size, ...otherFacts }: Facts, { bold, dim }: Style): string {
  const rows = Object.entries({ kind, size: formatSize(size), ...otherFacts })
    .filter(([, value]) => value !== undefined)
    .map(([label, value]) => `  ${dim(label.padEnd(8))}  ${printable(String(value))}\n`);
  return `${bold(printable(path))}\n${rows.join('')}`;
}

/** Describes each path as it comes. The facts are also the response's value, which `--json` and `--format` print. */
async function* describeEach(
  { signal, terminal }: CliRequest,
  { files, detailed, output }: Job,
  indicators: Indicators,
) {
  const styles = style({ terminal: { ...terminal, color: output === undefined && terminal.color } });
  const described: Facts[] = [];
  let textToSave = '';
  for (const { name, path } of files) {
    const startProgress = (size: number) => indicators.progress(`Hashing ${printable(name)}`, size);
    let facts: Facts;
    try {
      facts = { path: name, ...(await readFacts(path, { detailed, signal, startProgress })) };
    } catch (error) {
      yield failureReply(name, error);
      continue;
    }
    const text = (described.length ? '\n' : '') + formatFacts(facts, styles);
    described.push(facts);
    if (output === undefined) yield text;
    else textToSave += text;
  }
  // With nothing to report, an earlier report is worth more than an empty one.
  if (output !== undefined && textToSave) {
    try {
      await saveReport(output.path, textToSave);
    } catch (error) {
      yield failureReply(output.name, error);
    }
  }
  return { value: described };
}

/** The reply of `peek describe`. A wrong `output` is refused before the body starts. */
export async function report(request: CliRequest, options: DescribeOptions, indicators: Indicators): Promise<Reply> {
  const files = await locateAll(options.paths, request);
  const output = options.output === undefined ? undefined : await locate(options.output, request);
  if (output) await refuseInputAsOutput(output, files);
  return describeEach(request, { files, detailed: options.detailed, output }, indicators);
}
