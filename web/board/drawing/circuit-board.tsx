import { memo, type ReactNode } from 'react';
import { useCamera, viewBox } from '../camera';
import { Chip, PadColours } from '../parts/chip';
import { Clocks } from '../parts/clocks';
import { ProbeHeader, SerialContacts, SerialPorts } from '../parts/connectors';
import { Keypad } from '../parts/keypad';
import { Lcd, LcdDots } from '../parts/lcd';
import { LedGlows, Leds } from '../parts/leds';
import { Memories } from '../parts/memories';
import { Battery, BootJumper, PowerSwitch } from '../parts/power';
import { PushButtons } from '../parts/push-buttons';
import { Speaker } from '../parts/speaker';
import { SpiDevices } from '../parts/spi-devices';
import { LiveTraces, PlainCopper, PointedNet, Vias } from './copper';
import { Paints } from './paints';
import { Substrate } from './substrate';

/** Only the sheet with the parts on it has anything to tell a screen reader. */
function Sheet({ name, children }: { name: 'bare' | 'signals' | 'parts' | 'light'; children: ReactNode }) {
  return (
    <svg
      className={`pcb-sheet ${name}`}
      viewBox={useCamera(viewBox)}
      role="none"
      aria-hidden={name !== 'parts' || undefined}
    >
      {children}
    </svg>
  );
}

/**
 * Drawn once: each live piece follows the one thing that it shows. A browser paints the whole of an SVG when any of it
 * changes, so what firmware changes all the time is on small sheets of its own, between the large and still ones.
 */
export const CircuitBoard = memo(function CircuitBoard() {
  return (
    <>
      <Sheet name="bare">
        <Paints />
        <Substrate />
        <PlainCopper />
      </Sheet>
      <Sheet name="signals">
        <LiveTraces />
        <PadColours />
      </Sheet>
      <Sheet name="parts">
        <Vias />
        <PointedNet />
        <Keypad />
        <PushButtons />
        <SpiDevices />
        <PowerSwitch />
        <Battery />
        <BootJumper />
        <Speaker />
        <SerialPorts />
        <ProbeHeader />
        <Chip />
        <Clocks />
        <Memories />
        <Lcd />
        <Leds />
      </Sheet>
      <Sheet name="light">
        <SerialContacts />
        <LcdDots />
        <LedGlows />
      </Sheet>
    </>
  );
});
