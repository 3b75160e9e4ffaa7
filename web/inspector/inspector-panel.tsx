import { useState } from 'react';
import { REGISTER_BLOCKS } from '../../core/chip/registers';
import type { Register, RegisterBlock } from '../../core/sim/registers';
import { hex } from '../../core/text/numbers';
import { sendInput, useEmulator } from '../emulator/emulator';
import { connectService } from '../emulator/services';
import { TextInput } from '../ui/fields';
import { EmptyState, PanelBar } from '../ui/parts';
import { CpuModule, cpuMentions } from './cpu-module';
import { Module } from './fold';
import { type Inspection, mentions, RegisterRow } from './register-row';
import type service from './service';
import './inspector.css';

const inspector = connectService<typeof service>('inspector');
/** Figures that change faster than this cannot be read. */
const REFRESH_MS = 150;

function registersFound(block: RegisterBlock, search: string): readonly Register[] {
  if (mentions(block, search)) return block.registers;
  return block.registers.filter(
    (register) =>
      [register, ...register.fields].some((named) => mentions(named, search)) ||
      [register.family, hex(register.address)].some((text) => text.toLowerCase() === search),
  );
}

interface PeripheralProps {
  block: RegisterBlock;
  registers: readonly Register[];
  inspection: Inspection;
}

function Peripheral({ block, registers, inspection }: PeripheralProps) {
  return (
    <Module
      name={block.name}
      title={block.title}
      summary={block.summary?.(inspection)}
      found={inspection.search !== ''}
    >
      {registers.map((register) => (
        <RegisterRow
          key={register.name}
          register={register}
          whereabouts={`at ${hex(register.address)}, manual ${register.section}`}
          inspection={inspection}
          onWrite={(value) =>
            sendInput({ type: 'write-memory', address: register.address, size: register.bits === 16 ? 2 : 4, value })
          }
        />
      ))}
    </Module>
  );
}

export default function InspectorPanel() {
  const reading = inspector.useFeed('registers', [], { everyMs: REFRESH_MS });
  const clockHz = useEmulator(({ status }) => status.clockHz);
  const running = useEmulator(({ status }) => status.running);
  const [typed, setTyped] = useState('');
  if (!reading) return <EmptyState title="Waiting for the board" />;

  const search = typed.trim().toLowerCase();
  const inspection: Inspection = { ...reading, clockHz, search, read: (name) => reading.values[name] };
  const showsCpu = cpuMentions(search);
  const peripherals = REGISTER_BLOCKS.map((block) => ({ block, registers: registersFound(block, search) })).filter(
    ({ registers }) => registers.length > 0,
  );
  return (
    <div className="panel-column">
      <PanelBar>
        <TextInput
          small
          type="search"
          aria-label="Find a register or field"
          placeholder="Find a register or field"
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
        <span className="muted inspector-hint">
          {running ? 'Pause to edit.' : 'Type over a value and press Enter.'} <mark>Changed</mark> since the last{' '}
          {running ? 'look' : 'stop'}.
        </span>
      </PanelBar>
      <div className="panel-scroll inspector">
        {showsCpu && <CpuModule inspection={inspection} />}
        {peripherals.map((found) => (
          <Peripheral key={found.block.name} {...found} inspection={inspection} />
        ))}
        {!showsCpu && peripherals.length === 0 && (
          <EmptyState title={`No register or field matches “${typed.trim()}”`} />
        )}
      </div>
    </div>
  );
}
