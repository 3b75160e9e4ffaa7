import { Download } from 'lucide-react';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { type DialogProps, showDialog } from '../ui/dialogs';
import { downloadProject } from './downloads';
import { currentProject } from './store';

let giveAnswer: (letGo: boolean) => void;

/** Resolves to whether the user agrees to replace work that cannot be saved. */
export function askToLetGo(): Promise<boolean> {
  return new Promise((resolve) => {
    giveAnswer = resolve;
    showDialog(async () => ({ default: UnsavedDialog }));
  });
}

function UnsavedDialog({ onClose }: DialogProps) {
  const answer = (letGo: boolean) => {
    onClose();
    giveAnswer(letGo);
  };
  const downloadFirst = () => {
    downloadProject();
    answer(true);
  };
  const choices = (
    <>
      <Button onClick={() => answer(false)}>Keep working</Button>
      <Button variant="danger" onClick={() => answer(true)}>
        Discard changes
      </Button>
      <Button variant="primary" icon={Download} onClick={downloadFirst}>
        Download, then go on
      </Button>
    </>
  );
  return (
    <Dialog title="Your changes are not saved" footer={choices} onClose={() => answer(false)}>
      The browser could not store your changes to “{currentProject().name}”. Opening something else would lose them.
    </Dialog>
  );
}
