import { type FormEvent, useRef, useState } from 'react';
import type { Port } from '../../core/board/inputs';
import type { SerialFormat } from '../../core/sim/serial-format';
import { grouped } from '../../core/text/numbers';
import { useBoardView } from '../emulator/board-view';
import { sendInput } from '../emulator/emulator';
import { Button } from '../ui/button';
import { download } from '../ui/download';
import { Checkbox, Field, Select, TextInput } from '../ui/fields';
import { messageOf, notifyError } from '../ui/notices';
import { Callout } from '../ui/parts';
import { checkSendable, logs, send, useTerminalOptions } from './terminals';
import { LINE_ENDINGS, type LineEnding, parseHexBytes } from './typing';

const BAUD_RATES = [300, 1200, 2400, 4800, 9600, 19_200, 38_400, 57_600, 115_200, 230_400, 460_800, 921_600];

function choices<Value extends string | number>(...values: Value[]) {
  return values.map((value) => ({ value, label: typeof value === 'number' ? grouped(value) : String(value) }));
}

function LineSettings({ port }: { port: Port }) {
  const view = useBoardView();
  if (!view) return null;
  const { format, follows } = view.terminals[port];
  const choose = (chosen: SerialFormat | null) => sendInput({ type: 'terminal-format', port, format: chosen });
  const change = (part: Partial<SerialFormat>) => choose({ ...format, ...part });
  const rates = [...new Set([...BAUD_RATES, format.baud])].sort((a, b) => a - b);
  return (
    <fieldset>
      <legend>Line</legend>
      <Checkbox checked={follows} onChange={(follow) => choose(follow ? null : format)}>
        Follow the chip’s format
      </Checkbox>
      <div className="terminal-row">
        <Field label="Baud">
          <Select value={format.baud} options={choices(...rates)} onChange={(baud) => change({ baud })} />
        </Field>
        <Field label="Data bits">
          <Select value={format.dataBits} options={choices(7, 8)} onChange={(dataBits) => change({ dataBits })} />
        </Field>
        <Field label="Parity">
          <Select
            value={format.parity}
            options={choices('none', 'even', 'odd')}
            onChange={(parity) => change({ parity })}
          />
        </Field>
        <Field label="Stop bits">
          <Select value={format.stopBits} options={choices(1, 2)} onChange={(stopBits) => change({ stopBits })} />
        </Field>
      </div>
      <div className="terminal-row">
        <Checkbox checked={format.infrared} onChange={(infrared) => change({ infrared })}>
          Infrared
        </Checkbox>
        {port === 0 && (
          <Checkbox checked={view.rts} onChange={(asserted) => sendInput({ type: 'rts', asserted })}>
            Assert RTS
          </Checkbox>
        )}
      </div>
    </fieldset>
  );
}

function ScreenSettings({ port }: { port: Port }) {
  const useOptions = useTerminalOptions[port];
  const options = useOptions();
  const toggle = (name: 'echo' | 'hex' | 'screenReader', label: string) => (
    <Checkbox checked={options[name]} onChange={(checked) => useOptions.setState({ [name]: checked })}>
      {label}
    </Checkbox>
  );
  return (
    <fieldset>
      <legend>Screen and keyboard</legend>
      <div className="terminal-row">
        {toggle('echo', 'Local echo')}
        {toggle('hex', 'Hex view')}
        {toggle('screenReader', 'Screen reader')}
      </div>
      <div className="terminal-row">
        <Field label="Enter sends">
          <Select
            value={options.ending}
            options={choices(...(Object.keys(LINE_ENDINGS) as LineEnding[]))}
            onChange={(ending) => useOptions.setState({ ending })}
          />
        </Field>
        <span className="spacer" />
        <Button onClick={() => download(`uart${port}.txt`, logs[port].received())}>Download the output</Button>
      </div>
    </fieldset>
  );
}

function Sender({ port }: { port: Port }) {
  const [text, setText] = useState('');
  const [problem, setProblem] = useState<string>();
  const chooser = useRef<HTMLInputElement>(null);
  const sendBytes = (event: FormEvent) => {
    event.preventDefault();
    try {
      send(port, parseHexBytes(text));
      setProblem(undefined);
    } catch (error) {
      setProblem(messageOf(error));
    }
  };
  const sendFile = async (file: File | undefined) => {
    if (file && checkSendable(file.size)) send(port, new Uint8Array(await file.arrayBuffer()));
  };
  return (
    <fieldset>
      <legend>Send</legend>
      <form className="terminal-row" onSubmit={sendBytes}>
        <TextInput
          className="mono spacer"
          aria-label="Bytes in hexadecimal"
          aria-invalid={problem !== undefined}
          placeholder="Bytes in hex: 00 1B FF"
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
        <Button type="submit">Send</Button>
      </form>
      {problem && <Callout kind="error">{problem}</Callout>}
      <div className="terminal-row">
        <Button onClick={() => chooser.current?.click()}>Send a file…</Button>
        <Button onClick={() => sendInput({ type: 'send-break', port })}>Send a break</Button>
      </div>
      <input
        ref={chooser}
        type="file"
        hidden
        onChange={({ target }) => {
          sendFile(target.files?.[0]).catch(notifyError);
          target.value = '';
        }}
      />
    </fieldset>
  );
}

export function TerminalSettings({ port }: { port: Port }) {
  return (
    <div className="terminal-settings">
      <LineSettings port={port} />
      <ScreenSettings port={port} />
      <Sender port={port} />
    </div>
  );
}
