import type { HelpUsage } from '../model/types.js';
import { type Canvas, INDENT } from './canvas.js';
import { appendPieces, indent, type Ruler, wrap } from './wrap.js';

/** The label gets a line of its own where it and the command would leave fewer columns than this. */
const ROOM_FOR_PARTS = 12;

/** How many of the pieces fit after `line`, with a space before each. */
function countFitting(ruler: Ruler, line: string, pieces: readonly string[], width: number): number {
  let used = ruler.width(line);
  for (const [index, piece] of pieces.entries()) {
    used += 1 + ruler.width(piece);
    if (used > width) return index;
  }
  return pieces.length;
}

function drawForm({ command, parts, description }: HelpUsage, width: number, canvas: Canvas): string[] {
  const { ruler, literal, placeholder } = canvas;
  const commandLines = wrap(ruler, canvas.inline(command), width);
  const commandEnd = commandLines.pop() as string;
  const pieces = parts.map(canvas.inline);
  const fitting = countFitting(ruler, commandEnd, pieces, width);
  // Lines that run on hang under the first part if there is room, and else just off the command.
  const firstPartColumn = ruler.width(command) + 1;
  const hang = firstPartColumn < width / 3 ? firstPartColumn : INDENT;
  return [
    ...commandLines.map(literal),
    [literal(commandEnd), ...pieces.slice(0, fitting).map(placeholder)].join(' '),
    ...indent(appendPieces(ruler, [], pieces.slice(fitting), width - hang, placeholder), hang),
    ...indent(description ? canvas.paragraph(description, width - INDENT) : [], INDENT),
  ];
}

/** The usage lines, beside their label where there is room and else under it. */
export function drawUsage(forms: readonly HelpUsage[], label: string, canvas: Canvas): string[] {
  if (!forms.length) return [];
  const { ruler, columns } = canvas;
  const widestCommand = Math.max(0, ...forms.map(({ command }) => ruler.width(command)));
  const isBeside = ruler.width(label) + widestCommand + ROOM_FOR_PARTS <= columns;
  const margin = isBeside ? ruler.width(label) + 1 : INDENT;
  const lines = forms.flatMap((form) => drawForm(form, columns - margin, canvas));
  const title = canvas.title(label);
  if (isBeside) return [`${title} ${lines[0]}`, ...indent(lines.slice(1), margin)];
  return [title, ...indent(lines, margin)];
}
