import { matchesKeys } from '../ui/keys';
import { notifyError } from '../ui/notices';
import type { Command } from './feature';
import { features } from './registry';

export function allCommands(): Command[] {
  return [...features.values()].flatMap((feature) => feature.commands ?? []);
}

export async function runCommand(id: string): Promise<void> {
  try {
    await allCommands()
      .find((command) => command.id === id)
      ?.run();
  } catch (error) {
    notifyError(error);
  }
}

/** Listens in the capture phase, so that neither the browser (F5 reloads) nor the editor or a terminal sees a shortcut. */
export function startShortcuts(): void {
  addEventListener(
    'keydown',
    (event) => {
      const command = allCommands().find(({ keys }) => keys?.some((shortcut) => matchesKeys(event, shortcut)));
      if (!command) return;
      event.preventDefault();
      event.stopPropagation();
      if (!document.querySelector('.dialog')) runCommand(command.id);
    },
    { capture: true },
  );
}
