import './scenario.css';
import { Circle, FilePen, ListChecks, Play, Square } from 'lucide-react';
import { useState } from 'react';
import { describeDuration } from '../../core/text/numbers';
import { revealPlace } from '../editor/store';
import { lastPlace } from '../project/last-place';
import { currentProject, useProject } from '../project/store';
import { Button, IconButton } from '../ui/button';
import { Select } from '../ui/fields';
import { notifyError } from '../ui/notices';
import { Callout, EmptyState, PanelBar } from '../ui/parts';
import { fetchText } from './fetch-text';
import { addScenario, finishRecording, firmwareNames, startRecording, useRecording } from './recording';
import { forgetVerdicts, runScenarioFor, useRuns, type Verdict } from './running';
import { StepList } from './step-list';
import { Failure, Progress } from './verdict';

const PANEL = 'scenario';

const template = (): string => `version: 1
name: a key is answered
firmware: ${JSON.stringify(firmwareNames())}
steps:
  - wait: 50ms
  - key-press: { row: 2, col: 5 }
  - expect-uart: { port: 0, text: "key", within: 100ms }
  - expect-pin: { pin: INT4, level: 1, within: 1s }
  - expect-no-advice
`;

const edit = (file: string, line = 1) => revealPlace({ file, line }, { focus: true }).catch(notifyError);

function Report({ verdict, file }: { verdict: Verdict; file: string }) {
  if ('problem' in verdict) {
    return (
      <Callout kind="error">
        <div className="scenario-failure">
          {verdict.problem}
          {verdict.line && (
            <div className="scenario-actions">
              <Button small onClick={() => edit(file, verdict.line)}>
                Go to line {verdict.line}
              </Button>
            </div>
          )}
        </div>
      </Callout>
    );
  }
  const { name, passed, cycles, clockHz } = verdict.result;
  return (
    <>
      <div role="status">
        {passed && (
          <Callout kind="success">
            <strong>Passed:</strong> {name}, in {describeDuration(cycles / clockHz)}.
          </Callout>
        )}
      </div>
      {!passed && <Failure outcome={verdict} />}
      <StepList outcome={verdict} />
    </>
  );
}

function NoScenario({ onAdded }: { onAdded(name: string): void }) {
  const { example } = lastPlace();
  const untouched = useProject(({ project }) => !project.firmware && !project.lesson);
  const takeExample = (id: string) =>
    fetchText(`examples/${id}/check.yaml`).then((text) => onAdded(addScenario('check', text)), notifyError);
  return (
    <EmptyState icon={ListChecks} title="This project has no scenario">
      <p>
        A scenario presses the keys for you, and checks what the board does. Record one, write one, or open a .yaml
        file.
      </p>
      <div className="scenario-actions centred">
        {example && untouched && <Button onClick={() => takeExample(example)}>Add this example’s</Button>}
        <Button onClick={() => edit(addScenario('check', template()))}>Write one</Button>
      </div>
    </EmptyState>
  );
}

export default function ScenarioPanel() {
  const scenarios = useProject(({ project }) => project.files).filter(({ name }) => /\.ya?ml$/i.test(name));
  const [chosen, choose] = useState<string>();
  const file = scenarios.find(({ name }) => name === chosen) ?? scenarios.at(0);
  const recording = useRecording(({ settings }) => settings !== undefined);
  const [writing, setWriting] = useState(false);
  const { busy, verdicts } = useRuns();
  const verdict = verdicts[PANEL];
  const idle = !busy && !recording && !writing;

  const run = (name: string): void => {
    const { files, advice } = currentProject();
    const scenario = files.find((each) => each.name === name);
    choose(name);
    if (scenario) void runScenarioFor(PANEL, scenario, advice.off);
  };
  const stop = async (): Promise<void> => {
    setWriting(true);
    const name = await finishRecording().catch(notifyError);
    setWriting(false);
    if (!name) return;
    await edit(name);
    run(name);
  };
  const pick = (name: string): void => {
    choose(name);
    forgetVerdicts();
  };

  return (
    <div className="panel-column">
      <PanelBar>
        {file && (
          <>
            <Button small variant="primary" icon={Play} disabled={!idle} onClick={() => run(file.name)}>
              Run scenario
            </Button>
            {scenarios.length > 1 && (
              <Select
                small
                label="Scenario file"
                value={file.name}
                options={scenarios.map(({ name }) => ({ value: name, label: name }))}
                onChange={pick}
              />
            )}
            <IconButton small icon={FilePen} label={`Edit ${file.name}`} onClick={() => edit(file.name)} />
          </>
        )}
        <Button
          small
          variant={recording ? 'danger' : 'plain'}
          icon={recording ? Square : Circle}
          disabled={!idle && !recording}
          onClick={recording ? stop : () => startRecording().catch(notifyError)}
        >
          {recording ? 'Stop recording' : 'Record'}
        </Button>
      </PanelBar>
      <div className="panel-scroll scenario-body">
        {recording && (
          <Callout>
            The board has started afresh. Press its keys, turn its knobs and type. When you stop, what you did becomes
            the steps, and what the board did becomes what is expected.
          </Callout>
        )}
        {(busy === PANEL || writing) && <Progress label={writing ? 'Writing the scenario' : 'Running the scenario'} />}
        {idle && !file && <NoScenario onAdded={run} />}
        {idle && file && verdict && <Report verdict={verdict} file={file.name} />}
        {idle && file && !verdict && (
          <EmptyState icon={ListChecks} title={`${file.name} is ready to run`}>
            It runs this project’s firmware on a new board. If a step fails, the board is left at that moment.
          </EmptyState>
        )}
      </div>
    </div>
  );
}
