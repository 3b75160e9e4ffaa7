import { MAX_CAPTION_CHARACTERS, MAX_NAME_CHARACTERS } from '../../core/project/limits';
import type { Project } from '../../core/project/project';
import { Field, TextInput } from '../ui/fields';

export type Details = Pick<Project, 'name' | 'caption'>;

export function DetailsFields({ details, onChange }: { details: Details; onChange(details: Details): void }) {
  const { name, caption } = details;
  return (
    <>
      <Field label="Title">
        <TextInput
          value={name}
          maxLength={MAX_NAME_CHARACTERS}
          onChange={({ target }) => onChange({ name: target.value, caption })}
        />
      </Field>
      <Field label="Caption">
        <textarea
          className="input"
          rows={2}
          value={caption}
          maxLength={MAX_CAPTION_CHARACTERS}
          placeholder="What it does, or what to look at"
          onChange={({ target }) => onChange({ name, caption: target.value })}
        />
      </Field>
    </>
  );
}
