import './terminal.css';
import { Eraser, Settings2 } from 'lucide-react';
import { useEffect, useRef } from 'react';
import type { Port } from '../../core/board/inputs';
import type { TerminalView } from '../../core/board/view';
import { describeSerialFormat } from '../../core/sim/serial-format';
import { grouped } from '../../core/text/numbers';
import { useBoardView } from '../emulator/board-view';
import { IconButton } from '../ui/button';
import { Popover } from '../ui/popover';
import { Screen } from './screen';
import { TerminalSettings } from './settings';
import { logs } from './terminals';

function describeLine({ format, follows, chipFormat, queued }: TerminalView): string {
  const source = follows ? 'follows the chip' : `set by hand; the chip has ${describeSerialFormat(chipFormat)}`;
  // One byte in flight is only typing.
  return `${queued > 1 ? `${grouped(queued)} bytes to send · ` : ''}${describeSerialFormat(format)} · ${source}`;
}

function Line({ port }: { port: Port }) {
  const line = useBoardView(({ terminals }) => describeLine(terminals[port]));
  return (
    <span className="terminal-line muted" title={line}>
      {line}
    </span>
  );
}

function TerminalPane({ port }: { port: Port }) {
  const element = useRef<HTMLDivElement>(null);
  const silent = useBoardView(({ terminals }) => terminals[port].received === 0) ?? true;
  const name = `UART${port}`;

  useEffect(() => {
    const screen = new Screen(port, element.current as HTMLElement);
    return () => screen.dispose();
  }, [port]);

  return (
    <div className="terminal-pane" data-spare={port === 1 && silent}>
      <div className="terminal-head">
        <strong>{name}</strong>
        <Line port={port} />
        <IconButton
          small
          className="terminal-clear"
          icon={Eraser}
          label={`Clear ${name}`}
          onClick={() => logs[port].clear()}
        />
        <Popover label={`${name} settings`} trigger={<IconButton small icon={Settings2} label={`${name} settings`} />}>
          <TerminalSettings port={port} />
        </Popover>
      </div>
      <section className="terminal-screen" aria-label={name} ref={element} />
    </div>
  );
}

export default function TerminalsPanel() {
  return (
    <div className="terminals">
      <TerminalPane port={0} />
      <TerminalPane port={1} />
    </div>
  );
}
