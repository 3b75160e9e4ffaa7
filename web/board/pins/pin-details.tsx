import type { PackagePin } from '../../../core/chip/pinout';
import { useBoardView } from '../../emulator/board-view';
import { sendInput } from '../../emulator/emulator';
import { Button } from '../../ui/button';
import { pinHelp } from './pin-help';
import { describePin, useForcedLevel, usePinState } from './pin-state';
import './pins.css';

export function PinStatus({ name }: { name: string }) {
  const state = usePinState(name);
  const words = useBoardView(({ pins }) => pins[name] && describePin(pins[name]));
  if (!state) return null;
  return (
    <span className="pin-status" data-state={state}>
      {words}
    </span>
  );
}

export function PinDetails({ pin }: { pin: PackagePin }) {
  const { purpose, wiredTo } = pinHelp(pin);
  return (
    <div className="board-about">
      <strong>
        {pin.name} <span className="muted">pin {pin.number}</span>
      </strong>
      <PinStatus name={pin.name} />
      <span>
        {purpose}.{wiredTo && ` Wired to ${wiredTo}.`}
      </span>
    </div>
  );
}

const DRIVES = [
  { level: 1, label: 'High' },
  { level: 0, label: 'Low' },
  { level: null, label: 'Float' },
] as const;

/** Floating only takes the user's hand off the pin: its resistors and other drivers still count. */
export function DriveButtons({ name }: { name: string }) {
  const forced = useForcedLevel(name);
  return (
    <fieldset className="pin-drive" aria-label={`Drive ${name}`}>
      {DRIVES.map(({ level, label }) => (
        <Button
          key={label}
          small
          aria-pressed={forced === level}
          onClick={() => sendInput({ type: 'drive-pin', pin: name, level })}
        >
          {label}
        </Button>
      ))}
    </fieldset>
  );
}
