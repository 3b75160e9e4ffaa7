import { type KeyboardEvent, type PointerEvent, useRef } from 'react';
import { useBoardView } from '../../emulator/board-view';
import { sendInput } from '../../emulator/emulator';
import { Control } from '../drawing/control';
import { ADC, EEPROM, potentiometerAt, SPI_DECODER } from '../drawing/layout';
import { At, Body, Disc, FocusRing, Package, Print } from '../drawing/shapes';
import { BusyMark } from './memories';

const SWEEP_DEGREES = 270;
/** Screen pixels of dragging, right or up, that turn a knob from end to end. */
const DRAG_PIXELS = 160;
const KEY_STEPS: Readonly<Record<string, number>> = {
  ArrowRight: 0.01,
  ArrowUp: 0.01,
  ArrowLeft: -0.01,
  ArrowDown: -0.01,
  PageUp: 0.1,
  PageDown: -0.1,
  End: 1,
  Home: -1,
};

function Potentiometer({ channel }: { channel: 0 | 1 }) {
  const position = useBoardView((view) => view.potentiometers[channel]) ?? 0;
  const percent = Math.round(100 * position);
  // The board's answer comes a frame late, so quick steps count from the last one sent.
  const sent = useRef({ seen: position, position }).current;
  if (sent.seen !== position) Object.assign(sent, { seen: position, position });
  const dragOrigin = useRef(0);

  const turnTo = (target: number): void => {
    sent.position = Math.round(1000 * Math.min(Math.max(target, 0), 1)) / 1000;
    sendInput({ type: 'potentiometer', channel, position: sent.position });
  };
  const travel = ({ clientX, clientY }: PointerEvent): number => (clientX - clientY) / DRAG_PIXELS;
  const onPointerDown = (event: PointerEvent): void => {
    event.stopPropagation();
    event.currentTarget.setPointerCapture(event.pointerId);
    dragOrigin.current = travel(event) - position;
  };
  const onPointerMove = (event: PointerEvent): void => {
    if (event.currentTarget.hasPointerCapture(event.pointerId)) turnTo(travel(event) - dragOrigin.current);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!(event.key in KEY_STEPS)) return;
    event.preventDefault();
    turnTo(sent.position + KEY_STEPS[event.key]);
  };

  const place = potentiometerAt(channel);
  return (
    <>
      <Control
        kind="slider"
        className="pcb-knob"
        place={place}
        label={`Potentiometer ${channel}`}
        aria-valuenow={percent}
        aria-valuemin={0}
        aria-valuemax={100}
        data-part="potentiometer"
        onPointerDown={onPointerDown}
        onPointerMove={onPointerMove}
        onKeyDown={onKeyDown}
      >
        <Body className="pcb-jumper" width={74} height={74} rx={8} />
        <Disc className="pcb-ivory" r={30} />
        <g transform={`rotate(${(position - 0.5) * SWEEP_DEGREES})`}>
          <circle className="pcb-knurl" r={27} />
          <path className="pcb-pointer" d="M0-4V-24" />
        </g>
        <FocusRing width={84} height={84} />
      </Control>
      <Print x={place.x} y={place.y + 56} size={15}>{`CH${channel} ${percent}%`}</Print>
    </>
  );
}

export function SpiDevices() {
  return (
    <>
      <At place={SPI_DECODER} data-part="spi-decoder">
        <Package legsPerSide={3} pitch={9} height={18} />
      </At>
      <At place={EEPROM} data-part="eeprom">
        <Package legsPerSide={4} pitch={16} height={42} marking="25LC256" />
        <BusyMark of="eepromBusy" place={{ x: 28, y: -13 }} />
        <Print y={-48}>EEPROM</Print>
      </At>
      <At place={ADC} data-part="adc">
        <Package legsPerSide={4} pitch={16} height={42} marking="MCP3002" />
        <Print x={-18} y={-48}>
          ADC
        </Print>
      </At>
      <Potentiometer channel={0} />
      <Potentiometer channel={1} />
    </>
  );
}
