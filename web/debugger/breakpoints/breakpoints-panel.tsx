import { CircleDot, Pencil, Plus, X } from 'lucide-react';
import type { BreakpointStatus } from '../../../core/debug/types';
import type { ProjectBreakpoint } from '../../../core/project/project';
import { revealPlace } from '../../editor/store';
import { useEmulator } from '../../emulator/emulator';
import { useProject } from '../../project/store';
import { Button, IconButton } from '../../ui/button';
import { Badge, EmptyState, PanelBar } from '../../ui/parts';
import { FaultyExpression } from '../faulty-expression';
import { showCode } from '../navigation';
import { useDebugger } from '../store';
import { describeBreakpoint, dotOf, remarkOn } from './describe';
import { newBreakpoint, removeBreakpoints, saveBreakpoint } from './edit';

function edit(breakpoint: ProjectBreakpoint): void {
  useDebugger.setState({ editing: breakpoint });
}

/** The expression that a status finds fault with. */
function faultyText(breakpoint: ProjectBreakpoint, { problem }: BreakpointStatus): string | undefined {
  return problem?.in === 'expression' && breakpoint.kind === 'watch' ? breakpoint.expression : breakpoint.condition;
}

function BreakpointRow({ breakpoint }: { breakpoint: ProjectBreakpoint }) {
  const status = useDebugger(({ statuses }) => statuses.find(({ id }) => id === breakpoint.id));
  const hit = useEmulator(({ status }) => status.stop?.breakpoint === breakpoint.id);
  const description = describeBreakpoint(breakpoint);
  const remark = remarkOn(breakpoint, status);
  const address = breakpoint.kind === 'watch' ? undefined : status?.addresses.at(0);

  function show(): void {
    if (breakpoint.kind === 'line') revealPlace(breakpoint, { focus: true });
    else if (address !== undefined) showCode({ address });
    else edit(breakpoint);
  }

  return (
    <li className="debug-breakpoint" aria-current={hit}>
      <input
        type="checkbox"
        aria-label={`Enabled: ${description}`}
        checked={!breakpoint.disabled}
        onChange={({ target }) => saveBreakpoint({ ...breakpoint, disabled: !target.checked })}
      />
      <span className={dotOf(breakpoint, status)} />
      <button type="button" className="debug-plain" onClick={show}>
        {description} {status?.bound === false && <Badge kind="warning">unbound</Badge>}
        {remark && (
          <small>
            {status?.problem && (
              <FaultyExpression text={faultyText(breakpoint, status) ?? ''} problem={status.problem} />
            )}{' '}
            {remark}
          </small>
        )}
      </button>
      <IconButton small icon={Pencil} label={`Edit: ${description}`} onClick={() => edit(breakpoint)} />
      <IconButton small icon={X} label={`Remove: ${description}`} onClick={() => removeBreakpoints([breakpoint])} />
    </li>
  );
}

export default function BreakpointsPanel() {
  const breakpoints = useProject(({ project }) => project.breakpoints);
  return (
    <div className="panel-column">
      <PanelBar>
        <Button
          small
          icon={Plus}
          onClick={() =>
            edit(
              newBreakpoint({ kind: 'watch', expression: '', access: 'change', frame: useDebugger.getState().frame }),
            )
          }
        >
          Add a breakpoint…
        </Button>
        <span className="spacer" />
        <Button
          small
          variant="quiet"
          disabled={breakpoints.length === 0}
          onClick={() => removeBreakpoints(breakpoints)}
        >
          Remove all
        </Button>
      </PanelBar>
      <div className="panel-scroll">
        {breakpoints.length === 0 ? (
          <EmptyState icon={CircleDot} title="No breakpoints">
            Click to the left of a line number, or press F9. The board can also stop when a variable or a register is
            written, on an interrupt or an exception, and on a pin's edge.
          </EmptyState>
        ) : (
          <ul className="debug-list" aria-label="Breakpoints">
            {breakpoints.map((breakpoint) => (
              <BreakpointRow key={breakpoint.id} breakpoint={breakpoint} />
            ))}
          </ul>
        )}
      </div>
    </div>
  );
}
