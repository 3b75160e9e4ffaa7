import { type FocusEvent, type KeyboardEvent, memo, useRef, useState } from 'react';
import { useBoardView } from '../../emulator/board-view';
import { moveFocus } from '../drawing/control';
import { keyAt, range } from '../drawing/layout';
import { At, Box, FocusRing, Print } from '../drawing/shapes';
import { press, release, type Switch } from '../switches';
import { Momentary } from './momentary';

const SIZE = 8;
const STEPS = { ArrowRight: 1, ArrowLeft: -1, ArrowDown: SIZE, ArrowUp: -SIZE };

interface KeyProps {
  index: number;
  tabStop: boolean;
  onFocus(index: number): void;
}

const Key = memo(function Key({ index, tabStop, onFocus }: KeyProps) {
  const [row, col] = [Math.floor(index / SIZE), index % SIZE];
  const down = useBoardView((view) => (view.keys[row] >> col) & 1) === 1;
  return (
    <Momentary
      which={{ type: 'key', row, col }}
      down={down}
      place={keyAt(row, col)}
      label={`Key ${row},${col}`}
      tabIndex={tabStop ? 0 : -1}
      onFocus={() => onFocus(index)}
    >
      <Box className="pcb-key-well" y={1.5} width={50} height={51} rx={9} />
      <Box className="pcb-key-side" y={2} width={46} height={44} rx={8} />
      <g className="pcb-travel">
        <Box className="pcb-key-top" y={-2} width={46} height={42} rx={8} />
        <Print ink="stamped" y={-1} size={18}>{`${row},${col}`}</Print>
      </g>
      <FocusRing width={54} height={54} />
    </Momentary>
  );
});

/** One stop for Tab. The arrows move within it, and the digits 0 to 7 press the keys of the row that has the focus. */
export function Keypad() {
  const [focused, setFocused] = useState(0);
  const heldByDigit = useRef(new Map<string, Switch>()).current;

  const onKeyDown = (event: KeyboardEvent): void => {
    moveFocus(event, STEPS);
    const digit = /^(?:Digit|Numpad)([0-7])$/.exec(event.code)?.[1];
    if (!digit || event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
    const which: Switch = { type: 'key', row: Math.floor(focused / SIZE), col: Number(digit) };
    heldByDigit.set(event.code, which);
    press(which, event.shiftKey);
  };
  const letGo = (code: string): void => {
    const which = heldByDigit.get(code);
    if (which) release(which);
    heldByDigit.delete(code);
  };
  const onBlur = ({ currentTarget, relatedTarget }: FocusEvent): void => {
    if (!currentTarget.contains(relatedTarget)) for (const code of heldByDigit.keys()) letGo(code);
  };

  return (
    <At
      role="toolbar"
      aria-label="Keypad"
      aria-description="Arrows move, Space presses, Shift and Space latches, 0 to 7 press keys of this row."
      onKeyDown={onKeyDown}
      onKeyUp={({ code }) => letGo(code)}
      onBlur={onBlur}
    >
      <g data-part="keypad">
        <Print x={keyAt(0, 3.5).x} y={44} size={20}>
          KEYPAD · ROW,COL
        </Print>
      </g>
      {range(SIZE * SIZE).map((index) => (
        <Key key={index} index={index} tabStop={index === focused} onFocus={setFocused} />
      ))}
    </At>
  );
}
