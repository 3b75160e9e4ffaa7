import { memo, useState } from 'react';
import { type PackagePin, PINOUT } from '../../../core/chip/pinout';
import { useBoardView } from '../../emulator/board-view';
import { ClickControl, moveFocus, NEXT_OR_PREVIOUS } from '../drawing/control';
import { alongPin, CHIP, PINS_PER_SIDE, type Point, sideOf } from '../drawing/layout';
import { At, Box, Print } from '../drawing/shapes';
import { MODE_NAMES } from '../mode-names';
import { openPinMenu } from '../pins/pin-menu';
import { useForcedLevel, usePinState } from '../pins/pin-state';
import { subjectOf } from '../pointing';

const STEPS = { ...NEXT_OR_PREVIOUS, PageDown: PINS_PER_SIDE, PageUp: -PINS_PER_SIDE };
const FIRST_TAB_STOP = PINOUT.length;

const isUpright = (pin: PackagePin): boolean => sideOf(pin) % 2 === 1;
const padAt = (pin: PackagePin): Point => alongPin(pin, CHIP.padLength / 2);

function padShape(pin: PackagePin): { width: number; height: number; rx: number } {
  const [long, short] = [CHIP.padLength, CHIP.pitch - 1.4];
  return isUpright(pin) ? { width: short, height: long, rx: 1.5 } : { width: long, height: short, rx: 1.5 };
}

function PadColour({ pin }: { pin: PackagePin }) {
  return <Box className="pcb-pad-colour" data-state={usePinState(pin.name)} {...padAt(pin)} {...padShape(pin)} />;
}

/** These show through the pads, which are clear. */
export function PadColours() {
  return PINOUT.map((pin) => <PadColour key={pin.number} pin={pin} />);
}

interface PadProps {
  pin: PackagePin;
  tabStop: boolean;
  onFocus(number: number): void;
}

const Pad = memo(function Pad({ pin, tabStop, onFocus }: PadProps) {
  const forced = useForcedLevel(pin.name);
  return (
    <ClickControl
      className="pcb-pad"
      place={padAt(pin)}
      label={`Pin ${pin.number}, ${pin.name}`}
      aria-haspopup="dialog"
      data-pin={pin.number}
      data-forced={forced ?? undefined}
      tabIndex={tabStop ? 0 : -1}
      onFocus={() => onFocus(pin.number)}
      onActivate={(target) => openPinMenu(subjectOf(target))}
    >
      <Box {...padShape(pin)} />
      <text transform={isUpright(pin) ? 'rotate(-90)' : undefined} aria-hidden>
        {pin.name}
      </text>
    </ClickControl>
  );
});

function Status() {
  const status = useBoardView(({ mode, clockHz }) =>
    mode === 'off' || mode === 'standby' || mode === 'reset' || mode === 'debug'
      ? MODE_NAMES[mode]
      : `${clockHz / 1e6} MHz`,
  );
  return (
    <Print ink="etched" y={66} size={22}>
      {status}
    </Print>
  );
}

function bevelled(half: number, cut: number): string {
  const side = 2 * (half - cut);
  return `M${cut - half} ${-half}h${side}l${cut} ${cut}v${side}l${-cut} ${cut}h${-side}l${-cut} ${-cut}v${-side}z`;
}

const NUMBERED_PINS = PINOUT.filter(({ number }) => number % 6 === 3);

export function Chip() {
  const [focused, setFocused] = useState(FIRST_TAB_STOP);
  return (
    <>
      <At role="toolbar" aria-label="The chip's pins" onKeyDown={(event) => moveFocus(event, STEPS)}>
        {PINOUT.map((pin) => (
          <Pad key={pin.number} pin={pin} tabStop={pin.number === focused} onFocus={setFocused} />
        ))}
      </At>
      <At place={CHIP} data-part="chip">
        <path className="pcb-chip-edge" d={bevelled(CHIP.halfBody, 6)} />
        <path className="pcb-plastic" d={bevelled(CHIP.halfBody - 4, 8)} />
        <circle className="pcb-dimple" cx={-128} cy={-128} r={13} />
        <Print ink="etched" y={-58} size={26}>
          M·CORE
        </Print>
        <g className="pcb-part-number">
          <Print ink="etched" size={52}>
            MMC2001
          </Print>
        </g>
        <Status />
      </At>
      {NUMBERED_PINS.map((pin) => (
        <Print key={pin.number} ink="etched" size={7} {...alongPin(pin, -13)}>
          {pin.number}
        </Print>
      ))}
    </>
  );
}
