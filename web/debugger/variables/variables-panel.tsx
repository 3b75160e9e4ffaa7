import type { FormEvent } from 'react';
import { create } from 'zustand';
import { MAX_EXPRESSION_LENGTH } from '../../../core/debug/expression/tokens';
import { grouped } from '../../../core/text/numbers';
import { setBuildOptions } from '../../build/build-options';
import { buildAndRun } from '../../build/build-project';
import { useProject } from '../../project/store';
import { Button } from '../../ui/button';
import { TextInput } from '../../ui/fields';
import { addWatch } from '../actions';
import { debugService, LIVE, useDebugger } from '../store';
import { usePreviousStop } from '../use-previous-stop';
import { CallStack } from './call-stack';
import { PAGE, type VariableQuery, type VariableRow } from './rows';
import { FoldIcon, ValueRow } from './value-row';
import './variables.css';

/** Outside the panel, so that the tree is as it was left when the tab is chosen again. */
const useUnfolded = create<VariableQuery['unfolded']>(() => ({}));

function unfold(key: string, count: number): void {
  useUnfolded.setState({ [key]: count });
}

function submitWatch(event: FormEvent<HTMLFormElement>): void {
  event.preventDefault();
  const expression = String(new FormData(event.currentTarget).get('expression')).trim();
  if (expression) addWatch(expression);
  unfold('watch', PAGE);
  event.currentTarget.reset();
}

function rebuildForDebugging(): void {
  setBuildOptions({ optimise: false });
  buildAndRun();
}

function OptimisedHint() {
  const optimised = useProject(
    ({ project: { build, files, firmware } }) =>
      !firmware && build.optimise !== false && files.some(({ name }) => /\.c$/i.test(name)),
  );
  return (
    optimised && (
      <p className="debug-hint">
        Optimising hides some variables.{' '}
        <Button small onClick={rebuildForDebugging}>
          Rebuild for debugging
        </Button>
      </p>
    )
  );
}

function FoldRow({ row }: { row: Exclude<VariableRow, { kind: 'value' }> }) {
  return (
    <tr className={`debug-${row.kind}`}>
      <td colSpan={4} style={{ paddingLeft: 22 + 12 * (row.kind === 'more' ? row.depth : 0) }}>
        {row.kind === 'section' ? (
          <button
            type="button"
            className="debug-plain debug-fold"
            aria-expanded={row.open}
            onClick={() => unfold(row.key, row.open ? 0 : PAGE)}
          >
            <FoldIcon open={row.open} />
            {row.title}
            {row.empty && <small>&nbsp;none here</small>}
          </button>
        ) : (
          <Button small variant="quiet" onClick={() => unfold(row.of, row.listed + PAGE)}>
            Show more ({grouped(row.left)} left)
          </Button>
        )}
      </td>
    </tr>
  );
}

export default function VariablesPanel() {
  const watches = useProject(({ project }) => project.watches);
  const frame = useDebugger((state) => state.frame);
  const view = debugService.useFeed('variables', [{ frame, watches, unfolded: useUnfolded() }], LIVE);
  const before = new Map(
    usePreviousStop(view)?.rows.flatMap((row) => (row.kind === 'value' ? [[row.key, row.value.text]] : [])),
  );
  const lacksLocals = view?.rows.some(
    (row) => row.key.startsWith('locals/') && row.kind === 'value' && row.value.problem,
  );

  return (
    <div className="debug-variables">
      <div>
        <CallStack />
        <section className="panel-column" aria-label="Values">
          <form onSubmit={submitWatch}>
            <TextInput
              small
              name="expression"
              maxLength={MAX_EXPRESSION_LENGTH}
              autoComplete="off"
              aria-label="Add a watch expression"
              placeholder="Watch an expression, such as list->next, r2 or U0SR"
            />
          </form>
          <div className="panel-scroll">
            {lacksLocals && <OptimisedHint />}
            <table aria-label="Variables">
              <tbody>
                {view?.rows.map((row) =>
                  row.kind === 'value' ? (
                    <ValueRow
                      key={row.key}
                      row={row}
                      paused={view.paused}
                      changed={(before.get(row.key) ?? row.value.text) !== row.value.text}
                      onToggle={() => unfold(row.key, row.open ? 0 : PAGE)}
                    />
                  ) : (
                    <FoldRow key={row.key} row={row} />
                  ),
                )}
              </tbody>
            </table>
            {view?.paused && !lacksLocals && <OptimisedHint />}
          </div>
        </section>
      </div>
    </div>
  );
}
