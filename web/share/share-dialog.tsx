import './share.css';
import { Camera, Clapperboard, FileCode2, type LucideIcon } from 'lucide-react';
import { useDeferredValue, useEffect, useMemo, useState } from 'react';
import { MAX_RECORDED_INPUTS } from '../../core/project/limits';
import type { Run } from '../../core/project/run';
import { DEFAULT_EMBEDDED_PANELS } from '../app/mode';
import { allPanels } from '../app/registry';
import { emulatorService } from '../emulator/client';
import { useEmulator } from '../emulator/emulator';
import { type Details, DetailsFields } from '../project/details-fields';
import { currentProject } from '../project/store';
import { Dialog } from '../ui/dialog';
import type { DialogProps } from '../ui/dialogs';
import { Checkbox, Select } from '../ui/fields';
import { notifyError } from '../ui/notices';
import { AddressField, LinkResult } from './link-result';
import { addressWith, useSiteAddress } from './site-address';

type Kind = 'project' | 'moment' | 'replay';
type Runs = Partial<Record<Kind, Run>>;
type Showing = 'workbench' | 'present' | 'embed';

const KINDS: { kind: Kind; icon: LucideIcon; title: string; text: string }[] = [
  { kind: 'project', icon: FileCode2, title: 'Project', text: 'Files, settings and breakpoints. It starts afresh.' },
  { kind: 'moment', icon: Camera, title: 'Live moment', text: 'The board exactly as it was when you pressed Share.' },
  { kind: 'replay', icon: Clapperboard, title: 'Replay', text: 'The run so far, with your key presses and typing.' },
];

const SHOWINGS: { value: Showing; label: string }[] = [
  { value: 'workbench', label: 'The whole workbench' },
  { value: 'present', label: 'A presentation: the board, large' },
  { value: 'embed', label: 'Part of another page (iframe)' },
];

/** The board as it was when the dialog opened. It runs on behind. */
function useRuns(): Runs {
  const [runs, setRuns] = useState<Runs>({});
  useEffect(() => {
    if (!useEmulator.getState().image) return;
    emulatorService.request('capture').then(({ moment, replay }) => {
      setRuns({ moment, replay: replay.recording.inputs.length <= MAX_RECORDED_INPUTS ? replay : undefined });
    }, notifyError);
  }, []);
  return runs;
}

function KindChoice({ chosen, runs, onChange }: { chosen: Kind; runs: Runs; onChange(kind: Kind): void }) {
  return (
    <div className="share-kinds" role="radiogroup" aria-label="What to share">
      {KINDS.map(({ kind, icon: Icon, title, text }) => (
        <label key={kind}>
          <input
            type="radio"
            name="kind"
            checked={kind === chosen}
            disabled={kind !== 'project' && !runs[kind]}
            onChange={() => onChange(kind)}
          />
          <strong>
            <Icon size={15} aria-hidden /> {title}
          </strong>
          <span className="muted">{text}</span>
        </label>
      ))}
    </div>
  );
}

function PanelChoice({ chosen, onChange }: { chosen: string[]; onChange(chosen: string[]): void }) {
  return (
    <fieldset className="share-panels" aria-label="Panels to show">
      {allPanels().map(({ id, title }) => (
        <Checkbox
          key={id}
          checked={chosen.includes(id)}
          onChange={(on) => onChange(on ? [...chosen, id] : chosen.filter((other) => other !== id))}
        >
          {title}
        </Checkbox>
      ))}
    </fieldset>
  );
}

export default function ShareDialog({ onClose }: DialogProps) {
  const runs = useRuns();
  const [project] = useState(currentProject);
  const [details, setDetails] = useState<Details>({ name: project.name, caption: project.caption });
  const [kind, setKind] = useState<Kind>('project');
  const [momentPaused, setMomentPaused] = useState(!useEmulator.getState().status.running);
  const [othersPaused, setOthersPaused] = useState(false);
  const [showing, setShowing] = useState<Showing>('workbench');
  const [panels, setPanels] = useState(DEFAULT_EMBEDDED_PANELS);
  const { address } = useSiteAddress();

  const [paused, setPaused] = kind === 'moment' ? [momentPaused, setMomentPaused] : [othersPaused, setOthersPaused];
  const run = runs[kind];
  // Packing a big image takes a while, so the link may trail behind typing.
  const typed = useDeferredValue(details);
  const shared = useMemo(
    () => ({ project: { ...project, ...typed }, run, paused: paused || undefined }),
    [project, typed, run, paused],
  );
  const base = addressWith(address, { workbench: '', present: 'present', embed: `embed=${panels.join(',')}` }[showing]);

  return (
    <Dialog title="Share" description="Everything is in the link itself. Nothing is uploaded." onClose={onClose}>
      <KindChoice chosen={kind} runs={runs} onChange={setKind} />
      <div className="share-row">
        <Select label="Opens as" value={showing} options={SHOWINGS} onChange={setShowing} />
        <Checkbox checked={paused} onChange={setPaused}>
          Opens paused
        </Checkbox>
      </div>
      {showing === 'embed' && <PanelChoice chosen={panels} onChange={setPanels} />}
      <LinkResult shared={shared} base={base} embedded={showing === 'embed'} />
      <details>
        <summary>Title, caption and site address</summary>
        <div className="stack">
          <DetailsFields details={details} onChange={setDetails} />
          <AddressField />
        </div>
      </details>
    </Dialog>
  );
}
