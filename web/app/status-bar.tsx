import { SpeedChoice } from '../emulator/run-controls';
import { ClockChoice, RunState, SimulatedTime, SpeedReached } from '../emulator/run-status';
import { Slot } from './slot';

export function StatusBar() {
  return (
    <footer className="status-bar">
      <RunState />
      <SimulatedTime />
      <span className="spacer" />
      <Slot name="status" />
      <SpeedReached />
      <SpeedChoice />
      <ClockChoice />
    </footer>
  );
}
