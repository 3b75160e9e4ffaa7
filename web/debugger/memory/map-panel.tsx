import { Layers } from 'lucide-react';
import type { MemoryPicture, MemoryRegion } from '../../../core/debug/types';
import { hex } from '../../../core/text/numbers';
import { describeBytes } from '../../build/describe-bytes';
import { Callout, EmptyState } from '../../ui/parts';
import { showMemory } from '../navigation';
import { debugService, LIVE } from '../store';
import './memory.css';

const MOST_PARTS = 40;

const PURPOSES: Record<MemoryRegion['kind'], string> = {
  code: 'instructions',
  constants: 'strings and const data',
  data: 'variables with a first value',
  zeroed: 'variables that start at zero',
  heap: 'from malloc; grows upward',
  stack: 'calls and locals; grows downward',
  free: 'unused',
};

function Region({ region: { kind, name, address, size, parts } }: { region: MemoryRegion }) {
  return (
    <li data-region={kind}>
      <button type="button" className="debug-plain" onClick={() => showMemory(address)}>
        <span className="mono muted">{hex(address)}</span> <b>{name}</b> {describeBytes(size)}
        {kind !== 'free' && <span className="muted">{PURPOSES[kind]}</span>}
      </button>
      <div className="memory-parts">
        {parts.slice(0, MOST_PARTS).map((part) => (
          <button
            key={`${part.address}${part.name}`}
            type="button"
            className="debug-plain mono"
            title={hex(part.address)}
            onClick={() => showMemory(part.address)}
          >
            {part.name} <span className="muted">{part.size}</span>
          </button>
        ))}
        {parts.length > MOST_PARTS && <span className="muted">and {parts.length - MOST_PARTS} more</span>}
      </div>
    </li>
  );
}

function Picture({ picture: { name, size, regions } }: { picture: MemoryPicture }) {
  const free = regions.reduce((sum, region) => sum + (region.kind === 'free' ? region.size : 0), 0);
  const overlap = regions.findIndex(
    (region, index) => index > 0 && region.address < regions[index - 1].address + regions[index - 1].size,
  );
  return (
    <section className="memory-picture" aria-label={name}>
      <h2>
        {name}{' '}
        <span className="muted">
          {describeBytes(size - free)} of {describeBytes(size)} in use
        </span>
      </h2>
      <div className="memory-bar" aria-hidden>
        {regions.map((region) => (
          <span key={`${region.kind}${region.address}`} data-region={region.kind} style={{ flexGrow: region.size }}>
            {region.name}
          </span>
        ))}
      </div>
      {overlap > 0 && (
        <Callout kind="warning">
          Two regions have run into each other: {regions[overlap - 1].name} and {regions[overlap].name}.
        </Callout>
      )}
      <ul className="debug-list">
        {regions.map((region) => (
          <Region key={`${region.kind}${region.address}`} region={region} />
        ))}
      </ul>
    </section>
  );
}

export default function MapPanel() {
  const pictures = debugService.useFeed('pictures', [], LIVE);
  if (pictures?.length === 0) {
    return (
      <EmptyState icon={Layers} title="Nothing to draw">
        This firmware does not say how it lays out memory.
      </EmptyState>
    );
  }
  // Memory with a stack in it is what changes, so it comes first.
  const hasStack = ({ regions }: MemoryPicture): number => Number(regions.some(({ kind }) => kind === 'stack'));
  return (
    <div className="panel-column">
      <div className="panel-scroll">
        {pictures
          ?.toSorted((a, b) => hasStack(b) - hasStack(a))
          .map((picture) => (
            <Picture key={picture.name} picture={picture} />
          ))}
      </div>
    </div>
  );
}
