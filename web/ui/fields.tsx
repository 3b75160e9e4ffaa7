import type { ComponentProps, ReactNode } from 'react';

/** A caption above the one control inside it. */
export function Field({ label, children }: { label: string; children: ReactNode }) {
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: the control is among the children.
    <label className="field">
      <span>{label}</span>
      {children}
    </label>
  );
}

export function TextInput({ small, className = '', ...rest }: ComponentProps<'input'> & { small?: boolean }) {
  return <input className={`input ${small ? 'small' : ''} ${className}`} spellCheck={false} {...rest} />;
}

interface SearchBoxProps {
  label: string;
  hint: string;
  value: string;
  onChange(value: string): void;
}

export function SearchBox({ label, hint, value, onChange }: SearchBoxProps) {
  return (
    <TextInput
      type="search"
      aria-label={label}
      placeholder={hint}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

interface SelectProps<Value> {
  /** Its name for screen readers, where no Field is around it. */
  label?: string;
  value: Value;
  options: readonly { value: Value; label: string }[];
  onChange(value: NoInfer<Value>): void;
  small?: boolean;
  disabled?: boolean;
}

export function Select<Value extends string | number>(props: SelectProps<Value>) {
  const { label, value, options, onChange, small, disabled } = props;
  return (
    <select
      className={`input ${small ? 'small' : ''}`}
      aria-label={label}
      value={value}
      disabled={disabled}
      onChange={(event) => onChange(options[event.target.selectedIndex].value)}
    >
      {options.map((option) => (
        <option key={option.value} value={option.value}>
          {option.label}
        </option>
      ))}
    </select>
  );
}

interface CheckboxProps {
  checked: boolean;
  onChange(checked: boolean): void;
  disabled?: boolean;
  children: ReactNode;
}

export function Checkbox({ checked, onChange, disabled, children }: CheckboxProps) {
  return (
    <label className="checkbox">
      <input
        type="checkbox"
        checked={checked}
        disabled={disabled}
        onChange={(event) => onChange(event.target.checked)}
      />
      {children}
    </label>
  );
}
