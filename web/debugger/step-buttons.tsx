import { ChevronDown } from 'lucide-react';
import { Fragment } from 'react';
import { runCommand } from '../app/commands';
import { useNarrow } from '../app/layout';
import { IconButton } from '../ui/button';
import { Menu, MenuItem, MenuLabel } from '../ui/menu';
import { DEBUG_COMMANDS, type DebugCommand } from './commands';

const BUTTONS = ['step-back', 'step-over', 'step-into', 'step-out'];

const MENU = {
  Forward: ['continue', 'step-over', 'step-into', 'step-out', 'step-instruction', 'run-to-cursor'],
  Backward: ['continue-back', 'step-back', 'step-back-into', 'step-back-out', 'step-back-instruction'],
  Breakpoints: ['toggle-breakpoint'],
};

function commandsOf(ids: readonly string[]): DebugCommand[] {
  return ids.flatMap((id) => DEBUG_COMMANDS.filter((command) => command.id === id));
}

export function StepButtons() {
  const narrow = useNarrow();
  return (
    <div className="debug-steps">
      {commandsOf(narrow ? ['step-over'] : BUTTONS).map(({ id, title, icon, keys }) => (
        <IconButton key={id} icon={icon} label={title} keys={keys[0]} onClick={() => runCommand(id)} />
      ))}
      <Menu trigger={<IconButton icon={ChevronDown} label="More ways to step" />}>
        {Object.entries(MENU).map(([label, ids]) => (
          <Fragment key={label}>
            <MenuLabel>{label}</MenuLabel>
            {commandsOf(ids).map(({ id, title, icon, keys }) => (
              <MenuItem key={id} icon={icon} keys={keys[0]} onSelect={() => runCommand(id)}>
                {title}
              </MenuItem>
            ))}
          </Fragment>
        ))}
      </Menu>
    </div>
  );
}
