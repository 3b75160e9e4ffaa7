import { Moon, Sun } from 'lucide-react';
import { ResetButton, RunButton } from '../emulator/run-controls';
import { IconButton } from '../ui/button';
import { chooseTheme, useTheme } from '../ui/theme';
import { PanelsMenu } from './panels-menu';
import { Slot } from './slot';

export function Toolbar() {
  const dark = useTheme() === 'dark';
  return (
    <header className="toolbar">
      <div className="toolbar-group">
        <h1 className="brand">MMC2001</h1>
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
        <IconButton
          icon={dark ? Sun : Moon}
          label="Switch theme"
          onClick={() => chooseTheme(dark ? 'light' : 'dark')}
        />
      </div>
    </header>
  );
}
