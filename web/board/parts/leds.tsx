import { useBoardView } from '../../emulator/board-view';
import { edgePartAt, type Point, pwmLedAt, range } from '../drawing/layout';
import type { LED_COLOURS } from '../drawing/paints';
import { At, Disc, Passive, Print } from '../drawing/shapes';

/** The eye's response to light is close to this power of it. */
const PERCEIVED = 0.45;

interface LampProps {
  colour: keyof typeof LED_COLOURS;
  /** The share of the time that it is lit. */
  duty: number;
  radius: number;
}

export function Lamp({ colour, duty, radius }: LampProps) {
  return (
    <>
      <Disc className={`pcb-lens ${colour}`} r={radius} />
      <circle className="pcb-dome" r={radius} />
      <circle className="pcb-glow" r={radius * 3.2} fill={`url(#pcb-glow-${colour})`} fillOpacity={duty ** PERCEIVED} />
    </>
  );
}

interface LedProps {
  pin: string;
  place: Point;
  colour: LampProps['colour'];
  /** 1 if its name is printed below it and its resistor is above, or -1 for the other way up. */
  facing: 1 | -1;
}

function Led({ pin, place, colour, facing }: LedProps) {
  const percent = useBoardView((view) => Math.round(100 * view.pins[pin].duty)) ?? 0;
  return (
    <At place={place}>
      <Print y={38 * facing} size={16}>
        {pin}
      </Print>
      <Passive place={{ x: 0, y: -38 * facing }} kind="resistor" upright />
      <At
        role="meter"
        aria-label={`${pin} LED`}
        aria-valuenow={percent}
        aria-valuemin={0}
        aria-valuemax={100}
        data-pin={pin}
      >
        <circle className="pcb-outline" r={20} />
        <Lamp colour={colour} duty={percent / 100} radius={15} />
      </At>
    </At>
  );
}

export function Leds() {
  return (
    <>
      {range(6).map((channel) => (
        <Led key={channel} pin={`PWM${channel}`} place={pwmLedAt(channel)} colour="amber" facing={-1} />
      ))}
      {range(4, 4).map((pin) => (
        <Led key={pin} pin={`INT${pin}`} place={edgePartAt(pin)} colour="red" facing={1} />
      ))}
    </>
  );
}
