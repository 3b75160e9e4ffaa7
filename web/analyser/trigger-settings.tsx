import { Zap } from 'lucide-react';
import { CHANNELS, isOneBit } from '../../core/debug/capture/channels';
import type { Trigger } from '../../core/debug/capture/trigger';
import { useEmulator } from '../emulator/emulator';
import { Button } from '../ui/button';
import { Checkbox, Field, Select } from '../ui/fields';
import { Popover } from '../ui/popover';
import { setTrigger } from './navigation';
import { useAnalyser, useChannels } from './store';

const EDGES: readonly { value: Trigger['edge']; label: string }[] = [
  { value: 'rising', label: 'Rising' },
  { value: 'falling', label: 'Falling' },
  { value: 'either', label: 'Either' },
];
const ARROWS = { rising: '↑', falling: '↓', either: '↕' };

const labelOf = (id: string): string => CHANNELS.get(id)?.label ?? id;

export function TriggerSettings() {
  const trigger = useAnalyser((state) => state.trigger);
  const sources = useChannels()
    .filter(isOneBit)
    .map((id) => ({ value: id, label: labelOf(id) }));
  const change = (parts: Partial<Trigger>): void => trigger && setTrigger({ ...trigger, ...parts });
  const arm = (): void => change({ onceAfter: useEmulator.getState().status.cycles });
  const once = trigger?.onceAfter !== undefined;
  return (
    <Popover
      label="Trigger"
      align="start"
      trigger={
        <Button small variant="quiet" icon={Zap}>
          {trigger ? `Trigger: ${labelOf(trigger.channel)} ${ARROWS[trigger.edge]}` : 'Trigger'}
        </Button>
      }
    >
      <Field label="Line the view up on an edge of">
        <Select<string>
          value={trigger?.channel ?? ''}
          options={[{ value: '', label: 'Nothing' }, ...sources]}
          onChange={(channel) => setTrigger(channel ? { edge: 'rising', ...trigger, channel } : undefined)}
        />
      </Field>
      <Field label="Edge">
        <Select
          value={trigger?.edge ?? 'rising'}
          options={EDGES}
          disabled={!trigger}
          onChange={(edge) => change({ edge })}
        />
      </Field>
      <Checkbox
        checked={once}
        disabled={!trigger}
        onChange={(checked) => (checked ? arm() : change({ onceAfter: undefined }))}
      >
        Only once: keep the next edge
      </Checkbox>
      {once && (
        <Button small onClick={arm}>
          Wait for another
        </Button>
      )}
    </Popover>
  );
}
