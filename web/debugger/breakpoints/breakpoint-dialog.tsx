import { type FormEvent, useId, useState } from 'react';
import { MAX_EXPRESSION_LENGTH } from '../../../core/debug/expression/tokens';
import type { BreakpointTarget } from '../../../core/debug/types';
import type { ProjectBreakpoint } from '../../../core/project/project';
import { useEditor } from '../../editor/store';
import { useFocusOnOpen } from '../../editor/use-focus-on-open';
import { currentProject } from '../../project/store';
import { Button } from '../../ui/button';
import { Dialog } from '../../ui/dialog';
import { Field, Select, TextInput } from '../../ui/fields';
import { useDebugger } from '../store';
import { removeBreakpoints, saveBreakpoint } from './edit';
import { optionsOf, TargetFields } from './target-fields';

type Kind = BreakpointTarget['kind'];

const KINDS: Record<Kind, string> = {
  line: 'At a line',
  function: 'In a function',
  address: 'At an address',
  watch: 'When a variable, a register or memory is used',
  interrupt: 'On an interrupt',
  exception: 'On an exception',
  edge: "On a pin's edge",
};

function firstTarget(kind: Kind): BreakpointTarget {
  const { stack, frame } = useDebugger.getState();
  const { file = '', line = 1 } = useEditor.getState().cursor ?? {};
  const targets: BreakpointTarget[] = [
    { kind: 'line', file, line },
    { kind: 'function', name: '' },
    { kind: 'address', address: stack.at(frame)?.pc ?? 0 },
    { kind: 'watch', expression: '', access: 'change', frame },
    { kind: 'interrupt' },
    { kind: 'exception' },
    { kind: 'edge', pin: 'PWM5', edge: 'rising' },
  ];
  return targets.find((target) => target.kind === kind) ?? targets[0];
}

function close(): void {
  useDebugger.setState({ editing: undefined });
}

export default function BreakpointDialog({ original }: { original: ProjectBreakpoint }) {
  const [target, setTarget] = useState<BreakpointTarget>(original);
  const [condition, setCondition] = useState(original.condition ?? '');
  const conditionInput = useFocusOnOpen();
  const form = useId();
  const exists = currentProject().breakpoints.some(({ id }) => id === original.id);

  function save(event: FormEvent): void {
    event.preventDefault();
    saveBreakpoint({
      ...target,
      id: original.id,
      disabled: original.disabled,
      condition: condition.trim() || undefined,
    });
    close();
  }

  function remove(): void {
    removeBreakpoints([original]);
    close();
  }

  return (
    <Dialog
      title={exists ? 'Edit breakpoint' : 'New breakpoint'}
      onClose={close}
      footer={
        <>
          {exists && <Button onClick={remove}>Remove</Button>}
          <Button variant="primary" type="submit" form={form}>
            {exists ? 'Save' : 'Add'}
          </Button>
        </>
      }
    >
      <form id={form} className="debug-form" onSubmit={save}>
        <Field label="Stop">
          <Select value={target.kind} options={optionsOf(KINDS)} onChange={(kind) => setTarget(firstTarget(kind))} />
        </Field>
        <div key={target.kind}>
          <TargetFields target={target} onChange={setTarget} />
        </div>
        <Field label="Only if (a C expression; leave it empty to stop every time)">
          <TextInput
            ref={exists || original.kind !== 'watch' ? conditionInput : undefined}
            className="mono"
            maxLength={MAX_EXPRESSION_LENGTH}
            placeholder="count == 10 && r2 != 0"
            value={condition}
            onChange={(event) => setCondition(event.target.value)}
          />
        </Field>
      </form>
    </Dialog>
  );
}
