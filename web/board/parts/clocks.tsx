import { CRYSTAL, OSCILLATOR, STANDBY_CAPACITOR, TEST_POINTS } from '../drawing/layout';
import { At, Body, Box, Passive, Print } from '../drawing/shapes';

export function Clocks() {
  return (
    <>
      <At place={OSCILLATOR} data-part="oscillator">
        <Box className="pcb-gold" width={70} height={38} rx={2} />
        <Body className="pcb-steel" width={62} height={42} rx={7} />
        <Print ink="stamped" size={13}>
          CLOCK
        </Print>
      </At>
      <At place={CRYSTAL} data-part="crystal">
        <path className="pcb-legs" d="M20-4.5H42M20 4.5H42" strokeWidth={3} />
        <Body className="pcb-steel" width={58} height={19} rx={7} />
        <Print ink="stamped" size={9}>
          32.768 kHz
        </Print>
      </At>
      <Passive place={STANDBY_CAPACITOR} kind="capacitor" />
      {Object.entries(TEST_POINTS).map(([pin, place]) => (
        <At key={pin} place={place} data-pin={pin}>
          <circle className="pcb-gold" r={6.5} />
          <circle className="pcb-outline" r={9.5} />
        </At>
      ))}
    </>
  );
}
