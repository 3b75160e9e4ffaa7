import { useBoardView } from '../../emulator/board-view';
import { type Connector, MEMORIES, type Point } from '../drawing/layout';
import { At, Package, Print } from '../drawing/shapes';

/** Shown on a chip while it programs or erases itself. */
export function BusyMark({ of, place }: { of: 'flashBusy' | 'eepromBusy'; place: Point }) {
  return useBoardView((view) => view[of]) ? <circle className="pcb-busy" cx={place.x} cy={place.y} r={5} /> : null;
}

function Memory({ part, marking, caption }: { part: keyof typeof MEMORIES; marking: string; caption: string }) {
  const place: Connector = MEMORIES[part];
  return (
    <At place={place} data-part={part}>
      <Package legsPerSide={Math.ceil(place.pins.length / 2)} pitch={2 * place.pitch} height={58} marking={marking} />
      {part === 'flash' && <BusyMark of="flashBusy" place={{ x: 68, y: -16 }} />}
      <Print y={60}>{caption}</Print>
    </At>
  );
}

export function Memories() {
  return (
    <>
      <Memory part="flash" marking="512K × 16" caption="FLASH · CS0" />
      <Memory part="wordRam" marking="512K × 16" caption="SRAM · CS1" />
      <Memory part="byteRam" marking="128K × 8" caption="SRAM · CS2" />
    </>
  );
}
