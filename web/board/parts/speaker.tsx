import { useBoardView } from '../../emulator/board-view';
import { sendInput } from '../../emulator/emulator';
import { ClickControl, moveFocus, NEXT_OR_PREVIOUS } from '../drawing/control';
import { FILTER, range, SPEAKER, speakerJumperAt } from '../drawing/layout';
import { At, Disc, FocusRing, Header, JumperCap, Passive, Print } from '../drawing/shapes';
import { usePinState } from '../pins/pin-state';

const CHANNELS = range(6).reverse();

function Jumpers({ chosen }: { chosen: number }) {
  return (
    <At role="radiogroup" aria-label="Speaker jumper" onKeyDown={(event) => moveFocus(event, NEXT_OR_PREVIOUS)}>
      {CHANNELS.map((channel) => (
        <ClickControl
          key={channel}
          kind="radio"
          place={speakerJumperAt(channel)}
          label={`Speaker on PWM${channel}`}
          aria-checked={channel === chosen}
          tabIndex={channel === chosen ? 0 : -1}
          data-part="speaker-jumper"
          onActivate={() => sendInput({ type: 'speaker-jumper', channel })}
        >
          <Header count={2} pitch={22} upright />
          {channel === chosen && <JumperCap />}
          <FocusRing width={50} height={60} />
        </ClickControl>
      ))}
    </At>
  );
}

export function Speaker() {
  const channel = useBoardView((view) => view.speakerChannel) ?? 5;
  const sounding = usePinState(`PWM${channel}`) === 'switching';
  return (
    <>
      <Jumpers chosen={channel} />
      <Passive place={FILTER} kind="resistor" upright />
      <Passive place={{ x: FILTER.x + 10, y: FILTER.y + 26 }} kind="capacitor" />
      <At place={SPEAKER} data-part="speaker">
        <Disc className="pcb-steel" r={88} />
        <circle className="pcb-plastic" r={83} />
        <circle className="pcb-surround" r={73} />
        <circle className="pcb-cone" r={65} />
        {[38, 47, 56].map((radius) => (
          <circle key={radius} className={sounding ? 'pcb-ridge sounding' : 'pcb-ridge'} r={radius} />
        ))}
        <circle className="pcb-plastic" r={27} />
        <circle className="pcb-dome" r={27} />
        <Print y={110}>SPEAKER</Print>
      </At>
    </>
  );
}
