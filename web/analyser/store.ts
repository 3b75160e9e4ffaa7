import { useMemo } from 'react';
import { create } from 'zustand';
import { CHANNELS, MAX_CHANNELS } from '../../core/debug/capture/channels';
import type { CaptureQuery } from '../../core/debug/capture/view';
import { currentProject, updateProject, useProject } from '../project/store';
import { notify } from '../ui/notices';

const FIRST_CHANNELS = ['TXD0', 'PWM5', 'cpu:handler', 'speaker'];
/** 20 ms at the usual clock. */
const FIRST_WIDTH = 327_680;

interface AnalyserState extends Omit<CaptureQuery, 'columns'> {
  /** Whether the panel has been opened, and so is recording. */
  opened: boolean;
  /** The channel last asked for, which is brought into view. */
  added?: { id: string };
}

export const useAnalyser = create<AnalyserState>(() => ({ opened: false, width: FIRST_WIDTH }));

/** A project from a later version may name channels that this one lacks. */
const usable = (ids = FIRST_CHANNELS): string[] =>
  [...new Set(ids)].filter((id) => CHANNELS.has(id)).slice(0, MAX_CHANNELS);

export function useChannels(): string[] {
  const ids = useProject(({ project }) => project.channels);
  return useMemo(() => usable(ids), [ids]);
}

export function addChannel(id: string): void {
  if (!CHANNELS.has(id)) {
    notify({
      kind: 'info',
      topic: 'analyser',
      text: `The analyser cannot show ${id}: it is not simulated edge by edge.`,
    });
    return;
  }
  const channels = usable(currentProject().channels);
  if (!channels.includes(id)) {
    if (channels.length === MAX_CHANNELS) {
      notify({ kind: 'warning', text: `The analyser has room for ${MAX_CHANNELS} channels. Remove one first.` });
      return;
    }
    updateProject({ channels: [...channels, id] });
  }
  useAnalyser.setState({ added: { id } });
}

export function removeChannel(id: string): void {
  updateProject(({ channels }) => ({ channels: usable(channels).filter((other) => other !== id) }));
  if (useAnalyser.getState().trigger?.channel === id) useAnalyser.setState({ trigger: undefined });
}

export function moveChannel(id: string, by: 1 | -1): void {
  const channels = usable(currentProject().channels);
  const index = channels.indexOf(id);
  updateProject({ channels: channels.toSpliced(index, 1).toSpliced(Math.max(index + by, 0), 0, id) });
}
