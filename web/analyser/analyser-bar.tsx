import { ArrowRightToLine, Download, Maximize, Ruler, ZoomIn, ZoomOut } from 'lucide-react';
import { memo, type RefObject } from 'react';
import { isOneBit } from '../../core/debug/capture/channels';
import type { CaptureView } from '../../core/debug/capture/view';
import { describeDuration, describeFrequency, grouped } from '../../core/text/numbers';
import { ZOOM_STEP } from '../board/gestures';
import { useEmulator } from '../emulator/emulator';
import { Button, IconButton } from '../ui/button';
import { download } from '../ui/download';
import { Menu, MenuItem } from '../ui/menu';
import { notifyError } from '../ui/notices';
import { PanelBar } from '../ui/parts';
import { ChannelPicker } from './channel-picker';
import { analyser } from './client';
import { follow, hold, showEverything, toggleCursors, zoomByStep } from './navigation';
import { useAnalyser, useChannels } from './store';
import { TriggerSettings } from './trigger-settings';

function save(format: 'vcd' | 'wav'): void {
  analyser.request(format).then((bytes) => download(`capture.${format}`, bytes), notifyError);
}

function ExportMenu() {
  const channels = useChannels();
  return (
    <Menu align="end" trigger={<IconButton small icon={Download} label="Export the capture" />}>
      <MenuItem hint="For PulseView or GTKWave" disabled={!channels.some(isOneBit)} onSelect={() => save('vcd')}>
        Save the waves as VCD
      </MenuItem>
      <MenuItem hint="From the Speaker channel" disabled={!channels.includes('speaker')} onSelect={() => save('wav')}>
        Save the sound as WAV
      </MenuItem>
    </Menu>
  );
}

function Extent({ waiting }: { waiting: boolean }) {
  const { width, cursors } = useAnalyser();
  const clockHz = useEmulator(({ status }) => status.clockHz);
  if (!cursors)
    return (
      <span className="muted">
        {waiting ? 'Waiting for the trigger' : `${describeDuration(width / clockHz)} across`}
      </span>
    );
  const apart = Math.abs(cursors[1] - cursors[0]);
  return (
    <output aria-label="Between the cursors">
      <strong>{describeDuration(apart / clockHz)}</strong>
      <span className="muted">
        {' '}
        · {grouped(apart)} clocks{apart > 0 && ` · ${describeFrequency(clockHz / apart)}`}
      </span>
    </output>
  );
}

interface AnalyserBarProps {
  /** A reference, so that the bar is not rendered again on every frame. */
  view: RefObject<CaptureView | undefined>;
  triggered: boolean;
}

export const AnalyserBar = memo(function AnalyserBar({ view, triggered }: AnalyserBarProps) {
  const following = useAnalyser(({ end }) => end === undefined);
  const hasCursors = useAnalyser(({ cursors }) => cursors !== undefined);
  const hasTrigger = useAnalyser(({ trigger }) => trigger !== undefined);
  const onView = (action: (view: CaptureView) => void) => () => view.current && action(view.current);
  return (
    <PanelBar>
      <ChannelPicker />
      <Button
        small
        variant="quiet"
        icon={ArrowRightToLine}
        aria-pressed={following}
        onClick={following ? onView(hold) : follow}
      >
        Follow
      </Button>
      <TriggerSettings />
      <Button small variant="quiet" icon={Ruler} aria-pressed={hasCursors} onClick={onView(toggleCursors)}>
        Cursors
      </Button>
      <span className="analyser-extent">
        <Extent waiting={hasTrigger && !triggered} />
      </span>
      <span className="analyser-tools">
        <IconButton
          small
          icon={ZoomIn}
          label="Show less time"
          onClick={onView((shown) => zoomByStep(shown, ZOOM_STEP))}
        />
        <IconButton
          small
          icon={ZoomOut}
          label="Show more time"
          onClick={onView((shown) => zoomByStep(shown, 1 / ZOOM_STEP))}
        />
        <IconButton small icon={Maximize} label="Show the whole capture" onClick={onView(showEverything)} />
        <ExportMenu />
      </span>
    </PanelBar>
  );
});
