import { ResetButton, RunButton } from '../emulator/run-controls';
import { ExamplesButton } from '../examples/examples-button';
import { OpenButton } from '../project/file-opener';
import { ProjectMenu } from '../project/project-menu';
import { ShareButton } from '../share/share-button';
import { MoreMenu } from './more-menu';
import { PanelsMenu } from './panels-menu';
import { Slot } from './slot';

export function Toolbar() {
  return (
    <header className="toolbar">
      <div className="toolbar-group toolbar-project">
        <h1 className="brand" title="MMC2001 virtual board">
          <span className="sr-only">MMC2001 virtual board</span>
        </h1>
        <ProjectMenu />
        <OpenButton />
        <ExamplesButton />
        <Slot name="library" />
      </div>
      <div className="toolbar-group toolbar-run">
        <Slot name="build" />
        <RunButton />
        <ResetButton />
        <Slot name="run" />
      </div>
      <div className="toolbar-group">
        <PanelsMenu />
        <ShareButton />
        <MoreMenu />
      </div>
    </header>
  );
}
