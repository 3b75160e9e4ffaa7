import { Clapperboard, Hand } from 'lucide-react';
import { useState } from 'react';
import type { Run } from '../../core/project/run';
import { emulatorService } from '../emulator/client';
import { run, useEmulator } from '../emulator/emulator';
import { Button } from '../ui/button';
import { notifyError } from '../ui/notices';

function Playing({ replay: { clockHz, recording } }: { replay: Run }) {
  const timeline = emulatorService.useFeed('timeline', [], { everyMs: 100 });
  const [dragged, setDragged] = useState<number>();
  if (!timeline || (timeline.branchedAt !== undefined && timeline.branchedAt < recording.end)) return null;

  const now = Math.min(dragged ?? timeline.now, recording.end);
  const over = timeline.now >= recording.end;
  const seconds = (cycle: number) => (cycle / clockHz).toFixed(1);
  const seek = (cycle: number) => {
    setDragged(cycle);
    emulatorService.request('seek', cycle).catch(notifyError);
  };
  const takeOver = () => emulatorService.request('takeOver').then(run, notifyError);
  return (
    <section className="replay-bar" aria-label="Replay">
      <Clapperboard size={15} aria-hidden />
      <strong>{over ? 'The replay is over' : 'Replay'}</strong>
      <input
        type="range"
        aria-label="Place in the replay"
        aria-valuetext={`${seconds(now)} seconds`}
        min={timeline.start}
        max={recording.end}
        step="any"
        value={now}
        onChange={({ target }) => seek(Math.round(target.valueAsNumber))}
        onPointerUp={() => setDragged(undefined)}
        onKeyUp={() => setDragged(undefined)}
      />
      <span className="figure">
        {seconds(now)} / {seconds(recording.end)} s
      </span>
      <Button small icon={Hand} disabled={over} onClick={takeOver}>
        Take over
      </Button>
    </section>
  );
}

/** On show while the board follows a recorded run, until the viewer takes over. */
export function ReplayBar() {
  const replay = useEmulator((state) => state.replay);
  const generation = useEmulator((state) => state.generation);
  return replay && <Playing key={generation} replay={replay} />;
}
