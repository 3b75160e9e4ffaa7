import { memo, useState } from 'react';
import { type PackagePin, PINOUT } from '../../../core/chip/pinout';
import { useBoardView } from '../../emulator/board-view';
import { ClickControl, moveFocus, NEXT_OR_PREVIOUS } from '../drawing/control';
import { alongPin, CHIP, PINS_PER_SIDE, sideOf } from '../drawing/layout';
import { At, Box, Print } from '../drawing/shapes';
import { MODE_NAMES } from '../mode-names';
import { openPinMenu } from '../pins/pin-menu';
import { useForcedLevel, usePinState } from '../pins/pin-state';
import { subjectOf } from '../pointing';

const STEPS = { ...NEXT_OR_PREVIOUS, PageDown: PINS_PER_SIDE, PageUp: -PINS_PER_SIDE };
const FIRST_TAB_STOP = PINOUT.length;

interface PadProps {
  pin: PackagePin;
  tabStop: boolean;
  onFocus(number: number): void;
}

const Pad = memo(function Pad({ pin, tabStop, onFocus }: PadProps) {
  const state = usePinState(pin.name);
  const forced = useForcedLevel(pin.name);
  return (
    <ClickControl
      className="pcb-pad"
      place={alongPin(pin, CHIP.padLength / 2)}
      label={`Pin ${pin.number}, ${pin.name}`}
      aria-haspopup="dialog"
      data-pin={pin.number}
      data-state={state}
      data-forced={forced ?? undefined}
      tabIndex={tabStop ? 0 : -1}
      onFocus={() => onFocus(pin.number)}
      onActivate={(target) => openPinMenu(subjectOf(target))}
    >
      <g transform={sideOf(pin) % 2 ? 'rotate(-90)' : undefined}>
        <Box width={CHIP.padLength} height={CHIP.pitch - 1.4} rx={1.5} />
        <text aria-hidden>{pin.name}</text>
      </g>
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
