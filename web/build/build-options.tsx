import { Settings2 } from 'lucide-react';
import { useState } from 'react';
import type { Project } from '../../core/project/project';
import { currentProject, updateProject, useProject } from '../project/store';
import { IconButton } from '../ui/button';
import { Field, Select } from '../ui/fields';
import { Callout } from '../ui/parts';
import { Popover } from '../ui/popover';
import { MOST_DEFINE_CHARACTERS, readDefines, writeDefines } from './defines';

const LEVELS = [
  { value: 'debug', label: 'For debugging: every line and variable' },
  { value: 'optimised', label: 'Optimised: faster and smaller' },
] as const;

const CODE_PLACES = [
  { value: 'rom', label: 'On-chip ROM, 256 KiB' },
  { value: 'flash', label: 'External flash on CS0, 1 MiB' },
  { value: 'external', label: 'External RAM on CS1, 1 MiB' },
] as const;

const RAM_PLACES = [
  { value: 'onchip', label: 'On-chip RAM, 32 KiB' },
  { value: 'external', label: 'External RAM on CS1, 1 MiB' },
] as const;

export function setBuildOptions(change: Project['build']): void {
  updateProject(({ build }) => ({ build: { ...build, ...change } }));
}

function Defines() {
  const [text, setText] = useState(() => writeDefines(currentProject().build.defines));
  const { bad } = readDefines(text);
  const change = (typed: string): void => {
    setText(typed);
    setBuildOptions({ defines: readDefines(typed).defines });
  };
  return (
    <>
      <Field label="Define macros, one to a line">
        <textarea
          className="input mono"
          rows={2}
          value={text}
          maxLength={MOST_DEFINE_CHARACTERS}
          placeholder={'DEBUG\nBAUD=9600'}
          spellCheck={false}
          aria-invalid={bad !== undefined}
          onChange={({ target }) => change(target.value)}
        />
      </Field>
      {bad !== undefined && <Callout kind="error">“{bad}” is left out. Write NAME or NAME=VALUE.</Callout>}
    </>
  );
}

export function BuildOptions() {
  const { optimise = true, code = 'rom', ram = 'onchip' } = useProject(({ project }) => project.build);
  return (
    <Popover label="Build options" trigger={<IconButton small icon={Settings2} label="Build options" />}>
      <div className="build-options">
        <Field label="Compile C">
          <Select
            value={optimise ? 'optimised' : 'debug'}
            options={LEVELS}
            onChange={(level) => setBuildOptions({ optimise: level === 'optimised' })}
          />
        </Field>
        <Field label="Put the code in">
          <Select value={code} options={CODE_PLACES} onChange={(code) => setBuildOptions({ code })} />
        </Field>
        <Field label="Put data, heap and stack in">
          <Select value={ram} options={RAM_PLACES} onChange={(ram) => setBuildOptions({ ram })} />
        </Field>
        <Defines />
        <p className="muted">These are saved with the project, and apply from the next build.</p>
      </div>
    </Popover>
  );
}
