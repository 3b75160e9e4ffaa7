import { CircleAlert, CircleCheck, Info, type LucideIcon, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';

export type Tone = 'info' | 'success' | 'warning' | 'error';

const TONE_ICONS: Record<Tone, LucideIcon> = {
  info: Info,
  success: CircleCheck,
  warning: TriangleAlert,
  error: CircleAlert,
};

/** The row of controls at the top of a panel. */
export function PanelBar({ children }: { children: ReactNode }) {
  return <div className="panel-bar">{children}</div>;
}

/** What a panel shows in place of content: why there is none, and how to get some. */
export function EmptyState({
  icon: Icon,
  title,
  children,
}: {
  icon?: LucideIcon;
  title: string;
  children?: ReactNode;
}) {
  return (
    <div className="empty-state">
      {Icon && <Icon size={26} strokeWidth={1.5} aria-hidden />}
      <strong>{title}</strong>
      {children && <div>{children}</div>}
    </div>
  );
}

export function Badge({ kind = 'neutral', children }: { kind?: Tone | 'neutral'; children: ReactNode }) {
  return (
    <span className="badge" data-tone={kind}>
      {children}
    </span>
  );
}

export function Callout({ kind = 'info', children }: { kind?: Tone; children: ReactNode }) {
  const Icon = TONE_ICONS[kind];
  return (
    <div className="callout" data-tone={kind} role={kind === 'error' ? 'alert' : undefined}>
      <Icon size={15} aria-hidden />
      <div>{children}</div>
    </div>
  );
}
