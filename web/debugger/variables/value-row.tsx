import { ChevronDown, ChevronRight, Ellipsis, Eye, Grid3x3, History, OctagonPause, X } from 'lucide-react';
import { type KeyboardEvent, useRef, useState } from 'react';
import type { ValueView } from '../../../core/debug/types';
import { Button } from '../../ui/button';
import { TextInput } from '../../ui/fields';
import { Menu, MenuItem } from '../../ui/menu';
import { addWatch, findLastWrite, removeWatch } from '../actions';
import { stopOnChange } from '../breakpoints/edit';
import { FaultyExpression } from '../faulty-expression';
import { showMemory } from '../navigation';
import { debugService, useDebugger } from '../store';
import { hexBeside } from './hex-beside';
import type { VariableRow } from './rows';

export function FoldIcon({ open }: { open: boolean }) {
  const Icon = open ? ChevronDown : ChevronRight;
  return <Icon size={13} aria-hidden />;
}

function ValueText({ value }: { value: ValueView }) {
  const hex = hexBeside(value);
  return (
    <>
      {value.text} {hex && <span className="muted">{hex}</span>}
    </>
  );
}

/** A value that turns into a field when it is clicked. */
function EditableValue({ value }: { value: ValueView }) {
  const [editing, setEditing] = useState(false);
  const [problem, setProblem] = useState<string>();
  const button = useRef<HTMLButtonElement>(null);

  function close(): void {
    setEditing(false);
    setProblem(undefined);
  }

  async function onKeyDown({ key, currentTarget }: KeyboardEvent<HTMLInputElement>): Promise<void> {
    if (key === 'Enter') {
      const problem = await debugService.request(
        'assign',
        value.expression,
        currentTarget.value,
        useDebugger.getState().frame,
      );
      if (problem) return setProblem(problem.message);
    } else if (key !== 'Escape') return;
    close();
    requestAnimationFrame(() => button.current?.focus());
  }

  if (!editing) {
    return (
      <button
        ref={button}
        type="button"
        className="debug-plain"
        title={`Change ${value.name}`}
        onClick={() => setEditing(true)}
      >
        <ValueText value={value} />
      </button>
    );
  }
  return (
    <>
      <TextInput
        small
        autoFocus
        aria-label={`New value of ${value.name}`}
        aria-invalid={problem !== undefined}
        defaultValue={value.text.split(' ')[0]}
        onFocus={({ target }) => target.select()}
        onKeyDown={onKeyDown}
        onBlur={close}
      />
      {problem && (
        <div className="debug-problem" role="alert">
          {problem}
        </div>
      )}
    </>
  );
}

function ValueMenu({ value, watch }: { value: ValueView; watch?: string }) {
  const { name, expression, address, problem } = value;
  return (
    <Menu
      align="end"
      trigger={
        <Button small variant="quiet" className="icon-only" icon={Ellipsis} aria-label={`Actions for ${name}`} />
      }
    >
      <MenuItem icon={History} disabled={problem !== undefined} onSelect={() => findLastWrite(expression)}>
        Who last wrote this?
      </MenuItem>
      <MenuItem icon={OctagonPause} disabled={problem !== undefined} onSelect={() => stopOnChange(expression)}>
        Stop when it changes
      </MenuItem>
      <MenuItem icon={Grid3x3} disabled={address === undefined} onSelect={() => showMemory(address ?? 0)}>
        Show in memory
      </MenuItem>
      {watch === undefined ? (
        <MenuItem icon={Eye} onSelect={() => addWatch(expression)}>
          Watch
        </MenuItem>
      ) : (
        <MenuItem icon={X} onSelect={() => removeWatch(watch)}>
          Remove this watch
        </MenuItem>
      )}
    </Menu>
  );
}

interface ValueRowProps {
  row: Extract<VariableRow, { kind: 'value' }>;
  changed: boolean;
  paused: boolean;
  onToggle(): void;
}

export function ValueRow({ row: { value, depth, open, watch }, changed, paused, onToggle }: ValueRowProps) {
  const { name, type, problem, children, editable } = value;
  return (
    <tr className="mono">
      <th scope="row" style={{ paddingLeft: 22 + 12 * depth }}>
        {children > 0 ? (
          <button type="button" className="debug-plain debug-fold" aria-expanded={open} onClick={onToggle}>
            <FoldIcon open={open} />
            {watch ?? name}
          </button>
        ) : watch !== undefined && problem ? (
          <FaultyExpression text={watch} problem={problem} />
        ) : (
          (watch ?? name)
        )}
      </th>
      <td
        className={problem ? 'debug-no-value' : 'debug-value'}
        data-changed={changed}
        data-summary={children > 0}
        data-watch={watch !== undefined}
      >
        {editable && paused ? <EditableValue value={value} /> : <ValueText value={value} />}
        {changed && <span className="sr-only">, changed</span>}
      </td>
      <td className="debug-type" title={type}>
        {type}
      </td>
      <td>
        <ValueMenu value={value} watch={watch} />
      </td>
    </tr>
  );
}
