import { X } from 'lucide-react';
import { useEffect } from 'react';
import { SoundControl } from '../audio/sound-control';
import { ResetButton, RunButton } from '../emulator/run-controls';
import { useProject } from '../project/store';
import { IconButton } from '../ui/button';
import { setMode } from './mode';
import { PanelContent } from './panel-content';
import { findPanel } from './registry';

const leave = () => setMode('workbench');

/** The board, large, under the project's title and caption. */
export function Presentation() {
  const name = useProject((state) => state.project.name);
  const caption = useProject((state) => state.project.caption);
  const board = findPanel('board');

  useEffect(() => {
    const onKey = (event: KeyboardEvent) => event.key === 'Escape' && !event.defaultPrevented && leave();
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);

  return (
    <>
      <header className="presentation-head">
        <div>
          <h1>{name}</h1>
          {caption && <p>{caption}</p>}
        </div>
        <div className="toolbar-group">
          <SoundControl />
          <RunButton />
          <ResetButton />
          <IconButton icon={X} label="Stop presenting" keys="Esc" onClick={leave} />
        </div>
      </header>
      <main className="workspace">
        <div className="dock">{board && <PanelContent panel={board} />}</div>
      </main>
    </>
  );
}
