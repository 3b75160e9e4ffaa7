import { create } from 'zustand';
import type { Advice } from '../../core/debug/advice/advice';
import type { AdviceId } from '../../core/debug/advice/kinds';
import type { Signal } from '../board/signal-actions';
import { connectService } from '../emulator/services';
import { updateProject, useProject } from '../project/store';
import type service from './resident-service';

export type Treatment = 'show' | 'stop' | 'off';

export const adviceService = connectService<typeof service>('advice');

interface AdviceState {
  /** All that the running board has drawn, the oldest first. */
  list: readonly Advice[];
  /** How much of it has been read or waved away. */
  seen: number;
  /** What "Why is this quiet?" is showing. */
  signal: Signal;
}

export const useAdvice = create<AdviceState>(() => ({ list: [], seen: 0, signal: { kind: 'pin', name: 'TXD0' } }));

export function followAdvice(): void {
  adviceService.subscribe('list', [], (list) =>
    useAdvice.setState((before) => {
      const isSame = (advice: Advice, index: number) =>
        advice.cycle === list[index]?.cycle && advice.id === list[index].id;
      return { list, seen: before.list.slice(0, before.seen).filter(isSame).length };
    }),
  );
}

export function markSeen(): void {
  useAdvice.setState(({ list }) => ({ seen: list.length }));
}

/** The advice from one place in the list on, less the kinds that have since been switched off. */
export function useShownAdvice(from = 0): Advice[] {
  const { off } = useProject((state) => state.project.advice);
  return useAdvice((state) => state.list)
    .slice(from)
    .filter(({ id }) => !off.includes(id));
}

export function useTreatments(): (id: AdviceId) => Treatment {
  const { off, stopOn } = useProject((state) => state.project.advice);
  return (id) => (off.includes(id) ? 'off' : stopOn.includes(id) ? 'stop' : 'show');
}

export function setTreatment(ids: readonly string[], treatment: Treatment): void {
  const changed = (list: string[], own: Treatment): string[] => [
    ...list.filter((id) => !ids.includes(id)),
    ...(treatment === own ? ids : []),
  ];
  updateProject(({ advice }) => ({
    advice: { off: changed(advice.off, 'off'), stopOn: changed(advice.stopOn, 'stop') },
  }));
}
