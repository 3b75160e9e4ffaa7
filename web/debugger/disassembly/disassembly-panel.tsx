import { ChevronsDown, ChevronsUp, LocateFixed } from 'lucide-react';
import { type KeyboardEvent, useEffect, useLayoutEffect, useMemo, useRef } from 'react';
import type { SourceLine } from '../../../core/debug/types';
import { baseName } from '../../../core/image/dwarf/paths';
import { languageOf } from '../../build/source-files';
import { useProject } from '../../project/store';
import { Button, IconButton } from '../../ui/button';
import { PanelBar } from '../../ui/parts';
import { AddressBox } from '../address-box';
import { dotOf } from '../breakpoints/describe';
import { MissingSource } from '../missing-sources';
import { scrollToRow } from '../scroll';
import { editorName, runningSources } from '../sources';
import { debugService, LIVE, useDebugger } from '../store';
import { InstructionRow, rowId } from './instruction-row';
import { withLiterals } from './literals';
import './disassembly.css';

const ROWS = 192;
const PAGE_BYTES = 96;
const MOVES: Record<string, number> = { ArrowUp: -2, ArrowDown: 2, PageUp: -32, PageDown: 32 };

function select(address: number | undefined): void {
  useDebugger.setState({ codeAddress: address === undefined ? undefined : (address & ~1) >>> 0 });
}

/** The dot for each address where a breakpoint is, whatever kind it is. */
function useDots(): Map<number, string> {
  const breakpoints = useProject(({ project }) => project.breakpoints);
  const statuses = useDebugger((state) => state.statuses);
  return new Map(
    breakpoints.flatMap((breakpoint) => {
      const status = statuses.find(({ id }) => id === breakpoint.id);
      const addresses =
        breakpoint.kind === 'address'
          ? [breakpoint.address]
          : breakpoint.kind === 'watch'
            ? []
            : (status?.addresses ?? []);
      return addresses.map((address) => [address, dotOf(breakpoint, status)]);
    }),
  );
}

/** Gives a line of C as it was built, under its name and number. */
function useSourceText(): (source: SourceLine) => string | undefined {
  const files = useProject(({ project }) => project.files);
  const built = runningSources() ?? files;
  const lines = useMemo(() => new Map(built.map(({ name, text }) => [name, text.split('\n')])), [built]);
  return ({ file, line }) => {
    if (languageOf(file) === 'assembly') return undefined;
    return `${baseName(file)}:${line}  ${lines.get(editorName(file) ?? '')?.[line - 1]?.trim() ?? ''}`;
  };
}

export default function DisassemblyPanel() {
  const selected = useDebugger((state) => state.codeAddress);
  const caller = useDebugger(({ stack, frame }) => (frame > 0 ? stack.at(frame)?.pc : undefined));
  const listing = debugService.useFeed('listing', [selected ?? caller ?? null, ROWS], LIVE);
  const dots = useDots();
  const sourceText = useSourceText();
  const list = useRef<HTMLDivElement>(null);
  const focus = selected ?? caller ?? listing?.pc ?? 0;
  const first = listing?.rows.at(0)?.address;

  useEffect(() => {
    useDebugger.setState({ disassemblyShown: true });
    return () => useDebugger.setState({ disassemblyShown: false });
  }, []);
  useLayoutEffect(() => {
    if (first !== undefined) scrollToRow(list.current, `#${rowId(focus)} .disassembly-instruction`);
  }, [focus, first]);

  function onKeyDown(event: KeyboardEvent): void {
    if (!(event.key in MOVES)) return;
    event.preventDefault();
    select(Math.max(0, focus + MOVES[event.key]));
  }

  return (
    <div className="panel-column">
      <PanelBar>
        <AddressBox placeholder="Go to an address or a name" onAddress={select} />
        <IconButton
          small
          icon={ChevronsUp}
          label="Earlier addresses"
          onClick={() => select(Math.max(0, focus - PAGE_BYTES))}
        />
        <IconButton small icon={ChevronsDown} label="Later addresses" onClick={() => select(focus + PAGE_BYTES)} />
        <Button
          small
          icon={LocateFixed}
          aria-pressed={selected === undefined}
          onClick={() => select(selected === undefined ? focus : undefined)}
        >
          Follow the PC
        </Button>
      </PanelBar>
      <MissingSource />
      <div
        ref={list}
        className="disassembly panel-scroll mono"
        role="listbox"
        tabIndex={0}
        aria-label="Instructions. F9 sets a breakpoint."
        aria-activedescendant={listing?.rows.some(({ address }) => address === focus) ? rowId(focus) : undefined}
        onKeyDown={onKeyDown}
      >
        {listing &&
          withLiterals(listing.rows, listing.pc).map(({ source, ...row }, index, rows) => {
            const above = rows[index - 1]?.source;
            const startsLine = source && (source.line !== above?.line || source.file !== above.file);
            return (
              <InstructionRow
                key={row.address}
                {...row}
                sourceText={startsLine ? sourceText(source) : undefined}
                dot={dots.get(row.address)}
                mark={row.address === listing.pc ? 'current' : row.address === caller ? 'caller' : undefined}
                selected={row.address === selected}
              />
            );
          })}
      </div>
    </div>
  );
}
