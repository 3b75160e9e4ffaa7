import { Pause, Play, RotateCcw } from 'lucide-react';
import { runCommand } from '../app/commands';
import { Button, IconButton } from '../ui/button';
import { Select } from '../ui/fields';
import { Tooltip } from '../ui/tooltip';
import { reset, setSpeed, useEmulator } from './emulator';

const SPEEDS = [0.000_001, 0.0001, 0.001, 0.01, 0.1, 0.5, 1, 2, 5, Infinity].map((value) => ({
  value,
  label: value === 1 ? 'Real time' : value === Infinity ? 'Flat out' : `${value}×`,
}));

export function RunButton() {
  const running = useEmulator((state) => state.status.running);
  const loaded = useEmulator((state) => state.image !== undefined);
  return (
    <Tooltip text={running ? 'Pause the board' : 'Run the board'} keys="F8">
      <Button
        className="run-button"
        icon={running ? Pause : Play}
        disabled={!loaded}
        onClick={() => runCommand('run-or-pause')}
      >
        <span className="wide-only">{running ? 'Pause' : 'Run'}</span>
      </Button>
    </Tooltip>
  );
}

export function ResetButton() {
  const loaded = useEmulator((state) => state.image !== undefined);
  return <IconButton icon={RotateCcw} label="Reset the board" keys="Shift+F8" disabled={!loaded} onClick={reset} />;
}

export function SpeedChoice() {
  const speed = useEmulator((state) => state.speed);
  return <Select small label="Speed" value={speed} options={SPEEDS} onChange={setSpeed} />;
}
