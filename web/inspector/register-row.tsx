import { INTERRUPT_SOURCES } from '../../core/chip/registers';
import { type DescribeContext, describeField, type Field, fieldValue, type Register } from '../../core/sim/registers';
import { hex } from '../../core/text/numbers';
import { SignalActions } from '../board/signal-actions';
import { FoldButton, useFold } from './fold';
import type { Reading } from './readings';
import { ValueInput } from './value-input';
import { withField } from './values';

/** What every row is drawn from. */
export interface Inspection extends Reading, DescribeContext {
  /** In lower case, and empty when there is no search. */
  search: string;
}

export function mentions({ name, title }: { name: string; title: string }, search: string): boolean {
  return `${name} ${title}`.toLowerCase().includes(search);
}

interface RegisterRowProps {
  register: Pick<Register, 'name' | 'title' | 'bits' | 'fields' | 'access'>;
  /** Where it is, and where the manual describes it. */
  whereabouts?: string;
  inspection: Inspection;
  onWrite(value: number): void;
}

function FieldRow({ field, register, inspection, onWrite }: RegisterRowProps & { field: Field }) {
  const [whole, wholeBefore] = [inspection.values[register.name], inspection.before[register.name]];
  const value = fieldValue(field, whole);
  const bits = field.high - field.low + 1;
  const readOnly = register.access === 'read-only' || field.access === 'read-only';
  const source = register.name === 'INTSRC' && INTERRUPT_SOURCES.find(({ bit }) => bit === field.low);
  const meaning = describeField(field, whole, inspection);
  return (
    <li className="inspector-row inspector-field">
      <span className="mono">
        {field.name} <span className="muted">{bits > 1 ? `${field.high}:${field.low}` : field.low}</span>
      </span>
      <ValueInput
        label={`${register.name}.${field.name}`}
        text={bits > 13 ? hex(value, Math.ceil(bits / 4)) : String(value)}
        bits={bits}
        changed={value !== fieldValue(field, wholeBefore)}
        onWrite={readOnly ? undefined : (written) => onWrite(withField(register.fields, whole, field, written))}
      />
      <span>
        <span className="muted">{meaning ? `${field.title}: ` : field.title}</span>
        {meaning}
      </span>
      {source && (
        <span className="inspector-actions">
          <SignalActions compact signal={{ kind: 'interrupt', name: source.name }} />
        </span>
      )}
    </li>
  );
}

/** The fields that are not zero, such as "MODE COUNTEN CLKSEL=3". */
function gist(fields: readonly Field[], value: number): string {
  const set = fields.filter((field) => fieldValue(field, value) !== 0);
  return set
    .map((field) => (field.high === field.low ? field.name : `${field.name}=${fieldValue(field, value)}`))
    .join(' ');
}

export function RegisterRow(props: RegisterRowProps) {
  const { register, whereabouts, inspection, onWrite } = props;
  const { name, title, bits, fields, access } = register;
  const { search, values, before } = inspection;
  const foundFields = search && !mentions(register, search) ? fields.filter((field) => mentions(field, search)) : [];
  const fold = useFold(name, foundFields.length > 0 || search === name.toLowerCase());
  return (
    <>
      <div className="inspector-row">
        <FoldButton {...fold}>
          <span className="mono">{name}</span>
        </FoldButton>
        <ValueInput
          label={name}
          text={access === 'write-only' ? 'write-only' : hex(values[name], bits / 4)}
          bits={bits}
          changed={values[name] !== before[name]}
          onWrite={access === 'read-only' ? undefined : onWrite}
        />
        <span className="inspector-gist">
          <span className="muted">{title}</span>{' '}
          {fold.open ? <span className="muted">{whereabouts}</span> : <code>{gist(fields, values[name])}</code>}
        </span>
      </div>
      {fold.open && (
        <ul className="inspector-fields" aria-label={`Fields of ${name}`}>
          {(foundFields.length > 0 ? foundFields : fields).map((field) => (
            <FieldRow key={field.name} field={field} {...props} />
          ))}
        </ul>
      )}
    </>
  );
}
