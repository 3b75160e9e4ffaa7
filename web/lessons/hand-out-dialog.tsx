import { useMemo, useState } from 'react';
import { lessonProject, readLesson } from '../../core/project/lesson/lesson';
import { currentProject } from '../project/store';
import { AddressField, LinkResult } from '../share/link-result';
import { addressWith, useSiteAddress } from '../share/site-address';
import { Dialog } from '../ui/dialog';
import type { DialogProps } from '../ui/dialogs';
import { Checkbox } from '../ui/fields';
import { lessonFiles } from './draft';

export default function HandOutDialog({ onClose }: DialogProps) {
  const [files] = useState(() => lessonFiles(currentProject()));
  const [withSolution, setWithSolution] = useState(false);
  const shared = useMemo(() => ({ project: lessonProject(files, { withSolution }) }), [files, withSolution]);
  const { address } = useSiteAddress();
  return (
    <Dialog
      title="Hand out this lesson"
      description="The link holds the text, the hints, the starter code and the check. Nothing is uploaded."
      onClose={onClose}
    >
      <Checkbox checked={withSolution} disabled={readLesson(files).solution.length === 0} onChange={setWithSolution}>
        Include the solution
      </Checkbox>
      <LinkResult shared={shared} base={addressWith(address, '')} />
      <AddressField />
    </Dialog>
  );
}
