import { ChevronsDown, ChevronsUp, History, Layers, MapPin, OctagonPause } from 'lucide-react';
import { BYTE_RAM, EXTERNAL_RAM, FLASH, PERIPHERALS, RAM, ROM } from '../../../core/chip/registers/memory-map';
import type { MemoryView } from '../../../core/debug/types';
import { hex } from '../../../core/text/numbers';
import { showPanel } from '../../app/layout';
import { Button, IconButton } from '../../ui/button';
import { Menu, MenuItem } from '../../ui/menu';
import { PanelBar } from '../../ui/parts';
import { findLastWrite } from '../actions';
import { AddressBox } from '../address-box';
import { stopOnChange } from '../breakpoints/edit';
import { debugService, LIVE, useDebugger } from '../store';
import { usePreviousStop } from '../use-previous-stop';
import { labelAt, MemoryGrid } from './memory-grid';
import './memory.css';

const PAGE_BYTES = 512;

const PLACES = {
  'On-chip RAM': RAM,
  'On-chip ROM': ROM,
  'Peripheral registers': PERIPHERALS,
  'External flash': FLASH,
  'External RAM': EXTERNAL_RAM,
  'Byte-wide RAM': BYTE_RAM,
};

function moveCursor(address: number): void {
  useDebugger.setState({ memoryAddress: address >>> 0 });
}

async function goToStack(): Promise<void> {
  const top = await debugService.request('addressOf', '*(char *)sp', useDebugger.getState().frame);
  if (typeof top === 'number') moveCursor(top);
}

/** Such as "0x30000005 count+1, in the word 0x0000002A (42)". */
function describeCursor(view: MemoryView, cursor: number): string {
  const label = labelAt(view, cursor);
  const offset = label && cursor > label.address ? `+${cursor - label.address}` : '';
  const place = `${hex(cursor)}${label ? ` ${label.name}${offset}` : ''}`;
  const start = cursor - (cursor % 4) - view.address;
  const bytes = start < 0 ? [] : [...view.bytes.subarray(start, start + 4)];
  if (bytes.length < 4 || bytes.includes(-1)) return place;
  const word = bytes.reduce((word, byte) => (word << 8) | byte);
  return `${place}, in the word ${hex(word)} (${word})`;
}

export default function MemoryPanel() {
  const cursor = useDebugger((state) => state.memoryAddress) ?? RAM.base;
  const page = cursor - (cursor % PAGE_BYTES);
  const view = debugService.useFeed('memory', [page, PAGE_BYTES], LIVE);
  const before = usePreviousStop(view);
  const byte = `*(char *)${hex(cursor)}`;

  return (
    <div className="panel-column">
      <PanelBar>
        <AddressBox placeholder="Go to an address or a name" onAddress={moveCursor} />
        <Menu trigger={<IconButton small icon={MapPin} label="Go to a memory" />}>
          <MenuItem onSelect={goToStack}>The stack pointer</MenuItem>
          {Object.entries(PLACES).map(([name, { base }]) => (
            <MenuItem key={name} hint={hex(base)} onSelect={() => moveCursor(base)}>
              {name}
            </MenuItem>
          ))}
        </Menu>
        <IconButton small icon={ChevronsUp} label="Earlier addresses" onClick={() => moveCursor(page - PAGE_BYTES)} />
        <IconButton small icon={ChevronsDown} label="Later addresses" onClick={() => moveCursor(page + PAGE_BYTES)} />
        <Button small variant="quiet" icon={Layers} onClick={() => showPanel('memory-map')}>
          Map
        </Button>
      </PanelBar>
      {view && <MemoryGrid view={view} before={before} cursor={cursor} onCursor={moveCursor} />}
      <div className="memory-cursor">
        <span className="mono spacer">{view && describeCursor(view, cursor)}</span>
        <IconButton small icon={History} label="Who last wrote this byte?" onClick={() => findLastWrite(byte)} />
        <IconButton small icon={OctagonPause} label="Stop when this byte changes" onClick={() => stopOnChange(byte)} />
      </div>
    </div>
  );
}
