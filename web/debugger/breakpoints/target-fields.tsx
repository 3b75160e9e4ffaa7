import { PERIPHERAL_PINS } from '../../../core/chip/pinout';
import { INTERRUPT_SOURCES } from '../../../core/chip/registers';
import { EXCEPTIONS, Vector } from '../../../core/chip/registers/cpu';
import { MAX_EXPRESSION_LENGTH } from '../../../core/debug/expression/tokens';
import type { BreakpointTarget } from '../../../core/debug/types';
import { hex } from '../../../core/text/numbers';
import { currentProject } from '../../project/store';
import { Field, Select, TextInput } from '../../ui/fields';
import { ACCESSES, EDGES } from './describe';

const ANY_VECTOR = -1;

const SOURCES = [
  { value: '', label: 'Any interrupt' },
  ...INTERRUPT_SOURCES.map(({ name, title }) => ({ value: name, label: title })),
];

const VECTORS = [
  { value: ANY_VECTOR, label: 'Any exception' },
  ...Object.entries(EXCEPTIONS)
    .map(([vector, name]) => ({ value: Number(vector), label: `${vector}: ${name}` }))
    .filter(({ value }) => value !== Vector.interrupt && value !== Vector.fastInterrupt),
];

export function optionsOf<Value extends string>(labels: Record<Value, string>): { value: Value; label: string }[] {
  return Object.entries<string>(labels).map(([value, label]) => ({ value: value as Value, label }));
}

function namesAsOptions(names: Iterable<string>): { value: string; label: string }[] {
  return [...new Set(names)].map((name) => ({ value: name, label: name }));
}

/** The fields that one kind of breakpoint needs. */
export function TargetFields({
  target,
  onChange,
}: {
  target: BreakpointTarget;
  onChange(target: BreakpointTarget): void;
}) {
  switch (target.kind) {
    case 'line':
      return (
        <>
          <Field label="File">
            <Select
              value={target.file}
              options={namesAsOptions([...currentProject().files.map(({ name }) => name), target.file])}
              onChange={(file) => onChange({ ...target, file })}
            />
          </Field>
          <Field label="Line">
            <TextInput
              required
              type="number"
              min={1}
              max={1e6}
              defaultValue={target.line}
              onChange={({ target: input }) => onChange({ ...target, line: input.valueAsNumber })}
            />
          </Field>
        </>
      );
    case 'address':
      return (
        <Field label="Address, in hexadecimal">
          <TextInput
            required
            className="mono"
            pattern="(0[xX])?[0-9a-fA-F]{1,8}"
            defaultValue={hex(target.address)}
            onChange={({ target: input }) => onChange({ ...target, address: Number.parseInt(input.value, 16) })}
          />
        </Field>
      );
    case 'function':
      return (
        <Field label="Function or label">
          <TextInput
            required
            className="mono"
            maxLength={MAX_EXPRESSION_LENGTH}
            placeholder="main"
            value={target.name}
            onChange={({ target: input }) => onChange({ ...target, name: input.value.trim() })}
          />
        </Field>
      );
    case 'watch':
      return (
        <>
          <Field label="Variable, register or memory">
            <TextInput
              required
              className="mono"
              maxLength={MAX_EXPRESSION_LENGTH}
              placeholder="ticks, PWMWR5, *(int *)0x30000000"
              value={target.expression}
              onChange={({ target: input }) => onChange({ ...target, expression: input.value })}
            />
          </Field>
          <Field label="When it">
            <Select
              value={target.access}
              options={optionsOf(ACCESSES)}
              onChange={(access) => onChange({ ...target, access })}
            />
          </Field>
        </>
      );
    case 'interrupt':
      return (
        <Field label="Interrupt">
          <Select
            value={target.source ?? ''}
            options={SOURCES}
            onChange={(source) => onChange({ ...target, source: source || undefined })}
          />
        </Field>
      );
    case 'exception':
      return (
        <Field label="Exception">
          <Select
            value={target.vector ?? ANY_VECTOR}
            options={VECTORS}
            onChange={(vector) => onChange({ ...target, vector: vector === ANY_VECTOR ? undefined : vector })}
          />
        </Field>
      );
    case 'edge':
      return (
        <>
          <Field label="Pin">
            <Select
              value={target.pin}
              options={namesAsOptions([...PERIPHERAL_PINS.toSorted(), target.pin])}
              onChange={(pin) => onChange({ ...target, pin })}
            />
          </Field>
          <Field label="When it">
            <Select value={target.edge} options={optionsOf(EDGES)} onChange={(edge) => onChange({ ...target, edge })} />
          </Field>
        </>
      );
  }
}
