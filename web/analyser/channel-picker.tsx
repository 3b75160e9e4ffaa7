import { Plus } from 'lucide-react';
import { BUS_PINS } from '../../core/chip/pinout';
import { CHANNELS, type Channel } from '../../core/debug/capture/channels';
import { Button } from '../ui/button';
import { Popover } from '../ui/popover';
import { addChannel, removeChannel, useChannels } from './store';

/** A channel goes in the first group that takes it. */
const GROUPS: readonly [title: string, takes: (channel: Channel) => boolean][] = [
  ['Activity', ({ kind }) => kind === 'cpu' || kind === 'speaker' || kind === 'bus'],
  ['PWM', ({ id }) => id.startsWith('PWM')],
  ['Edge port', ({ id }) => id.startsWith('INT')],
  ['Serial ports', ({ id }) => /^([RT]XD|[RC]TS)/.test(id)],
  ['SPI', ({ id }) => id.startsWith('SPI')],
  ['Keypad', ({ id }) => /^(ROW|COL)/.test(id)],
  ['Interrupt requests', ({ kind }) => kind === 'interrupt'],
  ['External bus', ({ id }) => BUS_PINS.includes(id)],
  ['Clocks, reset and debug', () => true],
];

const SORTED = [...CHANNELS.values()].sort((a, b) => a.label.localeCompare(b.label, 'en', { numeric: true }));

function Choices() {
  const chosen = useChannels();
  return GROUPS.map((group) => (
    <fieldset key={group[0]} className="analyser-choices">
      <legend>{group[0]}</legend>
      {SORTED.filter((channel) => GROUPS.find(([, takes]) => takes(channel)) === group).map(
        ({ id, label, description }) => (
          <Button
            key={id}
            small
            title={description}
            aria-pressed={chosen.includes(id)}
            onClick={() => (chosen.includes(id) ? removeChannel(id) : addChannel(id))}
          >
            {label}
          </Button>
        ),
      )}
    </fieldset>
  ));
}

export function ChannelPicker() {
  return (
    <Popover
      label="Channels"
      align="start"
      trigger={
        <Button small icon={Plus}>
          Channels
        </Button>
      }
    >
      <span className="muted">Choose here, or click a pin, a trace or an LED on the board.</span>
      <Choices />
    </Popover>
  );
}
