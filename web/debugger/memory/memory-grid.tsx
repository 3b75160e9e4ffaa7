import { type KeyboardEvent, useLayoutEffect, useRef, useState } from 'react';
import type { MemoryLabel, MemoryView } from '../../../core/debug/types';
import { hex } from '../../../core/text/numbers';
import { sendInput } from '../../emulator/emulator';
import { scrollToRow } from '../scroll';

/** The width from which a row has room for 16 bytes and their names. */
const WIDE_PIXELS = 700;

export function labelAt({ labels }: MemoryView, address: number): MemoryLabel | undefined {
  return labels.findLast((label) => address >= label.address && address < label.address + Math.max(1, label.size));
}

function character(byte: number): string {
  return byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '·';
}

/** The names that start in a row, or else the one that runs through it. */
function namesIn(view: MemoryView, start: number, width: number): string {
  const starting = view.labels.filter(({ address }) => address >= start && address < start + width);
  const running = labelAt(view, start);
  if (starting.length > 0 || !running) return starting.map(({ name }) => name).join(', ');
  return `${running.name}+${start - running.address}`;
}

interface MemoryGridProps {
  view: MemoryView;
  /** The same memory at the last stop, or some other part of it. */
  before?: MemoryView;
  cursor: number;
  onCursor(address: number): void;
}

/** Bytes in rows. The arrow keys move a cursor, and two hexadecimal digits overwrite the byte under it. */
export function MemoryGrid({ view, before, cursor, onCursor }: MemoryGridProps) {
  const box = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(8);
  const [typed, setTyped] = useState<{ address: number; digit: string }>();
  const digit = typed?.address === cursor ? typed.digit : undefined;
  const cursorShown = cursor >= view.address && cursor < view.address + view.bytes.length;

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(contentRect.width < WIDE_PIXELS ? 8 : 16));
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(() => {
    if (cursorShown) scrollToRow(box.current, `#byte-${cursor - (cursor % width)}`);
  }, [cursor, cursorShown, width]);

  function onKeyDown(event: KeyboardEvent): void {
    const { key, ctrlKey, metaKey, altKey } = event;
    const moves: Record<string, number> = {
      ArrowLeft: -1,
      ArrowRight: 1,
      ArrowUp: -width,
      ArrowDown: width,
      PageUp: -8 * width,
      PageDown: 8 * width,
    };
    const isDigit = /^[\da-f]$/i.test(key) && !ctrlKey && !metaKey && !altKey;
    setTyped(isDigit && !digit ? { address: cursor, digit: key.toUpperCase() } : undefined);
    if (isDigit && digit) {
      sendInput({ type: 'write-memory', address: cursor, size: 1, value: Number.parseInt(digit + key, 16) });
      onCursor(cursor + 1);
    } else if (key in moves) {
      event.preventDefault();
      onCursor(cursor + moves[key]);
    }
  }

  function cell(address: number) {
    const byte = view.bytes[address - view.address];
    const was = before?.bytes[address - before.address];
    const label = labelAt(view, address);
    const text = address === cursor && digit ? `${digit}_` : byte < 0 ? '--' : hex(byte, 2).slice(2);
    return (
      <td
        key={address}
        id={`byte-${address}`}
        data-cursor={address === cursor || undefined}
        data-changed={(was !== undefined && was !== byte) || undefined}
        data-label={label && view.labels.indexOf(label) % 2}
        onPointerDown={() => onCursor(address)}
      >
        {text}
      </td>
    );
  }

  const starts = Array.from({ length: view.bytes.length / width }, (_, row) => view.address + row * width);
  return (
    <div ref={box} className="panel-scroll">
      <table
        className="memory-grid mono"
        // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: a table is what ARIA builds a grid on.
        role="grid"
        tabIndex={0}
        aria-label="Bytes. Type two hexadecimal digits to change one."
        aria-activedescendant={cursorShown ? `byte-${cursor}` : undefined}
        onKeyDown={onKeyDown}
      >
        <tbody>
          {starts.map((start) => (
            <tr key={start}>
              <th scope="row">{hex(start).slice(2)}</th>
              {Array.from({ length: width }, (_, column) => cell(start + column))}
              <td className="memory-text">
                {Array.from(view.bytes.subarray(start - view.address).subarray(0, width), character).join('')}
              </td>
              <td className="memory-names">{namesIn(view, start, width)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
