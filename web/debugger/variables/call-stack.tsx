import { Zap } from 'lucide-react';
import { hex } from '../../../core/text/numbers';
import { selectFrame } from '../navigation';
import { describeSource, isOwnSource } from '../sources';
import { useDebugger } from '../store';

/** Runaway recursion is plain enough from this many. */
const MOST_FRAMES = 200;

export function CallStack() {
  const stack = useDebugger((state) => state.stack);
  const chosen = useDebugger((state) => state.frame);
  return (
    <section className="debug-stack" aria-label="Call stack">
      <h2>Call stack</h2>
      {stack.length === 0 && <p className="muted">Pause the board to see it.</p>}
      <ol className="debug-list">
        {stack.slice(0, MOST_FRAMES).map(({ name, pc, source, inlined, enteredBy }, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a frame is known by its depth.
          <li key={index}>
            <button
              type="button"
              className="debug-plain"
              aria-current={index === chosen}
              data-own={source !== undefined && isOwnSource(source.file)}
              onClick={() => selectFrame(index)}
            >
              <span className="mono debug-frame-name" title={name}>
                {name}
              </span>{' '}
              <small>
                {source ? describeSource(source) : hex(pc)}
                {inlined && ', inlined'}
              </small>
            </button>
            {enteredBy && (
              <div className="debug-entered">
                <Zap size={12} aria-hidden /> {enteredBy}
              </div>
            )}
          </li>
        ))}
      </ol>
      {stack.length > MOST_FRAMES && <p className="muted">and {stack.length - MOST_FRAMES} more</p>}
    </section>
  );
}
