import { Ellipsis, Keyboard, MonitorDown, Moon, Presentation, Sun } from 'lucide-react';
import { OFFLINE_WORDS, useOffline } from '../offline/state';
import { IconButton } from '../ui/button';
import { showDialog } from '../ui/dialogs';
import { Menu, MenuItem, MenuLabel, MenuSeparator } from '../ui/menu';
import { chooseTheme, useTheme } from '../ui/theme';
import { setMode } from './mode';

export function MoreMenu() {
  const dark = useTheme() === 'dark';
  const { state, install } = useOffline();
  return (
    <Menu align="end" trigger={<IconButton icon={Ellipsis} label="More" />}>
      <MenuItem icon={dark ? Sun : Moon} onSelect={() => chooseTheme(dark ? 'light' : 'dark')}>
        {dark ? 'Light theme' : 'Dark theme'}
      </MenuItem>
      <MenuItem icon={Presentation} onSelect={() => setMode('present')}>
        Present the board
      </MenuItem>
      <MenuItem icon={Keyboard} onSelect={() => showDialog(() => import('./shortcuts-dialog'))}>
        Keyboard shortcuts
      </MenuItem>
      {install && (
        <MenuItem icon={MonitorDown} onSelect={install}>
          Install as an app
        </MenuItem>
      )}
      <MenuSeparator />
      <MenuLabel>{OFFLINE_WORDS[state]}</MenuLabel>
    </Menu>
  );
}
