import { type KeyboardEvent, useState } from 'react';
import { useEmulator } from '../emulator/emulator';
import { parseValue } from './values';

interface ValueInputProps {
  label: string;
  text: string;
  bits: number;
  changed: boolean;
  /** Left out for a value that cannot be written. */
  onWrite?(value: number): void;
}

/** A value that can be typed over while the board is paused. Enter writes it; Escape or leaving does not. */
export function ValueInput({ label, text, bits, changed, onWrite }: ValueInputProps) {
  const running = useEmulator(({ status }) => status.running);
  const [draft, setDraft] = useState<{ text: string; problem?: string }>();

  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key === 'Escape') setDraft(undefined);
    if (key !== 'Enter' || !draft) return;
    try {
      onWrite?.(parseValue(draft.text, bits));
      setDraft(undefined);
    } catch (error) {
      setDraft({ ...draft, problem: (error as Error).message });
    }
  };

  return (
    <span className="inspector-value">
      <input
        className="mono"
        aria-label={label}
        aria-description={changed ? 'changed' : undefined}
        aria-invalid={Boolean(draft?.problem)}
        data-changed={changed}
        title={onWrite && (running ? 'Pause to edit' : 'Type a value and press Enter')}
        readOnly={running || !onWrite}
        spellCheck={false}
        value={draft?.text ?? text}
        onFocus={({ target }) => target.select()}
        onChange={({ target }) => setDraft({ text: target.value })}
        onKeyDown={onKeyDown}
        onBlur={() => setDraft(undefined)}
      />
      {draft?.problem && (
        <span className="inspector-problem floating" role="alert">
          {draft.problem}
        </span>
      )}
    </span>
  );
}
