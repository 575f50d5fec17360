import { EVENT_ID, type Event, getScalarValue, SCALAR_STYLE } from 'js-yaml';
import type { Flaw } from '../messages.js';
import { BadTextError, MAX_BYTES, MAX_DEPTH, MAX_VALUES } from '../read/bad-text.js';
import { EMPTY, type Entry, isNull, lineCounter, type Tree } from '../read/tree.js';

const PLAIN_TAGS = /^!(!(str|int|float|bool|null|timestamp|seq|map))?$/;
const HASH_AFTER_KEY = /[\w-]+: +#[^\s#]/y;

type NodeEvent = Exclude<Event, { type: typeof EVENT_ID.DOCUMENT | typeof EVENT_ID.POP }>;
type ScalarEvent = Extract<Event, { type: typeof EVENT_ID.SCALAR }>;
type ValueEvent = Exclude<NodeEvent, { type: typeof EVENT_ID.ALIAS }>;

/** A tree, and what each alias of it would add to the file. */
interface Anchored {
  readonly tree: Tree;
  readonly values: number;
  readonly characters: number;
  readonly levels: number;
}

/** A mapping's own key beats one that `<<` merges in, and an earlier merged key beats a later one. */
function withMerged(own: Entry[], merged: readonly Entry[]): Entry[] {
  if (!merged.length) return own;
  const keys = new Set(own.map(({ key }) => key));
  const kept: Entry[] = [];
  for (const entry of merged) {
    if (!keys.has(entry.key)) kept.push(entry);
    keys.add(entry.key);
  }
  return [...kept, ...own];
}

/** A scalar as the file has it, if that could hide a mistake. */
function writtenForm({ style, valueStart, valueEnd }: ScalarEvent, text: string): string | undefined {
  const written = text.slice(valueStart, valueEnd);
  if (style === SCALAR_STYLE.DOUBLE_QUOTED) return written.includes('\\') ? `"${written}"` : undefined;
  return style === SCALAR_STYLE.PLAIN && written.includes('\n') ? written : undefined;
}

/**
 * Builds the tree from the parser's events, since its own builder keeps neither lines nor a number's spelling.
 * It empties `events` as it goes, so that they and the tree are not held at once.
 */
export function treeOfEvents(events: Event[], text: string): Tree {
  events.reverse();
  const lineAt = lineCounter(text);
  const anchors = new Map<string, Anchored>();
  /** How far into the text the events have come. */
  let offset = 0;
  // The size of the file so far, with its aliases expanded.
  let values = 0;
  let characters = 0;
  let deepest = 0;

  const errorHere = (flaw: Flaw): BadTextError => new BadTextError(flaw, lineAt(offset));

  /** A part that an event lacks starts at -1. */
  function moveTo(start: number): void {
    offset = Math.max(offset, start);
  }

  /** Takes the event that ends a list, a mapping or a document, if that is next. */
  function takeEnd(): boolean {
    const isEnd = events.at(-1)?.type === EVENT_ID.POP;
    if (isEnd) events.pop();
    return isEnd;
  }

  function addToSize(moreValues: number, moreCharacters: number, depth: number): void {
    values += moreValues;
    characters += moreCharacters;
    deepest = Math.max(deepest, depth);
    if (depth > MAX_DEPTH) throw errorHere('too-deep');
    if (values > MAX_VALUES || characters > MAX_BYTES) throw errorHere('too-many');
  }

  function readList(depth: number): Tree {
    const items: Tree[] = [];
    while (!takeEnd()) items.push(readNode(depth));
    return { kind: 'list', items };
  }

  /** The entries of the mapping, or list of mappings, after a `<<`. */
  function entriesToMerge(value: Tree): Entry[] {
    const sources = value.kind === 'list' ? value.items : [value];
    return sources.flatMap((source) => {
      if (source.kind !== 'mapping') throw errorHere('key');
      return source.entries;
    });
  }

  /** The null that `color: #fff` gives, if the key that was just read is followed by such a comment. */
  function commentAsValue(): Tree | undefined {
    HASH_AFTER_KEY.lastIndex = offset;
    return HASH_AFTER_KEY.test(text) ? { kind: 'scalar', text: '', isBare: true, written: '#' } : undefined;
  }

  function readMapping(depth: number): Tree {
    const own: Entry[] = [];
    const merged: Entry[][] = [];
    while (!takeEnd()) {
      const key = readNode(depth);
      if (key.kind !== 'scalar') throw errorHere('key');
      // A key is not a value, though its text counts.
      values--;
      const line = lineAt(offset);
      const comment = commentAsValue();
      const value = readNode(depth);
      if (key.isBare && key.text === '<<') merged.push(entriesToMerge(value));
      else own.push({ key: key.text, line, value: comment && isNull(value) ? comment : value });
    }
    return { kind: 'mapping', entries: withMerged(own, merged.flat()) };
  }

  function readValue(event: ValueEvent, depth: number): Tree {
    const tag = event.tagStart < 0 ? '' : text.slice(event.tagStart, event.tagEnd);
    moveTo(event.tagStart);
    if (tag && !PLAIN_TAGS.test(tag)) throw errorHere('tag');
    if (event.type === EVENT_ID.SCALAR) {
      moveTo(event.valueStart);
      const value = getScalarValue(text, event);
      addToSize(1, value.length, depth);
      const isBare = event.style === SCALAR_STYLE.PLAIN && tag !== '!!str' && tag !== '!';
      const written = writtenForm(event, text);
      return written ? { kind: 'scalar', text: value, isBare, written } : { kind: 'scalar', text: value, isBare };
    }
    moveTo(event.start);
    addToSize(1, 0, depth + 1);
    return event.type === EVENT_ID.SEQUENCE ? readList(depth + 1) : readMapping(depth + 1);
  }

  /** Reads a value, and keeps it under its anchor with how much it has added to the size. */
  function readAnchored(anchor: string, event: ValueEvent, depth: number): Tree {
    const before = { values, characters, deepest };
    deepest = depth;
    const tree = readValue(event, depth);
    anchors.set(anchor, {
      tree,
      values: values - before.values,
      characters: characters - before.characters,
      levels: deepest - depth,
    });
    deepest = Math.max(deepest, before.deepest);
    return tree;
  }

  function readAlias(anchor: string, depth: number): Tree {
    const target = anchors.get(anchor);
    if (!target) throw errorHere('alias');
    addToSize(target.values, target.characters, depth + target.levels);
    return target.tree;
  }

  function readNode(depth: number): Tree {
    const event = events.pop() as NodeEvent;
    const anchor = event.anchorStart < 0 ? undefined : text.slice(event.anchorStart, event.anchorEnd);
    moveTo(event.anchorStart);
    if (event.type === EVENT_ID.ALIAS) return readAlias(anchor as string, depth);
    return anchor === undefined ? readValue(event, depth) : readAnchored(anchor, event, depth);
  }

  // An empty document, as before or after a `---`, does not count as one.
  let document: Tree | undefined;
  while (events.pop()?.type === EVENT_ID.DOCUMENT) {
    while (!takeEnd()) {
      const event = events.at(-1) as Event;
      if (document && 'start' in event) throw new BadTextError('documents', lineAt(event.start));
      const tree = readNode(0);
      if (isNull(tree)) continue;
      if (document) throw errorHere('documents');
      document = tree;
    }
  }
  return document ?? EMPTY;
}
