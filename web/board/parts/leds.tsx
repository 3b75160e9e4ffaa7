import type { ReactNode } from 'react';
import { useBoardView } from '../../emulator/board-view';
import { edgePartAt, type Point, pwmLedAt, range } from '../drawing/layout';
import type { LED_COLOURS } from '../drawing/paints';
import { At, Disc, Passive, Print } from '../drawing/shapes';

/** The eye's response to light is close to this power of it. */
const PERCEIVED = 0.45;
const RADIUS = 15;

interface Lamp {
  colour: keyof typeof LED_COLOURS;
  radius: number;
}

export function Lens({ colour, radius }: Lamp) {
  return (
    <>
      <Disc className={`pcb-lens ${colour}`} r={radius} />
      <circle className="pcb-dome" r={radius} />
    </>
  );
}

/** The duty is the share of the time that it is lit. */
export function Glow({ colour, radius, duty, place }: Lamp & { duty: number; place?: Point }) {
  return (
    <circle
      className="pcb-glow"
      cx={place?.x}
      cy={place?.y}
      r={radius * 3.2}
      fill={`url(#pcb-glow-${colour})`}
      fillOpacity={duty ** PERCEIVED}
    />
  );
}

interface Led {
  pin: string;
  place: Point;
  colour: Lamp['colour'];
  /** 1 if its name is printed below it and its resistor is above, or -1 for the other way up. */
  facing: 1 | -1;
}

const LEDS: readonly Led[] = [
  ...range(6).map((channel): Led => ({ pin: `PWM${channel}`, place: pwmLedAt(channel), colour: 'amber', facing: -1 })),
  ...range(4, 4).map((pin): Led => ({ pin: `INT${pin}`, place: edgePartAt(pin), colour: 'red', facing: 1 })),
];

function usePercentLit(pin: string): number {
  return useBoardView((view) => Math.round(100 * view.pins[pin].duty)) ?? 0;
}

function Meter({ pin, children }: { pin: string; children: ReactNode }) {
  return (
    <At
      role="meter"
      aria-label={`${pin} LED`}
      aria-valuenow={usePercentLit(pin)}
      aria-valuemin={0}
      aria-valuemax={100}
      data-pin={pin}
    >
      {children}
    </At>
  );
}

export function Leds() {
  return LEDS.map(({ pin, place, colour, facing }) => (
    <At key={pin} place={place}>
      <Print y={38 * facing} size={16}>
        {pin}
      </Print>
      <Passive place={{ x: 0, y: -38 * facing }} kind="resistor" upright />
      <Meter pin={pin}>
        <circle className="pcb-outline" r={20} />
        <Lens colour={colour} radius={RADIUS} />
      </Meter>
    </At>
  ));
}

function LedGlow({ pin, place, colour }: Led) {
  return <Glow colour={colour} radius={RADIUS} place={place} duty={usePercentLit(pin) / 100} />;
}

export function LedGlows() {
  return LEDS.map((led) => <LedGlow key={led.pin} {...led} />);
}
