import { Dialog } from '../ui/dialog';
import type { DialogProps } from '../ui/dialogs';
import { describeKeys } from '../ui/keys';
import { allCommands } from './commands';

export default function ShortcutsDialog({ onClose }: DialogProps) {
  return (
    <Dialog
      title="Keyboard shortcuts"
      description="They work everywhere on the page. Tab leaves a terminal, and Ctrl+I sends a tab."
      onClose={onClose}
    >
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll the dialog. */}
      <table className="data-table" tabIndex={0}>
        <tbody>
          {allCommands()
            .filter(({ keys }) => keys?.length)
            .map(({ id, title, keys = [] }) => (
              <tr key={id}>
                <th scope="row">{title}</th>
                <td>
                  <kbd>{keys.map(describeKeys).join(' or ')}</kbd>
                </td>
              </tr>
            ))}
        </tbody>
      </table>
    </Dialog>
  );
}
