import { SIGNAL_PINS } from '../../chip/pinout';
import { INTERRUPT_SOURCES } from '../../chip/registers/interrupts';

/** A row of the analyser. Ids are stored in projects, so they never change. A pin's is its name. */
export interface Channel {
  id: string;
  label: string;
  description: string;
  kind: 'pin' | 'interrupt' | 'cpu' | 'bus' | 'speaker';
}

export const interruptChannel = (source: string): string => `irq:${source}`;

const LIST: readonly Channel[] = [
  { id: 'speaker', label: 'Speaker', description: 'The sound, after the filter', kind: 'speaker' },
  { id: 'bus', label: 'Bus', description: 'Each transfer on the external bus', kind: 'bus' },
  { id: 'cpu:handler', label: 'Handler', description: 'High while the interrupt handler runs', kind: 'cpu' },
  { id: 'cpu:fast', label: 'Fast handler', description: 'High while the fast interrupt handler runs', kind: 'cpu' },
  { id: 'cpu:asleep', label: 'Asleep', description: 'High in wait, doze or stop mode', kind: 'cpu' },
  // The board's own clock is the passing of time itself, and has no edges.
  ...SIGNAL_PINS.filter((name) => name !== 'CLKIN').map(
    (name): Channel => ({ id: name, label: name, description: `Pin ${name}`, kind: 'pin' }),
  ),
  ...INTERRUPT_SOURCES.map(
    ({ name, title }): Channel => ({
      id: interruptChannel(name),
      label: `${name} IRQ`,
      description: `${title}: high while it requests an enabled interrupt`,
      kind: 'interrupt',
    }),
  ),
];

export const CHANNELS: ReadonlyMap<string, Channel> = new Map(LIST.map((channel) => [channel.id, channel]));

export const MAX_CHANNELS = 48;

/** Whether it is a plain high or low, which can be measured, triggered on and written to a VCD file. */
export function isOneBit(id: string): boolean {
  return id !== 'speaker' && id !== 'bus';
}
