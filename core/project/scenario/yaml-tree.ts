// YAML as a tree of texts that know their lines. What a text means is left to the field that it is given for,
// so `text: 007` keeps its zeros and `power: off` is no boolean.

import { isAlias, isMap, isSeq, Lexer, LineCounter, type ParsedNode, parseDocument } from 'yaml';
import { normaliseText } from '../../text/decode';
import { InputError } from '../../text/input-error';
import { grouped } from '../../text/numbers';
import { MAX_NESTING, MAX_SCENARIO_CHARACTERS, MAX_TOKENS } from './limits';

export interface YamlValue {
  line: number;
  /** A scalar's text, which is empty if nothing was written. */
  text?: string;
  items?: YamlValue[];
  entries?: [key: YamlValue, value: YamlValue][];
  /** How much it holds, with each alias counted in full. */
  size: number;
}

/** A fault at a line of a file. Whoever catches it knows the file's name. */
export class LineError extends InputError {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

/** Gives the result of `read`, or throws its fault as "file:line: message". */
export function inFile<Result>(file: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof LineError) error.message = `${file}:${error.line}: ${error.message}`;
    throw error;
  }
}

const TOO_DEEP = `this is nested more deeply than the limit of ${MAX_NESTING} levels`;
const PLAINER_WORDS: Readonly<Record<string, string>> = {
  TAB_AS_INDENT: 'YAML is indented with spaces, and this line has a tab',
  MULTIPLE_DOCS: 'a file holds one document, and a second starts here',
  BLOCK_AS_IMPLICIT_KEY: 'this line does not line up with its neighbours, or has a colon that needs quotes round it',
  BAD_DQ_ESCAPE: 'a backslash between double quotes starts an escape such as \\n; write \\\\ for a backslash itself',
  MULTILINE_IMPLICIT_KEY: 'a colon is missing here; a step with a line under it needs one, even if it has no fields',
  RESOURCE_EXHAUSTION: TOO_DEEP,
};

export function readYaml(source: string): YamlValue {
  if (source.length > MAX_SCENARIO_CHARACTERS)
    throw new LineError(1, `the file is longer than the limit of ${grouped(MAX_SCENARIO_CHARACTERS)} characters`);
  // Text copied from a web page or a slide has no-break spaces where its writer typed plain ones, and may
  // still have Markdown's fence round it.
  const text = normaliseText(source)
    .replace(/^```\w* *$/gm, '')
    .replace(/"[^"\n]*"|[\u00a0]/g, (found) => (found.length > 1 ? found : ' '));
  if (text.includes('\0')) throw new LineError(1, 'this is not a text file');
  refuseOutsized(text);
  const lineCounter = new LineCounter();
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line;
  const options = { schema: 'failsafe', lineCounter, prettyErrors: false, uniqueKeys: false } as const;
  const { contents, errors } = parseDocument(text, options);
  if (errors.length > 0) {
    const [{ code, message, pos }] = errors;
    throw new LineError(lineAt(pos[0]), PLAINER_WORDS[code] ?? `this is not valid YAML: ${message.slice(0, 200)}`);
  }

  const anchors = new Map<string, YamlValue>();
  const convert = (node: ParsedNode | null, parentLine: number, depth: number): YamlValue => {
    if (!node) return { line: parentLine, text: '', size: 1 };
    const line = lineAt(node.range[0]);
    if (depth > MAX_NESTING) throw new LineError(line, TOO_DEEP);
    if (isAlias(node)) {
      const anchored = anchors.get(node.source);
      if (!anchored)
        throw new LineError(line, 'a * starts the name of an anchor; put quotes round a text that has one');
      return { ...anchored, line };
    }
    const value: YamlValue = { line, size: 1 };
    if (isSeq(node)) value.items = node.items.map((item) => convert(item, line, depth + 1));
    else if (isMap(node)) {
      value.entries = node.items.map((pair) => {
        const key = convert(pair.key, line, depth + 1);
        return [key, convert(pair.value, key.line, depth + 1)];
      });
    } else {
      value.text = String(node.value ?? '');
      value.size += value.text.length;
      if (node.type === 'PLAIN' && /^[“”„‘’]/.test(value.text))
        throw new LineError(line, 'these are a word processor\'s curly quotes; type straight ones (")');
    }
    for (const part of value.items ?? value.entries?.flat() ?? []) value.size += part.size;
    if (value.size > 2 * MAX_SCENARIO_CHARACTERS) throw new LineError(line, 'its aliases make this too big');
    if (node.anchor) anchors.set(node.anchor, value);
    return value;
  };
  return convert(contents, 1, 0);
}

/** The parser would take long, and much memory, to find this out. */
function refuseOutsized(text: string): void {
  let [tokens, brackets, dashes, line] = [0, 0, 0, 1];
  for (const token of new Lexer().lex(text)) {
    if (++tokens > MAX_TOKENS)
      throw new LineError(line, `the file has more than the limit of ${grouped(MAX_TOKENS)} tokens`);
    if (token === '\n') [dashes, line] = [0, line + 1];
    if (token === '-' || token === '?') dashes++;
    if (token === '[' || token === '{') brackets++;
    if (token === ']' || token === '}') brackets--;
    if (brackets < 0) throw new LineError(line, `this ${token} closes nothing`);
    if (Math.max(brackets, dashes) > MAX_NESTING) throw new LineError(line, TOO_DEEP);
  }
}

/** On one line, for a report. */
export function inBrief({ text, items, entries }: YamlValue, room = 100): string {
  if (text !== undefined) {
    const shown = text.length > room ? `${text.slice(0, room)}…` : text;
    return /^[\w.+-]+$/.test(shown) ? shown : JSON.stringify(shown);
  }
  const parts = items ?? entries ?? [];
  const shown = parts
    .slice(0, 8)
    .map((part) => (Array.isArray(part) ? part.map((each) => inBrief(each, room)).join(': ') : inBrief(part, room)))
    .concat(parts.length > 8 ? '…' : [])
    .join(', ');
  return items ? `[${shown}]` : `{ ${shown} }`;
}
