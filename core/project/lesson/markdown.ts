// The part of Markdown that lessons use, as plain data. There is no HTML and no image, so a stranger's text stays text.

export type Span =
  | { kind: 'text' | 'code' | 'strong' | 'emphasis'; text: string }
  /** `target` is an https address, or the id of a panel. */
  | { kind: 'link' | 'panel'; text: string; target: string };

export type Block =
  | { kind: 'heading' | 'paragraph'; spans: Span[] }
  | { kind: 'code'; text: string }
  | { kind: 'list'; ordered: boolean; items: Span[][] }
  | { kind: 'table'; heading: Span[][]; rows: Span[][][] };

// Each run is bounded, so that a text full of openers with no closers is still read quickly.
const INLINE =
  /`([^`]{1,300})`|\*\*([^*]{1,300})\*\*|(?<!\w)\*([^*\s][^*]{0,300})\*|\[([^[\]]{1,200})\]\((https:\/\/[^\s()]{1,500}|panel:[\w-]{1,40})\)/g;
const FENCE = /^\s*```/;
const HEADING = /^#{1,6} +/;
const ITEM = /^ {0,3}([-*]|\d{1,9}\.) +/;
const TABLE_RULE = /^\|[-:| ]+$/;

function spansOf(text: string): Span[] {
  const spans: Span[] = [];
  let end = 0;
  for (const { 0: whole, 1: code, 2: strong, 3: emphasis, 4: label, 5: target, index } of text.matchAll(INLINE)) {
    spans.push({ kind: 'text', text: text.slice(end, index) });
    if (target?.startsWith('panel:')) spans.push({ kind: 'panel', text: label, target: target.slice('panel:'.length) });
    else if (target) spans.push({ kind: 'link', text: label, target });
    else spans.push({ kind: code ? 'code' : strong ? 'strong' : 'emphasis', text: code ?? strong ?? emphasis });
    end = index + whole.length;
  }
  return [...spans, { kind: 'text' as const, text: text.slice(end) }].filter((span) => span.text !== '');
}

/** A bar between backticks is C's, not the table's. */
function cellsOf(row: string): Span[][] {
  const cells = row.match(/\|(?:`[^`]{0,300}`|[^|])*/g) ?? [];
  return cells.slice(0, row.endsWith('|') ? -1 : undefined).map((cell) => spansOf(cell.slice(1).trim()));
}

export function parseMarkdown(text: string): Block[] {
  const lines = text.split('\n').map((line) => line.trimEnd());
  const blocks: Block[] = [];
  let next = 0;
  const takeWhile = (belongs: (line: string) => boolean): string[] => {
    const start = next;
    while (next < lines.length && belongs(lines[next])) next++;
    return lines.slice(start, next);
  };
  const carriesOn = (line: string): boolean => line !== '' && ![FENCE, HEADING, ITEM].some((start) => start.test(line));
  const prose = (first: string): Span[] => spansOf([first, ...takeWhile(carriesOn)].join(' '));

  while (next < lines.length) {
    const line = lines[next++];
    if (line === '') continue;
    if (FENCE.test(line)) {
      blocks.push({ kind: 'code', text: takeWhile((each) => !FENCE.test(each)).join('\n') });
      next++;
    } else if (HEADING.test(line)) blocks.push({ kind: 'heading', spans: spansOf(line.replace(HEADING, '')) });
    else if (ITEM.test(line)) {
      const [item, ordered, last] = [prose(line.replace(ITEM, '')), /^ *\d/.test(line), blocks.at(-1)];
      if (last?.kind === 'list' && last.ordered === ordered) last.items.push(item);
      else blocks.push({ kind: 'list', ordered, items: [item] });
    } else if (line.startsWith('|') && TABLE_RULE.test(lines[next] ?? '')) {
      const [, ...rows] = takeWhile((each) => each.startsWith('|'));
      blocks.push({ kind: 'table', heading: cellsOf(line), rows: rows.map(cellsOf) });
    } else blocks.push({ kind: 'paragraph', spans: prose(line) });
  }
  return blocks;
}
