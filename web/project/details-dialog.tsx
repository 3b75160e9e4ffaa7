import { type FormEvent, useState } from 'react';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import type { DialogProps } from '../ui/dialogs';
import { type Details, DetailsFields } from './details-fields';
import { currentProject, updateProject } from './store';

export default function DetailsDialog({ onClose }: DialogProps) {
  const [details, setDetails] = useState<Details>(currentProject);
  const apply = (event: FormEvent) => {
    event.preventDefault();
    updateProject(({ name }) => ({ name: details.name.trim() || name, caption: details.caption.trim() }));
    onClose();
  };
  const footer = (
    <Button variant="primary" type="submit" form="project-details">
      Done
    </Button>
  );
  return (
    <Dialog
      title="Title and caption"
      description="They go with links, and head the board when you present it."
      footer={footer}
      onClose={onClose}
    >
      <form id="project-details" className="stack" onSubmit={apply}>
        <DetailsFields details={details} onChange={setDetails} />
      </form>
    </Dialog>
  );
}
