import { History, SkipForward } from 'lucide-react';
import { useRef, useState } from 'react';
import { describeDuration } from '../../../core/text/numbers';
import { describeBytes } from '../../build/describe-bytes';
import { useEmulator } from '../../emulator/emulator';
import { IconButton } from '../../ui/button';
import { notifyError } from '../../ui/notices';
import { Badge } from '../../ui/parts';
import { Tooltip } from '../../ui/tooltip';
import { perform } from '../navigation';
import { debugService } from '../store';
import './timeline.css';

/** The slider's positions, which is also how finely recorded inputs are marked. */
const STEPS = 1000;

/** Seeks as fast as the board can follow, always to the newest place asked for. Gives that place until it is reached. */
function useSeeking(): [target: number | undefined, seek: (cycle: number) => void] {
  const [target, setTarget] = useState<number>();
  const wanted = useRef<number>(undefined);

  async function travel(): Promise<void> {
    try {
      for (let reached: number | undefined; wanted.current !== undefined && wanted.current !== reached; ) {
        reached = wanted.current;
        await perform({ type: 'seek', cycle: reached });
      }
    } finally {
      wanted.current = undefined;
      // The frame that shows the new moment comes just after the answer.
      setTimeout(() => setTarget(wanted.current), 100);
    }
  }

  function seek(cycle: number): void {
    const idle = wanted.current === undefined;
    wanted.current = cycle;
    setTarget(cycle);
    if (idle) travel().catch(notifyError);
  }
  return [target, seek];
}

function pastWords(inputsAhead: number): string {
  const replay = inputsAhead > 0 ? `Running replays ${inputsAhead} recorded input${inputsAhead > 1 ? 's' : ''}. ` : '';
  return `${replay}A new input starts a new future.`;
}

/** The history that the board can go back through. */
export default function Timeline() {
  const timeline = debugService.useFeed('timeline', [], { everyMs: 100 });
  const clockHz = useEmulator(({ status }) => status.clockHz);
  const replayEnd = useEmulator(({ replay }) => replay?.recording.end ?? 0);
  const [target, seek] = useSeeking();
  const {
    start = 0,
    now = 0,
    end = 0,
    inputs = [],
    inputsAhead = 0,
    branchedAt,
    bytes = 0,
    budgetBytes = 0,
  } = timeline ?? {};
  const stepOf = (cycle: number): number => Math.round((STEPS * (cycle - start)) / Math.max(1, end - start));
  const timeOf = (cycle: number): string => describeDuration(cycle / clockHz);
  const marks = [...new Set(inputs.map(stepOf))].map((step) => `M${step} 0v1`).join('');
  // A shared replay has a bar of its own, until it ends or is taken over.
  if (branchedAt === undefined && now < replayEnd) return null;

  return (
    <section className="timeline" aria-label="Timeline">
      <Tooltip
        text={`History reaches back to ${timeOf(start)}, in ${describeBytes(bytes)} of ${describeBytes(budgetBytes)}. Ticks mark your inputs.`}
      >
        <span className="timeline-title">
          <History size={14} aria-hidden />
          <span>History</span>
        </span>
      </Tooltip>
      <span className="timeline-time">{timeOf(start)}</span>
      <div className="timeline-track">
        <svg viewBox={`0 0 ${STEPS} 1`} preserveAspectRatio="none" aria-hidden>
          <path d={marks} />
          {branchedAt !== undefined && branchedAt >= start && (
            <path className="timeline-branch" d={`M${stepOf(branchedAt)} 0v1`} />
          )}
        </svg>
        <input
          type="range"
          max={STEPS}
          value={stepOf(target ?? now)}
          aria-label="Time. Drag to take the board back."
          aria-valuetext={timeOf(target ?? now)}
          onChange={(event) => seek(start + Math.round((event.target.valueAsNumber * (end - start)) / STEPS))}
        />
      </div>
      <span className="timeline-time">{timeOf(end)}</span>
      <IconButton
        small
        icon={SkipForward}
        label="Return to the present"
        disabled={now >= end}
        onClick={() => seek(end)}
      />
      <p>
        {now < end ? (
          <>
            <Badge kind="warning">{timeOf(end - now)} ago</Badge> <span>{pastWords(inputsAhead)}</span>
          </>
        ) : (
          <span>Drag to take the whole board back in time.</span>
        )}
      </p>
    </section>
  );
}
