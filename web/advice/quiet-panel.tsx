import { Check, Clock, Unlink, X } from 'lucide-react';
import { SIGNAL_PINS } from '../../core/chip/pinout';
import { INTERRUPT_SOURCES } from '../../core/chip/registers/interrupts';
import type { Chain, Link } from '../../core/debug/advice/chains/link';
import type { Signal } from '../board/signal-actions';
import { Select } from '../ui/fields';
import { Callout, EmptyState, PanelBar } from '../ui/parts';
import { adviceService, useAdvice } from './store';
import './advice.css';

const SIGNALS: Signal[] = [
  ...INTERRUPT_SOURCES.map(({ name }): Signal => ({ kind: 'interrupt', name })),
  ...SIGNAL_PINS.toSorted((a, b) => a.localeCompare(b, 'en', { numeric: true })).map(
    (name): Signal => ({ kind: 'pin', name }),
  ),
];
const labelOf = ({ kind, name }: Signal): string => `${name} ${kind}`;
const OPTIONS = SIGNALS.map((signal, value) => ({ value, label: labelOf(signal) }));

const MARKS = { closed: [Check, 'Sound'], waiting: [Clock, 'Waiting'], broken: [X, 'Broken'] } as const;

function LinkBox({ link: { name, title, state, now } }: { link: Link }) {
  const [Icon, word] = MARKS[state];
  return (
    <li data-state={state}>
      <div>
        <span className="muted">{title}</span>
        <strong className="mono">
          <Icon size={14} strokeWidth={3} role="img" aria-label={word} />
          {name}
        </strong>
        <span>{now}</span>
      </div>
    </li>
  );
}

function Verdict({ links }: { links: Link[] }) {
  const broken = links.filter(({ state }) => state === 'broken');
  const waiting = links.find(({ state }) => state === 'waiting');
  if (broken.length === 0) {
    return (
      <Callout kind={waiting ? 'info' : 'success'}>
        No link is broken. {waiting && `It is waiting on ${waiting.name}. ${waiting.fix}`}
      </Callout>
    );
  }
  return (
    <Callout kind="warning">
      {broken.map(({ name, fix, section }) => (
        <div key={name}>
          {fix} <span className="muted">Manual, section {section}.</span>
        </div>
      ))}
    </Callout>
  );
}

function ChainView({ chain: { title, links }, first }: { chain: Chain; first: boolean }) {
  return (
    <details className="advice-chain" open={first}>
      <summary>{title}</summary>
      <Verdict links={links} />
      <ol aria-label={title}>
        {links.map((link) => (
          <LinkBox key={link.name} link={link} />
        ))}
      </ol>
    </details>
  );
}

export default function QuietPanel() {
  const signal = useAdvice((state) => state.signal);
  const chains = adviceService.useFeed('chains', [signal], { everyMs: 150 });
  return (
    <div className="panel-column">
      <PanelBar>
        Why is
        <Select
          small
          label="Pin or interrupt"
          value={OPTIONS.findIndex(({ label }) => label === labelOf(signal))}
          options={OPTIONS}
          onChange={(index) => useAdvice.setState({ signal: SIGNALS[index] })}
        />
        quiet?
      </PanelBar>
      <div className="panel-scroll">
        {chains?.map((chain, index) => (
          <ChainView key={chain.title} chain={chain} first={index === 0} />
        ))}
        {chains?.length === 0 && (
          <EmptyState icon={Unlink} title={`No register controls ${signal.name}`}>
            It belongs to the clock, the reset circuit, the debug port or the supply, so a program has nothing to
            enable.
          </EmptyState>
        )}
      </div>
    </div>
  );
}
