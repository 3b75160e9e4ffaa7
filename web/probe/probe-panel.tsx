import { Unplug } from 'lucide-react';
import type { ProbeCommand } from '../../core/board/inputs';
import { useBoardView } from '../emulator/board-view';
import { run, sendInput, useEmulator } from '../emulator/emulator';
import { Button } from '../ui/button';
import { Callout, EmptyState, PanelBar } from '../ui/parts';
import { AccessForm } from './access-form';
import { describeCommand, describeResult, SIMPLE_COMMANDS } from './wording';
import './probe.css';

const send = (command: ProbeCommand): void => sendInput({ type: 'probe', command });

function Log() {
  // As text, it compares equal from frame to frame until a command finishes.
  const text = useBoardView(({ probe }) =>
    probe.log.map((entry) => `${describeCommand(entry.command)}\t${describeResult(entry)}`).join('\n'),
  );
  if (!text) {
    return (
      <p className="muted">
        The probe does all this by clocking TCK, TMS, TDI and TDO, as a hardware debugger would. Put those pins in the
        analyser to watch it. Halt the CPU before you read or write memory or its registers.
      </p>
    );
  }
  const lines = text.split('\n').map((line, number) => ({ number, parts: line.split('\t') }));
  return (
    <div role="log" aria-label="Probe results">
      <ol className="probe-log">
        {lines.reverse().map(({ number, parts: [command, result] }) => (
          <li key={number}>
            <span className="muted">{command}</span> <span className="mono">{result}</span>
          </li>
        ))}
      </ol>
    </div>
  );
}

function State() {
  const text = useBoardView(
    ({ mode, probe }) => `CPU ${mode === 'debug' ? 'halted' : 'not halted'} · TAP in ${probe.tapState}`,
  );
  return <span className="muted">{text}</span>;
}

export default function ProbePanel() {
  const attached = useBoardView(({ probe }) => probe.attached);
  const busy = useBoardView(({ probe }) => probe.busy);
  const running = useEmulator(({ status }) => status.running);
  if (attached === false) {
    return (
      <EmptyState icon={Unplug} title="The probe is unplugged">
        <Button onClick={() => sendInput({ type: 'probe-plug', attached: true })}>Plug it in</Button>
      </EmptyState>
    );
  }
  return (
    <div className="panel-column">
      <PanelBar>
        {(Object.keys(SIMPLE_COMMANDS) as (keyof typeof SIMPLE_COMMANDS)[]).map((action) => (
          <Button key={action} small onClick={() => send({ action })}>
            {SIMPLE_COMMANDS[action]}
          </Button>
        ))}
      </PanelBar>
      <div className="panel-scroll probe">
        <AccessForm send={send} />
        <State />
        {busy && !running && (
          <Callout>
            The probe needs simulated time to pass.{' '}
            <Button small onClick={run}>
              Let the board run
            </Button>
          </Callout>
        )}
        <Log />
      </div>
    </div>
  );
}
