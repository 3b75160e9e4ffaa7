import { Capture, RECALL_SECONDS } from '../../core/debug/capture/capture';
import { isOneBit } from '../../core/debug/capture/channels';
import { CapturedSound } from '../../core/debug/capture/sound';
import { vcdOfTraces } from '../../core/debug/capture/vcd';
import { type CaptureQuery, viewCapture } from '../../core/debug/capture/view';
import { InputError } from '../../core/text/input-error';
import { defineService } from '../worker/service';

/** How long recalling the past may keep the worker from the board and its messages. */
const RECALL_TURN_MS = 6;
/** How far back into the history a trigger looks for an edge. */
const TRIGGER_SEARCH_SECONDS = 60;
const NOTHING_CAPTURED = 'Nothing has been captured for that yet.';

const joined = async (pieces: BlobPart[]): Promise<Uint8Array> => new Uint8Array(await new Blob(pieces).arrayBuffer());

export default defineService((host) => {
  const { board, session } = host;
  const capture = new Capture(session);
  let recalling = false;
  let disposed = false;

  async function recall(wanted: number): Promise<void> {
    if (recalling || !capture.canRecall(wanted)) return;
    recalling = true;
    let turnBegan = performance.now();
    for (const _slice of capture.recall(wanted)) {
      if (performance.now() - turnBegan < RECALL_TURN_MS) continue;
      await host.breathe();
      if (disposed) return;
      turnBegan = performance.now();
    }
    recalling = false;
    host.changed();
  }

  return {
    requests: {
      record: (channels: string[]) => capture.record(channels),
      /** The edge next to the board's present. */
      edge(channel: string, way: 'previous' | 'next'): number | undefined {
        const trace = capture.channelTraces().get(channel);
        return way === 'next' ? trace?.nextChange(board.cycles) : trace?.previousChange(board.cycles - 1);
      },
      vcd(): Promise<Uint8Array> {
        const traces = [...capture.channelTraces()].filter(([id]) => isOneBit(id));
        if (traces.length === 0) throw new InputError(NOTHING_CAPTURED);
        return joined(vcdOfTraces(new Map(traces), board.clockHz));
      },
      wav(): Promise<Uint8Array> {
        const trace = capture.channelTraces().get('speaker');
        if (!trace) throw new InputError(NOTHING_CAPTURED);
        return joined(new CapturedSound(trace, board.clockHz).wav());
      },
    },
    feeds: {
      view(query: CaptureQuery) {
        if (session.activity === 'travelling') return undefined;
        const view = viewCapture(capture, query);
        const searching = query.trigger && query.trigger.onceAfter === undefined && view.triggeredAt === undefined;
        const seconds = searching ? TRIGGER_SEARCH_SECONDS : RECALL_SECONDS;
        void recall(Math.min(view.span.from, board.cycles - seconds * board.clockHz));
        return view;
      },
    },
    dispose() {
      disposed = true;
      capture.dispose();
    },
  };
});
