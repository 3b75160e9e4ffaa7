import type { ComponentProps, KeyboardEvent } from 'react';
import type { Point } from './layout';
import { At } from './shapes';

export const isActivationKey = ({ key }: KeyboardEvent): boolean => key === ' ' || key === 'Enter';

export interface ControlProps extends ComponentProps<'g'> {
  place: Point;
  label: string;
  /** A button unless stated. */
  kind?: 'button' | 'switch' | 'radio' | 'slider';
}

/** A part of the drawing that takes the focus. SVG has no controls of its own, so it is given a role. */
export function Control({ label, kind = 'button', className = '', ...rest }: ControlProps) {
  return <At role={kind} aria-label={label} tabIndex={0} className={`pcb-control ${className}`} {...rest} />;
}

/** A control that does one thing on a click, Space or Enter. */
export function ClickControl({ onActivate, ...rest }: ControlProps & { onActivate(target: Element): void }) {
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!isActivationKey(event)) return;
    event.preventDefault();
    if (!event.repeat) onActivate(event.currentTarget);
  };
  return <Control onClick={({ currentTarget }) => onActivate(currentTarget)} onKeyDown={onKeyDown} {...rest} />;
}

/** A part that is either on or off, such as a switch, a jumper or a plug. */
export function Toggle({
  on,
  onChange,
  ...rest
}: Omit<ControlProps, 'onChange'> & { on: boolean; onChange(on: boolean): void }) {
  return <ClickControl kind="switch" aria-checked={on} onActivate={() => onChange(!on)} {...rest} />;
}

/** Moves the focus among the controls inside the element that heard the key, by the step that the key stands for. */
export function moveFocus(event: KeyboardEvent<Element>, steps: Readonly<Record<string, number>>): void {
  if (!(event.key in steps)) return;
  event.preventDefault();
  const controls = [...event.currentTarget.querySelectorAll<SVGElement>('.pcb-control')];
  const index = controls.indexOf(event.target as SVGElement) + steps[event.key];
  controls.at(index % controls.length)?.focus();
}

export const NEXT_OR_PREVIOUS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };
