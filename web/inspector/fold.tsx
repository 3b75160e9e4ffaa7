import { ChevronDown, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';

/** Which modules and registers are unfolded, by name. It outlasts the panel, which is unmounted behind other tabs. */
const useFolds = create<Record<string, boolean>>(() => ({ CPU: true }));

/** `found` says that a search has led here, which unfolds it apart from how it was left before. */
export function useFold(name: string, found = false): { open: boolean; toggle(): void } {
  const key = found ? `found ${name}` : name;
  const open = useFolds((folds) => folds[key] ?? found);
  return { open, toggle: () => useFolds.setState({ [key]: !open }) };
}

export function FoldButton({ open, toggle, children }: ReturnType<typeof useFold> & { children: ReactNode }) {
  const Chevron = open ? ChevronDown : ChevronRight;
  return (
    <button type="button" className="inspector-fold" aria-expanded={open} onClick={toggle}>
      <Chevron size={14} aria-hidden />
      {children}
    </button>
  );
}

interface ModuleProps {
  name: string;
  title: string;
  summary?: string;
  found: boolean;
  children: ReactNode;
}

export function Module({ name, title, summary, found, children }: ModuleProps) {
  const fold = useFold(name, found);
  return (
    <div className="inspector-module">
      <div className="inspector-module-head">
        <FoldButton {...fold}>
          <strong>{name}</strong>
          <span className="muted">{title}</span>
          <span>{summary}</span>
        </FoldButton>
      </div>
      {fold.open && children}
    </div>
  );
}
