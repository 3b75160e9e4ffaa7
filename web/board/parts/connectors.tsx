import { showPanel } from '../../app/layout';
import { useBoardView } from '../../emulator/board-view';
import { sendInput } from '../../emulator/emulator';
import { ClickControl, Toggle } from '../drawing/control';
import { type Connector, contactX, PROBE_HEADER, SERIAL_PORTS } from '../drawing/layout';
import { Body, Box, FocusRing, Header, Print } from '../drawing/shapes';
import { usePinState } from '../pins/pin-state';

function Contact({ pin, port }: { pin: string; port: Connector }) {
  const place = { x: contactX(port, pin), y: port.y - 6 };
  return <Box className="pcb-contact" data-state={usePinState(pin)} {...place} width={8} height={12} rx={2} />;
}

export function SerialContacts() {
  return SERIAL_PORTS.flatMap((port) => port.pins.map((pin) => <Contact key={pin} pin={pin} port={port} />));
}

export function SerialPorts() {
  return SERIAL_PORTS.map((port, index) => {
    const width = port.pins.length * port.pitch + 22;
    return (
      <g key={port.x}>
        <Print x={port.x} y={port.y - 36}>{`UART${index}`}</Print>
        <ClickControl
          place={port}
          label={`Show the terminal on serial port ${index}`}
          data-part="serial-port"
          onActivate={() => showPanel(`uart${index}`)}
        >
          <Body className="pcb-ivory" y={2} width={width} height={46} rx={4} />
          <Box className="pcb-plastic" y={-6} width={width - 14} height={22} rx={2} />
          {port.pins.map((pin) => (
            <Print key={pin} ink="stamped" x={contactX(port, pin) - port.x} y={16} size={9}>
              {pin.slice(0, -1)}
            </Print>
          ))}
          <FocusRing y={2} width={width + 10} height={56} />
        </ClickControl>
      </g>
    );
  });
}

export function ProbeHeader() {
  const attached = useBoardView((view) => view.probe.attached) ?? true;
  const { x, y, pins, pitch } = PROBE_HEADER;
  const width = pins.length * pitch;
  return (
    <>
      <Toggle
        place={PROBE_HEADER}
        label="Debug probe plug"
        on={attached}
        data-part="probe"
        onChange={(attached) => sendInput({ type: 'probe-plug', attached })}
      >
        <Box className="pcb-outline" width={width + 14} height={38} rx={4} />
        <Header count={pins.length} pitch={pitch} />
        {attached && (
          <>
            <Body className="pcb-jumper" width={width + 10} height={34} rx={5} />
            <Print size={15}>PROBE</Print>
          </>
        )}
        <FocusRing width={width + 22} height={46} />
      </Toggle>
      <Print x={x + 24} y={y + 38}>
        JTAG
      </Print>
    </>
  );
}
