import { useState } from 'react';
import { PERIPHERAL_PINS, PINOUT, SIGNAL_PINS } from '../../../core/chip/pinout';
import { TextInput } from '../../ui/fields';
import { PanelBar } from '../../ui/parts';
import { SignalActions } from '../signal-actions';
import { DriveButtons, PinStatus } from './pin-details';
import { pinHelp } from './pin-help';

const rank = (name: string): number => Number(!PERIPHERAL_PINS.includes(name)) + Number(!SIGNAL_PINS.includes(name));

/** The peripherals' pins come first, as they are the ones that people look for. */
const ROWS = PINOUT.map((pin) => ({ ...pin, ...pinHelp(pin) })).sort(
  (a, b) => rank(a.name) - rank(b.name) || a.name.localeCompare(b.name, 'en', { numeric: true }),
);

export default function PinTable() {
  const [search, setSearch] = useState('');
  const wanted = search.trim().toLowerCase();
  const rows = ROWS.filter((row) => Object.values(row).join(' ').toLowerCase().includes(wanted));
  return (
    <div className="panel-column">
      <PanelBar>
        <TextInput
          small
          type="search"
          aria-label="Find a pin"
          placeholder="Find a pin"
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
        <span className="muted" role="status">
          {rows.length} of {ROWS.length} pins
        </span>
      </PanelBar>
      <div className="panel-scroll pin-table-frame">
        <table className="data-table pin-table" aria-label="Pins">
          <thead>
            <tr>
              <th>Pin</th>
              <th>State</th>
              <th>Drive it</th>
              <th>Purpose</th>
            </tr>
          </thead>
          <tbody>
            {rows.map(({ name, number, purpose, wiredTo }) => (
              <tr key={number}>
                <th scope="row">
                  <strong className="mono">{name}</strong> <span className="muted">{number}</span>
                </th>
                <td>
                  <PinStatus name={name} />
                </td>
                <td>
                  {SIGNAL_PINS.includes(name) && (
                    <div className="pin-menu-row">
                      <DriveButtons name={name} />
                      <SignalActions compact signal={{ kind: 'pin', name }} />
                    </div>
                  )}
                </td>
                <td>
                  {purpose}
                  {wiredTo && <span className="muted">. Wired to {wiredTo}</span>}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}
