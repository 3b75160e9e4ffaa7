import { LayoutPanelLeft, Undo2 } from 'lucide-react';
import { Button } from '../ui/button';
import { Menu, MenuItem, MenuSeparator } from '../ui/menu';
import { resetLayout, showPanel } from './layout';
import { allPanels } from './registry';

export function PanelsMenu() {
  return (
    <Menu
      align="end"
      trigger={
        <Button variant="quiet" icon={LayoutPanelLeft}>
          <span className="roomy-only">Panels</span>
        </Button>
      }
    >
      {allPanels()
        .filter(({ pinned }) => !pinned)
        .map(({ id, title, icon, description }) => (
          <MenuItem key={id} icon={icon} hint={description} onSelect={() => showPanel(id)}>
            {title}
          </MenuItem>
        ))}
      <MenuSeparator />
      <MenuItem icon={Undo2} onSelect={resetLayout}>
        Reset the layout
      </MenuItem>
    </Menu>
  );
}
