import { Circle, Gauge, Square } from 'lucide-react';
import { useState } from 'react';
import type { Profile } from '../../../core/debug/types';
import { describeDuration } from '../../../core/text/numbers';
import { useEmulator } from '../../emulator/emulator';
import { Button } from '../../ui/button';
import { Select } from '../../ui/fields';
import { EmptyState, PanelBar } from '../../ui/parts';
import { debugService } from '../store';
import { clocksAsleep, FunctionTable, InterruptTable, LineTable, percent } from './profile-tables';
import './profile.css';

const TABLES = { function: FunctionTable, line: LineTable, interrupt: InterruptTable };
const VIEWS = (['function', 'line', 'interrupt'] as const).map((value) => ({ value, label: `By ${value}` }));

function summaryOf(profile: Profile, clockHz: number): string {
  const modes = Object.entries(profile.asleep).filter(([, clocks]) => clocks > 0);
  const detail = modes.map(([mode, clocks]) =>
    modes.length > 1 ? `${mode} ${percent(clocks, profile.clocks)}` : mode,
  );
  const asleep =
    modes.length > 0
      ? `${percent(clocksAsleep(profile), profile.clocks)} asleep (${detail.join(', ')})`
      : 'never asleep';
  return `${describeDuration(profile.clocks / clockHz)}, ${asleep}`;
}

export default function ProfilePanel() {
  const profile = debugService.useFeed('profile', [], { everyMs: 500 });
  const clockHz = useEmulator(({ status }) => status.clockHz);
  const [view, setView] = useState<keyof typeof TABLES>('function');
  if (!profile) return null;
  const { recording, clocks } = profile;
  const Table = TABLES[view];

  return (
    <div className="panel-column">
      <PanelBar>
        <Button
          small
          icon={recording ? Square : Circle}
          onClick={() => debugService.request('profile', recording ? 'stop' : 'start')}
        >
          {recording ? 'Stop recording' : 'Record'}
        </Button>
        <Button small variant="quiet" disabled={clocks === 0} onClick={() => debugService.request('profile', 'clear')}>
          Clear
        </Button>
        <Select small label="Show clocks" value={view} options={VIEWS} onChange={(view) => setView(view)} />
        {clocks > 0 && <span className="profile-summary">{summaryOf(profile, clockHz)}</span>}
      </PanelBar>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it. */}
      <section className="panel-scroll" tabIndex={0} aria-label="Clocks counted">
        {clocks > 0 ? (
          <Table profile={profile} />
        ) : (
          <EmptyState icon={Gauge} title={recording ? 'Waiting for the board to run' : 'Nothing recorded yet'}>
            Recording counts every clock while the board runs. The counts are exact; the simulation is slower meanwhile.
          </EmptyState>
        )}
      </section>
    </div>
  );
}
