import { useBoardView } from '../../emulator/board-view';
import { sendInput } from '../../emulator/emulator';
import { Toggle } from '../drawing/control';
import { BATTERY, BOOT_JUMPER, POWER_SWITCH } from '../drawing/layout';
import { At, Body, Box, Disc, FocusRing, Header, JumperCap, Print } from '../drawing/shapes';
import { Glow, Lens } from './leds';

export function PowerSwitch() {
  const on = useBoardView((view) => view.power) ?? true;
  return (
    <>
      <Toggle
        place={POWER_SWITCH}
        label="Power"
        on={on}
        data-part="power"
        onChange={(on) => sendInput({ type: 'power', on })}
      >
        <path className="pcb-legs" d="M-30-29V29M0-29V29M30-29V29" strokeWidth={8} />
        <Body className="pcb-steel" width={104} height={46} rx={5} />
        <Box className="pcb-key-well" width={82} height={28} rx={4} />
        <At place={{ x: on ? 20 : -20, y: 0 }}>
          <Body className="pcb-cap reset-button" width={38} height={32} rx={4} />
          <path className="pcb-grip" d="M-9-10V10M0-10V10M9-10V10" />
        </At>
        <FocusRing width={116} height={62} />
      </Toggle>
      <At place={POWER_SWITCH}>
        <Print y={46}>OFF · POWER · ON</Print>
        <At place={{ x: -82, y: 0 }}>
          <Lens colour="red" radius={7} />
          <Glow colour="red" radius={7} duty={Number(on)} />
        </At>
      </At>
    </>
  );
}

export function Battery() {
  const fitted = useBoardView((view) => view.battery) ?? true;
  return (
    <>
      <Toggle
        place={BATTERY}
        label="Backup battery"
        on={fitted}
        data-part="battery"
        onChange={(fitted) => sendInput({ type: 'battery', fitted })}
      >
        <Body className="pcb-plastic" width={168} height={44} rx={6} />
        <Disc className="pcb-plastic" r={72} />
        <circle className="pcb-key-well" r={62} />
        <path className="pcb-gold" d="M-40-14H26l10 8v12l-10 8H-40V6H18V-6H-40z" />
        {fitted && (
          <>
            <circle className="pcb-steel" r={61} />
            <circle className="pcb-rim" r={55} />
            <Print ink="stamped" y={-24} size={30}>
              +
            </Print>
            <Print ink="stamped" y={4} size={20}>
              CR2032
            </Print>
            <Print ink="stamped" y={28} size={14}>
              3 V
            </Print>
          </>
        )}
        <Box className="pcb-gold" x={68} width={26} height={22} rx={3} />
        <FocusRing width={180} height={156} />
      </Toggle>
      <Print x={BATTERY.x} y={BATTERY.y + 94}>
        BACKUP BATTERY
      </Print>
    </>
  );
}

export function BootJumper() {
  const external = useBoardView((view) => view.bootExternal) ?? false;
  return (
    <>
      <Toggle
        place={BOOT_JUMPER}
        label="Boot from flash jumper"
        on={external}
        data-part="boot-jumper"
        onChange={(external) => sendInput({ type: 'boot-jumper', external })}
      >
        <Header count={3} pitch={22} upright />
        <JumperCap y={external ? 11 : -11} />
        <FocusRing width={52} height={82} />
      </Toggle>
      <At place={BOOT_JUMPER}>
        <Print x={40} y={-20} size={14}>
          ROM
        </Print>
        <Print x={42} y={22} size={14}>
          FLASH
        </Print>
        <Print y={56}>BOOT</Print>
      </At>
    </>
  );
}
