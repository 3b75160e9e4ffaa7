import type { BoardView } from '../../core/board/view';
import type { Image } from '../../core/image/image';
import type { Run } from '../../core/project/run';
import { boardAt, boardFor, captureRun } from '../../core/project/sessions';
import { defineService } from '../worker/service';
import { sameLook } from './same-look';

/** A running board that looks no different is sent only this often, which leaves the page idle. */
const UNCHANGED_VIEW_MS = 500;

export default defineService((host) => {
  let sent: { view: BoardView; ms: number } | undefined;

  function view(): BoardView | undefined {
    const now = { view: host.view(), ms: performance.now() };
    const running = host.session.activity === 'running';
    if (running && sent && now.ms - sent.ms < UNCHANGED_VIEW_MS && sameLook(sent.view, now.view)) return undefined;
    sent = now;
    return now.view;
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
