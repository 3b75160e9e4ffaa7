import './app.css';
import { NoticeList } from '../ui/notice-list';
import { TooltipProvider } from '../ui/tooltip';
import { Slot } from './slot';
import { StatusBar } from './status-bar';
import { Toolbar } from './toolbar';
import { Workspace } from './workspace';

export function App() {
  return (
    <TooltipProvider delayDuration={400}>
      <div className="app">
        <Toolbar />
        <Workspace />
        <Slot name="strip" />
        <StatusBar />
      </div>
      <Slot name="overlay" />
      <NoticeList />
    </TooltipProvider>
  );
}
