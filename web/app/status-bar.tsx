import { SoundControl } from '../audio/sound-control';
import { SpeedChoice } from '../emulator/run-controls';
import { ClockChoice, RunState, SimulatedTime, SpeedReached } from '../emulator/run-status';
import { SaveStatus } from '../project/project-menu';
import { Slot } from './slot';

export function StatusBar() {
  return (
    <footer className="status-bar">
      <RunState />
      <SimulatedTime />
      <span className="spacer" />
      <Slot name="status" />
      <SaveStatus />
      <SoundControl />
      <SpeedReached />
      <SpeedChoice />
      <ClockChoice />
    </footer>
  );
}
