import { ChevronDown, ChevronUp, CircleAlert, CircleCheck, TriangleAlert } from 'lucide-react';
import { useEffect, useState } from 'react';
import type { Diagnostic } from '../../core/toolchain/diagnostic';
import { BUILD_KEYS } from '../build/build-button';
import { sourcesOfImage, useBuild } from '../build/build-project';
import { MemoryUsage } from '../build/memory-usage';
import { sameFiles } from '../build/source-files';
import { useEmulator } from '../emulator/emulator';
import { useProject } from '../project/store';
import { describeKeys } from '../ui/keys';
import { Badge } from '../ui/parts';
import { revealPlace } from './store';

const MOST_LISTED = 200;

function summaryOf(diagnostics: readonly Diagnostic[]): string {
  const counts = ['error', 'warning'].flatMap((kind) => {
    const count = diagnostics.filter(({ severity }) => severity === kind).length;
    return count > 0 ? [`${count} ${kind}${count > 1 ? 's' : ''}`] : [];
  });
  return counts.join(', ') || 'No problems';
}

function Problem({ diagnostic }: { diagnostic: Diagnostic }) {
  const { severity, message, file, line, column } = diagnostic;
  const Icon = severity === 'error' ? CircleAlert : TriangleAlert;
  return (
    <li data-tone={severity}>
      <button type="button" onClick={() => revealPlace(diagnostic, { focus: true })}>
        <Icon size={14} role="img" aria-label={severity} />
        <span>{message}</span>
        <span className="mono muted">{line > 0 ? `${file}:${line}:${column}` : file}</span>
      </button>
    </li>
  );
}

function NotRunBadge() {
  const running = useEmulator(({ image }) => image && sourcesOfImage.get(image));
  const edited = useProject(({ project }) => running !== undefined && !sameFiles(running, project.files));
  return (
    edited && (
      <span title={`The board still has the earlier code. Build and run (${describeKeys(BUILD_KEYS)}) gives it this.`}>
        <Badge>Not yet run</Badge>
      </span>
    )
  );
}

/** What the newest build found, and how much memory it takes. */
export function Problems() {
  const { latest, failures } = useBuild();
  const firmware = useProject(({ project }) => project.firmware?.name);
  const [open, setOpen] = useState(true);
  useEffect(() => {
    if (failures > 0) setOpen(true);
  }, [failures]);

  const diagnostics = latest?.diagnostics.toSorted((a, b) => a.severity.localeCompare(b.severity)) ?? [];
  const worst = diagnostics.at(0)?.severity;
  const Icon = worst ? (open ? ChevronDown : ChevronUp) : CircleCheck;
  return (
    <section className="editor-problems" aria-label="Problems">
      <div className="editor-status">
        {latest && (
          <button
            type="button"
            data-tone={worst ?? 'success'}
            disabled={!worst}
            aria-expanded={worst && open}
            onClick={() => setOpen(!open)}
          >
            <Icon size={14} aria-hidden />
            <span role="status">{summaryOf(diagnostics)}</span>
          </button>
        )}
        {firmware && !latest && (
          <small className="muted">The board runs {firmware}. Its sources here are only read.</small>
        )}
        {worst !== 'error' && <NotRunBadge />}
        <span className="spacer" />
        {latest?.usage && <MemoryUsage {...latest.usage.code} />}
        {latest?.usage && <MemoryUsage {...latest.usage.ram} />}
      </div>
      {worst && open && (
        <ul>
          {diagnostics.slice(0, MOST_LISTED).map((diagnostic, index) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: two problems can be alike in everything.
            <Problem key={index} diagnostic={diagnostic} />
          ))}
        </ul>
      )}
    </section>
  );
}
