import type { Messages } from '../messages.js';
import type { HelpModel } from '../model/types.js';
import { type Canvas, canvasFor, INDENT } from './canvas.js';
import { drawSection } from './draw-section.js';
import { drawUsage } from './draw-usage.js';
import { indent } from './wrap.js';

function drawExamples(examples: HelpModel['examples'], title: string, canvas: Canvas): string[] {
  const width = canvas.columns - INDENT;
  const lines: string[] = [];
  for (const { command, description } of examples) {
    if (description) {
      if (lines.length) lines.push('');
      lines.push(...canvas.paragraph(description, width));
    }
    // The terminal may fold a long example, but a line break of ours would be pasted with it.
    const [first, ...others] = canvas.paragraph(command, Infinity).map(canvas.placeholder);
    lines.push(`$ ${first}`, ...others.map((line) => `  ${line}`));
  }
  return lines.length ? [canvas.title(title), ...indent(lines, INDENT)] : [];
}

/** The built-in screen: its blocks from top to bottom, with an empty line between them. */
export async function drawScreen(model: HelpModel, messages: Messages): Promise<string> {
  const canvas = await canvasFor(model, messages);
  const drawText = (text: string | undefined): string[] => (text ? canvas.paragraph(text, canvas.columns) : []);
  const blocks = [
    [model.heading, model.copyright, model.license].flatMap(drawText),
    drawText(model.description),
    drawText(model.deprecation && `[${model.deprecation}]`),
    drawUsage(model.usage, messages.usage, canvas),
    drawText(model.before),
    ...model.sections.map((section) => drawSection(section, canvas)),
    drawExamples(model.examples, messages.examples, canvas),
    drawText(model.after),
  ];
  const texts = blocks.filter((lines) => lines.length).map((lines) => lines.join('\n'));
  return `${texts.join('\n\n')}\n`;
}
