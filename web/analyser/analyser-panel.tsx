import { useEffect, useRef, useState } from 'react';
import type { CaptureView } from '../../core/debug/capture/view';
import { usePanelShown } from '../app/layout';
import { useEmulator } from '../emulator/emulator';
import { notifyError } from '../ui/notices';
import { AnalyserBar } from './analyser-bar';
import { analyser } from './client';
import { follow, setTrigger } from './navigation';
import { useAnalyser, useChannels } from './store';
import { useWidth, Waves } from './waves';
import './analyser.css';

/** Records from when the panel is first opened, also while it is behind another tab. */
function useRecording(channels: string[]): void {
  const generation = useEmulator((state) => state.generation);
  useEffect(() => {
    if (generation > 0) analyser.request('record', channels).catch(notifyError);
  }, [channels, generation]);

  useEffect(() => {
    useAnalyser.setState({ opened: true });
    return useEmulator.subscribe((now, before) => {
      const { trigger, cursors } = useAnalyser.getState();
      if (now.generation !== before.generation) setTrigger(trigger?.onceAfter ? { ...trigger, onceAfter: 0 } : trigger);
      else if (now.status.running && !before.status.running && !cursors) follow();
    });
  }, []);
}

export default function AnalyserPanel() {
  const channels = useChannels();
  useRecording(channels);

  const track = useRef<HTMLDivElement>(null);
  const columns = useWidth(track);
  const shown = usePanelShown('analyser');
  const { width, end, trigger, cursors } = useAnalyser();
  const [view, setView] = useState<CaptureView>();
  useEffect(
    () => (shown ? analyser.subscribe('view', [{ width, columns, end, trigger, cursors }], setView) : undefined),
    [shown, width, columns, end, trigger, cursors],
  );
  const latestView = useRef(view);
  latestView.current = view;

  return (
    <div className="panel-column analyser">
      <AnalyserBar view={latestView} triggered={view?.triggeredAt !== undefined} />
      <Waves view={view} channels={channels} track={track} columns={columns} />
    </div>
  );
}
