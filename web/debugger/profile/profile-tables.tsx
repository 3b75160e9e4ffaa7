import type { ReactNode } from 'react';
import type { Profile } from '../../../core/debug/types';
import { describeDuration, grouped } from '../../../core/text/numbers';
import { projectFile } from '../../editor/store';
import { useEmulator } from '../../emulator/emulator';
import { showCode } from '../navigation';
import { describeSource, editorPlace } from '../sources';

const MOST_ROWS = 100;

export function percent(part: number, whole: number): string {
  return `${(whole > 0 ? (100 * part) / whole : 0).toFixed(1)}%`;
}

export function clocksAsleep({ asleep }: Profile): number {
  return asleep.wait + asleep.doze + asleep.stop;
}

function Table({ heads, children }: { heads: string[]; children: ReactNode }) {
  return (
    <table className="data-table profile-table">
      <thead>
        <tr>
          {heads.map((head) => (
            <th key={head} scope="col">
              {head}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}

/** Clocks, and their share of the time awake as a bar. */
function ClockCells({ clocks, profile }: { clocks: number; profile: Profile }) {
  const share = percent(clocks, profile.clocks - clocksAsleep(profile));
  return (
    <>
      <td className="profile-share" style={{ backgroundSize: `${share} 100%` }}>
        {share}
      </td>
      <td>{grouped(clocks)}</td>
    </>
  );
}

export function FunctionTable({ profile }: { profile: Profile }) {
  return (
    <Table heads={['Function', 'Of time awake', 'Own clocks', 'With its calls', 'Calls']}>
      {profile.functions.slice(0, MOST_ROWS).map(({ name, address, clocks, totalClocks, calls }) => (
        <tr key={`${address}${name}`}>
          <th scope="row">
            <button type="button" className="debug-plain mono" onClick={() => showCode({ address })}>
              {name}
            </button>
          </th>
          <ClockCells clocks={clocks} profile={profile} />
          <td>{grouped(totalClocks)}</td>
          <td>{grouped(calls)}</td>
        </tr>
      ))}
    </Table>
  );
}

export function LineTable({ profile }: { profile: Profile }) {
  return (
    <Table heads={['Line', 'Of time awake', 'Clocks']}>
      {profile.lines.slice(0, MOST_ROWS).map(({ clocks, ...source }) => {
        const place = editorPlace(source);
        const text = place && projectFile(place.file)?.text.split('\n', place.line).at(-1)?.trim();
        return (
          <tr key={`${source.file}:${source.line}`}>
            <th scope="row">
              <button type="button" className="debug-plain mono" onClick={() => showCode(source)}>
                <span className="muted">{describeSource(source)}</span> {text}
              </button>
            </th>
            <ClockCells clocks={clocks} profile={profile} />
          </tr>
        );
      })}
    </Table>
  );
}

export function InterruptTable({ profile }: { profile: Profile }) {
  const clockHz = useEmulator(({ status }) => status.clockHz);
  return (
    <Table heads={['Interrupt', 'Count', 'Of time awake', 'Clocks', 'Latency: least / mean / most']}>
      {profile.interrupts.map(({ name, count, clocks, latency }) => (
        <tr key={name}>
          <th scope="row">{name}</th>
          <td>{grouped(count)}</td>
          <ClockCells clocks={clocks} profile={profile} />
          <td title={latency && `From the request to the handler, at most ${describeDuration(latency.most / clockHz)}`}>
            {latency && `${[latency.least, latency.mean, latency.most].map(grouped).join(' / ')} clocks`}
          </td>
        </tr>
      ))}
    </Table>
  );
}
