import type { LucideIcon } from 'lucide-react';
import { Button, IconButton } from '../ui/button';

/** A pin by its name in the pin-out, or an interrupt source by its name in INTERRUPT_SOURCES. */
export interface Signal {
  kind: 'pin' | 'interrupt';
  name: string;
}

export interface SignalAction {
  label: string;
  icon: LucideIcon;
  run(signal: Signal): void;
  /** Told of each click on a pin of the board, as its menu opens. */
  onPinClick?(name: string): void;
}

const actions: SignalAction[] = [];

/** Offers an action wherever a pin or an interrupt source has them. Call it from a feature's `start`. */
export function addSignalAction(action: SignalAction): void {
  actions.push(action);
}

export function announcePinClick(name: string): void {
  for (const action of actions) action.onPinClick?.(name);
}

interface SignalActionsProps {
  signal: Signal;
  /** Icons alone, for a row of a table. */
  compact?: boolean;
  onChosen?(): void;
}

export function SignalActions({ signal, compact, onChosen }: SignalActionsProps) {
  return actions.map(({ label, icon, run }) => {
    const onClick = (): void => {
      onChosen?.();
      run(signal);
    };
    return compact ? (
      <IconButton key={label} small icon={icon} label={`${signal.name}: ${label}`} onClick={onClick} />
    ) : (
      <Button key={label} small icon={icon} onClick={onClick}>
        {label}
      </Button>
    );
  });
}
