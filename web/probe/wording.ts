import type { ProbeCommand } from '../../core/board/inputs';
import type { ProbeView } from '../../core/board/view';
import { OnceRegister, OSR } from '../../core/chip/registers/once';
import { describeField, fieldValue } from '../../core/sim/registers';
import { hex } from '../../core/text/numbers';

export const SIMPLE_COMMANDS = {
  halt: 'Halt',
  step: 'Step',
  resume: 'Resume',
  'read-status': 'Read status',
  'read-pc-fifo': 'Read PC FIFO',
} as const;

function placeOf(command: ProbeCommand): string {
  if ('address' in command) return hex(command.address);
  if ('index' in command) return `r${command.index}`;
  return 'register' in command ? (OnceRegister[command.register] ?? `OnCE register ${command.register}`) : '';
}

export function describeCommand(command: ProbeCommand): string {
  if ('value' in command) return `Write ${hex(command.value)} to ${placeOf(command)}`;
  return placeOf(command)
    ? `Read ${placeOf(command)}`
    : SIMPLE_COMMANDS[command.action as keyof typeof SIMPLE_COMMANDS];
}

function describeStatus(status: number): string {
  const context = { clockHz: 0, read: () => status };
  const phrases = OSR.fields.flatMap((field) => {
    if (field.name === 'PM') return describeField(field, status, context);
    return fieldValue(field, status) ? field.title : [];
  });
  return `${hex(status, 4)}: ${phrases.reverse().join('. ')}`;
}

export function describeResult({ command, values, error }: ProbeView['log'][number]): string {
  if (error) return error;
  if (command.action === 'read-status') return describeStatus(values[0]);
  return values.map((value) => hex(value)).join(' ') || 'done';
}
