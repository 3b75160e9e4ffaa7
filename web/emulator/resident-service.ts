import type { BoardView } from '../../core/board/view';
import type { Image } from '../../core/image/image';
import type { Run } from '../../core/project/run';
import { boardAt, boardFor, captureRun } from '../../core/project/sessions';
import { defineService } from '../worker/service';
import { looksLike } from './same-look';

export default defineService((host) => {
  let sent: { subscriber: number; matches(view: BoardView): boolean } | undefined;

  /** A running board that looks no different is not sent again to the same subscriber, which leaves the page idle. */
  function view(subscriber: number): BoardView | undefined {
    const now = host.view();
    const running = host.session.activity === 'running';
    if (running && sent?.subscriber === subscriber && sent.matches(now)) return undefined;
    sent = { subscriber, matches: looksLike(now) };
    return now;
  }

  return {
    requests: {
      /** Each throws if the board could not take it, and leaves the running board alone. */
      tryImage: (image: Image) => void boardFor(image, {}),
      tryRun: (run: Run) => void boardAt(run),
      capture: () => ({ moment: captureRun(host), replay: captureRun(host, host.session.timeline().start) }),
      seek: (cycle: number) => host.session.start({ type: 'seek', cycle }),
      /** Any input drops the recorded future. This one changes nothing else. */
      takeOver: () => host.session.input({ type: 'rts', asserted: host.view().rts }),
    },
    feeds: { view, timeline: () => host.session.timeline() },
  };
});
