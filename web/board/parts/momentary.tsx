import { type KeyboardEvent, type PointerEvent, useRef } from 'react';
import { Control, type ControlProps, isActivationKey } from '../drawing/control';
import { press, release, type Switch } from '../switches';

const SECONDARY_BUTTON = 2;

/** A switch that is down while the mouse, a finger, Space or Enter holds it. Shift or the right button latches it. */
export function Momentary({ which, down, ...rest }: ControlProps & { which: Switch; down: boolean }) {
  const pointerUsed = useRef(false);
  const letGo = (): void => release(which);

  const onPointerDown = (event: PointerEvent): void => {
    event.stopPropagation();
    event.currentTarget.setPointerCapture(event.pointerId);
    pointerUsed.current = true;
    press(which, event.shiftKey || event.button === SECONDARY_BUTTON);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!isActivationKey(event) || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    if (!event.repeat) press(which, event.shiftKey);
  };
  // A screen reader sends a click with no press before it.
  const onClick = (): void => {
    if (!pointerUsed.current) {
      press(which, false);
      letGo();
    }
    pointerUsed.current = false;
  };

  return (
    <Control
      className="pcb-momentary"
      aria-pressed={down}
      onPointerDown={onPointerDown}
      onPointerUp={letGo}
      onPointerCancel={letGo}
      onKeyDown={onKeyDown}
      onKeyUp={(event) => isActivationKey(event) && letGo()}
      onBlur={() => pointerUsed.current || letGo()}
      onClick={onClick}
      onContextMenu={(event) => event.preventDefault()}
      {...rest}
    />
  );
}
