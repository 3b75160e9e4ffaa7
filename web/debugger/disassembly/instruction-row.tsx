import { memo } from 'react';
import type { ListingRow } from '../../../core/debug/types';
import { DECODE } from '../../../core/isa/decode';
import { INSTRUCTIONS } from '../../../core/isa/instructions';
import { hex } from '../../../core/text/numbers';
import { editBreakpointAt, toggleBreakpoint } from '../breakpoints/edit';
import { useDebugger } from '../store';

interface InstructionRowProps extends Pick<ListingRow, 'address' | 'opcode' | 'text' | 'label'> {
  /** The line of source that starts here. */
  sourceText?: string;
  /** The classes of its breakpoint's dot. */
  dot?: string;
  mark?: 'current' | 'caller';
  selected: boolean;
}

export function rowId(address: number): string {
  return `instruction-${address}`;
}

export const InstructionRow = memo(function InstructionRow(props: InstructionRowProps) {
  const { address, opcode, text, label, sourceText, dot, mark, selected } = props;
  const [, mnemonic, operands, comment] = /^(\S*)\s*(.*?)\s*(\/\/.*)?$/.exec(text) ?? [];
  const instruction = opcode === undefined || !/^[a-z]/.test(text) ? undefined : INSTRUCTIONS[DECODE[opcode]];
  const target = { kind: 'address', address } as const;
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the list has the focus, and handles the keys.
    <div
      id={rowId(address)}
      role="option"
      tabIndex={-1}
      aria-selected={selected}
      onClick={() => useDebugger.setState({ codeAddress: address })}
    >
      {label && <div className="disassembly-label">{label}:</div>}
      {sourceText && <div className="disassembly-source">{sourceText}</div>}
      <div className={`disassembly-instruction ${mark ? `debug-line-${mark}` : ''}`}>
        <span
          aria-hidden
          className={dot ?? 'debug-dot debug-dot-ghost'}
          onClick={() => toggleBreakpoint(target)}
          onContextMenu={(event) => {
            event.preventDefault();
            editBreakpointAt(target);
          }}
        />
        <span className={mark && `debug-arrow debug-arrow-${mark}`} />
        <span className="muted">{hex(address).slice(2)}</span>
        <span className="muted" aria-hidden>
          {opcode !== undefined && hex(opcode, 4).slice(2)}
        </span>
        <b title={instruction && `${instruction.title}. ${instruction.help}`}>{mnemonic}</b>
        <span>
          {operands} <span className="muted">{comment}</span>
          <span className="sr-only">
            {dot && ', breakpoint'}
            {mark === 'current' && ', next to run'}
          </span>
        </span>
      </div>
    </div>
  );
});
