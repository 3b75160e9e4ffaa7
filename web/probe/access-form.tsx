import { useState } from 'react';
import type { ProbeCommand } from '../../core/board/inputs';
import { GENERAL_REGISTERS } from '../../core/chip/registers/cpu';
import { RAM } from '../../core/chip/registers/memory-map';
import { OnceRegister } from '../../core/chip/registers/once';
import { hex } from '../../core/text/numbers';
import { parseValue } from '../inspector/values';
import { Button } from '../ui/button';
import { Select, TextInput } from '../ui/fields';
import { Callout } from '../ui/parts';

const ONCE_REGISTERS = ['OCR', 'OTC', 'BABA', 'BAMA', 'MBCA', 'BABB', 'BAMB', 'MBCB'] as const;
const TARGETS = [
  { value: 'memory', label: 'Word at' },
  ...[...GENERAL_REGISTERS, ...ONCE_REGISTERS].map((name) => ({ value: name, label: name })),
];

/** A read, or with a value a write. */
function commandFor(target: string, addressText: string, value?: number): ProbeCommand {
  if (target === 'memory') {
    const address = parseValue(addressText, 32);
    return value === undefined ? { action: 'read-memory', address } : { action: 'write-memory', address, value };
  }
  const index = GENERAL_REGISTERS.indexOf(target);
  if (index >= 0)
    return value === undefined ? { action: 'read-register', index } : { action: 'write-register', index, value };
  const register = OnceRegister[target as keyof typeof OnceRegister];
  return value === undefined ? { action: 'read-once', register } : { action: 'write-once', register, value };
}

/** Reads and writes a word of memory, a CPU register or an OnCE register. */
export function AccessForm({ send }: { send(command: ProbeCommand): void }) {
  const [target, setTarget] = useState('memory');
  const [address, setAddress] = useState(hex(RAM.base));
  const [value, setValue] = useState('');
  const [problem, setProblem] = useState<string>();

  const attempt = (writing: boolean): void => {
    try {
      send(commandFor(target, address, writing ? parseValue(value, 32) : undefined));
      setProblem(undefined);
    } catch (error) {
      setProblem((error as Error).message);
    }
  };

  return (
    <>
      <div className="probe-row">
        <Select<string> small label="What to read or write" value={target} options={TARGETS} onChange={setTarget} />
        {target === 'memory' && (
          <TextInput
            small
            className="mono"
            size={11}
            aria-label="Address"
            value={address}
            onChange={(event) => setAddress(event.target.value)}
          />
        )}
        <Button small onClick={() => attempt(false)}>
          Read
        </Button>
        <TextInput
          small
          className="mono"
          size={11}
          aria-label="Value to write"
          placeholder="value"
          value={value}
          onChange={(event) => setValue(event.target.value)}
        />
        <Button small onClick={() => attempt(true)}>
          Write
        </Button>
      </div>
      {problem && <Callout kind="error">{problem}</Callout>}
    </>
  );
}
