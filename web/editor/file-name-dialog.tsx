import { type FormEvent, useId, useState } from 'react';
import { currentProject } from '../project/store';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { Field, TextInput } from '../ui/fields';
import { Callout } from '../ui/parts';
import { createFile, renameFile } from './file-actions';
import { fileNameProblem } from './file-name';
import { useFocusOnOpen } from './use-focus-on-open';

/** Asks for the name of a new file, or a new name for the file `renaming`. */
export function FileNameDialog({ renaming, onClose }: { renaming?: string; onClose(): void }) {
  const [name, setName] = useState(renaming ?? '');
  const [problem, setProblem] = useState<string>();
  const input = useFocusOnOpen();
  const form = useId();

  function submit(event: FormEvent): void {
    event.preventDefault();
    const others = currentProject().files.flatMap((file) => (file.name === renaming ? [] : [file.name]));
    const problem = fileNameProblem(name.trim(), others);
    setProblem(problem);
    if (problem) return;
    if (renaming) renameFile(renaming, name.trim());
    else createFile(name.trim());
    onClose();
  }

  return (
    <Dialog
      title={renaming ? `Rename ${renaming}` : 'New file'}
      description="Every .c and .s file is built into the program. Others, such as .h and .inc, are there to be included."
      onClose={onClose}
      footer={
        <Button variant="primary" type="submit" form={form}>
          {renaming ? 'Rename' : 'Create'}
        </Button>
      }
    >
      <form id={form} onSubmit={submit}>
        <Field label="File name">
          <TextInput
            ref={input}
            value={name}
            placeholder="util.c"
            aria-invalid={problem !== undefined}
            onChange={(event) => setName(event.target.value)}
          />
        </Field>
      </form>
      {problem && <Callout kind="error">{problem}</Callout>}
    </Dialog>
  );
}
