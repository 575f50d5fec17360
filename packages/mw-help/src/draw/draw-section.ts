import type { HelpEntry, HelpSection } from '../model/types.js';
import { type Canvas, INDENT } from './canvas.js';
import { appendPieces, indent, wrap } from './wrap.js';

/** The space between a term and its description. */
const GAP = 2;
/** A description gets lines of its own, under its term, where its column would be narrower than this. */
const NARROWEST_DESCRIPTION = 28;
const WIDEST_TERM = 36;
/** A terminal with fewer columns has none to spare for lining things up. */
const NARROW_TERMINAL = 40;
/** As wide as `-h, `. */
const NO_SHORT_FLAG = '    ';

/** An entry, with its left column: the term. */
interface Row {
  readonly entry: HelpEntry;
  /** The flags or names, after any spaces that line them up. */
  readonly names: string;
  readonly placeholder: string;
  readonly termWidth: number;
}

/** Where a section's descriptions go. */
interface Layout {
  /** The column at which they start. */
  readonly margin: number;
  /** The widest term that has its description beside it. Undefined if all of them have it underneath. */
  readonly termWidth: number | undefined;
}

/** Long flags line up whether or not a short one stands before them. */
function rowsOf(entries: readonly HelpEntry[], canvas: Canvas): Row[] {
  const alignsLongs = canvas.columns >= NARROW_TERMINAL && entries.some(({ shorts }) => shorts.length);
  return entries.map((entry) => {
    const { shorts, spellings } = entry;
    const padding = alignsLongs && !shorts.length && spellings.length ? NO_SHORT_FLAG : '';
    const names = padding + canvas.inline([...shorts, ...spellings].join(', '));
    const placeholder = canvas.inline(entry.placeholder);
    return { entry, names, placeholder, termWidth: canvas.ruler.width(names + placeholder) };
  });
}

/** Two columns, if at least two thirds of the terms leave room for the second. */
function layoutOf(rows: readonly Row[], columns: number): Layout {
  const limit = Math.min(WIDEST_TERM, columns - INDENT - GAP - NARROWEST_DESCRIPTION);
  const fitting = rows.filter((row) => row.termWidth <= limit);
  if (fitting.length * 3 < rows.length * 2) return { margin: columns >= NARROW_TERMINAL ? 8 : 4, termWidth: undefined };
  const termWidth = fitting.reduce((widest, row) => Math.max(widest, row.termWidth), 0);
  return { margin: INDENT + termWidth + GAP, termWidth };
}

function drawDescription({ description, notes }: HelpEntry, width: number, canvas: Canvas): string[] {
  const lines = description ? canvas.paragraph(description, width) : [];
  const pieces = notes.map((note) => `[${canvas.inline(note)}]`);
  return appendPieces(canvas.ruler, lines, pieces, width, canvas.note);
}

function drawRow({ entry, names, placeholder, termWidth }: Row, layout: Layout, canvas: Canvas): string[] {
  const { ruler, columns } = canvas;
  const description = drawDescription(entry, columns - layout.margin, canvas);
  const unpadded = names.trimStart();
  const term = ' '.repeat(names.length - unpadded.length) + canvas.literal(unpadded) + canvas.placeholder(placeholder);

  if (layout.termWidth !== undefined && termWidth <= layout.termWidth && description.length) {
    const gap = ' '.repeat(layout.termWidth - termWidth + GAP);
    return [' '.repeat(INDENT) + term + gap + description[0], ...indent(description.slice(1), layout.margin)];
  }
  const maxWidth = columns - INDENT;
  const termLines = termWidth <= maxWidth ? [term] : wrap(ruler, unpadded + placeholder, maxWidth).map(canvas.literal);
  return [...indent(termLines, INDENT), ...indent(description, layout.margin)];
}

/** The flags of the entries that are only named, and the section's footer. */
function drawBrief({ entries, footer }: HelpSection, canvas: Canvas): string[] {
  const width = canvas.columns - INDENT;
  const flags = entries.filter(({ brief }) => brief).map(({ spellings, shorts }) => spellings[0] ?? shorts[0]);
  const lines = [
    ...(flags.length ? canvas.paragraph(flags.join(', '), width).map(canvas.literal) : []),
    ...(footer ? canvas.paragraph(footer, width).map(canvas.note) : []),
  ];
  return indent(lines, INDENT);
}

/** A titled list of commands or options. */
export function drawSection(section: HelpSection, canvas: Canvas): string[] {
  const rows = rowsOf(
    section.entries.filter(({ brief }) => !brief),
    canvas,
  );
  const layout = layoutOf(rows, canvas.columns);
  return [
    ...canvas.paragraph(section.title, canvas.columns).map(canvas.title),
    ...rows.flatMap((row) => drawRow(row, layout, canvas)),
    ...drawBrief(section, canvas),
  ];
}
