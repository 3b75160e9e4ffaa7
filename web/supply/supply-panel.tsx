import { useState } from 'react';
import type { ChipMode, SupplyView } from '../../core/board/view';
import { describeDuration } from '../../core/text/numbers';
import { MODE_NAMES } from '../board/mode-names';
import { connectService } from '../emulator/services';
import { Select } from '../ui/fields';
import { EmptyState } from '../ui/parts';
import { BATTERIES, describeBatteryLife, describeCurrent } from './figures';
import type service from './service';
import './supply.css';

const meter = connectService<typeof service>('supply');
const REFRESH_MS = 250;
/** The others are listed once some time has been spent in them. */
const ALWAYS_LISTED: readonly ChipMode[] = ['run', 'wait', 'doze', 'stop'];

function TimeInModes({ secondsIn }: Pick<SupplyView, 'secondsIn'>) {
  const total = Object.values(secondsIn).reduce((sum, seconds) => sum + seconds) || 1;
  const modes = (Object.keys(MODE_NAMES) as ChipMode[]).filter(
    (mode) => ALWAYS_LISTED.includes(mode) || secondsIn[mode] > 0,
  );
  return (
    <table className="supply-modes" aria-label="Time in each power mode">
      <tbody>
        {modes.map((mode) => {
          const percent = `${((100 * secondsIn[mode]) / total).toFixed(1)}%`;
          return (
            <tr key={mode}>
              <th scope="row">{MODE_NAMES[mode]}</th>
              <td>
                <div className="supply-bar">
                  <div style={{ width: percent }} />
                </div>
              </td>
              <td>{percent}</td>
              <td className="muted">{describeDuration(secondsIn[mode])}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

export default function SupplyPanel() {
  const supply = meter.useFeed('supply', [], { everyMs: REFRESH_MS });
  const [capacity, setCapacity] = useState(BATTERIES[0].value);
  if (!supply) return <EmptyState title="Waiting for the board" />;
  return (
    <div className="panel-column">
      <div className="panel-scroll supply">
        <dl className="supply-figures">
          <div>
            <dt>Now</dt>
            <dd>{describeCurrent(supply.present)}</dd>
          </div>
          <div>
            <dt>Average since the start</dt>
            <dd>{describeCurrent(supply.average)}</dd>
          </div>
          <div>
            <dt>
              Life on{' '}
              <Select<number> small label="Battery" value={capacity} options={BATTERIES} onChange={setCapacity} />
            </dt>
            <dd>{describeBatteryLife(capacity, supply.average)}</dd>
          </div>
        </dl>
        <TimeInModes secondsIn={supply.secondsIn} />
        <p className="muted">
          An estimate for the chip alone, from the manual’s figure for each mode. It leaves out the LEDs, the speaker
          and the other parts, and a battery’s own ageing.
        </p>
      </div>
    </div>
  );
}
