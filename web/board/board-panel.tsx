import { Cpu, Grid3x3, Lock, Maximize, Table2, Waves, ZoomIn, ZoomOut } from 'lucide-react';
import { useEffect } from 'react';
import { showPanel } from '../app/layout';
import { useBoardView } from '../emulator/board-view';
import { sendInput, useEmulator } from '../emulator/emulator';
import { IconButton } from '../ui/button';
import { Callout } from '../ui/parts';
import { MAX_ZOOM, showChip, showKeypad, showWholeBoard, useCamera, zoomBy } from './camera';
import { ZOOM_STEP } from './gestures';
import { HoverCard } from './hover-card';
import { Legend } from './legend';
import { PinMenu } from './pins/pin-menu';
import { forgetSwitches, releaseAll, useLatching } from './switches';
import { Viewport } from './viewport';
import './board.css';
import './drawing/drawing.css';

function Tools() {
  const zoom = useCamera((camera) => camera.zoom);
  const latching = useLatching();
  const bounce = useBoardView((view) => view.keyBounce) ?? false;
  const toggleLatching = (): void => {
    useLatching.setState(!latching, true);
    if (latching) releaseAll();
  };
  return (
    <div className="board-tools">
      <IconButton small icon={ZoomIn} label="Zoom in" disabled={zoom === MAX_ZOOM} onClick={() => zoomBy(ZOOM_STEP)} />
      <IconButton small icon={ZoomOut} label="Zoom out" disabled={zoom === 1} onClick={() => zoomBy(1 / ZOOM_STEP)} />
      <IconButton small icon={Maximize} label="Show the whole board" onClick={showWholeBoard} />
      <IconButton small icon={Cpu} label="Zoom to the chip" onClick={showChip} />
      <IconButton small icon={Grid3x3} label="Zoom to the keypad" onClick={showKeypad} />
      <hr />
      <IconButton
        small
        icon={Lock}
        label="Latch keys and buttons (or Shift-click them)"
        pressed={latching}
        onClick={toggleLatching}
      />
      <IconButton
        small
        icon={Waves}
        label="Make the keys' contacts bounce"
        pressed={bounce}
        onClick={() => sendInput({ type: 'key-bounce', enabled: !bounce })}
      />
      <hr />
      <IconButton small icon={Table2} label="Show the pins as a table" onClick={() => showPanel('pins')} />
      <Legend />
    </div>
  );
}

/** A pin is too small to be noticed turning red, so a fight is also put in words. */
function Fights() {
  const fighting = useBoardView(({ pins }) =>
    Object.keys(pins)
      .filter((name) => pins[name].level === 'conflict')
      .join(', '),
  );
  if (!fighting) return null;
  return (
    <div className="board-fights">
      <Callout kind="error">Two drivers are fighting over {fighting}: one pulls high and the other low.</Callout>
    </div>
  );
}

export default function BoardPanel() {
  useEffect(() => {
    const leaving = new AbortController();
    window.addEventListener('blur', releaseAll, leaving);
    document.addEventListener('visibilitychange', releaseAll, leaving);
    const unsubscribe = useEmulator.subscribe(
      (now, before) => now.generation !== before.generation && forgetSwitches(),
    );
    return () => {
      leaving.abort();
      unsubscribe();
    };
  }, []);

  return (
    <div className="board-panel">
      <Tools />
      <Viewport />
      <Fights />
      <HoverCard />
      <PinMenu />
    </div>
  );
}
