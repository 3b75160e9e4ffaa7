import { Children, type ReactNode, useMemo } from 'react';
import { type Block, parseMarkdown, type Span } from '../../core/project/lesson/markdown';
import { showPanel } from '../app/layout';

/** Its parts never change places, so their places serve as keys. */
function each<Part>(parts: readonly Part[], draw: (part: Part) => ReactNode): ReactNode {
  return Children.toArray(parts.map(draw));
}

function drawSpan(span: Span): ReactNode {
  switch (span.kind) {
    case 'text':
      return span.text;
    case 'code':
      return <code>{span.text}</code>;
    case 'strong':
      return <strong>{span.text}</strong>;
    case 'emphasis':
      return <em>{span.text}</em>;
    case 'link':
      return (
        <a href={span.target} title={span.target} target="_blank" rel="noreferrer">
          {span.text}
        </a>
      );
    case 'panel':
      return (
        <button type="button" className="lesson-link" onClick={() => showPanel(span.target)}>
          {span.text}
        </button>
      );
  }
}

const drawSpans = (spans: Span[]): ReactNode => each(spans, drawSpan);

export function Code({ text }: { text: string }) {
  // biome-ignore lint/a11y/noNoninteractiveTabindex: it can scroll sideways, and the keyboard has to reach that.
  return <pre tabIndex={0}>{text}</pre>;
}

function drawBlock(block: Block): ReactNode {
  switch (block.kind) {
    case 'heading':
      return <h3>{drawSpans(block.spans)}</h3>;
    case 'paragraph':
      return <p>{drawSpans(block.spans)}</p>;
    case 'code':
      return <Code text={block.text} />;
    case 'list': {
      const items = each(block.items, (spans) => <li>{drawSpans(spans)}</li>);
      return block.ordered ? <ol>{items}</ol> : <ul>{items}</ul>;
    }
    case 'table':
      return (
        <table className="data-table">
          <thead>
            <tr>
              {each(block.heading, (spans) => (
                <th>{drawSpans(spans)}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {each(block.rows, (cells) => (
              <tr>
                {each(cells, (spans) => (
                  <td>{drawSpans(spans)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      );
  }
}

/** A lesson's Markdown. */
export function Prose({ text }: { text: string }) {
  return useMemo(() => each(parseMarkdown(text), drawBlock), [text]);
}
