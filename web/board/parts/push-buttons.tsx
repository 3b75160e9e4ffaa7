import { useBoardView } from '../../emulator/board-view';
import { edgePartAt, type Point, RESET_BUTTON, range } from '../drawing/layout';
import { circlesPath } from '../drawing/route';
import { Body, FocusRing, Print } from '../drawing/shapes';
import type { Switch } from '../switches';
import { Momentary } from './momentary';

const RIVETS = circlesPath(
  [-19, 19].flatMap((x) => [-19, 19].map((y) => ({ x, y }))),
  3,
);

interface PushButtonProps {
  which: Exclude<Switch, { type: 'key' }>;
  place: Point;
  name: string;
}

function PushButton({ which, place, name }: PushButtonProps) {
  const down = useBoardView((view) => (which.type === 'button' ? view.buttons[which.index] : view.resetButton));
  return (
    <>
      <Momentary which={which} down={down ?? false} place={place} label={`${name} button`} data-part={which.type}>
        <path className="pcb-legs" d="M-16-32V32M16-32V32" strokeWidth={7} />
        <Body className="pcb-steel" width={52} height={52} rx={5} />
        <path className="pcb-plastic" d={RIVETS} />
        <circle className="pcb-key-well" r={20} cy={1} />
        <g className="pcb-travel">
          <circle className={`pcb-cap ${which.type}`} r={18} cy={-2} />
          <circle className="pcb-dome" r={18} cy={-2} />
        </g>
        <FocusRing width={64} height={64} />
      </Momentary>
      <Print x={place.x} y={place.y + 50}>
        {name.toUpperCase()}
      </Print>
    </>
  );
}

export function PushButtons() {
  return (
    <>
      {range(4)
        .reverse()
        .map((index) => (
          <PushButton key={index} which={{ type: 'button', index }} place={edgePartAt(index)} name={`INT${index}`} />
        ))}
      <PushButton which={{ type: 'reset-button' }} place={RESET_BUTTON} name="Reset" />
    </>
  );
}
