import { ExternalLink } from 'lucide-react';
import { embedsEditor } from '../app/mode';
import { Slot } from '../app/slot';
import { SoundControl } from '../audio/sound-control';
import { ResetButton, RunButton } from '../emulator/run-controls';
import { RunState } from '../emulator/run-status';
import { currentProject, useProject } from '../project/store';
import { IconButton } from '../ui/button';
import { notifyError } from '../ui/notices';

/** The full app gets the project as it stands, edits included, and can save it. */
async function openInFullApp(): Promise<void> {
  const { writeLink } = await import('../../core/project/link');
  open(writeLink({ project: currentProject() }, new URL(location.pathname, location.href).href), '_blank', 'noopener');
}

export function EmbedBar() {
  const name = useProject((state) => state.project.name);
  return (
    <header className="toolbar embed-bar">
      <h1>{name}</h1>
      <RunState />
      <span className="spacer" />
      <div className="toolbar-group">
        <SoundControl />
        {embedsEditor && <Slot name="build" />}
        <RunButton />
        <ResetButton />
        {embedsEditor && <Slot name="run" />}
        <IconButton
          icon={ExternalLink}
          label="Open in the full app"
          onClick={() => openInFullApp().catch(notifyError)}
        />
      </div>
    </header>
  );
}
