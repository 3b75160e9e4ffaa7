import './app.css';
import { EmbedBar } from '../embed/embed-bar';
import { FileOpener } from '../project/file-opener';
import { useProject } from '../project/store';
import { ReplayBar } from '../share/replay-bar';
import { ShownDialog } from '../ui/dialogs';
import { ErrorBoundary } from '../ui/error-boundary';
import { NoticeList } from '../ui/notice-list';
import { TooltipProvider } from '../ui/tooltip';
import { embedsEditor, useMode } from './mode';
import { Presentation } from './presentation';
import { Slot } from './slot';
import { StatusBar } from './status-bar';
import { Toolbar } from './toolbar';
import { Workspace } from './workspace';

function Title() {
  const name = useProject(({ project, opened }) => (opened > 0 ? `${project.name} · ` : ''));
  return <title>{`${name}MMC2001 virtual board`}</title>;
}

export function App() {
  const mode = useMode();
  return (
    <TooltipProvider delayDuration={400}>
      <Title />
      <FileOpener />
      <div className="app" data-mode={mode}>
        <ErrorBoundary name="The page">
          {mode === 'workbench' && <Toolbar />}
          {mode === 'embed' && <EmbedBar />}
          {mode === 'present' ? <Presentation /> : <Workspace />}
          <ReplayBar />
          {(mode === 'workbench' || embedsEditor) && <Slot name="strip" />}
          {mode === 'workbench' && <StatusBar />}
        </ErrorBoundary>
      </div>
      <Slot name="overlay" />
      <ShownDialog />
      <NoticeList />
    </TooltipProvider>
  );
}
