import { CircleHelp } from 'lucide-react';
import { Fragment } from 'react';
import { IconButton } from '../ui/button';
import { Popover } from '../ui/popover';
import { STATE_NAMES } from './pins/pin-state';

const HINTS = {
  Point: 'at a pin, a trace or a part to learn what it is.',
  Click: 'a pin, a trace or an LED to drive it or to watch it in the analyser.',
  Scroll: 'or pinch to zoom, and drag to move about.',
  'Shift-click': 'keys and buttons to keep several down.',
  Keyboard:
    'Tab goes from part to part and the arrows move among the keys or the pins. Space presses, 0 to 7 press the keys of one row, + and − zoom.',
};

export function Legend() {
  return (
    <Popover
      label="How to use the board"
      align="start"
      trigger={<IconButton small icon={CircleHelp} label="How to use the board" />}
    >
      <dl className="board-legend">
        {Object.entries(HINTS).map(([action, effect]) => (
          <Fragment key={action}>
            <dt>{action}</dt>
            <dd>{effect}</dd>
          </Fragment>
        ))}
        <dt>Pin colours</dt>
        <dd className="board-colours">
          {Object.entries(STATE_NAMES).map(([state, name]) => (
            <span key={state} className="pin-status" data-state={state}>
              {name}
            </span>
          ))}
        </dd>
      </dl>
    </Popover>
  );
}
